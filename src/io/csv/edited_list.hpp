#pragma once

#include <string_view>
#include <vector>

#include "schedule/floor/rearrangement.hpp"

namespace swo::io::csv {

/// The jobs and lines of a dispatch list in CSV or xlsx, in the order of its rows. Its times are not read,
/// since a planner who moves rows leaves them stale. Fails if it says that it was made from another plan.
std::vector<schedule::ListedJob> read_edited_list(std::string_view bytes,
                                                  const schedule::Solution& published);

}  // namespace swo::io::csv
