#pragma once

#include "schedule/drive/run.hpp"

namespace swo::schedule {

/// Whether the run's best plan misses deadlines or pins that it might meet, in a problem large enough to need
/// more than the usual search for that.
bool misses_deadlines(const Run& run);

/// The usual search gets a short trial, and keeps all the time if that meets them. Otherwise the run is cut
/// into rounds of three stages:
///
/// 1. the usual search on SoftDeadlines, as if they had been given as due dates;
/// 2. Breakout;
/// 3. the usual search on the true problem, from the best plan so far.
///
/// While the first stage meets them, it takes the time of the second too, since it can build a long plan anew
/// and the third cannot. The second ends once it meets them. If an earlier round has done so already, it
/// starts from the first stage's plan, which is cheaper and misses little.
///
/// A long plan gains more from being built anew than from being mended. So it gets no breakout, and its third
/// stage goes on with the search of the trial.
search::Task meet_deadlines(Run& run);

}  // namespace swo::schedule
