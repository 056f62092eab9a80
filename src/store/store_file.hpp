#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <tuple>

#include "store/platform.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

/// They change when anyone writes to the store. A log that appears cannot go again while the store is locked.
using SignsOfWriting = std::tuple<std::optional<FileStatus>, std::optional<FileStatus>, bool>;
SignsOfWriting signs_of_writing(const std::string& path);

/// The way into a store. Each piece of work gets a connection of its own, so no lock is held between calls, a
/// long read holds up nothing, and a file that was restored or upgraded meanwhile is seen as it is.
///
/// A store uses SQLite's write-ahead log, with which readers and the writer never wait for each other. The
/// log and its index stay beside the store for good, with its permissions: a user who only reads needs them,
/// and must not be the one to make them.
class StoreFile {
public:
    /// It is called again if it had to be broken off, and must then start afresh.
    using Work = std::function<void(Database&)>;

    /// Any file that is not a store is refused before SQLite can touch it.
    StoreFile(const std::string& path, Database::Access access);
    StoreFile(const StoreFile&) = delete;
    StoreFile& operator=(const StoreFile&) = delete;

    /// Empties the log, if readers kept the last write from doing so.
    ~StoreFile();

    [[nodiscard]] const std::string& path() const { return path_; }

    /// Does the work on one snapshot, which may be of an older format. `before_attempt` may throw, to end the
    /// waiting.
    void read(const Work& work, const std::function<void()>& before_attempt = {}) const;

    /// Brings the store to the present format, and does the work in one transaction.
    void write(const Work& work, std::chrono::milliseconds patience) const;

private:
    void read_once(const Work& work) const;
    void write_once(const Work& work, std::chrono::milliseconds patience) const;

    IdleFileCloser closer_;
    std::string path_;
    Database::Access access_;
    bool is_on_share_;
};

}  // namespace swo::store
