#include "schedule/network/plan/coupled_builder.hpp"

#include <algorithm>

#include "base/min_heap.hpp"
#include "schedule/engine/pin_queue.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

FlatArray<Index> frozen_jobs(const Problem& problem) {
    FlatArray<Index> jobs;
    for (const Line& line : problem.lines) jobs.insert(jobs.end(), line.frozen.begin(), line.frozen.end());
    std::stable_sort(jobs.begin(), jobs.end(), [&](Index a, Index b) {
        return problem.jobs[a].planned_start < problem.jobs[b].planned_start;
    });
    return jobs;
}

/// Each job is followed at once by the steps that cannot wait long for it.
void append_with_tight_steps(const Network& network, const FlatArray<Index>& order, FlatArray<Index>& jobs) {
    FlatArray<char> is_listed(network.job_count());
    const auto append = [&](Index job) {
        if (std::exchange(is_listed[job], 1) == 0) jobs.push_back(job);
    };
    for (const Index first : order) {
        Index next = jobs.count();
        for (append(first); next < jobs.count(); ++next) {
            if (!network.step(jobs[next]).has_tight_links) continue;
            const Index job = jobs[next];
            for (const Link& link : network.predecessors(job)) {
                if (network.is_tight(link.job, link.to(job))) append(link.job);
            }
            for (const Link& link : network.successors(job)) {
                if (network.is_tight(job, link)) append(link.job);
            }
        }
    }
}

}  // namespace

bool CoupledBuilder::is_open(Index job) const {
    return states_[job] != State::tried && plan_.is_missing(job) && plan_.bounds().jobs[job].placeable;
}

/// A job that makes what there is too little of for this one, and has not had its turn. Or kNone.
Index CoupledBuilder::next_maker(Index job) {
    const Materials& materials = plan_.problem().coupling.materials;
    const std::span<const Link> successors = plan_.network().successors(job);
    const auto follows = [&](Index other) {
        return std::ranges::find(successors, other, &Link::job) != successors.end();
    };
    for (const Flow& flow : materials.flows[job]) {
        if (plan_.stock().final_stock(flow.material) >= flow.used) continue;
        const FlatArray<Index>& makers = makers_[flow.material];
        Index& next = next_makers_[flow.material];
        while (next < makers.count() && !is_open(makers[next])) ++next;
        const auto maker = std::find_if(makers.begin() + next, makers.end(), [&](Index other) {
            return is_open(other) && states_[other] == State::untried && !follows(other);
        });
        if (maker != makers.end()) return *maker;
    }
    return kNone;
}

void CoupledBuilder::begin_pass(const FlatArray<Index>& order) {
    std::ranges::fill(states_, State::untried);
    timed_in_pass_ = 0;
    const Materials& materials = plan_.problem().coupling.materials;
    if (!plan_.problem().uses(Rule::materials)) return;
    makers_.assign(materials.all.size(), {});
    next_makers_.assign(materials.all.size(), 0);
    for (const Index job : order) {
        for (const Flow& flow : materials.flows[job]) {
            if (flow.made > 0) makers_[flow.material].push_back(job);
        }
    }
}

// Not by recursion: a chain of steps may be as long as the problem, and the stack is the host's.
template <class Place>
void CoupledBuilder::in_order_of_need(Index job, Place place) {
    pending_.assign(1, job);
    while (!pending_.empty()) {
        const Index next = pending_.back();
        if (!is_open(next)) {
            pending_.pop_back();
            continue;
        }
        states_[next] = State::pending;
        const Index depth = pending_.count();
        bool can_go = true;
        for (const Link& link : plan_.problem().coupling.predecessors[next]) {
            // One that is pending further down waits for a maker, which waits for this job. The maker must
            // fail.
            if (is_open(link.job) && states_[link.job] == State::untried) pending_.push_back(link.job);
            can_go = can_go && !plan_.is_missing(link.job);
        }
        if (can_go && plan_.network().step(next).has_flows) {
            if (const Index maker = next_maker(next); maker != kNone) pending_.push_back(maker);
        }
        if (pending_.count() > depth) continue;
        states_[next] = State::tried;
        pending_.pop_back();
        if (can_go) place(next);
    }
}

/// With a draft, the job has its mode, its load and its restraint from there.
bool CoupledBuilder::try_insert(Index job, const Slot& slot, const Draft* draft, const Score& limit,
                                Lags lags) {
    plan_.insert(job, slot);
    const Restraint restraint = draft == nullptr ? Restraint() : draft->restraint_of(job);
    if (draft != nullptr && !draft->labels.empty()) plan_.set_label(job, draft->labels[job]);
    if (draft != nullptr && !draft->modes.empty() && draft->modes[job] != kNone &&
        plan_.problem().modes.duration(job, slot.line, draft->modes[job]) != kCannotMake)
        plan_.set_mode(job, draft->modes[job]);
    plan_.retime(job, restraint);
    if (restraint.work != -kNever &&
        (plan_.network().step(job).has_max_lags || plan_.problem().uses(Rule::idle_time)))
        plan_.hold_back(job, restraint.work);
    // Each step of a very long order could pull all those before it, and a first plan cannot be cancelled.
    constexpr std::int64_t kLeastAllowance = 5'000'000;
    constexpr std::int64_t kAllowancePerJob = 100;
    if (lags == Lags::missed || timed_in_pass_ > kLeastAllowance + kAllowancePerJob * states_.count())
        plan_.stop_pulling();
    return keep_within(limit, false);
}

bool CoupledBuilder::keep_within(const Score& limit, bool may_cycle) {
    const std::int64_t timed = plan_.timed();
    const std::optional<Score> change = plan_.settle(may_cycle);
    timed_in_pass_ += plan_.timed() - timed;
    if (!change || limit < *change) {
        plan_.undo();
        return false;
    }
    plan_.keep();
    return true;
}

// Where the predecessors cannot be pulled up to a job, it may still go in near them.
bool CoupledBuilder::try_opening(Index job, const Opening& opening, const Score& limit) {
    if (try_insert(job, opening.slot, nullptr, limit, Lags::kept)) return true;
    if (!plan_.problem().uses(Rule::max_lags)) return false;
    const std::optional<Opening> near = placer_.find({job, plan_.ready_time(job), tuning::kNearPositions});
    return (near && try_insert(job, near->slot, nullptr, limit, Lags::kept)) ||
           try_insert(job, opening.slot, nullptr, limit, Lags::missed);
}

// A job that is pushed back loses its turn with a resource, and so may those behind it, one after the other.
// So a place that costs far more than its estimate is also tried with turns kept, and against the lines'
// ends.
bool CoupledBuilder::try_checked(Index job, const Opening& opening) {
    struct Attempt {
        Slot slot;
        bool keeps_turns;
    };
    const auto make = [&](const Attempt& attempt) {
        if (attempt.keeps_turns) plan_.keep_turns();
        plan_.insert(job, attempt.slot);
        return plan_.settle(false);
    };
    const Cost margin = tuning::kSurprise * plan_.network().urgency(job) * plan_.bounds().job_time;
    std::optional<Attempt> best;
    Score least;
    const auto comes_true = [&](const Opening& place, bool keeps_turns) {
        std::optional<Score> change = make({place.slot, keeps_turns});
        if (change && Score::unbroken() < *change) change.reset();
        if (change) change->cost += place.for_later_steps;
        const bool is_best = change && (!best || *change < least);
        if (is_best && change->cost + charge(plan_.network().scale().missed_rate, change->missed) <=
                           place.estimate + margin) {
            plan_.keep();
            return true;
        }
        plan_.undo();
        if (!is_best) return false;
        best = {place.slot, keeps_turns};
        least = *change;
        return false;
    };
    if (comes_true(opening, false) || comes_true(opening, true)) return true;
    const std::optional<Opening> last = placer_.find({.job = job, .positions = 0, .joins_loads = false});
    if (last && last->slot != opening.slot && comes_true(*last, false)) return true;
    if (best && make(*best)) {
        plan_.keep();
        return true;
    }
    plan_.undo();
    return false;
}

// Estimates know nothing of resources and tools, which may rule out the place that seems best.
bool CoupledBuilder::try_line_ends(Index job) {
    return std::ranges::any_of(plan_.problem().eligibility.lines_of(job), [&](Index line) {
        const Slot slot{line, plan_.jobs_on(line).count()};
        return placer_.estimate(job, slot) != Estimator::kImpossible &&
               try_opening(job, {slot, 0, 0}, Score::unbroken());
    });
}

// The jobs between the steps of an order may keep them too far apart, above all across closed time. The order
// then lets those jobs pass, and goes in whole behind them.
bool CoupledBuilder::try_behind_others(Index job, const Draft& draft) {
    const Network& network = plan_.network();
    FlatArray<Index> steps(1, job);
    for (Index next = 0; next < steps.count(); ++next) {
        for (const Link& link : network.predecessors(steps[next])) {
            if (link.has_max_lag() && plan_.is_placed(link.job) && !steps.contains(link.job))
                steps.push_back(link.job);
        }
        if (steps.count() > tuning::kMostTightSteps || network.step(steps[next]).has_one_place) return false;
    }
    if (steps.count() == 1) return false;
    std::ranges::stable_sort(steps, {}, [&](Index step) { return network.depth(step); });
    for (const Index step : steps) {
        const Index line = step == job ? draft.lines[job] : plan_.node(step).line;
        if (step != job) plan_.remove(step);
        plan_.insert(step, line, plan_.jobs_on(line).count());
    }
    return keep_within(Score::unbroken(), true);
}

bool CoupledBuilder::try_append(Index job, const Draft& draft) {
    const Index line = draft.lines[job];
    if (line == kNone || plan_.rules(line).duration(job) == kCannotMake) return false;
    const auto was_missed = [&](const Link& link) {
        return plan_.is_placed(link.job) &&
               link.missed(plan_.node(link.job).work(), draft.restraint_of(job).work) > 0;
    };
    const Slot slot{line, plan_.jobs_on(line).count()};
    const bool has_max_lags = plan_.network().step(job).has_max_lags;
    if (std::ranges::none_of(plan_.network().predecessors(job), was_missed) &&
        (try_insert(job, slot, &draft, Score::unbroken(), Lags::kept) ||
         (has_max_lags && draft.may_reorder && try_behind_others(job, draft))))
        return true;
    return has_max_lags && try_insert(job, slot, &draft, Score::unbroken(), Lags::missed);
}

// An estimate misses most of what a long delay does far down a line, and the lowest of many estimates is the
// one that misses most. So the best place near each of some times gets a trial, and the true change decides.
bool CoupledBuilder::try_best_places(Index job) {
    const Time ready = plan_.ready_time(job);
    const Time wanted = std::min(plan_.bounds().jobs[job].wanted_end, kNever - 1);
    std::optional<Opening> best;
    Score least;
    for (const OpeningQuery& query :
         {OpeningQuery{job}, OpeningQuery{job, ready, tuning::kNearPositions},
          OpeningQuery{job, wanted, tuning::kNearPositions}, OpeningQuery{job, kNever, 0}}) {
        const std::optional<Opening> opening = placer_.find(query);
        if (!opening) continue;
        plan_.insert(job, opening->slot);
        std::optional<Score> change = plan_.settle(false);
        plan_.undo();
        if (!change) continue;
        change->cost += opening->for_later_steps;
        if (best && !(*change < least)) continue;
        best = opening;
        least = *change;
        // No other place has a lower estimate, so one that has come true is the best.
        if (query.positions == kMostJobs && least.faults < 0 && least.missed == 0 &&
            least.cost <= opening->estimate)
            break;
    }
    return best && try_opening(job, *best, Score::unbroken());
}

bool CoupledBuilder::place(Index job, Index positions, bool spares_links) {
    const Problem& problem = plan_.problem();
    // An optional job that others wait for goes in whatever it costs, since only they can pay for it.
    const bool must_pay =
        problem.jobs[job].optional && plan_.network().successors(job).empty() && pending_.empty();
    // Behind all others, the steps of an order can always be pulled together.
    const bool is_tight = plan_.network().step(job).has_tight_links;
    if (is_tight) positions = 0;
    const bool may_surprise = problem.uses(Rule::resources) && !is_tight && !must_pay;
    bool placed = positions == kMostJobs && !must_pay && try_best_places(job);
    // A place far from the end would retime much of the plan, so it looks further only while it finds none.
    for (Index reach = positions; !placed; reach = std::min(kMostJobs, 4 * reach + 4)) {
        const std::int64_t work_before = plan_.timed() + placer_.places_seen();
        const std::optional<Opening> opening =
            placer_.find({.job = job,
                          .positions = reach,
                          .spares_links = spares_links && reach == positions,
                          .keeps_freeze = far_work_ <= tuning::kMostFarWork});
        placed = opening && ((may_surprise && try_checked(job, *opening)) ||
                             try_opening(job, *opening, must_pay ? Score{} : Score::unbroken()));
        if (opening && !placed && !must_pay && reach == positions) placed = try_line_ends(job);
        const auto is_seen = [&](Index line) { return plan_.jobs_on(line).count() <= reach; };
        // Where lines close before the work is done, every job that is left would look at the whole plan. So
        // would every frozen job, where the freeze contradicts the links.
        const std::int64_t work = plan_.timed() + placer_.places_seen() - work_before;
        if (reach != positions) {
            far_work_ += work;
            for (const Index line : problem.eligibility.lines_of(job))
                far_work_ += std::min(reach, plan_.jobs_on(line).count());
        } else if (problem.jobs[job].is_frozen() && reach != kMostJobs) {
            far_work_ += std::max<std::int64_t>(0, work - tuning::kNearWork);
        }
        if ((opening && must_pay) || reach == kMostJobs || far_work_ > tuning::kMostFarWork) break;
        if (std::ranges::all_of(problem.eligibility.lines_of(job), is_seen)) reach = kMostJobs;
    }
    if (placed) sensitivity_.analyze(job);
    // It may yet pay as the maker of a material.
    if (!placed && must_pay && plan_.network().step(job).has_flows) states_[job] = State::untried;
    return placed;
}

void CoupledBuilder::place_with_predecessors(Index job, Index positions) {
    in_order_of_need(job, [&](Index next) { place(next, positions, false); });
}

// Optional steps that went in only for this job's sake go out again, unless the plan has gained by them all.
bool CoupledBuilder::place_with_needs(Index job, Care care) {
    const bool is_optional = plan_.network().step(job).is_optional;
    const Score before = is_optional ? plan_.running_score() : Score{};
    placed_.clear();
    in_order_of_need(job, [&](Index next) {
        if (place(next, care == Care::quick ? tuning::kPositionsFromEnd : kMostJobs, care == Care::quick))
            placed_.push_back(next);
    });
    if (placed_.empty()) return false;
    const auto is_optional_step = [&](Index next) { return plan_.network().step(next).is_optional; };
    if (!is_optional || !plan_.network().successors(job).empty() || placed_.front() == job ||
        !std::ranges::all_of(placed_, is_optional_step) || plan_.running_score() < before)
        return true;
    for (const Index next : placed_) plan_.remove(next);
    if (const std::optional<Score> change = plan_.settle(false); !change || Score::unbroken() < *change) {
        plan_.undo();
        return true;
    }
    plan_.keep();
    return false;
}

bool CoupledBuilder::place_frozen(const FlatArray<Index>& order, const search::Budget& budget) {
    begin_pass(order);
    far_work_ = 0;
    for (const Index job : frozen_jobs(plan_.problem())) {
        if (budget.spent()) return false;
        place_with_predecessors(job, tuning::kPositionsFromEnd);
    }
    return true;
}

bool CoupledBuilder::complete(const FlatArray<Index>& order, Care care, const search::Budget& budget) {
    return complete(order, order, care, budget);
}

bool CoupledBuilder::complete(const FlatArray<Index>& order, const FlatArray<Index>& makers, Care care,
                              const search::Budget& budget) {
    FlatArray<Index> jobs = frozen_jobs(plan_.problem());
    far_work_ = 0;
    append_with_tight_steps(plan_.network(), order, jobs);
    sensitivity_.refresh();
    const Index analyzed =
        care == Care::quick ? tuning::kJobsAnalyzedPerLine * plan_.line_count() : kMostIndex;
    const Index refreshes_per_pass = care == Care::quick ? 1 : 4;
    std::int64_t refreshed_at = plan_.timed();
    PinQueue pins(plan_.problem(), plan_.bounds());
    const auto free_of = [&](Index line) {
        return plan_.free_after(line, plan_.job_at(line, plan_.jobs_on(line).count() - 1)).time;
    };
    bool placed_any = true;
    // A job that found no place is tried again, since another may have bridged a forbidden changeover.
    for (int round = 0; round < tuning::kMostBuildingRounds && placed_any; ++round) {
        placed_any = false;
        begin_pass(makers);
        for (const Index job : jobs) {
            if (!plan_.is_missing(job)) continue;
            if (budget.spent()) return false;
            const bool heeds_pins = care == Care::quick && !plan_.problem().jobs[job].is_frozen();
            for (Index pin = kNone; heeds_pins && (pin = pins.next_before(job, free_of)) != kNone;)
                place_with_needs(pin, care);
            placed_any = place_with_needs(job, care) || placed_any;
            if (refreshes_per_pass * (plan_.timed() - refreshed_at) < sensitivity_.analyzed().count())
                continue;
            sensitivity_.refresh(analyzed);
            refreshed_at = plan_.timed();
        }
    }
    sensitivity_.refresh();
    return true;
}

bool CoupledBuilder::complete_required(const FlatArray<Index>& order, const search::Budget& budget) {
    FlatArray<Index> required = order;
    std::erase_if(required, [&](Index job) { return plan_.network().step(job).is_optional; });
    return complete(required, order, Care::quick, budget);
}

void CoupledBuilder::put_back(Index job, const Draft& draft, bool seeks_place) {
    in_order_of_need(job, [&](Index next) {
        if (!try_append(next, draft) && (seeks_place || !plan_.network().successors(next).empty()))
            place(next, tuning::kPositionsFromEnd, true);
    });
}

bool CoupledBuilder::replay(const Draft& draft, const search::Budget& budget) {
    constexpr Index kJobsBetweenLooks = 64;
    plan_.clear(draft.not_chosen);
    begin_pass(draft.order);
    far_work_ = 0;
    Index count = 0;
    for (const Index job : draft.order) {
        if (++count % kJobsBetweenLooks == 0 && budget.spent()) return false;
        put_back(job, draft, false);
    }
    sensitivity_.refresh();
    return true;
}

bool CoupledBuilder::would_block(Index job, Index line, Time old_start) const {
    const Time ready = plan_.ready_time(job);
    const Network::Step& step = plan_.network().step(job);
    if (ready >= kNever || step.has_one_place || step.has_tight_links) return false;
    if (line == kNone) return ready > old_start;
    const Time free = plan_.free_after(line, plan_.job_at(line, plan_.jobs_on(line).count() - 1)).time;
    return plan_.rules(line).line().makes_one_at_a_time() &&
           static_cast<double>(ready - std::max(old_start, free)) >
               tuning::kLongestBlocking * plan_.bounds().job_time;
}

// A short delay can push a step past a weekend. In fixed sequences the next stage's line would then stand
// idle for it, and so on down the plant.
bool CoupledBuilder::replay_without_blocking(const Draft& draft, const FlatArray<Restraint>& starts) {
    const FlatArray<Index>& order = draft.order;
    const FlatArray<Index>& lines = draft.lines;
    plan_.clear(draft.not_chosen);
    begin_pass(order);
    far_work_ = 0;
    const Network& network = plan_.network();
    FlatArray<Index> places(lines.count(), kNone);
    for (Index place = 0; place < order.count(); ++place) places[order[place]] = place;

    MinHeap<Time> waiting;  // of places in the order
    const auto await = [&](Index job, Time time) { waiting.push(time, places[job]); };
    FlatArray<Index> awaited(lines.count());  // by job: its predecessors that have not had their turn
    for (const Index job : order) {
        for (const Link& link : network.predecessors(job)) awaited[job] += places[link.job] == kNone ? 0 : 1;
        if (awaited[job] == 0) await(job, starts[job].work);
    }
    bool has_put_off = false;
    while (!waiting.empty()) {
        const auto [time, place] = waiting.pop();
        const Index job = order[place];
        if (would_block(job, lines[job], time)) {
            await(job, plan_.ready_time(job));
            has_put_off = true;
            continue;
        }
        put_back(job, draft, true);
        for (const Link& link : network.successors(job)) {
            if (places[link.job] != kNone && --awaited[link.job] == 0) await(link.job, starts[link.job].work);
        }
    }
    sensitivity_.refresh();
    return has_put_off;
}

// A job that is timed again can always have its old times back, so nothing ends later. But sooner can be
// worse. Unless idle time pays, a job is held only for a longest lag, and that is worked out anew.
void CoupledBuilder::close_gaps() {
    for (const Index job : sensitivity_.analyzed()) {
        const Node& node = plan_.node(job);
        if (!node.is_placed()) continue;
        if (node.wait > 0) plan_.wake(job);
        if (node.held_back != -kNever && !plan_.problem().uses(Rule::idle_time))
            plan_.hold_back(job, -kNever);
    }
    plan_.hold_none_back();
    const std::optional<Score> change = plan_.settle(false);
    if (change && !(plan_.problem().holds_jobs_back() && Score{} < *change)) {
        plan_.keep();
    } else {
        plan_.undo();
    }
}

}  // namespace swo::schedule::coupled
