#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// How much work each line does in a unit of time, beside the other lines that a sample of these jobs can go
/// on.
///
/// A minute of a fast line does more work, and so is worth more. At one price on time for all, every job
/// would crowd onto the fast lines.
FlatArray<double> line_speeds(const Problem& problem, const FlatArray<Index>& jobs);

}  // namespace swo::schedule
