#pragma once

#include "schedule/engine/pass_request.hpp"

namespace swo::schedule {

/// The order in which a pass of a rolling horizon admits the jobs, and where it puts them.
///
/// A cold pass takes each job at its turn, and puts it where it is cheapest. A warm pass *reanneals* the last
/// plan: jobs come in its order, and go back on their lines. New jobs join them at their turns. The end of
/// that plan was made as if no more orders would come, so if new ones have come it is built anew.
struct AdmissionOrder {
    /// `last` and `ends`, by job, are the last plan. `own_turns` says when each job would come up in a cold
    /// pass, and is infinite for one that cannot be placed. At most `most_rebuilt` old jobs are placed anew.
    AdmissionOrder(const PassRequest& request, const Sequences& last, FlatArray<double> ends,
                   FlatArray<double> own_turns, double most_rebuilt);

    FlatArray<double> turns;  // by job: the time at which it comes up
    FlatArray<Index> lines;   // by job: where it goes back, or kNone
    FlatArray<Index> jobs;
    Index reannealed = 0;  // so many come first
};

}  // namespace swo::schedule
