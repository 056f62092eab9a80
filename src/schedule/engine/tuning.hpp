#pragma once

// The numbers that steer what the two engines share, with how each group was set. None decides whether a plan
// is right.

#include "base/flat_array.hpp"
#include "search/tunable.hpp"

namespace swo::schedule::shared_tuning {

inline constexpr const char* kTable = "engine";

// Greedy plans, as shares of the shadow price. By trials on the plants. At the full price a greedy plan
// piles everything onto the fastest lines.
SWO_TUNABLE(double, kLinePriceShare, 0.08);      // usually,
SWO_TUNABLE(double, kSearchedOrderFactor, 2.5);  // and a factor on that, for stored priorities

// A plan as an order of priority. By regression over nights of a plant of 1,000 jobs and a routed one of
// 3,000. Doubts are negative logarithms of odds.
SWO_TUNABLE(Index, kWaveDepth, 2);       // jobs for each line
SWO_TUNABLE(Index, kGuessesKept, 4);     // for each job
SWO_TUNABLE(double, kSkipDoubt, 3);      // that a line has no job in a wave,
SWO_TUNABLE(double, kSetupDoubt, 10);    // that a job has a changeover as long as a mean job,
SWO_TUNABLE(double, kSlownessDoubt, 1);  // and that it takes a mean job longer than it must

// Annealing. By screens on the plants and the public sets.
SWO_TUNABLE(double, kPriceFadesBy, 0.7);  // by this much of a cooling, only the true cost is left
SWO_TUNABLE(double, kDrain, 0.6);         // the time to cool for the last jobs of a pass, in windows admitted

// Warm passes of a rolling horizon. By reasoning: a few new jobs change little of the plan's end.
SWO_TUNABLE(double, kManyAdded, 0.01);     // of the jobs: with more new ones, any round is a pass
SWO_TUNABLE(double, kRebuiltPerAdded, 2);  // the most old jobs that are placed anew, for each new one

// The trial of a warm plan. By trials from good and poor plans of 1,000 and 3,000 jobs, with and without
// routings.
SWO_TUNABLE(double, kWarmTrialShare, 0.04);      // of a run, for each of its two passes,
SWO_TUNABLE(double, kShortestWarmTrial, 0.05);   // but at least so many iterations for each job,
SWO_TUNABLE(double, kLongestWarmTrial, 3);       // and at most so many
SWO_TUNABLE(double, kMostWarmTrialShare, 0.08);  // a run that would have to give more has none
SWO_TUNABLE(double, kLongWarmTrial, 3);          // the third pass, against those two
SWO_TUNABLE(double, kMostGainToStayWarm, 0.75);  // against the head start
SWO_TUNABLE(double, kFarBehind, 1.08);           // a factor on the cost,
SWO_TUNABLE(double, kUpsetFarBehind, 1.5);       // and for a plan that a few jobs have upset

// Threads that share a plan. By trials with 2 to 8 threads on plants of 3,000 and 10,000 jobs, with and
// without routings.
SWO_TUNABLE(Index, kLeastLinesPerThread, 5);    // with fewer, a job has no other line to go to
SWO_TUNABLE(Index, kLeastJobsPerThread, 200);   // fewer jobs do not keep a thread busy
SWO_TUNABLE(double, kChoicePerThread, 1.5);     // of a job's lines, on average, with more than two threads
SWO_TUNABLE(double, kBatchPerJob, 0.01);        // the iterations of a batch, for each job under work,
SWO_TUNABLE(double, kShortestBatch, 2);         // but for each thread at least
SWO_TUNABLE(double, kLongestBatch, 50);         // and at most so many
SWO_TUNABLE(double, kLeastBatches, 24);         // while a job is under work, however short that makes them
SWO_TUNABLE(double, kLeastBatchPerJob, 0.003);  // a shorter batch is not worth its copies

// Deadlines that are hard to meet. By trials on problems built around a plan that meets them, of 150 to 3,000
// jobs, and screens on those of 150. The rates' growth and decay matter most, and must change together.
SWO_TUNABLE(Index, kLeastJobsForStages, 13);        // with fewer, the usual search is enough
SWO_TUNABLE(double, kTrial, 80);                    // iterations of the usual search's trial,
SWO_TUNABLE(double, kTrialPerJob, 1.2);             // and more for each job;
SWO_TUNABLE(double, kLongTrial, 1200);              // the same two,
SWO_TUNABLE(double, kLongTrialPerJob, 0.16);        // where they give fewer
SWO_TUNABLE(double, kFirstRound, 2);                // in trials;
SWO_TUNABLE(double, kLongestRound, 125);            // the same
SWO_TUNABLE(double, kRoundGrowth, 16);              // how much longer each is than the last
SWO_TUNABLE(double, kSoftUntil, 0.4);               // how much of a round is over when breakout begins,
SWO_TUNABLE(double, kBreakoutUntil, 0.9);           // and when it ends
SWO_TUNABLE(double, kSoftRate, 1);                  // against the rate at which a violation is blamed
SWO_TUNABLE(Index, kJobsJudgedPerIteration, 20);    // of the soft search's best plan
SWO_TUNABLE(Index, kMostJobsForBreakout, 600);      // a longer plan is better built anew
SWO_TUNABLE(double, kBreakoutTemperature, 0.05);    // in the cost of missing by a mean job
SWO_TUNABLE(double, kBreakoutTimePrice, 0.2);       // of line time, against the rate of a deadline
SWO_TUNABLE(double, kIterationsPerWeighing, 0.03);  // for each job
SWO_TUNABLE(double, kRateGrowth, 1.3);              // of a late job, at each weighing,
SWO_TUNABLE(double, kRateDecay, 0.9);               // and of any other
SWO_TUNABLE(double, kMostRateFactor, 1000);         // against its first rate
SWO_TUNABLE(double, kBanCost, 1);  // of a forbidden changeover, in the cost of missing by a mean job

// Random restarts. The size by trials on random problems and routed plants of 8 to 40 jobs, and the wait on
// problems of 4 with every kind of rule. The rest by reasoning.
SWO_TUNABLE(Index, kMostJobsToRestart, 30);  // a routed plant of 40 gains nothing by them
SWO_TUNABLE(Index, kPatiencePerJob, 30);     // iterations without a gain, before they begin
SWO_TUNABLE(double, kDescentLength, 0.02);   // in iterations for each job squared
SWO_TUNABLE(Index, kLeftOutOneIn, 8);        // how often a required job is not in a random plan
SWO_TUNABLE(double, kLongestWait, 2);        // of a job in such a plan, as a multiple of all jobs' work

// When to break ties. By reasoning: twice the time gains a few percent, so these lose next to nothing.
SWO_TUNABLE(double, kShareAfterRepair, 0.05);  // of a run, at its start,
SWO_TUNABLE(double, kShareAtIntervals, 0.01);  // now and then,
SWO_TUNABLE(double, kShareAtEnd, 0.02);        // and at its end
SWO_TUNABLE(double, kIntervalGrowth, 4);       // from one interval to the next
SWO_TUNABLE(double, kFullLengthPerJob, 2);     // iterations, once the plan is optimal,
SWO_TUNABLE(double, kLineChangeLength, 10);    // or with jobs off their planned lines,
SWO_TUNABLE(double, kLongestLength, 5000);     // but no more than about a second

// How to break them. By a screen on slack plants of 60 to 600 jobs, with and without routings.
// Temperatures are in what it costs that one job ends a mean job later.
SWO_TUNABLE(double, kHottest, 0.2);   // at the start of the search,
SWO_TUNABLE(double, kColdest, 0.03);  // and at its end

// The stages with a price on line changes. By trials with a rush order on a plant of 60 jobs.
SWO_TUNABLE(double, kPricedIterationsPerJob, 3);  // a shorter search has none
SWO_TUNABLE(Index, kPricedStages, 4);             // of equal length
SWO_TUNABLE(double, kFirstLineChangePrice, 1);    // against one job being a mean job late,
SWO_TUNABLE(double, kPriceFall, 0.2);             // and its factor from one stage to the next
SWO_TUNABLE(double, kPricedHottest, 0.15);        // the temperature at a stage's start, in such prices

}  // namespace swo::schedule::shared_tuning
