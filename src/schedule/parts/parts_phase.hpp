#pragma once

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// Searches the parts of the run's Decomposition in turns, each for a share of the work by its jobs.
///
/// From time to time their plans are put together and timed by the rules of the whole problem, and only that
/// is ever an answer. The end of a run polishes the whole. The phase ends once all parts are solved, or a tie
/// that was dropped turns out to bind.
search::Task solve_parts(Run& run);

}  // namespace swo::schedule
