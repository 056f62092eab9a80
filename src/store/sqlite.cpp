#include "store/sqlite.hpp"

#include <sqlite3.h>

#include <algorithm>
#include <limits>
#include <new>
#include <system_error>
#include <thread>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "store/paths.hpp"
#include "store/platform.hpp"

namespace swo::store {
namespace {

constexpr int kHeaderSize = 100;

// Only a URI can carry options. Its slashes are escaped too, since two at its start would name a host.
std::string uri_for(const std::string& path) {
    constexpr std::string_view kHex = "0123456789ABCDEF";
    std::string uri = "file:";
    for (const char character : path) {
        const auto byte = static_cast<unsigned char>(character);
        if (character == '%' || character == '?' || character == '#' || character == '/') {
            uri.append(1, '%').append(1, kHex[byte >> 4U]).append(1, kHex[byte & 15U]);
        } else {
            uri += character;
        }
    }
    return uri;
}

int flags_for(Database::Access access) {
    const bool writes = access != Database::Access::read_only && access != Database::Access::immutable;
    return SQLITE_OPEN_URI | (writes ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY) |
           (access == Database::Access::create ? SQLITE_OPEN_CREATE : 0);
}

std::string cause_of(int code, int system_code, sqlite3* handle) {
    if (code == SQLITE_READONLY_ROLLBACK)
        return "a write to it was cut short; open it for writing once to mend it";
    const std::error_condition cause = std::system_category().default_error_condition(system_code);
    const std::string detail = system_code == 0 ? "" : ": " + cause.message();
    switch (code & 0xFF) {
        case SQLITE_FULL:
            return "the disk is full; what was saved before is safe";
        case SQLITE_READONLY:
            return "cannot be written, because the file or its folder is read-only for this user";
        case SQLITE_CANTOPEN:
            return "cannot be opened" + detail;
        case SQLITE_IOERR:
            return "reading or writing failed" + detail + "; what was saved before is safe";
        default:
            return sqlite3_errmsg(handle);
    }
}

}  // namespace

void fail_store(const std::string& path, const std::string& cause) {
    throw Error(ErrorKind::store, "store \"" + path + "\": " + cause);
}

void Database::Close::operator()(sqlite3* database) const {
    sqlite3_close_v2(database);
}

Database::Database(std::string path, Access access) : path_(std::move(path)), vfs_(make_vfs()) {
    // Opening a FIFO can wait for ever, and a backup must not replace a device.
    std::error_code ignored;
    if (std::filesystem::is_other(as_path(path_), ignored))
        fail("cannot be opened: it is not a regular file");
    std::string uri = uri_for(path_);
    if (access == Access::immutable) uri += "?immutable=1";
    if (access == Access::unshared) uri += "?nolock=1";
    sqlite3* handle = nullptr;
    const int code = sqlite3_open_v2(uri.c_str(), &handle, flags_for(access), vfs_ ? vfs_->zName : nullptr);
    handle_.reset(handle);
    check(code);
    sqlite3_extended_result_codes(handle, 1);
}

void Database::fail_busy(const std::string& cause) const {
    throw Error(ErrorKind::busy, "store \"" + path_ + "\": " + cause);
}

void Database::check(int code) const {
    const int kind = code & 0xFF;
    if (kind == SQLITE_OK || kind == SQLITE_ROW || kind == SQLITE_DONE) return;
    if (kind == SQLITE_NOMEM || code == SQLITE_IOERR_NOMEM) throw std::bad_alloc();
    if (kind == SQLITE_CORRUPT || kind == SQLITE_NOTADB) fail_damaged();
    // A reader who cannot write the log's index gets the last two while another connection sets it up.
    if (kind == SQLITE_BUSY || kind == SQLITE_PROTOCOL || code == SQLITE_READONLY_RECOVERY ||
        code == SQLITE_READONLY_CANTINIT) {
        fail_busy("another program has it locked; try again later");
    }
    fail(cause_of(code, sqlite3_system_errno(handle()), handle()));
}

void Database::check_file(int code) const {
    if ((code & 0xFF) != SQLITE_IOERR) return check(code);
    sqlite3_vfs* const files = vfs_ ? vfs_.get() : sqlite3_vfs_find(nullptr);
    fail(cause_of(code, files->xGetLastError(files, 0, nullptr), handle()));
}

void Database::require_writable() const {
    if (sqlite3_db_readonly(handle(), "main") != 0)
        fail("cannot be written, because the file is read-only for this user");
}

sqlite3_file& Database::file() const {
    sqlite3_file* file = nullptr;
    check(sqlite3_file_control(handle(), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file)));
    return *file;
}

std::string Database::header() const {
    sqlite3_file& main = file();
    // Its size cannot be asked for: SQLite reports a file of one byte as empty, and would write over it.
    std::string bytes(kHeaderSize, '\0');
    if (main.pMethods->xRead(&main, bytes.data(), 1, 0) == SQLITE_IOERR_SHORT_READ) return {};
    const int code = main.pMethods->xRead(&main, bytes.data(), kHeaderSize, 0);
    if (code != SQLITE_IOERR_SHORT_READ) check_file(code);
    return bytes;
}

void Database::overwrite_header(std::size_t offset, std::string_view bytes) {
    sqlite3_file& main = file();
    check_file(main.pMethods->xWrite(&main, bytes.data(), static_cast<int>(bytes.size()),
                                     static_cast<sqlite3_int64>(offset)));
    check_file(main.pMethods->xSync(&main, SQLITE_SYNC_FULL));
}

bool Database::try_lock(Lock lock) {
    sqlite3_file& main = file();
    const auto take = [&](int level, std::chrono::milliseconds patience) {
        const auto give_up = std::chrono::steady_clock::now() + patience;
        int code = SQLITE_OK;
        while ((code = main.pMethods->xLock(&main, level)) == SQLITE_BUSY) {
            if (std::chrono::steady_clock::now() >= give_up) return false;
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
        check_file(code);
        return true;
    };
    if (!take(SQLITE_LOCK_SHARED, patience_)) return false;
    // Whoever has reserved the file waits for our shared lock to go, so waiting for them would be a deadlock.
    return lock == Lock::shared || (take(SQLITE_LOCK_RESERVED, {}) && take(SQLITE_LOCK_EXCLUSIVE, patience_));
}

void Database::lock(Lock lock) {
    if (!try_lock(lock)) check(SQLITE_BUSY);
}

void Database::relax_lock() {
    sqlite3_file& main = file();
    check_file(main.pMethods->xUnlock(&main, SQLITE_LOCK_SHARED));
}

void Database::set_patience(std::chrono::milliseconds patience) {
    patience_ = patience;
    check(sqlite3_busy_timeout(handle(), static_cast<int>(patience.count())));
}

IdleFileCloser::~IdleFileCloser() {
    close_idle_files();
}

void Database::execute(const char* script) {
    check(sqlite3_exec(handle(), script, nullptr, nullptr, nullptr));
}

void Statement::Finalize::operator()(sqlite3_stmt* statement) const {
    sqlite3_finalize(statement);
}

Statement::Statement(Database& database, std::string_view sql) : database_(database) {
    sqlite3_stmt* handle = nullptr;
    const char* tail = nullptr;
    const int size = static_cast<int>(std::min<std::size_t>(sql.size(), std::numeric_limits<int>::max()));
    database.check(sqlite3_prepare_v2(database.handle(), sql.data(), size, &handle, &tail));
    handle_.reset(handle);
    tail_ = sql.substr(static_cast<std::size_t>(tail - sql.data()));
}

bool Statement::only_reads() const {
    return sqlite3_stmt_readonly(handle_.get()) != 0;
}

int Statement::parameter_count() const {
    return sqlite3_bind_parameter_count(handle_.get());
}

void Statement::reset() {
    sqlite3_reset(handle_.get());
    sqlite3_clear_bindings(handle_.get());
}

void Statement::bind_at(int index, std::int64_t value) {
    database_.check(sqlite3_bind_int64(handle_.get(), index, value));
}

void Statement::bind_at(int index, double value) {
    database_.check(sqlite3_bind_double(handle_.get(), index, value));
}

void Statement::bind_at(int index, std::string_view value) {
    database_.check(
        // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite's own way to say "copy it"
        sqlite3_bind_text64(handle_.get(), index, value.data(), value.size(), SQLITE_TRANSIENT, SQLITE_UTF8));
}

bool Statement::next() {
    const int code = sqlite3_step(handle_.get());
    database_.check(code);
    return code == SQLITE_ROW;
}

void Statement::run() {
    while (next()) {
    }
}

std::optional<std::int64_t> Statement::integer(int column) const {
    if (sqlite3_column_type(handle_.get(), column) == SQLITE_NULL) return std::nullopt;
    return sqlite3_column_int64(handle_.get(), column);
}

std::optional<std::string> Statement::text(int column) const {
    const int type = sqlite3_column_type(handle_.get(), column);
    if (type == SQLITE_NULL) return std::nullopt;
    if (type == SQLITE_FLOAT) return number_text(sqlite3_column_double(handle_.get(), column));
    const unsigned char* const bytes = sqlite3_column_text(handle_.get(), column);
    if (bytes == nullptr) database_.check(sqlite3_errcode(database_.handle()));
    return std::string(bytes, bytes + sqlite3_column_bytes(handle_.get(), column));
}

Table Statement::table() {
    Table table;
    const int width = sqlite3_column_count(handle_.get());
    for (int column = 0; column < width; ++column) {
        const char* const name = sqlite3_column_name(handle_.get(), column);
        if (name == nullptr) throw std::bad_alloc();
        table.columns.emplace_back(name);
    }
    while (next()) {
        std::vector<Table::Cell>& row = table.rows.emplace_back();
        for (int column = 0; column < width; ++column) {
            const int type = sqlite3_column_type(handle_.get(), column);
            const double number = type == SQLITE_INTEGER || type == SQLITE_FLOAT
                                      ? sqlite3_column_double(handle_.get(), column)
                                      : std::numeric_limits<double>::quiet_NaN();
            row.push_back({text(column), number});
        }
    }
    return table;
}

// A writer takes its lock at once. One that began by reading could not wait for it later without deadlock.
Transaction::Transaction(Database& database, Kind kind) : database_(database) {
    database.execute(kind == Kind::write ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
    if (sqlite3_get_autocommit(database_.handle()) == 0) {
        sqlite3_exec(database_.handle(), "ROLLBACK", nullptr, nullptr, nullptr);
    }
}

}  // namespace swo::store
