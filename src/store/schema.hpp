#pragma once

#include <span>
#include <string>

#include "store/sqlite.hpp"

namespace swo::store {

/// How long a call waits for another writer.
inline constexpr int kPatienceMilliseconds = 20'000;

/// Whether a file that begins like this is one of our stores.
bool is_our_header(const std::string& header);

/// Applies the migrations that the database lacks, all or none. Fails if it has more than these.
void migrate(Database& database, std::span<const char* const> migrations);

/// Opens a store and brings it to the present format. Any other file is refused before SQLite can touch it.
Database open_store(const std::string& path, Database::Access access);

}  // namespace swo::store
