// How a CoupledPlanner makes an earlier plan fit a problem that has changed.

#include <algorithm>

#include "schedule/network/moves/propagation.hpp"
#include "schedule/network/moves/ripple.hpp"
#include "schedule/network/plan/drafts.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

// Shared resources can be handed out in a worse order when everything moves up, so the old plan is also tried
// with no job sooner than it was.
void CoupledPlanner::repair(const Seed& seed, const FlatArray<Index>& order, const search::Budget& budget) {
    const Problem& problem = network.problem();
    Draft timed = draft_of(network, seed);
    timed.may_reorder = !seed.is_binding;
    Draft untimed = timed;
    untimed.restraints.clear();
    const auto complete = [&] {
        builder.close_gaps();
        offer();
        builder.complete(order, affordable_care(), {});
        finish();
    };
    // Returns whether the old plan still stands as it was. Any other way to replay it could only differ by
    // chance.
    const auto try_draft = [&](const Draft& draft) {
        start_afresh();
        builder.replay(draft, {});
        complete();
        return !seed.starts.empty() && std::ranges::all_of(draft.order, [&](Index job) {
            return !network.bounds().jobs[job].placeable ||
                   (plan.node(job).line == draft.lines[job] && plan.node(job).start == seed.starts[job].work);
        });
    };
    const bool keeps_times = problem.has_choice_of_times() && !seed.starts.empty();
    const bool stands = try_draft(keeps_times ? timed : untimed);
    if (seed.is_binding || budget.spent()) return;
    if (!stands && keeps_times) try_draft(untimed);
    if (!stands && problem.uses(Rule::links)) {
        start_afresh();
        if (builder.replay_without_blocking(
                untimed, seed.starts.empty() ? unlinked_starts(network, seed.sequences) : seed.starts))
            complete();
    }
    FlatArray<Index> added = network.bounds().placeable;
    std::erase_if(added, [&](Index job) { return timed.lines[job] != kNone; });
    const auto has_faults = [&] { return record().value().score.faults > network.bounds().plan.faults; };
    const auto may_be_late = [&](Index job) {
        return best_.times[job].work.to >
               std::max(network.bounds().jobs[job].wanted_end, network.bounds().jobs[job].end);
    };
    if (std::ranges::any_of(added, may_be_late) || has_faults() ||
        record().value().score.missed > network.bounds().plan.missed)
        mend(added, budget);
    if (has_faults()) {
        untimed.order.insert(untimed.order.end(), order.begin(), order.end());
        build_quickly(untimed.order, budget);
    }
}

// A trial disturbs the fewest jobs, and a ripple does not spoil what follows. The better one is kept.
void CoupledPlanner::mend(const FlatArray<Index>& added, const search::Budget& budget) {
    load_best({});
    const PlanAnswer repaired = best_;
    std::vector<FlatArray<Aim>> attempts;
    attempts.reserve(tuning::kRippleLeads.size());
    for (const double lead : tuning::kRippleLeads) attempts.push_back(aims_to_mend(plan, added, lead));
    Propagation(*this, random_, true).mend(added, budget);
    finish();
    const auto try_ripple = [&](const PlanAnswer& from, const FlatArray<Aim>& aims, OldTimes times) {
        ripple(*this, from, aims, times);
        builder.close_gaps();
        finish();
    };
    for (const FlatArray<Aim>& aims : attempts) {
        if (aims.empty() || budget.spent()) return;
        try_ripple(repaired, aims, OldTimes::kept);
    }
    // Whether the longest lags all hold after a ripple is partly chance.
    for (Index more = 0; network.problem().uses(Rule::max_lags) && more < tuning::kMoreRipples; ++more) {
        if (!load_best(budget)) return;
        const FlatArray<Aim> aims =
            aims_to_mend(plan, added, tuning::kRippleLeads.back() * random_.exponential());
        if (aims.empty() || aims.count() > tuning::kMostTightSteps || budget.spent()) return;
        try_ripple(plan.answer(), aims, more % 2 == 0 ? OldTimes::dropped : OldTimes::kept);
    }
}

}  // namespace swo::schedule::coupled
