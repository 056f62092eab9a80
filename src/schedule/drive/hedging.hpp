#pragma once

// The cost of a plan is what it would come to if the floor followed it to the minute. The search lowers a
// cost that is nearer to what will really happen. It is never below the true one, and adds two things.
//
// *Expected lateness.* Where work varies, a job that ends just at its due date is late half the time. The
// expected tardiness is convex in the end, and two straight pieces stand for it: part of the job's rate is
// charged from a margin before its due date. The margin grows with the uncertain work ahead, up to a day of
// it. Slack thus goes to the jobs that are dear and at risk, and a move is priced as fast as
// with any other term.
//
// *Steadiness.* A job that changes its line shortly before it starts upsets the floor, and one next week does
// not. So a change has a price that falls with the time until the job's planned start, unless the objective
// names `line_change`.

#include <memory>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The problem that the search works on. It is the same one if no work varies and no job has been planned.
std::shared_ptr<const Problem> hedged(std::shared_ptr<const Problem> problem);

}  // namespace swo::schedule
