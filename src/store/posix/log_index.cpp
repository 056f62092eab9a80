#ifndef _WIN32

#include "store/posix/log_index.hpp"

#include <fcntl.h>
#include <sqlite3.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace swo::store::posix {
namespace {

constexpr std::size_t kIndexHeaderSize = 136;
constexpr off_t kFirstLockByte = 120;
constexpr int kWriteLock = 0;
constexpr int kCheckpointLock = 1;

// Every connection holds a shared lock here. If there is none, the index may be stale.
constexpr off_t kUsersByte = kFirstLockByte + SQLITE_SHM_NLOCK;

constexpr unsigned lock_bits(int first, int count) {
    return ((1U << static_cast<unsigned>(count)) - 1) << static_cast<unsigned>(first);
}

}  // namespace

LogIndex::LogIndex(const std::string& path) : file_(path, O_NOFOLLOW) {}

LogIndex::~LogIndex() {
    for (const Mapping& region : regions_) {
        if (region.start != nullptr) munmap(region.start, region.length);
    }
}

int LogIndex::join() {
    const int others = file_.lock_of_others(kUsersByte);
    if (others == F_WRLCK) return SQLITE_BUSY;
    if (others == F_RDLCK) return file_.lock(F_RDLCK, kUsersByte, 1);
    // SQLite then builds an index in its own memory.
    if (!file_.is_writable()) return SQLITE_READONLY_CANTINIT;
    if (const int code = file_.lock(F_WRLCK, kUsersByte, 1); code != SQLITE_OK) return code;
    // An empty header makes SQLite rebuild the index. Cutting the file short would too, but that crashes a
    // process which has lost its locks and still maps the file.
    constexpr std::array<char, kIndexHeaderSize> kEmptyHeader{};
    int code = file_.write(kEmptyHeader.data(), kEmptyHeader.size(), 0);
    if (code == SQLITE_OK) code = grow_to(file_.size());
    rebuilding_ = code == SQLITE_OK;
    return code;
}

// SQLite maps whole pages. It takes an index that ends within one for missing, which is the end for a client
// that may not write it.
int LogIndex::grow_to(off_t least) {
    const off_t size = file_.size();
    if (size < 0) return SQLITE_IOERR_SHMSIZE;
    const off_t page = sysconf(_SC_PAGESIZE);
    // With real bytes, since a write to a mapped hole on a full disk is a SIGBUS.
    const std::vector<char> zeros(
        static_cast<std::size_t>(std::max<off_t>(0, (least + page - 1) / page * page - size)));
    return file_.write(zeros.data(), zeros.size(), size);
}

// Others wait until now. A reader who cannot write the index would fail if it found the header empty.
int LogIndex::finish_rebuild() {
    rebuilding_ = false;
    return file_.lock(F_RDLCK, kUsersByte, 1);
}

int LogIndex::map(int region, int region_size, bool extend, void volatile** address) {
    *address = nullptr;
    if (!joined_) {
        if (const int code = join(); code != SQLITE_OK) return code;
        joined_ = true;
    }
    const int success = file_.is_writable() ? SQLITE_OK : SQLITE_READONLY;
    const auto index = static_cast<std::size_t>(region);
    if (index >= regions_.size()) regions_.resize(index + 1);
    Mapping& mapping = regions_[index];
    const off_t offset = off_t{region} * region_size;
    const off_t into_page = offset % sysconf(_SC_PAGESIZE);
    if (mapping.start == nullptr) {
        const off_t size = file_.size();
        if (size < 0) return SQLITE_IOERR_SHMSIZE;
        if (size < offset + region_size) {
            if (!extend || !file_.is_writable()) return success;
            if (const int code = grow_to(offset + region_size); code != SQLITE_OK) return code;
        }
        const auto length = static_cast<std::size_t>(into_page + region_size);
        void* const start = mmap(nullptr, length, file_.is_writable() ? PROT_READ | PROT_WRITE : PROT_READ,
                                 MAP_SHARED, file_.get(), offset - into_page);
        if (start == MAP_FAILED) return SQLITE_IOERR_SHMMAP;
        madvise(start, length, MADV_DONTFORK);  // a child's mapping would keep our locks alive
        mapping = {static_cast<char*>(start), length};
    }
    *address = mapping.start + into_page;
    return success;
}

// The checkpoint lock always includes the write lock. SQLite before 3.51.3 can lose a commit that restarts
// the log while another connection begins a checkpoint (the "WAL-reset bug"), and so the two never overlap.
int LogIndex::lock(int first, int count, int flags) {
    if ((flags & SQLITE_SHM_UNLOCK) != 0) return unlock(first, count);
    if ((flags & SQLITE_SHM_SHARED) != 0) return file_.lock(F_RDLCK, kFirstLockByte + first, count);
    if (!file_.is_writable()) return SQLITE_READONLY_CANTLOCK;
    const int from = first == kCheckpointLock ? kWriteLock : first;
    const int code = file_.lock(F_WRLCK, kFirstLockByte + from, first + count - from);
    if (code == SQLITE_OK) exclusive_ |= lock_bits(first, count);
    return code;
}

int LogIndex::unlock(int first, int count) {
    exclusive_ &= ~lock_bits(first, count);
    const bool keeps_write_lock = (exclusive_ & lock_bits(kWriteLock, 2)) != 0;
    const int from = first > kCheckpointLock ? first : (keeps_write_lock ? kCheckpointLock : kWriteLock);
    // SQLite rebuilds the index under the write lock.
    if (rebuilding_ && first == kWriteLock) {
        if (const int code = finish_rebuild(); code != SQLITE_OK) return code;
    }
    return from < first + count ? file_.lock(F_UNLCK, kFirstLockByte + from, first + count - from)
                                : SQLITE_OK;
}

}  // namespace swo::store::posix

#endif
