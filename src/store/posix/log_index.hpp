#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "store/posix/descriptor.hpp"

namespace swo::store::posix {

/// One connection's view of the -shm file, the index of the write-ahead log that all connections share. It
/// keeps to the layout and the locks of SQLite's "WAL-mode File Format", so that any SQLite can take part.
/// The members that return a number are SQLite's xShmMap and xShmLock.
class LogIndex {
public:
    explicit LogIndex(const std::string& path);
    LogIndex(const LogIndex&) = delete;
    LogIndex& operator=(const LogIndex&) = delete;
    ~LogIndex();

    [[nodiscard]] bool is_open() const { return static_cast<bool>(file_); }

    int map(int region, int region_size, bool extend, void volatile** address);
    int lock(int first, int count, int flags);

private:
    struct Mapping {
        char* start = nullptr;
        std::size_t length = 0;
    };

    int join();
    int grow_to(off_t least);
    int finish_rebuild();
    int unlock(int first, int count);

    Descriptor file_;
    std::vector<Mapping> regions_;
    bool joined_ = false;
    bool rebuilding_ = false;
    unsigned exclusive_ = 0;  // a bit for each lock that SQLite holds exclusively
};

}  // namespace swo::store::posix
