#pragma once

// The numbers that steer the search for independent lines, with how each group was set. None decides whether
// a plan is right.

#include <array>

#include "base/flat_array.hpp"
#include "search/tunable.hpp"

namespace swo::schedule::independent::tuning {

inline constexpr const char* kTable = "lines";

// The first plans. By reasoning, and checked on plants of 40 to 50,000 jobs.
SWO_TUNABLE(double, kMostLooks, 1e7);        // positions; past this only the lines' ends are tried,
SWO_TUNABLE(Index, kPositionsFromEnd, 4);    // this far back
SWO_TUNABLE(Index, kFruitlessCampaigns, 2);  // builds with longer campaigns, before it gives up
SWO_TUNABLE(Index, kFullCycles, 2);          // turns of the published cycle
SWO_TUNABLE(Index, kMostRetries, 8);         // for the jobs that found no place
SWO_TUNABLE(double, kMostFarLooks, 1e6);     // positions, for all of them together
SWO_TUNABLE(Index, kPinReach, 8);            // positions to either side of a pin's time

// The lengths of coolings, in iterations. By trials on the plants.
SWO_TUNABLE(double, kFirstCoolingPerJob, 0.15);  // the first one,
SWO_TUNABLE(double, kFirstPassPerJob, 0.02);     // or for a large plan
SWO_TUNABLE(double, kLongestCooling, 0.7);       // for each job squared
SWO_TUNABLE(double, kCoolingGrowth, 16);         // how much longer each is than the last,
SWO_TUNABLE(double, kPassGrowth, 5);             // or in a very long plan,
SWO_TUNABLE(double, kVeryLongPlan, 2000);        // which has more jobs than this
SWO_TUNABLE(double, kFollowsRivalFrom, 0.8);     // from here on, it takes up a better thread's plan

// Temperatures, in median regrets. By screens on the plants and the public sets.
SWO_TUNABLE(Index, kRegretSamples, 400);      // for one median
SWO_TUNABLE(Index, kRegretReach, 20);         // positions to either side, for a second-best place
SWO_TUNABLE(double, kHottest, 2.1);           // above this a plan is mere disorder,
SWO_TUNABLE(double, kColdest, 0.25);          // and below this it no longer changes
SWO_TUNABLE(double, kMakespanHottest, 0.7);   // the same two,
SWO_TUNABLE(double, kMakespanColdest, 0.11);  // where only the makespan counts
SWO_TUNABLE(double, kOptionalCooler, 0.75);  // by how much they fall, if all jobs are optional with deadlines
SWO_TUNABLE(double, kFirstHeadStart, 0.5);   // how much of its hot end the first cooling skips;
SWO_TUNABLE(double, kHeadStart, 0.45);       // a warm one, with one iteration for each job,
SWO_TUNABLE(double, kHeadStartSlope, 0.15);  // and how much less for each factor e more

// A small problem gets many coolings, and some traps are deeper than any one job's regret. So the hot end has
// these factors in turn. By the same screens.
inline constexpr std::array kFactorByTurn{1.0, 1.0, 1.0, 2.0, 0.5, 1.0, 2.0};

// The price on line time, which holds campaigns together and jobs on their fast lines. By the same screens.
SWO_TUNABLE(double, kPriceShare, 1.3);  // of the shadow price, at the start of a cooling
SWO_TUNABLE(double, kWorkRate, 0.15);   // against the makespan's weight, where only that counts

// The rolling horizon. By trials on the larger plants, and a screen on those of 297 and 1,000 jobs.
SWO_TUNABLE(Index, kLeastJobsToRoll, 200);   // shorter plans are cooled as a whole,
SWO_TUNABLE(double, kLeastJobsPerLine, 12);  // as are those with shorter lines,
SWO_TUNABLE(double, kEnoughToCool, 0.5);     // or with this many iterations per job and line's length squared
SWO_TUNABLE(double, kRollingShare, 0.88);    // of a cooling; the rest polishes,
SWO_TUNABLE(double, kPolishTemperature, 0.06);  // at this temperature
SWO_TUNABLE(double, kPriceKept, 0.85);          // below 1, since the new plan will be less late
SWO_TUNABLE(double, kPriceReach, 0.5);          // over how many windows to either side the price is averaged

// Its window, which grows with the lines' mean length from short to long. Temperatures are in median regrets.
// By trials on lines of 20 to 1,500 jobs. See RollingHorizon.
SWO_TUNABLE(double, kShortLine, 50);           // in jobs
SWO_TUNABLE(Index, kShortLineDepth, 13);       // how many of each line's last jobs are under work
SWO_TUNABLE(double, kShortLineHottest, 1.35);  // the temperature at the end of a line
SWO_TUNABLE(double, kLongLine, 1500);          // in jobs
SWO_TUNABLE(Index, kLongLineDepth, 28);        // as for a short line
SWO_TUNABLE(double, kLongLineHottest, 2.8);    // as for a short line
SWO_TUNABLE(double, kWindowColdest, 0.15);     // at the window's other end

// The balance of the lines in it. By trials on plants of 1,000 to 10,000 jobs. See LineBalance.
SWO_TUNABLE(double, kLeadGain, 0.025);       // on a line's price, for each mean job of its lead
SWO_TUNABLE(double, kLongestLead, 8);        // that counts, in mean jobs
SWO_TUNABLE(double, kLeadMemory, 0.3);       // in windows
SWO_TUNABLE(Index, kPricingsPerWindow, 16);  // how often the leads and the price are set anew

// Its warm passes. By trials over chains of nights, on a plant of 1,000 jobs. See RollingHorizon.
SWO_TUNABLE(double, kWarmIterationsPerJob, 0.2);  // a shorter cooling only polishes a warm plan
SWO_TUNABLE(double, kWarmPriceKept, 1.08);        // in place of kPriceKept, since that plan is good
SWO_TUNABLE(Index, kLookahead, 4);                // jobs on each line
SWO_TUNABLE(double, kFirstHeat, 0.3);             // of the window's hot end, at the start of the plan,
SWO_TUNABLE(double, kLastHeat, 0.68);             // and at its end, with one iteration for each job;
SWO_TUNABLE(double, kHeatSlope, 0.15);            // this much more for each factor e more,
SWO_TUNABLE(double, kLeastHeat, 0.1);             // but no less than this
SWO_TUNABLE(double, kFirstWarmPassPerJob, 3);  // iterations; the prices of a good plan need no short passes
SWO_TUNABLE(double, kRebuiltDepth, 3);         // jobs on each line
SWO_TUNABLE(double, kLineChangePrice, 0.5);    // in median regrets

// Ruin and recreate. By trials on the plants and the public sets. Large ruins regroup campaigns. Where every
// job is a product of its own, only small ones come out well.
SWO_TUNABLE(Index, kLargeRuinStrings, 10);  // the most strings removed,
SWO_TUNABLE(Index, kLargeRuinLength, 8);    // and the most jobs in one
SWO_TUNABLE(Index, kSmallRuinStrings, 3);   // the same two,
SWO_TUNABLE(Index, kSmallRuinLength, 2);    // for a small ruin
SWO_TUNABLE(Index, kPositions, 24);         // tried to either side, shared among a job's lines,
SWO_TUNABLE(Index, kLeastPositions, 4);     // but at least this many on each
SWO_TUNABLE(Index, kBlinkOneIn, 20);        // how often a position is skipped; some optima need that
SWO_TUNABLE(Index, kThoroughOneIn, 16);     // how often jobs go back whatever the limit,
SWO_TUNABLE(Index, kUnforcedOneIn, 4);      // and how often an optional one must then pay for itself
SWO_TUNABLE(Index, kMostAdded, 4);          // jobs that were left out, and are tried too
SWO_TUNABLE(Index, kMostDrawsToAdd, 32);    // to find those
SWO_TUNABLE(double, kSlowdown, 1);          // in mean jobs: slower lines than this are seldom tried
SWO_TUNABLE(double, kTypicalAdvance, 3);    // in mean jobs: how far a removal advances those behind
SWO_TUNABLE(Index, kMostLineDraws, 8);      // to find a line that is not so slow

// Block moves. By the same trials.
SWO_TUNABLE(Index, kAnyBlockOneIn, 3);   // how often a block is not a whole campaign
SWO_TUNABLE(Index, kUsualBlock, 5);      // its length is mostly up to this,
SWO_TUNABLE(Index, kLongestBlock, 13);   // or up to this,
SWO_TUNABLE(Index, kAnyLengthOneIn, 8);  // this often
SWO_TUNABLE(Index, kPlacesInARow, 6);    // that a block tries on its own line
SWO_TUNABLE(Index, kJoinOneIn, 4);       // how often it joins its product elsewhere on that line,
SWO_TUNABLE(Index, kLongestJoin, 500);   // up to so many positions away
SWO_TUNABLE(Index, kAwayOneIn, 3);       // how often it goes to another time on another line
SWO_TUNABLE(Index, kTailsOneIn, 10);     // how often two lines trade their tails,
SWO_TUNABLE(Index, kLongestTail, 40);    // if those are shorter than this

// Neighbour-list moves. By trials on parallel lines where every job is a product of its own. Margins and
// steps are shares of a mean job.
SWO_TUNABLE(Index, kNeighbours, 5);           // in each list
SWO_TUNABLE(Index, kMostJobsForLists, 3000);  // since each list takes a pass over the jobs
SWO_TUNABLE(double, kMostLists, 2e5);         // lines times products
SWO_TUNABLE(double, kRiseQuantile, 0.9);      // of the changeover time that accepted moves added;
SWO_TUNABLE(double, kRiseMargin, 0.02);       // a move is priced if it adds at most this much more
SWO_TUNABLE(double, kRiseStep, 0.002);        // by which the quantile is followed

// Job selection. By screens on lines of 75 to 360 jobs, with and without changeovers.
SWO_TUNABLE(double, kLeastShareToSelect, 0.1);        // of the jobs, that can be given up
SWO_TUNABLE(Index, kLongestSelection, 400);           // in positions
SWO_TUNABLE(Index, kCandidatesPerJob, 3);             // of the stretch
SWO_TUNABLE(Index, kByDateOneIn, 3);                  // how often the order is that of the dates,
SWO_TUNABLE(Index, kMostLabels, 256);                 // and how many labels are kept
SWO_TUNABLE(Index, kByDateWithChangeoversOneIn, 20);  // the same two,
SWO_TUNABLE(Index, kMostLabelsWithChangeovers, 32);   // on a line with changeovers
SWO_TUNABLE(double, kMovesCampaign, 0.6);  // the share of moves that offer a campaign at another time
SWO_TUNABLE(double, kCampaignReach, 3);    // in mean jobs: how long after its start a job may join one

// The memetic search for one line. By trials on lines of 60 jobs. Lengths are shares of the line.
SWO_TUNABLE(Index, kMostMemeticJobs, 150);          // with more, a descent is too slow
SWO_TUNABLE(double, kLeastDedicated, 0.5);          // of a line's jobs; from here on its share grows,
SWO_TUNABLE(double, kMemeticShare, 0.98);           // up to this much of a cooling
SWO_TUNABLE(double, kIterationsToConverge, 0.002);  // for each job cubed
SWO_TUNABLE(double, kFirstSize, 32);                // of the population
SWO_TUNABLE(double, kStagnationLimit, 40);          // rejected children for each member, before a restart
SWO_TUNABLE(double, kGrowth, 1.3);                  // of the population at a restart,
SWO_TUNABLE(double, kLargestSize, 500);             // up to this
SWO_TUNABLE(Index, kPerturbOneIn, 5);               // how often a child has one parent,
SWO_TUNABLE(double, kLongestPerturbed, 0.2);        // in which pieces up to this long trade places,
SWO_TUNABLE(double, kWidestPerturbation, 0.5);      // up to this far apart; together they must fit
SWO_TUNABLE(double, kShortestKept, 0.2);            // the piece of one parent that a crossover keeps:
SWO_TUNABLE(double, kLongestKept, 0.6);             // at least and at most
SWO_TUNABLE(double, kSimilarDistance, 0.15);        // orders that differ in fewer changeovers are similar
SWO_TUNABLE(Index, kTurnsInARow, 8);                // iterations on one line, while it is in the cache

// Its descent. By the same trials, in mean changeovers.
SWO_TUNABLE(double, kMostRise, 0.25);           // what a move may add to the changeovers, on average
SWO_TUNABLE(float, kLongestReplacement, 0.7F);  // for the changeover after an active job,
SWO_TUNABLE(float, kFirstRise, 0.2F);           // which may take this share of that rise
SWO_TUNABLE(double, kNearJobs, 8);              // with less slack, in mean jobs, a job is nearly late

// The work of each move, in insertions priced. From profiles, so that equal work takes about equal time.
SWO_TUNABLE(double, kWorkPerIteration, 6000);  // about a fifth of a millisecond
SWO_TUNABLE(double, kEarnedPart, 0.5);         // of it, that goes by what each move has lately gained
SWO_TUNABLE(double, kWorkPerRuin, 80);         // beside its insertions
SWO_TUNABLE(double, kWorkPerRow, 8);           // to begin any other step
SWO_TUNABLE(double, kWorkPerMove, 3);          // for each block move priced
SWO_TUNABLE(double, kWorkPerLabel, 1);         // of a selection
SWO_TUNABLE(double, kWorkPerLook, 0.15);       // for each exchange bounded,
SWO_TUNABLE(double, kWorkPerExchange, 6);      // and for each one priced

}  // namespace swo::schedule::independent::tuning
