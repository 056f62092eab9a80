#include "store/store_file.hpp"

#include <sqlite3.h>

#include <algorithm>

#include "store/migrations.hpp"
#include "store/paths.hpp"
#include "store/patience.hpp"
#include "store/platform.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

using Access = Database::Access;

[[noreturn]] void refuse_share(const std::string& path) {
    fail_store(
        path,
        "it is on a network share, where programs cannot share a store safely. Keep the store on a local "
        "disk; a backup may be written to a share and read there");
}

/// Takes a shared lock, under which nobody can delete the log or replace the store, and checks the header.
/// True if the store uses a write-ahead log; a new one and a backup do not.
bool enter(Database& database, std::chrono::milliseconds patience) {
    database.set_patience(std::min(patience, kPatienceOfConnection));
    database.lock(Database::Lock::shared);
    const std::string header = database.header();
    if (header.empty()) return false;
    if (!is_our_header(header)) database.fail("this file is not a libswo store, and was left as it is");
    refuse_newer_format(database, format_in_header(header), kMigrations.size());
    if (uses_log(header)) return true;
    if (has_contents(database.path() + kLogEnding)) {
        database.fail(
            "\"" + database.path() + kLogEnding +
            "\" is left from the store that this file has replaced, and would damage it; delete that log");
    }
    return false;
}

void configure(Database& database) {
    // On closing, SQLite would lock out readers for a moment and delete the log.
    database.check(sqlite3_db_config(database.handle(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr));
    database.execute("PRAGMA trusted_schema = OFF");
}

void prepare_to_write(Database& database) {
    configure(database);
    database.execute("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL");
    migrate(database, kMigrations);
}

void no_change(Database& /*database*/) {}

void read_snapshot(Database& database, const StoreFile::Work& work) {
    configure(database);
    const Transaction transaction(database, Transaction::Kind::read);
    format_within(database, kMigrations.size());
    work(database);
}

}  // namespace

SignsOfWriting signs_of_writing(const std::string& path) {
    return {status_of(path), status_of(path + kLogEnding), file_exists(path + kLogIndexEnding)};
}

StoreFile::StoreFile(const std::string& path, Access access)
    : path_(full_path(path)),
      access_(access == Access::read_only ? access : Access::existing),
      is_on_share_(is_on_network_share(folder_of(path_))) {
    if (is_on_share_ && access != Access::read_only) refuse_share(path_);
    if (access == Access::create) const Database created(path_, access);
    std::size_t format = 0;
    read([&](Database& database) { format = format_within(database, kMigrations.size()); });
    if (format == kMigrations.size()) return;
    if (format == 0 && access == Access::read_only)
        fail_store(path_, "the file is empty, and cannot be written");
    try {
        write(no_change, kPatience);
    } catch (const Error&) {
        // An older format can be read as it is, which is enough for a plan. A save says what is wrong.
        if (format == 0) throw;
    }
}

StoreFile::~StoreFile() {
    try {
        if (has_contents(path_ + kLogEnding)) write(no_change, {});
    } catch (const std::exception&) {
        // The log is part of the store, so nothing is lost.
    }
}

void StoreFile::read(const Work& work, const std::function<void()>& before_attempt) const {
    retry_while_busy(kPatience, [&] {
        if (before_attempt) before_attempt();
        read_once(work);
    });
}

void StoreFile::read_once(const Work& work) const {
    Database database(path_, access_);
    const bool has_log = enter(database, kPatience);
    const auto before = signs_of_writing(path_);
    if (is_on_share_ && file_exists(path_ + kLogEnding)) refuse_share(path_);
    if (!has_log || can_read_log(path_)) return read_snapshot(database, work);
    if (has_contents(path_ + kLogEnding) || has_contents(path_ + kJournalEnding)) {
        provide_log(database);
        return read_snapshot(database, work);
    }
    // Release 1.0 and other programs delete the log when they close the store. The file alone is then the
    // whole store, until a writer comes. If one did, neither the result nor an error can be trusted.
    const auto fail_if_written = [&] {
        if (signs_of_writing(path_) != before) database.fail_busy("it kept changing while it was read");
    };
    try {
        Database file_alone(path_, Access::immutable);
        read_snapshot(file_alone, work);
    } catch (const Error&) {
        fail_if_written();
        throw;
    }
    fail_if_written();
}

void StoreFile::write(const Work& work, std::chrono::milliseconds patience) const {
    if (access_ == Access::read_only) fail_store(path_, "cannot be written, because it was opened read-only");
    retry_while_busy(patience, [&] { write_once(work, patience); });
}

void StoreFile::write_once(const Work& work, std::chrono::milliseconds patience) const {
    Database database(path_, access_);
    database.require_writable();
    if (!enter(database, patience)) {
        // The tables come first, so that the file's own header says whose it is.
        prepare_to_write(database);
        database.execute("PRAGMA journal_mode = WAL");
        database.lock(Database::Lock::shared);
    }
    provide_log(database);
    prepare_to_write(database);
    {
        Transaction transaction(database, Transaction::Kind::write);
        // A newer version may have upgraded the store while this one waited for its turn.
        format_within(database, kMigrations.size());
        work(database);
        transaction.commit();
    }
    // Moves the log into the file, as far as readers allow. The work is safe either way, so nothing may fail.
    sqlite3_busy_timeout(database.handle(), 0);
    sqlite3_wal_checkpoint_v2(database.handle(), "main", SQLITE_CHECKPOINT_TRUNCATE, nullptr, nullptr);
}

}  // namespace swo::store
