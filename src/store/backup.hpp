#pragma once

#include <string>

#include "store/store_file.hpp"

namespace swo::store {

/// Copies the whole store into one file that needs no log. The copy gets the name `path` only once it is
/// complete, so what was there stays if the copy fails or the process is killed.
/// It replaces only an earlier state of this store, or a copy that is too damaged to tell.
void back_up(const StoreFile& store, const std::string& path);

/// The same, but it replaces whatever store is there.
void restore(const StoreFile& copy, const std::string& path);

}  // namespace swo::store
