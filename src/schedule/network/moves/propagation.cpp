#include "schedule/network/moves/propagation.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

bool Propagation::is_violated(Index job) const {
    const Node& node = plan_.node(job);
    const Network::Step& step = network_.step(job);
    if (!node.is_placed()) return node.is_chosen && !step.is_optional;
    return node.breaks_lock ||
           network_.score_of_times(job, node.work()).missed > plan_.bounds().jobs[job].missed ||
           (step.has_max_lags && plan_.score_of_slack(job).missed > 0);
}

/// By how much a placed job is later than its order's dates allow, and than it must be.
Time Propagation::overdue(Index job) const {
    const Node& node = plan_.node(job);
    const JobBounds& bound = plan_.bounds().jobs[job];
    return std::max(node.end - std::max(bound.wanted_end, bound.end),
                    plan_.problem().jobs[job].past_pin(node.start));
}

/// What it would cost if a placed job were a mean job later.
Cost Propagation::blame(Index job) const {
    return planner_.sensitivity.own_cost(job).cost_at(plan_.node(job).end +
                                                      static_cast<Time>(plan_.bounds().job_time)) -
           planner_.sensitivity.own_cost(job).cost_at(plan_.node(job).end);
}

Time Propagation::draw_start(Index job, const Window& window) {
    const JobBounds& bound = plan_.bounds().jobs[job];
    const double spread = plan_.bounds().job_time * tuning::kOrderShift * random_.exponential();
    const auto shift = static_cast<Time>(spread * (random_.fraction() - 0.5));
    if (!plan_.is_placed(job)) {
        const Index near = draw_job(plan_, window, random_);
        if (bound.wanted_end != kNever && window.is_whole_plan() && random_.one_in(2))
            return bound.wanted_end - bound.duration - std::abs(shift);
        return plan_.is_placed(near) ? plan_.node(near).start : bound.start;
    }
    const Time start = plan_.node(job).start;
    if (heeds_blame_ && window.is_whole_plan() && overdue(job) > 0 && !random_.one_in(tuning::kAimlessOneIn))
        return start - overdue(job) - (random_.one_in(2) ? 0 : std::abs(shift));
    return random_.one_in(2) ? start : start + shift;
}

std::optional<Score> Propagation::move(Index job, const Window& window) {
    const Score limit = window.draw_limit(plan_.jobs_behind(job), random_);
    const Time start = draw_start(job, window);
    Index rivals = 0;
    while (rivals < tuning::kMostRivals && random_.fraction() < tuning::kRivalOdds) ++rivals;
    return try_start(job, start, rivals, window) ? reinsertion_.finish(limit) : std::nullopt;
}

/// A job that is on one of this job's lines at about the time of its aim, or kNone.
Index Propagation::draw_rival(Index job) {
    const auto draw = [&] {
        const Index line = plan_.own_lines().draw(plan_.problem().eligibility.lines_of(job), kNone, random_);
        const Index position = plan_.position_at(line, reinsertion_.aim(job)) - random_.below(2);
        return position < plan_.frozen_head(line) ? kNone : plan_.job_at(line, position);
    };
    const Index one = draw();
    const Index other = heeds_blame_ ? draw() : kNone;
    return one == kNone || (other != kNone && blame(other) < blame(one)) ? other : one;
}

/// Moves the aims of the jobs taken from this one on.
void Propagation::aim(Index first, Time shift) {
    const FlatArray<Index>& taken = reinsertion_.taken();
    for (Index index = first; index < taken.count(); ++index) reinsertion_.aim(taken[index]) += shift;
}

bool Propagation::try_start(Index job, Time start, Index rivals, const Window& window) {
    const FlatArray<Index>& taken = reinsertion_.taken();
    const bool is_mending = window.is_whole_plan() && is_violated(job);
    const bool is_tight = network_.step(job).has_tight_links;
    const Time old_start = plan_.is_placed(job) ? plan_.node(job).start : start;
    reinsertion_.begin(window, old_start, plan_.jobs_behind(job));
    if (is_tight && network_.step(job).has_flows) plan_.keep_turns();
    draw_turns(plan_, random_);
    if (is_mending) reinsertion_.distrust_estimates();

    const Index most =
        is_tight || is_mending ? tuning::kMostTightSteps : random_.between(2, tuning::kMostStepsRemoved);
    reinsertion_.take_order(job, most);
    if (plan_.problem().uses(Rule::routes) &&
        (!plan_.is_chosen(job) || random_.one_in(tuning::kOtherRouteOneIn)))
        reinsertion_.change_route(job);
    reinsertion_.take_missing_steps();
    for (const Index step : taken) {
        if (step != job && reinsertion_.aim(step) == old_start)
            reinsertion_.aim(step) += plan_.bounds().jobs[step].start - plan_.bounds().jobs[job].start;
    }
    aim(0, start - old_start);

    const Index own = taken.count();
    for (; rivals > 0 && own > 0; --rivals) {
        const Index first = taken.count();
        const Index rival = draw_rival(taken[random_.below(own)]);
        if (rival != kNone) reinsertion_.take_order(rival, most);
        if (random_.one_in(2)) aim(first, old_start - start);
    }

    // A step that cannot wait follows the one before it, wherever that goes.
    const bool all_follow = random_.one_in(tuning::kAllFollowOneIn);
    for (const Index step : taken) {
        const auto leads = [&](const Link& link) {
            return taken.contains(link.job) && (all_follow || network_.is_tight(link.job, link.to(step)));
        };
        if (std::ranges::any_of(network_.predecessors(step), leads))
            reinsertion_.aim(step) = Reinsertion::kAtOnce;
    }
    return reinsertion_.put_all_back(Reinsertion::Turns::as_taken);
}

// Any move that mends a violation is a gain, whatever it does to the other orders. So several are tried, and
// the best is made again from the same random numbers.
void Propagation::make_best_move(Index job, Index most_rivals) {
    const Window window(plan_.bounds().placeable, {});
    const auto try_move = [&]() -> std::optional<Score> {
        plan_.count_work(static_cast<Index>(tuning::kWorkPerMove));
        const Index rivals = random_.below(most_rivals + 1);
        if (!try_start(job, draw_start(job, window), rivals, window)) return std::nullopt;
        return plan_.settle();
    };
    const auto undo = [&] {
        plan_.undo();
        reinsertion_.analyze_taken();
    };
    Score least;
    std::optional<search::Random> best;
    for (Index tries = 0; tries < tuning::kMendingTries; ++tries) {
        const search::Random before = random_;
        if (const std::optional<Score> change = try_move(); change && *change < least) {
            least = *change;
            best = before;
        }
        undo();
    }
    if (!best) return;
    std::swap(random_, *best);
    if (const std::optional<Score> change = try_move(); change && *change < Score{}) {
        plan_.keep();
        reinsertion_.analyze_taken();
    } else {
        undo();
    }
    random_ = *best;
}

void Propagation::mend(const FlatArray<Index>& added, const search::Budget& budget) {
    const FlatArray<Index>& placeable = plan_.bounds().placeable;
    const auto is_late = [&](Index job) { return plan_.is_placed(job) && overdue(job) > 0; };
    const std::int64_t until =
        planner_.work() + tuning::kMendingWork + std::int64_t{tuning::kMendingWorkPerJob} * placeable.count();
    FlatArray<Index> jobs;
    for (Index fruitless = 0; fruitless < tuning::kMendingRounds; ++fruitless) {
        jobs.clear();
        if (plan_.has_faults() || plan_.misses_dates())
            std::ranges::copy_if(placeable, std::back_inserter(jobs),
                                 [&](Index job) { return is_violated(job); });
        std::ranges::copy_if(added, std::back_inserter(jobs), is_late);
        if (jobs.empty()) return;
        if (fruitless == 0) planner_.sensitivity.refresh();
        std::ranges::stable_sort(jobs, std::greater(), [&](Index job) { return network_.urgency(job); });
        const Score before = plan_.running_score();
        for (const Index job : jobs) {
            if (planner_.work() > until || budget.spent()) return;
            if (is_violated(job) || is_late(job))
                make_best_move(job, std::min(fruitless, tuning::kMostRivals));
        }
        if (!plan_.running_score().has_violations_of(before)) fruitless = -1;
    }
}

}  // namespace swo::schedule::coupled
