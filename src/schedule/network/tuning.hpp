#pragma once

// The numbers that steer the search for coupled lines, with how each group was set. None decides whether a
// plan is right.

#include <array>

#include "base/flat_array.hpp"
#include "search/tunable.hpp"

namespace swo::schedule::coupled::tuning {

inline constexpr const char* kTable = "network";

// Building a plan by insertion. By reasoning, and checked on plants of 90 to 99,999 jobs.
SWO_TUNABLE(double, kMostRetimings, 2e6);     // jobs; past this only the lines' ends are tried,
SWO_TUNABLE(Index, kPositionsFromEnd, 3);     // this far back
SWO_TUNABLE(Index, kNearPositions, 2);        // to either side of a job's ready time and its date
SWO_TUNABLE(Index, kJobsAnalyzedPerLine, 8);  // at the lines' ends, as the plan grows
SWO_TUNABLE(double, kHaste, 0.1);             // of its urgency: what a step pays for any later end
SWO_TUNABLE(Index, kMostBuildingRounds, 4);   // over the jobs that found no place
SWO_TUNABLE(Index, kMostFarWork, 1000000);    // in jobs timed, for all of them together
SWO_TUNABLE(Index, kNearWork, 100);           // what a frozen job may take apart from that
SWO_TUNABLE(Index, kPinReach, 8);             // positions to either side of a pin's time

// Repairing a plan. By trials over nights of routed plants of 600 and 3,000 jobs.
SWO_TUNABLE(double, kLongestBlocking, 1);  // the most mean jobs that a line idles for a late step

// Moving whole orders. By reasoning, and checked on a paint plant with tanks and on routed plants.
SWO_TUNABLE(double, kOrderShare, 0.05);      // of an iteration's work,
SWO_TUNABLE(double, kTightOrderShare, 0.3);  // and more if all steps have tight links
SWO_TUNABLE(double, kMendingShare, 0.2);     // for violated jobs
SWO_TUNABLE(Index, kMostStepsRemoved, 5);    // of an order,
SWO_TUNABLE(Index, kMostTightSteps, 20);     // or of one that is tight or violated
SWO_TUNABLE(double, kOrderShift, 8);         // how far it may go from where it was, in mean jobs
SWO_TUNABLE(Index, kAimlessOneIn, 2);        // how often a late one does not aim at its date
SWO_TUNABLE(Index, kAllFollowOneIn, 3);      // how often each step follows the one before at once
SWO_TUNABLE(double, kRivalOdds, 0.3);        // that one more order makes way,
SWO_TUNABLE(Index, kMostRivals, 3);          // up to so many
SWO_TUNABLE(Index, kMendingTries, 16);       // for one job in one round of a repair
SWO_TUNABLE(Index, kMendingRounds, 8);       // without a violation less
SWO_TUNABLE(Index, kMendingWork, 500000);    // of a repair, in jobs timed,
SWO_TUNABLE(Index, kMendingWorkPerJob, 20);  // and more for each job

// How long before its latest start each step is tried in a ripple, in mean jobs.
inline constexpr std::array kRippleLeads{0.5, 2.0, 8.0};
SWO_TUNABLE(Index, kMoreRipples, 12);  // at random, for a few steps that are still late

// The plant's rules. By reasoning.
SWO_TUNABLE(double, kHeldTimePrice, 1);   // against the price on work
SWO_TUNABLE(double, kModeShare, 0.1);     // of an iteration's work, for changes of mode
SWO_TUNABLE(Index, kAnyModeOneIn, 4);     // how often a job goes back in a mode drawn at random
SWO_TUNABLE(Index, kOtherRouteOneIn, 3);  // how often an order that moves may change its route
SWO_TUNABLE(Index, kLoadsToJoin, 3);      // beyond the reach of a new load
SWO_TUNABLE(Index, kLoadSpread, 6);       // how far a ruin strays on a batch line, in jobs
SWO_TUNABLE(Index, kWholeLoadOneIn, 3);   // how often it takes a whole load there

// Where jobs wait for resources, or hold their lines. By trials on machine shops and paint plants.
SWO_TUNABLE(double, kContendedShare, 0.12);  // of the jobs wait so, where the next two apply in full
SWO_TUNABLE(double, kContendedStageLag, 1);  // in place of kStageLag
SWO_TUNABLE(double, kContendedPrice, 0.15);  // of the usual price on time
SWO_TUNABLE(double, kSurprise, 2);  // in mean jobs of delay: by how much an insertion may miss its estimate

// Longest lags and idle time. By trials on plants of 150 to 3,000 jobs.
SWO_TUNABLE(double, kTightWait, 6);      // a link that allows less waiting, in mean jobs, is tight
SWO_TUNABLE(Index, kMostPulls, 3);       // how often a job pulls in one trial, and once more for each step
SWO_TUNABLE(Index, kNoPullsOneIn, 4);    // how often a trial does without, in a plan with violations
SWO_TUNABLE(Index, kMostAdvanced, 48);   // jobs that one trial moves sooner to make room
SWO_TUNABLE(Index, kMostPostponed, 32);  // and moves later, into room that it has opened
SWO_TUNABLE(Index, kHoldsNoneBackOneIn, 16);  // how often it does not
SWO_TUNABLE(double, kLeadingSlack, 0.3);      // from this share of the cost, earliness and waiting lead
SWO_TUNABLE(double, kRollingShareWithIdleTime, 0.5);  // of a round; the rest goes by the true cost
SWO_TUNABLE(double, kTimingShare, 0.15);     // of an iteration's work, for timing moves where idle time pays,
SWO_TUNABLE(double, kLagTimingShare, 0.01);  // and for longest lags alone
SWO_TUNABLE(double, kJustInTimeShare, 1.5);  // for the moves that aim at a job's best time
SWO_TUNABLE(Index, kPlacesNearBestTime, 2);  // to either side
SWO_TUNABLE(Index, kFurthestRival, 32);      // for a material, in changes of its stock
SWO_TUNABLE(Index, kRivalOneIn, 8);          // how often a ruin takes such a job too
SWO_TUNABLE(double, kLongestShift, 8);       // of a timing move, in mean jobs
SWO_TUNABLE(Index, kMovesItselfOneIn, 4);    // how often one moves the job, not those before it
SWO_TUNABLE(Index, kAimsOneIn, 8);           // how often a job with one line aims, and does not sweep;
SWO_TUNABLE(Index, kSweepsOneIn, 4);         // how often one with more sweeps
SWO_TUNABLE(Index, kSkipsPlaceOneIn, 4);     // how often a better place is passed over
SWO_TUNABLE(Index, kStaysPutOneIn, 4);       // how often the job is not then advanced

// Parts, and ties that do not bind. By trials with harmless changes to plants of 300 to 3,000 jobs.
SWO_TUNABLE(double, kBindingWaitShare, 0.002);   // of its users' work, from which a resource binds
SWO_TUNABLE(double, kAmpleLoadShare, 0.1);       // of the busiest line's work, below which one is never short
SWO_TUNABLE(double, kLeastSlack, 3);             // in mean jobs, for a link to have time to spare
SWO_TUNABLE(Index, kJobsPerLink, 20);            // a group of lines with more has few links
SWO_TUNABLE(double, kMostExcess, 0.04);          // dropped ties bind if they add this share to the cost
SWO_TUNABLE(double, kMergeIntervalPerJob, 0.4);  // in iterations; a merge takes about 0.01
SWO_TUNABLE(double, kWholeShare, 0.03);          // of a run, left for the whole problem

// Rounds, and the choice between the strategies. By reasoning, and checked on plants of 90 to 9,000 jobs.
SWO_TUNABLE(double, kFirstRound, 30);          // iterations of the first round,
SWO_TUNABLE(double, kFirstRoundPerJob, 0.03);  // and more for each job
SWO_TUNABLE(double, kRoundGrowth, 9);          // how much longer each round is than the last
SWO_TUNABLE(double, kLongestRound, 5);         // in iterations for each job squared
SWO_TUNABLE(double, kLongestPass, 0.03);       // the same where a horizon rolls,
SWO_TUNABLE(double, kLongestPassPerJob, 15);   // but at least this many for each job
SWO_TUNABLE(double, kFirstMargin, 1.5);        // cost factor by which the favourite must lose round 1,
SWO_TUNABLE(double, kMargin, 1.05);            // and any later one
SWO_TUNABLE(double, kTrailerShare, 0.1);       // of a round, for the strategy that lost narrowly
SWO_TUNABLE(double, kPolishShare, 0.03);       // of a round, after the searches for shops
SWO_TUNABLE(double, kWarmCoolingPerJob, 1);    // shorter rounds only polish a warm plan,
SWO_TUNABLE(double, kWarmPassPerJob, 0.1);     // or these, where a horizon rolls

// The rolling horizon. By regression over random settings, on routed plants of 600 to 9,000 jobs.
SWO_TUNABLE(Index, kLeastJobsToRoll, 50);   // shorter plans are cooled as a whole,
SWO_TUNABLE(double, kLeastJobsPerLine, 5);  // as are those with shorter lines
SWO_TUNABLE(Index, kMostJobsToCool, 300);   // up to here, every other round is
SWO_TUNABLE(double, kRollingShare, 0.8);    // of a round; the rest polishes
SWO_TUNABLE(double, kStageLag, 12);       // how far each stage is planned behind the one before, in mean jobs
SWO_TUNABLE(double, kWaitAllowed, 0.3);   // for each later step, in mean jobs, before a step's date
SWO_TUNABLE(double, kLateRate, 0.85);     // the share of its order's weight that a step pays after that date
SWO_TUNABLE(double, kWaitFeared, 1.15);   // this much sooner for each later step,
SWO_TUNABLE(double, kEarlyRate, 0.33);    // it begins to pay this share too
SWO_TUNABLE(double, kDateBlame, 0.15);    // the share of a late order's wait that moves a date
SWO_TUNABLE(double, kMostWaitBlamed, 3);  // for each later step, in mean jobs
SWO_TUNABLE(double, kFollowsEarlyEnd, 0.6);  // how far a turn moves to its last end, if early,
SWO_TUNABLE(double, kFollowsLateEnd, 0.15);  // and if it was late
SWO_TUNABLE(double, kPriceKept, 0.62);       // below 1, since the new plan will be less late
SWO_TUNABLE(double, kPriceReach, 1.2);       // over how many windows to either side the price is averaged
SWO_TUNABLE(double, kIdlePrice, 0.5);        // at the cold end, against the price on busy time
SWO_TUNABLE(double, kMostCrewFactor, 3);     // a crew's time costs at most this many times a line's
SWO_TUNABLE(Index, kPricingsPerWindow, 8);   // how often the price on time is set anew

// Its window, which grows with the lines' mean length from short to long. Temperatures are in median regrets.
// By trials on lines of 30 to 1,500 jobs. See RollingHorizon.
SWO_TUNABLE(double, kShortLine, 150);          // in jobs
SWO_TUNABLE(Index, kShortLineDepth, 11);       // how many of each line's last jobs are under work
SWO_TUNABLE(double, kShortLineHottest, 0.47);  // the temperature at the end of a line
SWO_TUNABLE(double, kLongLine, 1500);          // in jobs
SWO_TUNABLE(Index, kLongLineDepth, 20);        // as for a short line
SWO_TUNABLE(double, kLongLineHottest, 0.85);   // as for a short line
SWO_TUNABLE(double, kWindowColdest, 0.06);     // at the window's other end

// Its warm passes. By trials over chains of nights, on a routed plant of 3,000 jobs. See RollingHorizon.
SWO_TUNABLE(double, kWarmPriceKept, 0.85);      // in place of kPriceKept, since that plan is good
SWO_TUNABLE(double, kRebuiltDepth, 4);          // jobs on each line
SWO_TUNABLE(double, kLineChangePrice, 0.2);     // in median regrets,
SWO_TUNABLE(double, kUpsetLineChangePrice, 3);  // and after a pin or a rush order, in a cooling too

// Cooling a whole plan, in median regrets. By trials on plants of 90 to 150 jobs, and the regression above.
SWO_TUNABLE(double, kHottest, 0.25);          // at the start of a cooling,
SWO_TUNABLE(double, kColdest, 0.03);          // and at its end
SWO_TUNABLE(double, kPolishHottest, 0.06);    // the same two,
SWO_TUNABLE(double, kPolishColdest, 0.005);   // for a polish
SWO_TUNABLE(double, kPriceShare, 0.5);        // of the shadow price on time, charged at first
SWO_TUNABLE(double, kAcceptancePrice, 1.6);   // of the density of the first order that has no room
SWO_TUNABLE(double, kWorkRate, 0.1);          // the price on time, against the makespan's weight
SWO_TUNABLE(double, kTurnKeepingShare, 0.5);  // of the trials
SWO_TUNABLE(Index, kCriticalOneIn, 8);        // how often a move starts from a job that is to blame,
SWO_TUNABLE(double, kFewCritical, 0.25);      // or every other one, if less than this share are;
SWO_TUNABLE(Index, kAnywhereOneIn, 8);        // and from any job, out of the order of time
SWO_TUNABLE(Index, kRegretSamples, 200);      // for one median

// Where there is time for many rounds, they differ: a horizon's price on time and a cooling's hot end have
// these factors in turn. Some traps are deeper than any one job's regret. By the same trials.
inline constexpr std::array kPriceByRound{1.5, 0.7, 1.2, 2.0, 1.0};
inline constexpr std::array kFactorByRound{1.0, 0.5, 2.0, 1.0, 4.0, 1.0};

// The moves of the annealing. The shares and reaches by the same regression; the rest as on independent
// lines.
SWO_TUNABLE(double, kBlockShare, 0.2);            // shares of an iteration's work: block moves,
SWO_TUNABLE(double, kScanShare, 0.5);             // scans of the places near a block,
SWO_TUNABLE(double, kStringShare, 0.3);           // ruins of strings,
SWO_TUNABLE(double, kOvertakeShare, 0.03);        // and passing the holder of a resource
SWO_TUNABLE(Index, kWorkPerRefresh, 60);          // in jobs timed, for each job analyzed
SWO_TUNABLE(double, kBendReach, 1.5);             // how far ahead sensitivities look, in mean jobs
SWO_TUNABLE(Index, kBlindOneIn, 512);             // how often a move gets a trial whatever its estimate
SWO_TUNABLE(Index, kLinesScanned, 8);             // at most
SWO_TUNABLE(Index, kOwnLineReach, 5);             // positions scanned to either side,
SWO_TUNABLE(Index, kOtherLineReach, 3);           // and on other lines
SWO_TUNABLE(Index, kLongPartnerOneIn, 3);         // how often a scan exchanges with several jobs
SWO_TUNABLE(Index, kPlacesInARow, 3);             // that a block move tries on its own line
SWO_TUNABLE(Index, kFurthestMove, 16);            // in positions
SWO_TUNABLE(Index, kAnyBlockOneIn, 3);            // how often a block is not a whole campaign
SWO_TUNABLE(Index, kLongestCampaign, 30);         // that moves as one block
SWO_TUNABLE(Index, kUsualBlock, 4);               // another block's length is mostly up to this,
SWO_TUNABLE(Index, kLongestBlock, 8);             // or up to this,
SWO_TUNABLE(Index, kAnyLengthOneIn, 16);          // this often
SWO_TUNABLE(Index, kInterleaveOneIn, 4);          // how often a job passes only part of a resource's holder
SWO_TUNABLE(Index, kMostStrings, 4);              // that a ruin removes,
SWO_TUNABLE(Index, kLongestString, 3);            // each of at most this many jobs
SWO_TUNABLE(Index, kReinsertionReach, 1);         // positions to either side,
SWO_TUNABLE(Index, kWideReach, 4);                // or so many, if none of those will do
SWO_TUNABLE(double, kInsertionNoise, 0.3);        // of the temperature; some optima need it
SWO_TUNABLE(Index, kAnyPlaceOneIn, 256);          // how often a job goes back at random,
SWO_TUNABLE(Index, kAnyPlaceWithFaultsOneIn, 4);  // and in a plan with faults
SWO_TUNABLE(Index, kDropPayingOneIn, 8);          // how often an optional job stays out that seems to pay,
SWO_TUNABLE(Index, kKeepUnpayingOneIn, 3);        // and goes in though it does not
SWO_TUNABLE(Index, kMostRemoved, 200);            // with the steps that come in with a left-out job
SWO_TUNABLE(Index, kDrawsPerJob, 4);              // as the moves go through the plan in order
SWO_TUNABLE(Index, kMostJobsAnalyzed, 8);         // behind a change, at once
SWO_TUNABLE(Index, kMostSketched, 6);             // and timed before the trial settles

// Which search for shops. By trials on the public sets, and on generated shops with changeovers and
// operators.
SWO_TUNABLE(double, kMostSetupShare, 0.08);    // changeovers are short below this share of the work
SWO_TUNABLE(double, kLeadingMakespan, 0.8);    // the makespan leads from this share of the cost
SWO_TUNABLE(double, kMostWaitShare, 0.01);     // resources hardly bind below this share of it
SWO_TUNABLE(Index, kSmallShop, 1000);          // the most tasks for annealing on critical paths
SWO_TUNABLE(double, kLeastCycleShare, 0.06);   // of the work, for the cycle of orders,
SWO_TUNABLE(double, kMostCycleShare, 0.4);     // or in a large shop with due dates,
SWO_TUNABLE(double, kTurnsWanted, 150);        // or between these, to allow so many turns
SWO_TUNABLE(double, kPassesPerAdoption, 150);  // between two schedules that are made plans
SWO_TUNABLE(double, kBanTime, 50);             // what a forbidden changeover counts as, in mean jobs
SWO_TUNABLE(Index, kStragglersOneIn, 200);     // the last tasks, which do not count to a plan's length

// The cycle of orders. By regression on job shops of 5,000 and 10,000 tasks with due dates.
SWO_TUNABLE(Index, kRuleTurns, 100);           // the first turns vary only the rule
SWO_TUNABLE(Index, kAnyChangeOneIn, 3);        // how often a turn ignores what has gained lately
SWO_TUNABLE(Index, kOneMoreWeightOneIn, 3);    // how often one more weight of the rule varies
SWO_TUNABLE(double, kLeastStride, 4);          // of a date, in mean jobs
SWO_TUNABLE(double, kMostStride, 0.3);         // as a share of the plan
SWO_TUNABLE(double, kCycleTemperature, 0.35);  // at first, in median rises of the cost
SWO_TUNABLE(Index, kMostPassedOver, 4);        // tasks that lack a resource, before a line waits

// The sequence of whole orders. By a screen on flow shops without waits, of 20 to 200 orders.
SWO_TUNABLE(Index, kMostOrdersTaken, 8);      // out of it in one step
SWO_TUNABLE(Index, kNewStringOneIn, 3);       // how often the next is not the neighbour of the last
SWO_TUNABLE(double, kSequenceHottest, 0.4);   // in mean jobs,
SWO_TUNABLE(double, kSequenceColdest, 0.08);  // and at the end

// The memetic search. By regression on job shops of 200 to 300 tasks, and trials on projects of 120.
SWO_TUNABLE(double, kMembersPerRoot, 0.6);     // of the number of children expected
SWO_TUNABLE(Index, kLeastMembers, 3);          // at least,
SWO_TUNABLE(Index, kMostMembers, 500);         // and at most
SWO_TUNABLE(Index, kTasksPerLargeOrder, 30);   // with fewer orders than one for so many tasks, they are few
SWO_TUNABLE(double, kLeastDistance, 0.25);     // at first, against the first members' mean distance
SWO_TUNABLE(double, kOrderScatter, 0.25);      // of the first members, as a share of the plan
SWO_TUNABLE(double, kTaskScatter, 0.4);        // the same where orders are few
SWO_TUNABLE(double, kTimeCrossingShare, 0.5);  // of the children; the rest take orders
SWO_TUNABLE(double, kTaskMutationOdds, 0.5);   // of one more task being shifted,
SWO_TUNABLE(double, kOrderMutationOdds, 0.5);  // and one more order
SWO_TUNABLE(double, kMutationStride, 8);       // in mean jobs

// Annealing on critical paths. By the same regression.
SWO_TUNABLE(double, kPathStepsPerTask, 15);  // for each child
SWO_TUNABLE(double, kPathHottest, 0.12);     // in median rises of the cost
SWO_TUNABLE(double, kPathColdest, 0.03);     // the same at the end
SWO_TUNABLE(Index, kStepsPerPath, 4);        // before another is drawn
SWO_TUNABLE(Index, kInTimePathOneIn, 20);    // how often it is that of an order in time
SWO_TUNABLE(double, kPassingOdds, 0.45);     // that a task passes one more
SWO_TUNABLE(double, kChainOdds, 0.4);        // that one more step of its order follows it

// Tabu search. Usual values; the tenure and the targets by the regression for the cycle of orders.
SWO_TUNABLE(double, kTabuStepsPerTask, 30);  // for each child, about
SWO_TUNABLE(Index, kTabuPatience, 20000);    // steps without a gain, before it goes back to its best
SWO_TUNABLE(Index, kLeastTenure, 5);         // in steps
SWO_TUNABLE(Index, kTenureSpread, 6);        // up to this many more, at random
SWO_TUNABLE(Index, kBlockReach, 60);         // the most tasks that one passes
SWO_TUNABLE(Index, kStepsPerTarget, 4000);   // before the target dates are set anew
SWO_TUNABLE(double, kTargetTilt, 0.5);       // mean jobs sooner for each factor e of weight
SWO_TUNABLE(double, kTargetGive, 0.5);       // mean jobs past the date of an order in time

// The work of each step. From profiles, so that an iteration takes about a fifth of a millisecond.
SWO_TUNABLE(double, kWorkPerIteration, 4300);   // in jobs timed, as are the next three
SWO_TUNABLE(double, kWorkPerMove, 4);           // to begin a move,
SWO_TUNABLE(Index, kWorkPerMode, 2);            // to try a mode,
SWO_TUNABLE(double, kWorkPerAdmission, 40);     // and to admit a job
SWO_TUNABLE(double, kTasksPerIteration, 2000);  // in tasks scheduled, as are the next two
SWO_TUNABLE(double, kWorkPerTask, 0.12);        // in the sequence of whole orders
SWO_TUNABLE(double, kPassesPerChild, 6);        // at least, with the lists that it sorts

}  // namespace swo::schedule::coupled::tuning
