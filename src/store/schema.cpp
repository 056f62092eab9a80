#include "store/schema.hpp"

#include <sqlite3.h>

#include <filesystem>

#include "base/error.hpp"
#include "store/migrations.hpp"

namespace swo::store {
namespace {

constexpr std::string_view kSqliteMagic{"SQLite format 3\0", 16};
constexpr std::size_t kApplicationIdOffset = 68;
constexpr std::string_view kApplicationId = "SWOs";
constexpr const char* kSetApplicationId = "PRAGMA application_id = 0x53574F73";

std::size_t version_within(Database& database, std::size_t newest) {
    const std::int64_t version = database.integer("PRAGMA user_version").value_or(0);
    if (version < 0 || static_cast<std::size_t>(version) > newest) {
        database.fail("it has format " + std::to_string(version) +
                      ", from a newer version of libswo; this one reads up to format " +
                      std::to_string(newest) + ". Upgrade libswo");
    }
    return static_cast<std::size_t>(version);
}

// With a write-ahead log a report that is reading never holds up the nightly run. The switch needs the file
// to itself and does not wait for it; the store works either way, so whoever opens it next tries again.
void prefer_write_ahead_log(Database& database) {
    database.set_patience(0);
    sqlite3_exec(database.handle(), "PRAGMA journal_mode = WAL", nullptr, nullptr, nullptr);
    database.set_patience(kPatienceMilliseconds);
}

void prepare(Database& database) {
    const std::string header = database.header();
    if (!header.empty() && !is_our_header(header)) {
        database.fail("this file is not a libswo store, and was left as it is");
    }
    database.set_patience(kPatienceMilliseconds);
    database.execute("PRAGMA trusted_schema = OFF; PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL");
    migrate(database, kMigrations);
    if (database.is_writable()) prefer_write_ahead_log(database);
}

/// In a read-only folder SQLite cannot make the index of its log. Where there is no log, nothing is missed by
/// reading the file alone.
bool is_only_short_of_a_log(const Database& database) {
    const int code = sqlite3_errcode(database.handle());
    const auto lacks = [&](const char* ending) {
        std::error_code ignored;
        const std::string path = database.path() + ending;
        return !std::filesystem::exists(std::u8string(path.begin(), path.end()), ignored);
    };
    return (code == SQLITE_READONLY || code == SQLITE_CANTOPEN) && lacks("-wal") && lacks("-journal");
}

}  // namespace

bool is_our_header(const std::string& header) {
    return header.starts_with(kSqliteMagic) &&
           header.substr(kApplicationIdOffset, kApplicationId.size()) == kApplicationId;
}

void migrate(Database& database, std::span<const char* const> migrations) {
    const std::size_t found = version_within(database, migrations.size());
    if (found == migrations.size()) return;
    if (!database.is_writable()) {
        database.fail(found == 0
                          ? "the file is empty, and cannot be written"
                          : "it has an older format, and must be opened for writing once to be upgraded");
    }
    Transaction transaction(database, Transaction::Kind::write);
    // Another process may have done it while this one waited for the lock.
    for (const char* script : migrations.subspan(version_within(database, migrations.size()))) {
        database.execute(script);
    }
    database.execute(kSetApplicationId);
    database.execute(("PRAGMA user_version = " + std::to_string(migrations.size())).c_str());
    transaction.commit();
}

Database open_store(const std::string& path, Database::Access access) {
    Database database(path, access);
    try {
        prepare(database);
    } catch (const Error&) {
        if (!is_only_short_of_a_log(database)) throw;
        database = Database(path, Database::Access::frozen);
        prepare(database);
    }
    return database;
}

}  // namespace swo::store
