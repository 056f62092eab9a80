#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "store/sqlite.hpp"

namespace swo::store {

/// Whether a file that begins like this is one of our stores.
bool is_our_header(const std::string& header);
bool uses_log(const std::string& header);

/// The log may hold a newer one.
std::int64_t format_in_header(const std::string& header);

/// Makes the file do without a write-ahead log. No connection may have read it since it was written.
void mark_as_without_log(Database& database);

void refuse_newer_format(const Database& database, std::int64_t format, std::size_t newest);

/// The database's format, which is 0 while it is empty. Fails if it is above `newest`.
std::size_t format_within(Database& database, std::size_t newest);

bool has_format(Database& database, std::int64_t least);

/// For SQL that may read a store of an older format: the column's name if the store has it, and else NULL.
std::string column_since(Database& database, std::int64_t format, const char* column);

/// Applies the migrations that the database lacks, all or none. Fails if it has more than these.
void migrate(Database& database, std::span<const char* const> migrations);

}  // namespace swo::store
