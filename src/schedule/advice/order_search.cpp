#include "schedule/advice/order_search.hpp"

#include <algorithm>
#include <utility>

#include "schedule/network/moves/ripple.hpp"

namespace swo::schedule {
namespace {

// In jobs timed or looked at. It is what a quote may spend whatever its time.
constexpr std::int64_t kQuoteWork = 400'000;

constexpr std::int64_t kBookingWork = 4;  // to time a job that books resources or stock

// Each state of a beam is a whole plan, so this bounds its memory.
constexpr std::size_t kMostJobsInBeam = 400'000;

}  // namespace

OrderSearch::OrderSearch(PresentPlan& present, TimeLimit& limit)
    : present_(present), limit_(limit), least_times_(present.plan().problem().jobs.count()) {}

/// Leaves no steps if one of them can have no place.
void OrderSearch::order_steps() {
    const coupled::CoupledPlan& plan = present_.plan();
    const Coupling& coupling = plan.problem().coupling;
    FlatArray<Index> left;
    steps_.clear();
    for (const Index job : coupling.order) {
        if (job < present_.old_count() || !plan.is_chosen(job)) continue;
        const auto is_there = [&](const Link& link) {
            return link.job >= present_.old_count() || !plan.is_missing(link.job);
        };
        if (!plan.bounds().jobs[job].placeable || !std::ranges::all_of(coupling.predecessors[job], is_there))
            return;
        left.push_back(job);
    }
    const auto is_ready = [&](Index job) {
        const auto awaits_step = [&](const Link& link) { return left.contains(link.job); };
        const auto awaits_maker = [&](const Flow& flow) {
            return flow.used > 0 &&
                   std::ranges::any_of(coupling.materials.all[flow.material].makers, [&](Index maker) {
                       return maker != job && maker >= present_.old_count() && left.contains(maker);
                   });
        };
        return std::ranges::none_of(coupling.predecessors[job], awaits_step) &&
               std::ranges::none_of(coupling.materials.flows[job], awaits_maker);
    };
    while (!left.empty()) {
        auto next = std::ranges::find_if(left, is_ready);
        if (next == left.end()) next = left.begin();
        steps_.push_back(*next);
        left.erase(next);
    }
}

/// Runs a search with each route of the new jobs in turn. True if all were complete.
bool OrderSearch::on_each_route(const std::function<bool()>& search) {
    coupled::CoupledPlan& plan = present_.planner().plan;
    const Routes& routes = plan.problem().routes;
    bool has_routes = false;
    bool is_complete = true;
    const auto run_search = [&] {
        order_steps();
        is_complete = (steps_.empty() || search()) && is_complete;
    };
    for (Index route = 0; route < routes.all.count(); ++route) {
        const RoutedOrder& order = routes.orders[routes.all[route].order];
        const auto is_new = [&](Index other) {
            return routes.all[other].jobs.front() >= present_.old_count();
        };
        if (order.forced != kNone || !std::ranges::all_of(order.routes, is_new)) continue;
        plan.choose_route(route);
        plan.settle();
        plan.keep();
        run_search();
        has_routes = true;
    }
    if (!has_routes) run_search();
    return is_complete;
}

// What a quote without time does comes first, so that more time never gives a worse one.
void OrderSearch::run() {
    on_each_route([&] { return search(Goal::cheapest, 1, kNever); });
    seconds_kept_ = limit_.seconds() / 2;
    widen([&](std::size_t width) { return on_each_route([&] { return insert_order(width); }); });
    if (limit_.seconds() == 0) return;
    seconds_kept_ = 0;
    widen([&](std::size_t width) {
        return on_each_route([&] {
            const Time end = harmless_end();
            if (present_.plan().problem().uses(Rule::links)) ripple_order(width);
            const bool is_complete = search(Goal::soonest, width, -kNever);
            return (end == harmless_end() || search(Goal::cheapest, width, -kNever)) && is_complete;
        });
    });
}

/// For the order's first step. Each harmless offer narrows the times that are left to try.
Time OrderSearch::draw_start(std::size_t tries) {
    const JobBounds& bound = present_.plan().bounds().jobs[steps_.front()];
    const Time last = std::min(harmless_end() - bound.tail - bound.duration, present_.plan().makespan());
    const double part = tries % 8 == 0 ? 0 : random_.fraction();
    return bound.start + static_cast<Time>(part * static_cast<double>(last - bound.start));
}

bool OrderSearch::has_order(const coupled::CoupledPlan& plan) const {
    return std::ranges::all_of(steps_, [&](Index job) { return plan.is_placed(job); }) &&
           present_.keeps_frozen_heads(plan, steps_);
}

void OrderSearch::insert_whole_order(std::size_t width) {
    constexpr std::size_t kTriesPerWidth = 200;
    coupled::CoupledPlanner& planner = present_.planner();
    coupled::CoupledPlan& plan = planner.plan;
    const Window window(plan.bounds().placeable, {});
    planner.sensitivity.refresh();
    for (std::size_t tries = 0; tries < kTriesPerWidth * width && !should_stop(); ++tries) {
        const Time start = draw_start(tries);
        const std::int64_t before = planner.work();
        plan.keep_turns();
        if (propagation_.try_start(steps_.front(), start, 0, window)) {
            if (const std::optional<Score> change = plan.settle(); change && has_order(plan))
                note(plan, standing_of(plan, *change));
            plan.undo();
        }
        work_ += planner.work() - before + present_.old_count() / 8;
    }
}

// An order that a ripple has made late goes sooner in the next.
void OrderSearch::ripple_order(std::size_t width) {
    constexpr std::size_t kTriesPerWidth = 16;
    constexpr Index kMostRipples = 6;
    constexpr Index kMostToMend = 12;
    constexpr double kMeanLead = 6;  // in mean jobs
    const coupled::Network& network = present_.plan().network();
    if (!rippled_) rippled_.emplace(network.problem(), network.bounds(), Planner::Style::guided, random_);
    const PlanAnswer present = present_.plan().answer();
    const coupled::CoupledPlan& plan = rippled_->plan;
    for (std::size_t tries = 0; tries < kTriesPerWidth * width && !should_stop(); ++tries) {
        const Time start = draw_start(tries);
        FlatArray<coupled::Aim> aims;
        for (const Index job : steps_) aims.push_back({job, start});
        for (Index ripples = 0; ripples < kMostRipples && !aims.empty() && !should_stop(); ++ripples) {
            rippled_->apply({});
            coupled::ripple(*rippled_, ripples == 0 ? present : plan.answer(), aims,
                            random_.one_in(2) ? coupled::OldTimes::kept : coupled::OldTimes::dropped);
            work_ += kBookingWork * present_.old_count();
            if (!has_order(plan) || plan.running_score().faults > present_.plan().running_score().faults)
                break;
            const Standing standing = standing_of(plan, {});
            note(plan, standing);
            const FlatArray<Index> harmed = present_.harmed_in(plan);
            if (harmed.count() > kMostToMend || !can_win(Goal::harmless, standing)) break;
            aims = coupled::aims_to_mend(plan, harmed, kMeanLead * random_.exponential());
        }
    }
}

/// Runs ever wider rounds, until one says that it was complete.
void OrderSearch::widen(const std::function<bool(std::size_t)>& round) {
    const Problem& problem = present_.plan().problem();
    for (std::size_t width = 1; !should_stop() && !round(width); width *= 4) {
        if (4 * width * (problem.jobs.size() + problem.lines.size()) > kMostJobsInBeam) return;
    }
}

/// A search for each offer. True if a wider one could find nothing more.
bool OrderSearch::insert_order(std::size_t width) {
    const Time now = present_.plan().problem().now;
    const bool has_max_lags = std::ranges::any_of(
        steps_, [&](Index job) { return present_.plan().network().step(job).has_max_lags; });
    bool is_complete = search(Goal::harmless, width, -kNever);
    const bool is_tight = std::ranges::any_of(
        steps_, [&](Index job) { return present_.plan().network().step(job).has_tight_links; });
    if (is_tight) insert_whole_order(width);
    const Time end = harmless_end();
    // A step that cannot wait makes a gap useless unless the next has one too, which no estimate shows.
    for (std::size_t part = 1; has_max_lags && !is_complete && harmless_ && part < width; ++part) {
        const Time share = (harmless_end() - now) / static_cast<Time>(width);
        search(Goal::harmless, 1, now + share * static_cast<Time>(part));
    }
    is_complete = search(Goal::cheapest, width, -kNever) && is_complete;
    is_optional_ = true;
    return is_complete && end == harmless_end();
}

bool OrderSearch::should_stop() {
    return limit_.is_cancelled() || (is_optional_ && work_ > kQuoteWork && limit_.left() <= seconds_kept_);
}

bool OrderSearch::is_better(Goal goal, const Standing& a, const Standing& b) {
    if (goal == Goal::harmless && a.own_missed != b.own_missed) return a.own_missed < b.own_missed;
    if (goal == Goal::cheapest ? a.score == b.score : a.end != b.end) return a.end < b.end;
    return a.score < b.score;
}

bool OrderSearch::can_win(Goal goal, const Standing& standing) const {
    if (goal == Goal::harmless) return !harmless_ || is_better(goal, standing, harmless_->standing);
    if (harmless_ && standing.end > harmless_->standing.end) return false;
    return goal == Goal::soonest || outcomes_.empty() || is_better(goal, standing, cheapest()->standing);
}

/// One beam search. True if it passed over nothing that could win. The one at the lines' ends is never
/// stopped, so that there is an offer.
bool OrderSearch::search(Goal goal, std::size_t width, Time not_before) {
    std::vector<State> states;
    states.push_back(
        {std::make_unique<coupled::CoupledPlan>(present_.plan()), standing_of(present_.plan(), {})});
    bool is_complete = true;
    for (const Index job : steps_) {
        if (not_before != kNever && should_stop()) return false;
        std::vector<Choice> choices = list_choices(goal, states, job, not_before);
        is_complete = choose(goal, width, states, choices) && is_complete;
        std::vector<State> next;
        for (const Choice& choice : choices) {
            std::unique_ptr<coupled::CoupledPlan>& from = states[choice.state].plan;
            auto plan =
                &choice == &choices.back() ? std::move(from) : std::make_unique<coupled::CoupledPlan>(*from);
            const std::int64_t timed = plan->timed();
            if (!try_insertion(*plan, choice.insertion, choice.may_cycle)) continue;
            plan->keep();
            // So that the next step finds the jobs in the order in which they now book.
            if (plan->problem().uses(Rule::resources)) plan->sort_latest(plan->problem().jobs.count());
            work_ += plan->timed() - timed + present_.old_count();
            next.push_back({std::move(plan), choice.standing});
        }
        states = std::move(next);
    }
    for (const State& state : states) note(*state.plan, state.standing);
    for (State& state : states) {
        if (goal == Goal::soonest) move_delayed_jobs(state);
    }
    return is_complete;
}

/// Every place for a job in these states, the most promising first.
std::vector<OrderSearch::Choice> OrderSearch::list_choices(Goal goal, std::vector<State>& states, Index job,
                                                           Time not_before) {
    const coupled::Network& network = present_.plan().network();
    const JobBounds& bound = network.bounds().jobs[job];
    const Tardiness later_steps{bound.wanted_end, network.successors(job).empty() ? 0 : network.urgency(job)};
    std::vector<Choice> choices;
    std::vector<Insertion> insertions;
    for (std::size_t index = 0; index < states.size() && (index == 0 || !should_stop()); ++index) {
        coupled::CoupledPlan& plan = *states[index].plan;
        coupled::Sensitivity sensitivity(plan);
        const coupled::Estimator estimator(plan, sensitivity);
        if (goal == Goal::cheapest && not_before != kNever) {
            sensitivity.refresh();
            work_ += present_.old_count();
        }
        insertions.clear();
        list_insertions(present_, plan, job, not_before, insertions);
        work_ += 2 * std::ssize(insertions);
        for (const Insertion& insertion : insertions) {
            const auto [line, position, joins] = insertion.slot;
            Standing standing = states[index].standing;
            standing.end = std::max(standing.end, insertion.busy.to + bound.tail);
            if ((goal == Goal::harmless && insertion.is_too_late) || !can_win(goal, standing)) continue;
            const Index before = plan.job_at(line, position - 1);
            standing.score.cost +=
                later_steps.cost_at(insertion.busy.to) +
                (joins ? estimator.estimate_joining(job, plan.head_of(before))
                       : estimator.estimate({line, position, position, {std::span(&job, 1)}}));
            const bool may_cycle = joins || network.step(job).has_plant_rules ||
                                   !estimator.is_acyclic(job, before, plan.job_at(line, position));
            choices.push_back({index, insertion, may_cycle, standing});
        }
    }
    std::ranges::stable_sort(
        choices, [&](const Choice& a, const Choice& b) { return is_better(goal, a.standing, b.standing); });
    return choices;
}

/// Tries the first choices, and leaves the best `width` of them. True if no other could win.
bool OrderSearch::choose(Goal goal, std::size_t width, std::vector<State>& states,
                         std::vector<Choice>& choices) {
    std::vector<Choice> tried;
    // Returns whether the job had to wait for a resource or for stock.
    const auto try_choice = [&](Choice choice) {
        coupled::CoupledPlan& plan = *states[choice.state].plan;
        const std::int64_t timed = plan.timed();
        const std::optional<Score> change = try_insertion(plan, choice.insertion, choice.may_cycle);
        work_ += (plan.timed() - timed) * (plan.problem().has_bookings() ? kBookingWork : 1) +
                 present_.old_count() / 8;
        if (!change) return false;
        choice.standing = standing_of(plan, *change);
        if (can_win(goal, choice.standing) && (goal != Goal::harmless || present_.is_unharmed_in(plan)))
            tried.push_back(choice);
        const bool has_waited = plan.node(choice.insertion.job).wait > 0;
        plan.undo();
        return has_waited;
    };
    const std::size_t enough = 2 * width + 4;
    const std::size_t most_trials = 8 * width + 32;
    // On a large plant one trial can retime thousands of jobs.
    const std::int64_t until = work_ + static_cast<std::int64_t>(width) * kQuoteWork / 2 / steps_.count();
    std::size_t trials = 0;
    for (Choice& choice : choices) {
        if (tried.size() >= enough || (!tried.empty() && should_stop())) break;
        // Past the limit only the ends of the lines are left, where a job pushes no other back.
        const Insertion& insertion = choice.insertion;
        const bool is_last =
            states[choice.state].plan->job_at(insertion.slot.line, insertion.slot.position) == kNone;
        if ((trials >= most_trials || work_ > until) && !is_last) continue;
        ++trials;
        const bool has_waited = try_choice(choice);
        // A job that is pushed back loses its turn with a crew, and a busy crew has no gap for it for days.
        const bool may_push = goal != Goal::harmless && present_.plan().problem().has_bookings();
        if ((has_waited || may_push) && !std::exchange(choice.insertion.keeps_turns, true))
            try_choice(choice);
    }
    const bool is_complete = trials == choices.size() && tried.size() <= width;
    std::ranges::stable_sort(
        tried, [&](const Choice& a, const Choice& b) { return is_better(goal, a.standing, b.standing); });
    tried.resize(std::min(tried.size(), width));
    choices = std::move(tried);
    return is_complete;
}

/// `change` is that of the plan's present trial.
OrderSearch::Standing OrderSearch::standing_of(const coupled::CoupledPlan& plan, const Score& change) {
    const Problem& problem = plan.problem();
    Standing standing{plan.running_score() + change};
    if (problem.uses(Rule::idle_time)) {
        standing.score.cost = plan.score().cost;
        work_ += present_.old_count();
    }
    for (const Index job : steps_) {
        Span& times = least_times_[job];
        if (plan.is_placed(job)) {
            times = plan.node(job).work();
            standing.own_missed +=
                plan.network().score_of_times(job, times).missed + plan.score_of_slack(job).missed;
        } else {
            const JobBounds& bound = plan.bounds().jobs[job];
            times = {bound.start, bound.end};
            for (const Link& link : plan.network().predecessors(job)) {
                if (!plan.is_chosen(link.job)) continue;
                const Span earlier =
                    plan.is_placed(link.job) ? plan.node(link.job).work() : least_times_[link.job];
                times.from = std::max(times.from, link.ready_after(earlier));
                times.to = std::max({times.to, times.from + bound.duration, link.least_end_after(earlier)});
            }
            const Score least = plan.network().score_of_times(job, times);
            standing.own_missed += least.missed;
            standing.score += least - score_of_leaving_out(problem.jobs[job]);
        }
        standing.end = std::max(standing.end, times.to);
    }
    work_ += steps_.count();
    return standing;
}

const OrderSearch::Outcome* OrderSearch::cheapest() const {
    const Outcome* best = nullptr;
    for (const Outcome& outcome : outcomes_) {
        if (harmless_ && outcome.standing.end > harmless_->standing.end) continue;
        if (best == nullptr || is_better(Goal::cheapest, outcome.standing, best->standing)) best = &outcome;
    }
    return best;
}

const PlanAnswer* OrderSearch::best() const {
    const Outcome* const best = cheapest();
    if (best == nullptr) return nullptr;
    return !harmless_ || best->standing.score.rank().beats(harmless_->standing.score.rank())
               ? best->answer.get()
               : harmless();
}

/// Keeps a whole plan if it may become one of the offers, whatever the goal that led to it.
void OrderSearch::note(const coupled::CoupledPlan& plan, const Standing& standing) {
    const auto is_as_good = [](const Standing& a, const Standing& b) {
        return a.end <= b.end && !(b.score < a.score);
    };
    const bool is_harmless = can_win(Goal::harmless, standing) && present_.is_unharmed_in(plan);
    const bool is_new = std::ranges::none_of(
        outcomes_, [&](const Outcome& other) { return is_as_good(other.standing, standing); });
    if (!is_harmless && !is_new) return;
    const Outcome outcome{standing, std::make_shared<const PlanAnswer>(plan.answer())};
    work_ += present_.old_count();
    if (is_harmless) harmless_ = outcome;
    if (!is_new) return;
    std::erase_if(outcomes_, [&](const Outcome& other) { return is_as_good(standing, other.standing); });
    outcomes_.push_back(outcome);
}

/// A descent in which each job that is later than it was may go to another place near its old time.
void OrderSearch::move_delayed_jobs(State& state) {
    constexpr Index kNear = 3;
    const coupled::CoupledPlan& plan = *state.plan;
    const auto move = [&](Index job) {
        const coupled::Node& node = plan.node(job);
        if (!node.is_placed() || node.end <= present_.old_end(job) ||
            plan.problem().jobs[job].has_pinned_start() ||
            plan.position(job) < present_.first_open_position(plan, node.line))
            return false;
        for (const Index line : plan.problem().eligibility.lines_of(job)) {
            const Index middle = plan.position_at(line, present_.plan().node(job).start);
            const Index first = std::max(middle - kNear, present_.first_open_position(plan, line));
            const Index last =
                std::min(middle + kNear, plan.jobs_on(line).count() - (line == node.line ? 1 : 0));
            for (Index position = first; position <= last && !should_stop(); ++position) {
                if (try_move(state, job, line, position)) return true;
            }
        }
        return false;
    };
    state.standing.score += present_.savings_in(plan);
    for (bool has_moved = !present_.is_unharmed_in(plan); has_moved;) {
        has_moved = false;
        for (Index job = 0; job < present_.old_count(); ++job) {
            if (!move(job)) continue;
            if (present_.is_unharmed_in(plan)) return;
            has_moved = true;
        }
    }
}

bool OrderSearch::try_move(State& state, Index job, Index line, Index position) {
    coupled::CoupledPlan& plan = *state.plan;
    const std::int64_t timed = plan.timed();
    plan.remove(job);
    plan.insert(job, line, position);
    const std::optional<Score> change = plan.settle();
    work_ += plan.timed() - timed;
    Standing standing = change ? standing_of(plan, *change) : state.standing;
    const auto is_gain = [&] {
        return standing.end <= state.standing.end && standing.score.rank().beats(state.standing.score.rank());
    };
    if (is_gain()) {
        standing.score += present_.savings_in(plan);
        work_ += present_.old_count();
    }
    if (!is_gain()) {
        plan.undo();
        return false;
    }
    plan.keep();
    state.standing = standing;
    note(plan, standing);
    return true;
}

}  // namespace swo::schedule
