#include "schedule/result/retiming.hpp"

#include <algorithm>
#include <string_view>

#include "schedule/result/timetable.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {
namespace {

/// Takes each line as far as its links allow, and comes back to it once the job that it waits for is timed.
class Retimer {
public:
    Retimer(const Problem& problem, const Sequences& sequences)
        : problem_(problem),
          sequences_(sequences),
          times_(problem.jobs.count(), {{}, {-kNever, -kNever}}),
          first_waiting_(problem.jobs.count(), kNone) {
        for (Index line = 0; line < sequences.count(); ++line) {
            const LineRules timing(problem, line);
            fronts_.push_back({timing.first_free(), timing.first_product()});
            open_lines_.push_back(line);
        }
    }

    std::optional<FlatArray<JobTimes>> time_all() && {
        while (!open_lines_.empty()) {
            const Index line = open_lines_.back();
            open_lines_.pop_back();
            if (!go_on_with(line)) return std::nullopt;
        }
        for (Index line = 0; line < sequences_.count(); ++line) {
            if (fronts_[line].turn < sequences_[line].count()) return std::nullopt;
        }
        return std::move(times_);
    }

private:
    /// How far a line is timed.
    struct Front {
        Moment free;
        Index product;
        Index turn = 0;
        Index next_waiting = kNone;  // another line that waits for the same job
    };

    bool go_on_with(Index line) {
        const LineRules timing(problem_, line);
        for (Front& front = fronts_[line]; front.turn < sequences_[line].count(); ++front.turn) {
            const Index index = sequences_[line][front.turn];
            Time release = -kNever;
            for (const Link& link : problem_.coupling.predecessors[index]) {
                if (times_[link.job].work.to == -kNever) {
                    front.next_waiting = std::exchange(first_waiting_[link.job], line);
                    return true;
                }
                release = std::max(release, link.ready_after(times_[link.job].work));
            }
            const Job& job = timing.job(index);
            const Time duration = timing.duration(index);
            if (duration == kCannotMake) return false;
            Passage passage = timing.pass(front.free, front.product, job, duration);
            if (release > passage.ready.time) {
                passage.ready = timing.wait(passage.ready, release);
                passage.end = timing.end(passage.ready, job, duration);
            }
            if (passage.changeover.forbidden || timing.overruns(passage.end.time)) return false;
            times_[index] =
                times_of(problem_, timing, index, std::exchange(front.free, passage.end), passage);
            front.product = job.product;
            for (Index other = first_waiting_[index]; other != kNone; other = fronts_[other].next_waiting)
                open_lines_.push_back(other);
        }
        return true;
    }

    const Problem& problem_;
    const Sequences& sequences_;
    FlatArray<JobTimes> times_;
    FlatArray<Front> fronts_;
    FlatArray<Index> first_waiting_;  // by job: a line that waits for it
    FlatArray<Index> open_lines_;
};

Sequences of_waiting_jobs(const Problem& problem, Sequences sequences) {
    sequences.set_count(problem.lines.count());
    for (FlatArray<Index>& jobs : sequences)
        std::erase_if(jobs, [&](Index job) { return problem.facts_of(job).state != JobState::waiting; });
    return sequences;
}

search::Rank rank_of(const Solution& plan) {
    search::Rank rank{.released = std::ssize(plan.released) + std::ssize(plan.broken_locks),
                      .cost = plan.cost};
    for (const Violation& violation : plan.violations) {
        const bool is_unplaced = std::string_view(violation.kind) == "unplaced";
        (is_unplaced ? rank.unplaced : rank.missed) += violation.amount;
        if (!is_unplaced) continue;
        // As the engines sum them, so that their plans compare with this one exactly.
        rank.unplaced_weight += plan.problem->jobs[violation.job].unplaced_weight;
        rank.unplaced_urgency += plan.problem->jobs[violation.job].urgency;
    }
    return rank;
}

}  // namespace

bool can_be_retimed(const Problem& problem) {
    return supports(Technique::independent_lines, problem.rules - RuleSet{Rule::links, Rule::locks});
}

std::optional<RetimedPlan> retime(const std::shared_ptr<const Problem>& problem, const Seed& seed) {
    Sequences sequences = of_waiting_jobs(*problem, seed.sequences);
    std::optional<FlatArray<JobTimes>> times = Retimer(*problem, sequences).time_all();
    if (!times) return std::nullopt;
    const auto answer = std::make_shared<PlanAnswer>();
    answer->sequences = std::move(sequences);
    answer->priorities = search::completed_order(seed.priorities, problem->jobs.count());
    RetimedPlan plan{answer, bare_timetable(problem, *answer, *times)};
    answer->rank = rank_of(plan.timetable);
    if (problem->ties_lines()) answer->times = std::move(*times);
    return plan;
}

}  // namespace swo::schedule
