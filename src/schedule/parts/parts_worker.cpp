#include "schedule/parts/parts_worker.hpp"

#include <algorithm>

#include "schedule/coupled/tuning.hpp"
#include "schedule/workers.hpp"

namespace swo::schedule {

bool PartsWorker::Member::is_solved() const {
    const std::optional<search::Rank> rank = worker ? worker->best_rank() : std::nullopt;
    return rank && (worker->proved_optimal() || !part->bounds.plan.rank().beats(*rank));
}

bool PartsWorker::Member::has_news() const {
    const std::optional<search::Rank> rank = worker ? worker->best_rank() : std::nullopt;
    return rank && (!merged || rank->beats(*merged));
}

PartsWorker::PartsWorker(const Problem& problem, const LowerBounds& bounds,
                         const Decomposition& decomposition, const search::Method& method,
                         search::Random random, std::shared_ptr<const search::Answer> start)
    : problem_(problem),
      bounds_(bounds),
      decomposition_(decomposition),
      method_(method),
      random_(random),
      start_(std::move(start)),
      whole_(problem, bounds, method, search::Random(random_.bits()), start_) {
    for (const std::unique_ptr<const Part>& part : decomposition.parts)
        members_.push_back({part.get(), nullptr, {}});
    merged_.sequences = as_plan(*start_).sequences;
    merged_.times = as_plan(*start_).times;
    const FlatArray<Index>& folded = decomposition.folded;
    for (FlatArray<Index>& jobs : merged_.sequences) {
        std::erase_if(jobs, [&](Index job) { return std::ranges::binary_search(folded, job); });
    }
}

bool PartsWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (!uses_parts_) return leader_->iterate(budget, outlook);
    const bool has_news = std::ranges::any_of(members_, &Member::has_news);
    const bool is_solved = std::ranges::all_of(members_, &Member::is_solved);
    const double reserve = outlook.left == search::kUnlimited
                               ? 0
                               : 1 + coupled::tuning::kWholeShare * (outlook.done + outlook.left);
    const bool is_ending = outlook.left <= reserve;
    if (has_news && (is_solved || is_ending ||
                     since_merge_ > coupled::tuning::kMergeIntervalPerJob * bounds_.placeable.count())) {
        return merge(budget);
    }
    if (is_solved) {
        leave_parts();
        return true;
    }
    if (is_ending && whole_.best_rank()) return whole_.polish(1 - outlook.left / reserve, budget);
    ++since_merge_;
    return search_a_part(budget, outlook.reserving(reserve));
}

void PartsWorker::leave_parts() {
    uses_parts_ = false;
    const std::shared_ptr<const search::Answer> best = whole_.best_rank() ? whole_.best() : start_;
    if (DeadlineWorker::suits(problem_, bounds_, *best))
        leader_ = &for_deadlines_.emplace(problem_, bounds_, method_, search::Random(random_.bits()), best);
}

bool PartsWorker::search_a_part(const search::Budget& budget, const search::Outlook& outlook) {
    double jobs = 0;
    Member* next = nullptr;
    for (Member& member : members_) {
        if (member.is_solved()) continue;
        jobs += member.part->jobs.count();
        member.credit += member.part->jobs.count();
        if (next == nullptr || member.credit > next->credit) next = &member;
    }
    next->credit -= jobs;
    const Part& part = *next->part;
    if (!next->worker) {
        next->worker = make_default_worker(*part.problem, part.bounds, method_,
                                           search::Random(random_.bits()), part.share_of(as_plan(*start_)));
    }
    const double left = std::max(1.0, outlook.left * part.jobs.count() / jobs);
    if (!next->worker->iterate(budget, {next->iterations, left, outlook.slowdown})) return false;
    ++next->iterations;
    return true;
}

bool PartsWorker::merge(const search::Budget& budget) {
    for (const Member& member : members_) {
        if (member.has_news()) member.part->write(as_plan(*member.worker->best()), merged_);
    }
    const std::optional<search::Rank> rank = whole_.adopt(merged_, budget);
    if (!rank) return false;
    since_merge_ = 0;

    // What the whole would come to if the dropped ties cost no more than their lower bounds.
    search::Rank expected = bounds_.plan.rank();
    for (Member& member : members_) {
        member.merged = member.worker ? member.worker->best_rank() : std::nullopt;
        const search::Rank bound = member.part->bounds.plan.rank();
        const search::Rank own = member.merged.value_or(bound);
        for (std::size_t kind = 0; kind < own.faults.size(); ++kind)
            expected.faults[kind] += own.faults[kind] - bound.faults[kind];
        expected.cost += own.cost - bound.cost;
        expected.fault_weight += own.fault_weight - bound.fault_weight;
        expected.fault_urgency += own.fault_urgency - bound.fault_urgency;
    }
    if (!std::ranges::all_of(members_, [](const Member& member) { return member.merged.has_value(); }))
        return true;
    if (decomposition_.drops_ties) {
        expected.cost += coupled::tuning::kMostExcess * rank->cost;
        if (expected.beats(*rank)) leave_parts();
    } else {
        proved_optimal_ = std::ranges::all_of(members_, &Member::is_solved) && !expected.beats(*rank);
    }
    return true;
}

}  // namespace swo::schedule
