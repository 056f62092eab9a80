#include "schedule/parts/parts_phase.hpp"

#include <algorithm>
#include <utility>

#include "schedule/deadlines/deadline_phase.hpp"
#include "schedule/drive/annealing.hpp"
#include "schedule/network/plan/coupled_planner.hpp"
#include "schedule/network/tuning.hpp"
#include "schedule/parts/decomposition.hpp"

namespace swo::schedule {
namespace {

/// The runs of the parts, and the plan that they make together.
class PartRuns {
public:
    explicit PartRuns(Run& whole) : whole_(whole), start_(whole.start()), merged_(*start_) {
        const Decomposition& decomposition = *whole.parts();
        for (const std::unique_ptr<const Part>& part : decomposition.parts)
            members_.push_back({.part = part.get()});
        for (FlatArray<Index>& jobs : merged_.sequences)
            std::erase_if(jobs,
                          [&](Index job) { return std::ranges::binary_search(decomposition.folded, job); });
    }

    [[nodiscard]] bool have_news() const { return std::ranges::any_of(members_, &Member::has_news); }
    [[nodiscard]] bool are_solved() const { return std::ranges::all_of(members_, &Member::is_solved); }

    /// One iteration of the part whose turn it is. False if the budget ran out.
    bool iterate(const search::Outlook& outlook) {
        double jobs = 0;
        for (Member& member : members_) {
            if (member.is_solved()) continue;
            jobs += member.part->jobs.count();
            member.credit += member.part->jobs.count();
        }
        Member& next = *std::ranges::max_element(
            members_, {}, [](const Member& member) { return std::pair(!member.is_solved(), member.credit); });
        next.credit -= jobs;
        const Part& part = *next.part;
        if (!next.run) {
            next.run = std::make_unique<Run>(part.problem, part.bounds, whole_.method(),
                                             search::Random(whole_.random().bits()), part.share_of(*start_),
                                             Scope::part);
        }
        if (!next.run->iterate(whole_.budget(),
                               outlook.within(next.iterations, outlook.left * part.jobs.count() / jobs)))
            return false;
        ++next.iterations;
        return true;
    }

    /// The parts' best plans together. It is not timed.
    const PlanAnswer& merge() {
        for (Member& member : members_) {
            if (!member.has_news()) continue;
            member.part->write(*member.run->best_plan(), merged_);
            member.merged = member.run->best_rank();
        }
        return merged_;
    }

    /// What that plan would come to if the dropped ties cost no more than their lower bounds. Nothing until
    /// every part has had its turn.
    [[nodiscard]] std::optional<search::Rank> expected_rank() const {
        search::Rank expected = whole_.bounds().plan.rank();
        for (const Member& member : members_) {
            if (!member.merged) return std::nullopt;
            expected.add_difference(*member.merged, member.part->bounds.plan.rank());
        }
        return expected;
    }

private:
    struct Member {
        const Part* part;
        std::unique_ptr<Run> run{};
        std::optional<search::Rank> merged{};  // the rank of its plan in `merged_`
        double iterations = 0;
        double credit = 0;

        [[nodiscard]] bool is_solved() const { return run && run->is_optimal(); }
        [[nodiscard]] bool has_news() const {
            const std::optional<search::Rank> rank = run ? run->best_rank() : std::nullopt;
            return rank && (!merged || rank->beats(*merged));
        }
    };

    Run& whole_;
    std::shared_ptr<const PlanAnswer> start_;
    PlanAnswer merged_;
    FlatArray<Member> members_;
};

/// The iterations at the end of a run that are left for the whole problem.
double reserve_for_whole(const search::Outlook& outlook) {
    return outlook.left == search::kUnlimited
               ? 0
               : 1 + coupled::tuning::kWholeShare * (outlook.done + outlook.left);
}

bool is_ending(const search::Outlook& outlook) {
    return outlook.left <= reserve_for_whole(outlook);
}

search::Task polish_whole(Run& run) {
    co_await run.take_up_best();
    if (!is_ending(run.outlook())) co_return;
    Annealing annealing(run);
    annealing.begin_polish();
    while (is_ending(run.outlook())) {
        annealing.cool(1 - run.outlook().left / reserve_for_whole(run.outlook()));
        co_yield search::Turn::used;
    }
}

}  // namespace

search::Task solve_parts(Run& run) {
    // Only coupled problems have parts.
    auto& planner = static_cast<coupled::CoupledPlanner&>(run.engine().planner());
    const double merge_interval = coupled::tuning::kMergeIntervalPerJob * run.bounds().placeable.count();
    PartRuns parts(run);
    double since_merge = 0;
    bool fit_together = true;
    while (fit_together && (parts.have_news() || !parts.are_solved())) {
        if (parts.have_news() &&
            (parts.are_solved() || is_ending(run.outlook()) || since_merge > merge_interval)) {
            while (!planner.adopt(parts.merge(), run.budget())) co_yield search::Turn::interrupted;
            since_merge = 0;
            const search::Rank rank = planner.score().rank();
            const std::optional<search::Rank> expected = parts.expected_rank();
            if (expected && run.parts()->drops_ties) {
                fit_together = !expected->with_cost(expected->cost + coupled::tuning::kMostExcess * rank.cost)
                                    .beats(rank);
            } else if (expected && parts.are_solved() && !expected->beats(rank)) {
                run.note_proof();
            }
            co_yield search::Turn::used;
        } else if (is_ending(run.outlook())) {
            co_await polish_whole(run);
        } else {
            const search::Outlook share = run.outlook().reserving(reserve_for_whole(run.outlook()));
            ++since_merge;
            const bool is_done = parts.iterate(share);
            co_yield is_done ? search::Turn::used : search::Turn::interrupted;
        }
    }
    if (misses_deadlines(run)) run.start_from_best();
}

}  // namespace swo::schedule
