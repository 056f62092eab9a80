#ifndef _WIN32

#include "store/platform.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <system_error>

#include "store/paths.hpp"
#include "store/posix/descriptor.hpp"
#include "store/posix/permissions.hpp"
#include "store/schema.hpp"
#include "store/sqlite.hpp"

namespace swo::store {
namespace {

using posix::Descriptor;
using posix::Permissions;

constexpr int kNewFile = O_CREAT | O_EXCL;
constexpr mode_t kPrivate = S_IRUSR | S_IWUSR;

// What statfs() reports for file systems that several machines share.
constexpr std::array<std::uint32_t, 11> kSharedFileSystems{
    0x6969,      // NFS
    0x517B,      // SMB
    0xFF534D42,  // CIFS
    0xFE534D42,  // SMB2
    0x00C36400,  // Ceph
    0x5346414F,  // OpenAFS
    0x6B414653,  // AFS
    0x0BD00BD0,  // Lustre
    0x47504653,  // GPFS
    0x01161970,  // GFS2
    0x7461636F,  // OCFS2
};

std::string system_message(int code) {
    return std::generic_category().message(code);
}

/// Makes new names in the folder survive a power cut. Not every file system can.
void sync_folder_of(const std::string& path) {
    const int folder = open(folder_of(path).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

void create_unless_present(const Database& store, const std::string& path, const Permissions& permissions) {
    if (Descriptor(path, kNewFile, permissions.mode & (kPrivate | S_IROTH)) || errno == EEXIST) return;
    const int cause = errno;
    store.fail("cannot make \"" + path + "\", which it needs: " +
               (cause == EACCES || cause == EROFS ? "the folder is read-only for this user"
                                                  : system_message(cause)));
}

/// Replaces a log or an index that this user cannot write, such as one that another user's SQLite has made.
void take_over(Database& store, const std::string& path, bool keeps_contents) {
    const std::string obstacle = "this user may not write \"" + path + "\"";
    if (!store.try_lock(Database::Lock::exclusive)) {
        store.fail_busy(obstacle + ", and cannot replace it while another program has the store open");
    }
    const std::string draft = path + ".new";
    unlink(draft.c_str());
    const Descriptor copy(draft, kNewFile, kPrivate);
    std::error_code failure(copy ? 0 : errno, std::generic_category());
    if (!failure && keeps_contents && has_contents(path)) {
        std::filesystem::copy_file(path, draft, std::filesystem::copy_options::overwrite_existing, failure);
    }
    if (!failure) {
        grant(posix::permissions_of(store.path()), copy);
        if (fsync(copy.get()) == 0 && std::rename(draft.c_str(), path.c_str()) == 0)
            return store.relax_lock();
        failure.assign(errno, std::generic_category());
    }
    unlink(draft.c_str());
    store.fail(obstacle + ", nor replace it (" + failure.message() +
               "); give it the owner and mode of the store");
}

/// An earlier backup keeps its readers, unless the store itself is closed to them.
Permissions permissions_for_backup(const std::string& path, const std::string& store, bool replaces) {
    const Permissions of_store = posix::permissions_of(store);
    Permissions chosen = replaces ? posix::permissions_of(path) : of_store;
    const bool has_own_readers = chosen.group != of_store.group || !chosen.access_list.empty();
    chosen.mode = (chosen.mode & (of_store.mode | (has_own_readers ? S_IRWXG : 0))) | kPrivate;
    return chosen;
}

}  // namespace

std::optional<FileStatus> status_of(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) return std::nullopt;
    const auto written =
        std::chrono::seconds(status.st_mtim.tv_sec) + std::chrono::nanoseconds(status.st_mtim.tv_nsec);
    return FileStatus{{status.st_dev, status.st_ino},
                      S_ISREG(status.st_mode) ? static_cast<std::uint64_t>(status.st_size) : 0,
                      std::chrono::system_clock::time_point(
                          std::chrono::duration_cast<std::chrono::system_clock::duration>(written))};
}

bool remove_file(const std::filesystem::path& path) noexcept {
    return unlink(path.c_str()) == 0 || errno == ENOENT;
}

std::string last_system_error() {
    return system_message(errno);
}

bool is_on_network_share(const std::string& folder) {
    struct statfs system {};
    return statfs(folder.c_str(), &system) == 0 &&
           std::ranges::count(kSharedFileSystems, static_cast<std::uint32_t>(system.f_type)) > 0;
}

std::vector<std::string> names_in(const std::string& folder) {
    const auto close_list = [](DIR* list) { closedir(list); };
    const std::unique_ptr<DIR, decltype(close_list)> list(opendir(folder.c_str()));
    std::vector<std::string> names;
    while (const dirent* const entry = list ? readdir(list.get()) : nullptr)
        names.emplace_back(entry->d_name);
    return names;
}

bool can_read_log(const std::string& store) {
    return Descriptor(store + kLogEnding, O_NOFOLLOW) && Descriptor(store + kLogIndexEnding, O_NOFOLLOW);
}

void provide_log(Database& store) {
    // Files of a user who only reads would be in the way of those who write. Usually a writer is about to
    // make them, or to empty the log.
    if (!Descriptor(store.path()).is_writable()) {
        store.fail_busy("its newest runs are in \"" + store.path() + kLogEnding +
                        "\", and this user cannot read that file or its index; the next save mends that");
    }
    const Permissions permissions = posix::permissions_of(store.path());
    for (const char* ending : {kLogEnding, kLogIndexEnding}) {
        const std::string path = store.path() + ending;
        create_unless_present(store, path, permissions);
        if (const Descriptor file(path, O_NOFOLLOW); file.is_writable()) {
            grant(permissions, file);
        } else if (file || errno == EACCES) {
            take_over(store, path, ending == kLogEnding);
        } else {
            const int cause = errno;
            store.fail("cannot open \"" + path + "\", which it needs: " + system_message(cause));
        }
    }
    sync_folder_of(store.path());
}

void create_private_file(const std::string& path) {
    if (!Descriptor(path, kNewFile, kPrivate))
        fail_store(path, "cannot be written: " + system_message(errno));
}

void install_backup(const std::string& draft, const std::string& path, const std::string& store,
                    std::optional<Database>& earlier) {
    const Permissions permissions = permissions_for_backup(path, store, earlier.has_value());
    const auto fail = [&] { fail_store(path, "cannot be written: " + system_message(errno)); };
    {
        const Descriptor file(draft, O_NOFOLLOW);
        if (file) grant(permissions, file);
        if (!file || fsync(file.get()) != 0) fail();
    }
    // SMB renames no file that is open, nor onto one. A live store stays locked, since a save that began now
    // would be lost.
    if (earlier && (!uses_log(earlier->header()) || is_on_network_share(folder_of(path)))) earlier.reset();
    close_idle_files();
    if (std::rename(draft.c_str(), path.c_str()) != 0) fail();
    sync_folder_of(path);
}

}  // namespace swo::store

#endif
