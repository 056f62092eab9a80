#pragma once

// The numbers that steer the search for loads. They were set by trials on ovens of 100 to 500 jobs.

#include "base/flat_array.hpp"
#include "search/tunable.hpp"

namespace swo::schedule::loads::tuning {

inline constexpr const char* kTable = "loads";

SWO_TUNABLE(Index, kMostJobsPerLine, 2000);   // a longer plan is better built by a rolling horizon
SWO_TUNABLE(Index, kSharedRounds, 2);         // with the usual annealing
SWO_TUNABLE(double, kPolishFrom, 0.97);       // in a round
SWO_TUNABLE(double, kWorkPerIteration, 1e4);  // in loads and jobs looked at
SWO_TUNABLE(double, kHottest, 0.3);           // in typical rises of the cost,
SWO_TUNABLE(double, kColdest, 0.01);          // and at the end
SWO_TUNABLE(double, kFullness, 0.3);          // the reward for a full load, against its running cost
SWO_TUNABLE(double, kHope, 1);                // of a gain further down a line, in typical rises
SWO_TUNABLE(Index, kReach, 8);                // the loads to either side that a job may join
SWO_TUNABLE(Index, kPassesOverOneIn, 4);      // how often it passes over one that has room,
SWO_TUNABLE(Index, kEjectsOneIn, 3);          // and makes room though there is some
SWO_TUNABLE(Index, kMostEjected, 3);          // in one move
SWO_TUNABLE(double, kNearShare, 0.5);         // of the moves stay near a job's time,
SWO_TUNABLE(double, kDatedShare, 0.25);       // or aim between its dates; the rest go anywhere
SWO_TUNABLE(double, kJoinShare, 0.45);        // of the moves: a job joins another load,
SWO_TUNABLE(double, kSplitShare, 0.15);       // some jobs begin one,
SWO_TUNABLE(double, kMergeShare, 0.1);        // a load's jobs join others,
SWO_TUNABLE(double, kSwapShare, 0.15);        // or two loads swap; in the rest one moves

}  // namespace swo::schedule::loads::tuning
