#include "schedule/coupled/coupled_builder.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

constexpr Index kPositionsFromEnd = 3;
constexpr int kMostRounds = 4;

FlatArray<Index> frozen_jobs(const Problem& problem) {
    FlatArray<Index> jobs;
    for (const Line& line : problem.lines) jobs.insert(jobs.end(), line.frozen.begin(), line.frozen.end());
    std::stable_sort(jobs.begin(), jobs.end(), [&](Index a, Index b) {
        return problem.jobs[a].planned_start < problem.jobs[b].planned_start;
    });
    return jobs;
}

}  // namespace

// Not by recursion: a chain of steps may be as long as the problem, and the stack is the host's.
template <class Place>
void CoupledBuilder::in_order_of_need(Index job, Place place) {
    const auto is_open = [&](Index other) {
        return tried_[other] == 0 && !plan_.is_placed(other) && plan_.floors().jobs[other].placeable;
    };
    pending_.assign(1, job);
    while (!pending_.empty()) {
        const Index next = pending_.back();
        const Index depth = pending_.count();
        bool can_go = true;
        if (is_open(next)) {
            for (const Link& link : plan_.problem().coupling.predecessors[next]) {
                if (is_open(link.job)) pending_.push_back(link.job);
                can_go = can_go && plan_.is_placed(link.job);
            }
            if (pending_.count() > depth) continue;
            tried_[next] = 1;
            if (can_go) place(next);
        }
        pending_.pop_back();
    }
}

bool CoupledBuilder::try_put(Index job, Index line, double key, Restraint restraint, const Score& limit) {
    plan_.put(job, line, key, restraint);
    if (!plan_.settle(limit)) {
        plan_.undo();
        return false;
    }
    plan_.keep();
    last_key_ = std::max(last_key_, key);
    return true;
}

bool CoupledBuilder::place(Index job, Care care) {
    const Problem& problem = plan_.problem();
    const bool yields_to_all = care == Care::quick && problem.coupling.has_resources;
    std::optional<Opening> opening;
    if (care == Care::quick) {
        opening = placer_.find({.job = job,
                                .around = ResourceBook::kLastTurn.key,
                                .positions = yields_to_all ? 0 : kPositionsFromEnd});
    }
    if (!opening) opening = placer_.find({.job = job});
    if (!opening) return false;
    const FlatArray<Index>& jobs = plan_.jobs_on(opening->line);
    if (yields_to_all && (jobs.empty() || plan_.node(jobs.back()).key < opening->key)) {
        opening->key = last_key_ + 1;
    }
    // An optional job with later steps goes in whatever it costs, since only they can pay for it.
    const bool must_pay = problem.jobs[job].optional && problem.coupling.successors[job].empty();
    return try_put(job, opening->line, opening->key, {}, must_pay ? Score{} : Score::unbroken());
}

bool CoupledBuilder::complete(const FlatArray<Index>& order, Care care, const search::Budget& budget) {
    FlatArray<Index> jobs = frozen_jobs(plan_.problem());
    jobs.insert(jobs.end(), order.begin(), order.end());
    analysis_.refresh();
    last_key_ = analysis_.order().empty() ? 0 : plan_.node(analysis_.order().back()).key;
    std::int64_t refreshed_at = plan_.timed();
    bool placed_any = true;
    // A job that found no place is tried again, since another may have bridged a forbidden changeover.
    for (int round = 0; round < kMostRounds && placed_any; ++round) {
        placed_any = false;
        tried_.assign(plan_.problem().jobs.size(), 0);
        for (const Index job : jobs) {
            if (plan_.is_placed(job)) continue;
            if (budget.spent()) return false;
            in_order_of_need(job, [&](Index next) { placed_any = place(next, care) || placed_any; });
            if (care == Care::quick || plan_.timed() - refreshed_at < plan_.floors().placeable.count()) {
                continue;
            }
            analysis_.refresh();
            refreshed_at = plan_.timed();
        }
    }
    analysis_.refresh();
    return true;
}

bool CoupledBuilder::replay(const FlatArray<Index>& order, const FlatArray<Index>& lines,
                            const FlatArray<Restraint>& restraints, const search::Budget& budget) {
    plan_.clear();
    last_key_ = 0;
    tried_.assign(plan_.problem().jobs.size(), 0);
    for (const Index job : order) {
        if (budget.spent()) return false;
        in_order_of_need(job, [&](Index next) {
            const Index line = lines[next];
            const bool stays =
                line != kNone && plan_.problem().eligibility.duration(next, line) != kCannotMake &&
                try_put(next, line, last_key_ + 1, restraints.empty() ? Restraint() : restraints[next],
                        Score::unbroken());
            if (!stays && !plan_.problem().coupling.successors[next].empty()) place(next, Care::quick);
        });
    }
    analysis_.refresh();
    return true;
}

}  // namespace swo::schedule
