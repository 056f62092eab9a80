#pragma once

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// The method as published, for `--algorithm classic`. If the start is warm, its priorities stand in for the
/// first order until the first restart. It never ends.
search::Task turn_published_cycle(Run& run);

}  // namespace swo::schedule
