#include "schedule/preview.hpp"

#include <algorithm>
#include <numeric>

#include "schedule/drive/first_plan.hpp"
#include "schedule/drive/hedging.hpp"

namespace swo::schedule {
namespace {

/// Whether a repair would try nothing more once it had come to this plan.
bool is_settled(const RetimedPlan& plan, const Seed& seed) {
    const Problem& problem = *plan.timetable.problem;
    const search::Rank& rank = plan.answer->rank;
    if (seed.is_binding) return rank.released == 0 || !problem.ties_lines();
    if (rank.released > 0) return false;
    if (!problem.uses(Rule::links)) {
        return rank.missed == 0 ||
               (!problem.ties_lines() && std::ranges::none_of(problem.jobs, &Job::has_pinned_start));
    }
    // A delay travels along links, and then another order of the lines may be far better.
    const auto is_no_later = [&](const ScheduledJob& row) {
        return row.work.from <= seed.starts[row.job].work;
    };
    return rank.missed == 0 && !seed.starts.empty() && std::ranges::all_of(plan.timetable.jobs, is_no_later);
}

class Previewer {
public:
    Previewer(const std::shared_ptr<const Problem>& problem, const Seed& seed)
        : shared_(problem),
          problem_(*problem),
          seed_(seed),
          lines_(lines_by_job(seed.sequences, problem_.jobs.count())) {
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (problem_.facts_of(job).state != JobState::waiting) {
                lines_[job] = problem_.running_line(job);
            } else if (lines_[job] == kNone && !problem_.eligibility.lines_of(job).empty()) {
                unplaced_.push_back(job);
            }
        }
    }

    [[nodiscard]] std::optional<RetimedPlan> find() const {
        if (unplaced_.empty()) {
            if (auto plan = retime(shared_, seed_); plan && is_settled(*plan, seed_)) return plan;
        }
        if (problem_.uses(Rule::links)) return std::nullopt;
        if (const FlatArray<Index> lines = lines_with_a_choice(); !lines.empty()) {
            if (auto plan = repair_of(lines); plan && is_settled(*plan, seed_) && has_placed_all(*plan))
                return plan;
        }
        if (!problem_.uses(Rule::locks)) return std::nullopt;
        std::optional<RetimedPlan> plan = retimed(*repair_without_locks(problem_, seed_));
        return plan && is_settled(*plan, seed_) && has_placed_all(*plan) ? std::move(plan) : std::nullopt;
    }

private:
    /// False where the repair of coupled lines would go on to make room for a job.
    [[nodiscard]] bool has_placed_all(const RetimedPlan& plan) const {
        return seed_.is_binding || !problem_.ties_lines() || plan.answer->rank.unplaced == 0;
    }

    /// The lines that can take an unplaced job. None if the others have a part in the choice, or are few.
    [[nodiscard]] FlatArray<Index> lines_with_a_choice() const {
        if (unplaced_.empty() || problem_.uses(Rule::makespan)) return {};
        for (Index line = 0; line < problem_.lines.count(); ++line) {
            const auto has_left = [&](Index job) { return lines_[job] != line; };
            if (std::ranges::any_of(problem_.lines[line].frozen, has_left)) return {};
        }
        FlatArray<char> can_take(problem_.lines.count());
        for (const Index job : unplaced_) {
            for (const Index line : problem_.eligibility.lines_of(job)) can_take[line] = 1;
        }
        FlatArray<Index> lines(problem_.lines.count());
        std::iota(lines.begin(), lines.end(), 0);
        std::erase_if(lines, [&](Index line) { return can_take[line] == 0; });
        return 3 * lines.count() <= 2 * problem_.lines.count() ? lines : FlatArray<Index>();
    }

    /// Locks alone would call for the coupled engine, which takes several times as long to set up. But a
    /// repair keeps the order of the jobs that it can, so it seldom breaks a lock even if it knows of none.
    static std::shared_ptr<const PlanAnswer> repair_without_locks(Problem problem, const Seed& seed) {
        problem.locks = {};
        problem.rules = problem.rules - RuleSet{Rule::locks};
        const auto searched = hedged(std::make_shared<const Problem>(std::move(problem)));
        return first_plan(*searched, LowerBounds(*searched), seed);
    }

    /// Repairs these lines as a problem of their own, and leaves the others as they are.
    [[nodiscard]] std::optional<RetimedPlan> repair_of(const FlatArray<Index>& lines) const {
        FlatArray<Index> jobs;
        FlatArray<Index> numbers(problem_.jobs.count(), kNone);
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (!std::ranges::binary_search(lines, lines_[job]) &&
                !std::ranges::binary_search(unplaced_, job))
                continue;
            numbers[job] = jobs.count();
            jobs.push_back(job);
        }
        Seed seed{.priorities = renumbered(seed_.priorities, numbers),
                  .is_binding = seed_.is_binding,
                  .knows_planned = seed_.knows_planned};
        for (const Index line : lines) seed.sequences.push_back(renumbered(seed_.sequences[line], numbers));
        const auto part = repair_without_locks(problem_.restricted_to(lines, jobs), seed);

        PlanAnswer whole;
        whole.sequences = seed_.sequences;
        for (Index i = 0; i < lines.count(); ++i)
            whole.sequences[lines[i]] = renumbered(part->sequences[i], jobs);
        whole.priorities = priorities_with(renumbered(part->priorities, jobs));
        whole.added = renumbered(part->added, jobs);
        // A job that has lost its place could not look at all of its lines.
        const FlatArray<Index> now = lines_by_job(whole.sequences, problem_.jobs.count());
        const auto is_displaced = [&](Index job) {
            return lines_[job] != kNone && now[job] != lines_[job] &&
                   problem_.jobs[job].state == JobState::waiting;
        };
        return std::ranges::any_of(jobs, is_displaced) ? std::nullopt : retimed(whole);
    }

    static FlatArray<Index> renumbered(const FlatArray<Index>& jobs, const FlatArray<Index>& numbers) {
        FlatArray<Index> kept;
        for (const Index job : jobs) {
            if (numbers[job] != kNone) kept.push_back(numbers[job]);
        }
        return kept;
    }

    /// The seed's priorities. A new job comes directly before the one that follows it in `part`.
    [[nodiscard]] FlatArray<Index> priorities_with(const FlatArray<Index>& part) const {
        FlatArray<char> is_known(problem_.jobs.count());
        for (const Index job : seed_.priorities) is_known[job] = 1;
        FlatArray<Index> places(problem_.jobs.count());
        for (Index place = 0; place < part.count(); ++place) places[part[place]] = place;
        FlatArray<Index> all;
        for (const Index job : seed_.priorities) {
            Index first = places[job];
            while (first > 0 && is_known[part[first - 1]] == 0) --first;
            all.insert(all.end(), part.begin() + first, part.begin() + places[job]);
            all.push_back(job);
        }
        return all;
    }

    [[nodiscard]] std::optional<RetimedPlan> retimed(const PlanAnswer& repaired) const {
        std::optional<RetimedPlan> plan =
            retime(shared_, {.sequences = repaired.sequences, .priorities = repaired.priorities});
        if (plan) plan->answer->added = repaired.added;
        return plan;
    }

    const std::shared_ptr<const Problem>& shared_;
    const Problem& problem_;
    const Seed& seed_;
    FlatArray<Index> lines_;     // by job: where it runs, or else where the seed has it
    FlatArray<Index> unplaced_;  // the others that have a line to go on, rising
};

}  // namespace

std::optional<RetimedPlan> preview_of(const std::shared_ptr<const Problem>& problem, const Seed& seed) {
    if (seed.sequences.empty() || !(seed.is_binding || seed.knows_planned) || !can_be_retimed(*problem))
        return std::nullopt;
    return Previewer(problem, seed).find();
}

}  // namespace swo::schedule
