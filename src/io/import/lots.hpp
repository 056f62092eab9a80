#pragma once

// Offers a large order in several lots, as further routes. The search then splits it only where that pays.

#include "io/import/work.hpp"

namespace swo::io::import {

/// As far as the settings `lots` and `lot_time` allow. `work` is by job, and has no ways for a job that
/// cannot be parted.
void offer_lots(const std::vector<Work>& work, csv::Reading& reading);

}  // namespace swo::io::import
