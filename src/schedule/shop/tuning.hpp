#pragma once

// The numbers that steer the searches for shops with holds or modes, with how each group was set. None
// decides whether a plan is right.

#include "base/flat_array.hpp"
#include "search/tunable.hpp"

namespace swo::schedule::coupled::shop_tuning {

inline constexpr const char* kTable = "shop";

// The choice of searches. By trials on the shops below.
SWO_TUNABLE(double, kMostHeldShare, 0.02);  // of the jobs, for searches that leave holds out
SWO_TUNABLE(double, kMostBackward, 0.05);   // links for each task, in a flow shop
SWO_TUNABLE(double, kSequenceShare, 0.8);   // of the time there, for a sequence of whole orders
SWO_TUNABLE(double, kRelaxedShare, 0.3);    // of the time, for a start without the modes' needs

// The insertion of orders. By trials on blocking job shops of 150 to 750 tasks, and one with parallel lines.
SWO_TUNABLE(Index, kLeastInserted, 2);         // orders in one step,
SWO_TUNABLE(Index, kMostInserted, 4);          // and at most
SWO_TUNABLE(Index, kStrangerOneIn, 3);         // how often the next is no neighbour of the last
SWO_TUNABLE(double, kInsertionHottest, 0.4);   // in mean jobs,
SWO_TUNABLE(double, kInsertionColdest, 0.03);  // and at the end
SWO_TUNABLE(Index, kExactLooksPerTask, 8);     // for one order, before dead ends count,
SWO_TUNABLE(Index, kLooksPerTask, 50);         // and before it gives up
SWO_TUNABLE(double, kWorkPerLook, 0.11);       // in tasks scheduled, from profiles

// The same for lateness. By trials on generated shops of 30 and 150 orders.
SWO_TUNABLE(double, kTargetShift, 2);        // of the orders taken out, in mean jobs
SWO_TUNABLE(double, kTargetExcess, 3);       // of the longest path, in mean jobs
SWO_TUNABLE(double, kTargetsHottest, 0.3);   // in median rises of the cost,
SWO_TUNABLE(double, kTargetsColdest, 0.05);  // and at the end

// The beam search. By trials on blocking flow shops of 20 to 200 orders.
SWO_TUNABLE(double, kBeamShare, 0.4);      // of the sequence's work
SWO_TUNABLE(Index, kNarrowPasses, 15);     // before the wide one
SWO_TUNABLE(double, kForgiveness, 0.3);    // for the last order of the first pass, in mean wastes
SWO_TUNABLE(Index, kMostCandidates, 300);  // orders, for one place

// The annealing of modes. By trials on flexible job shops with workers, of 50 to 400 tasks.
SWO_TUNABLE(Index, kMostChoices, 96);         // of line and mode, for one task,
SWO_TUNABLE(Index, kMostOptions, 192);        // and with the units of a crew
SWO_TUNABLE(double, kCriticalShare, 0.7);     // of the steps take a task on a longest path
SWO_TUNABLE(double, kSlackShare, 0.5);        // of its slack, another task may use up
SWO_TUNABLE(double, kWorkPrice, 3);           // of a longer duration, against a longer path
SWO_TUNABLE(Index, kFreeWorkOneIn, 16);       // steps, so that any mode can be reached
SWO_TUNABLE(double, kModesHottest, 0.2);      // in mean jobs,
SWO_TUNABLE(double, kModesColdest, 0.03);     // and at the end
SWO_TUNABLE(Index, kReachPerLine, 4);         // of a move, in places of the list
SWO_TUNABLE(Index, kQuietRunPerLine, 2);      // unchanged tasks that end a retiming
SWO_TUNABLE(Index, kLeastMovesPerReview, 8);  // of all times,
SWO_TUNABLE(Index, kTasksPerMoveMore, 50);    // and one more for so many tasks

}  // namespace swo::schedule::coupled::shop_tuning
