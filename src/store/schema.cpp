#include "store/schema.hpp"

#include <string_view>

namespace swo::store {
namespace {

constexpr std::string_view kSqliteMagic{"SQLite format 3\0", 16};
constexpr std::string_view kApplicationId = "SWOs";
constexpr const char* kSetApplicationId = "PRAGMA application_id = 0x53574F73";

// Places in SQLite's header.
constexpr std::size_t kJournalKindOffset = 18;
constexpr std::size_t kUserVersionOffset = 60;
constexpr std::size_t kApplicationIdOffset = 68;

constexpr std::string_view kWithLog = "\2\2";
constexpr std::string_view kWithoutLog = "\1\1";

}  // namespace

bool is_our_header(const std::string& header) {
    return header.starts_with(kSqliteMagic) &&
           header.substr(kApplicationIdOffset, kApplicationId.size()) == kApplicationId;
}

bool uses_log(const std::string& header) {
    return !header.empty() && header.substr(kJournalKindOffset, kWithLog.size()) == kWithLog;
}

std::int64_t format_in_header(const std::string& header) {
    std::int64_t format = 0;
    for (const char byte : header.substr(kUserVersionOffset, 4)) {
        format = format * 256 + static_cast<unsigned char>(byte);
    }
    return format;
}

// PRAGMA journal_mode would first make a log, which needs shared memory that a network share lacks.
void mark_as_without_log(Database& database) {
    database.overwrite_header(kJournalKindOffset, kWithoutLog);
}

void refuse_newer_format(const Database& database, std::int64_t format, std::size_t newest) {
    if (format >= 0 && static_cast<std::size_t>(format) <= newest) return;
    database.fail("it has format " + std::to_string(format) +
                  ", from a newer version of libswo; this one reads up to format " + std::to_string(newest) +
                  ". Upgrade libswo");
}

std::size_t format_within(Database& database, std::size_t newest) {
    const std::int64_t format = database.integer("PRAGMA user_version").value_or(0);
    refuse_newer_format(database, format, newest);
    return static_cast<std::size_t>(format);
}

bool has_format(Database& database, std::int64_t least) {
    return database.integer("PRAGMA user_version") >= least;
}

std::string column_since(Database& database, std::int64_t format, const char* column) {
    return has_format(database, format) ? column : "NULL";
}

void migrate(Database& database, std::span<const char* const> migrations) {
    if (format_within(database, migrations.size()) == migrations.size()) return;
    Transaction transaction(database, Transaction::Kind::write);
    // Another process may have done it while this one waited for the lock.
    for (const char* script : migrations.subspan(format_within(database, migrations.size()))) {
        database.execute(script);
    }
    database.execute(kSetApplicationId);
    database.execute(("PRAGMA user_version = " + std::to_string(migrations.size())).c_str());
    transaction.commit();
}

}  // namespace swo::store
