#pragma once

#include <cstdint>

namespace swo::testing {

enum class Resource { allocation, sqlite_allocation, store_write };

/// Must come before anything else uses SQLite.
void install_injector();
/// The use of this resource after `count` more fails.
void fail_after(Resource resource, std::int64_t count);
/// True if that failure came.
bool stop_failing();
/// The blocks that C++ and SQLite hold.
std::int64_t live_allocations();

}  // namespace swo::testing
