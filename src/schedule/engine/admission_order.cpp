#include "schedule/engine/admission_order.hpp"

#include <algorithm>
#include <span>

#include "schedule/engine/tuning.hpp"
#include "search/budget.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {

AdmissionOrder::AdmissionOrder(const PassRequest& request, const Sequences& last, FlatArray<double> ends,
                               FlatArray<double> own_turns, double most_rebuilt)
    : turns(std::move(own_turns)), lines(lines_by_job(request.is_warm ? last : Sequences(), turns.count())) {
    for (const Index job : request.added) lines[job] = kNone;
    for (Index job = 0; job < lines.count(); ++job) {
        if (lines[job] == kNone) ends[job] = turns[job];
    }
    jobs = search::order_by_key(ends);
    std::erase_if(jobs, [&](Index job) { return ends[job] == search::kUnlimited; });

    auto rebuilt =
        static_cast<Index>(std::min(most_rebuilt, shared_tuning::kRebuiltPerAdded * request.added.count()));
    reannealed = jobs.count();
    while (reannealed > 0 && (lines[jobs[reannealed - 1]] == kNone || rebuilt-- > 0)) --reannealed;

    if (!request.is_warm) return;
    const auto border = jobs.begin() + reannealed;
    for (const Index job : std::span(jobs.begin(), border)) turns[job] = ends[job];
    for (const Index job : std::span(border, jobs.end())) {
        lines[job] = kNone;
        if (reannealed > 0) turns[job] = std::max(turns[job], ends[border[-1]]);
    }
    std::stable_sort(border, jobs.end(), [&](Index a, Index b) { return turns[a] < turns[b]; });
}

}  // namespace swo::schedule
