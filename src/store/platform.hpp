#pragma once

// What the store needs from the operating system, beyond SQLite. The folders posix/ and windows/ supply it.
// Paths are UTF-8 and absolute.

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

struct sqlite3_vfs;

namespace swo::store {

class Database;

/// The file layer for one connection, or null where SQLite's own is safe.
std::shared_ptr<sqlite3_vfs> make_vfs();

/// Closes the files that ended connections have left open, as far as that is safe.
void close_idle_files() noexcept;

struct FileStatus {
    std::pair<std::uint64_t, std::uint64_t> identity;  // of the volume, and of the file in it
    std::uint64_t size;                                // 0 unless it is a regular file
    std::chrono::system_clock::time_point written;

    bool operator==(const FileStatus&) const = default;
};

/// None if the file is missing. On Windows std::filesystem rests on the C runtime's stat(), which takes every
/// path that begins with \\?\ for missing, and can give an old size for a file that is being written.
std::optional<FileStatus> status_of(const std::string& path);

/// True if the file is gone. Otherwise last_system_error() says why not.
bool remove_file(const std::filesystem::path& path) noexcept;

std::string last_system_error();

bool is_on_network_share(const std::string& folder);

/// The names in a folder, or none if it cannot be read. std::filesystem's iterator ends the process when it
/// runs out of memory.
std::vector<std::string> names_in(const std::string& folder);

/// Whether the write-ahead log and its index both exist, and this user may read them.
bool can_read_log(const std::string& store);

/// Makes sure that the log and its index exist and that this user may write them, and gives them the store's
/// owner and permissions. The connection holds a shared lock, and has not opened the log yet.
void provide_log(Database& store);

/// Makes a new, empty file that only this user may read.
void create_private_file(const std::string& path);

/// Renames a finished backup of `store` to `path`, durably, and lets the right users read it. `earlier` is
/// the file that it replaces. It fails as busy while another program is in the way.
void install_backup(const std::string& draft, const std::string& path, const std::string& store,
                    std::optional<Database>& earlier);

}  // namespace swo::store
