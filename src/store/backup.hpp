#pragma once

#include <string>

#include "store/sqlite.hpp"

namespace swo::store {

/// Copies the whole store to `path` in one transaction, so that what was there stays if the copy fails.
void back_up(Database& source, const std::string& path);

}  // namespace swo::store
