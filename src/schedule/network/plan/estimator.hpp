#pragma once

#include <array>
#include <limits>

#include "schedule/network/plan/sensitivity.hpp"

namespace swo::schedule::coupled {

/// A line as it would be, with the jobs at positions `from` up to `to` replaced by some runs of jobs.
struct LineEdit {
    Index line = kNone;
    Index from = 0;
    Index to = 0;
    std::array<std::span<const Index>, 3> pieces{};
};

/// Prices an edit without making it, in time that does not grow with the plan.
///
/// The jobs put in and the next one on the line are timed exactly, but for resources. All that follows, on
/// the line and through links, is priced by the sensitivities, which err on the low side. So an edit whose
/// estimate is too high can be dropped, and only the few others need a trial.
class Estimator {
public:
    static constexpr Cost kImpossible = std::numeric_limits<Cost>::infinity();

    Estimator(const CoupledPlan& plan, const Sensitivity& sensitivity)
        : plan_(plan),
          network_(plan.network()),
          sensitivity_(sensitivity),
          overlaps_(plan.problem().uses(Rule::overlaps)) {}

    /// The change in the penalised cost, without what jobs add by being left out. It is kImpossible if the
    /// line cannot make a job, or if the edit would break it.
    [[nodiscard, gnu::flatten]] Cost estimate(const LineEdit& edit) const {
        const LineRules& line = plan_.rules(edit.line);
        const Index before = plan_.job_at(edit.line, edit.from - 1);
        Cursor at{plan_.free_after(edit.line, before), plan_.product_after(edit.line, before),
                  plan_.worked_after(edit.line, before)};
        Cost change = 0;
        for (const std::span<const Index> piece : edit.pieces) {
            for (const Index job : piece) {
                const Node& node = plan_.node(job);
                const Time duration = node.line == edit.line ? node.duration : line.duration(job);
                if (duration == kCannotMake) return kImpossible;
                change += node.joins && job != piece.front() && line.line().makes_loads()
                              ? node.fixed_cost + cost_of_times(job, last_work_)
                              : advance(edit.line, at, job, duration,
                                        node.is_placed() ? node.ready : plan_.ready_time(job), 0);
                if (change == kImpossible) return kImpossible;
            }
        }
        const FlatArray<Index>& jobs = plan_.jobs_on(edit.line);
        for (Index position = edit.from; position < edit.to; ++position)
            change -= present_cost(jobs[position]);
        last_end_ = last_work_.to;
        return change + estimate_rest(edit.line, at, edit.to);
    }

    /// The same for a job that is left out, if it joins a load.
    [[nodiscard]] Cost estimate_joining(Index job, Index head) const;

    /// Whether a job can stand between two others of a line without waiting for itself. It errs on the safe
    /// side. Either may be kNone.
    [[nodiscard]] bool is_acyclic(Index job, Index before, Index after) const {
        for (const Link& link : network_.successors(job)) {
            if (before != kNone && plan_.is_placed(link.job) && may_lead(link.job, before)) return false;
        }
        for (const Link& link : network_.predecessors(job)) {
            if (after != kNone && plan_.is_placed(link.job) && may_lead(after, link.job)) return false;
        }
        return true;
    }

    /// What it does to a job's successors, as they stand, if it has these times.
    [[nodiscard]] Cost cost_to_successors(Index job, Span work) const {
        Cost cost = 0;
        for (const Link& link : network_.successors(job)) {
            const Node& next = plan_.node(link.job);
            if (!next.is_placed()) continue;
            const Time ready = link.ready_after(work, next.end - next.start);
            if (ready > next.start) {
                cost += sensitivity_.cost_of_delay(link.job, ready - next.start);
            } else if (next.ready_by == job && !next.waits_for_line()) {
                cost += charge(sensitivity_.slope(link.job), std::max(ready, next.setup_end) - next.ready);
            }
        }
        return cost;
    }

    /// The end of the last job that the last estimate put in.
    [[nodiscard]] Time last_end() const { return last_end_; }

    /// Jobs timed so far.
    [[nodiscard]] std::int64_t timed() const { return timed_; }

private:
    struct Cursor {
        Moment free;
        Index product;
        Time worked;  // towards a cleaning
    };

    [[nodiscard]] bool may_lead(Index from, Index to) const {
        const Node& first = plan_.node(from);
        const Node& second = plan_.node(to);
        return from == to ||
               (first.end <= (overlaps_ ? second.end : second.start) && first.start <= second.start &&
                (first.start < second.start || first.tie < second.tie));
    }

    [[nodiscard]] Cost present_cost(Index job) const {
        const Node& node = plan_.node(job);
        // Within a trial, successors have not yet felt what was sketched.
        return node.fixed_cost + plan_.price_of_time(job, node) + network_.penalised_cost(job, node.work()) +
               plan_.soft_date(job).cost_at(node.end) +
               (plan_.is_in_trial() ? cost_to_successors(job, node.work()) : 0) +
               cost_of_rules(job, node.work());
    }

    /// What a job's times would cost, to itself and to its successors as they stand.
    [[nodiscard]] Cost cost_of_times(Index job, Span work) const {
        return network_.penalised_cost(job, work) + plan_.soft_date(job).cost_at(work.to) +
               cost_to_successors(job, work) + cost_of_rules(job, work);
    }

    [[nodiscard]] Cost cost_of_rules(Index job, Span work) const {
        const Network::Step& step = network_.step(job);
        if (!step.has_timing_rules) return 0;
        return (step.has_max_lags ? cost_of_max_lags(job, work) : 0) +
               (step.has_flows ? sensitivity_.cost_to_user(job, work.to) : 0) +
               (step.holds_lines ? cost_to_held_lines(job, work) : 0);
    }

    [[nodiscard]] Cost cost_to_held_lines(Index job, Span work) const;
    Cost leave_line(Index line, Cursor& at, Index job, Span work, Index mode) const;
    [[nodiscard]] Index mode_on(Index job, Index line) const;
    Cost advance_with_resources(Index line, Cursor& at, Index job, const Changeover& changeover) const;

    /// A lag that is being missed counts as such. For any other, the earlier job would be pulled.
    [[nodiscard, gnu::noinline]] Cost cost_of_max_lags(Index job, Span work) const {
        const Cost rate = network_.scale().missed_rate;
        Cost cost = 0;
        for (const Link& link : network_.predecessors(job)) {
            const Node& earlier = plan_.node(link.job);
            const Time missed = earlier.end == -kNever ? 0 : link.missed(earlier.work(), work.from);
            if (missed == 0) continue;
            const bool stays = plan_.node(job).may_miss || !network_.step(link.job).is_plain;
            cost += stays ? charge(rate, missed) : sensitivity_.cost_of_delay(link.job, missed);
        }
        for (const Link& link : network_.successors(job)) {
            const Node& next = plan_.node(link.job);
            if (next.may_miss) cost += charge(rate, link.missed(work, next.start));
        }
        for (const SettledLink& settled : plan_.problem().coupling.settled_links[job])
            cost += charge(rate, settled.link.missed({settled.end, settled.end}, work.from));
        return cost;
    }

    /// Makes a job next on a line, and returns what it costs there.
    Cost advance(Index index, Cursor& at, Index job, Time duration, Time ready, Time wait) const {
        ++timed_;
        const LineRules& line = plan_.rules(index);
        const Network::Step& step = network_.step(job);
        Changeover changeover = line.changeover(std::exchange(at.product, step.product), step.product);
        if (step.has_plant_rules) line.line().cleaning.apply(at.worked, changeover, duration);
        if (changeover.forbidden || ready >= kNever) return kImpossible;
        at.free = line.wait(line.after_setup(at.free, changeover.time, wait), ready);
        if (step.has_needs && !plan_.is_placed(job) && plan_.problem().modes.count(job) > 0)
            return advance_with_resources(index, at, job, changeover);
        const Time start = step.needs_people ? line.work_in(plan_.problem().work_hours(job, index), at.free,
                                                            duration, step.uninterrupted)
                                             : line.work(at.free, duration, step.uninterrupted);
        const Time end = at.free.time;
        if (line.overruns(end) ||
            (step.needs_people && duration > 0 && end > plan_.problem().work_hours(job, index).last_open()))
            return kImpossible;
        last_work_ = {start, end};
        return line.fixed_cost(changeover, job, duration) + plan_.price_of_work(job, index, duration) +
               charge(plan_.price(index).setup, changeover.time) + cost_of_times(job, last_work_) +
               (step.has_plant_rules ? leave_line(index, at, job, last_work_, mode_on(job, index)) : 0);
    }

    Cost estimate_rest(Index index, Cursor& at, Index position) const {
        const Index job = plan_.job_at(index, position);
        if (job == kNone || plan_.rules(index).line().unlimited) return 0;
        const Node& node = plan_.node(job);
        const Cost change = advance(index, at, job, node.duration, node.ready, node.wait) - present_cost(job);
        if (node.after == kNone || change == kImpossible) return change;
        // Shifts are measured in open time, as the jobs further on will feel them.
        const LineRules& line = plan_.rules(index);
        const Time later = line.worked(at.free) - line.worked({node.leave, node.stretch});
        return change + sensitivity_.cost_of_delay(node.after, plan_.node(node.after).shift_if_later(later));
    }

    const CoupledPlan& plan_;
    const Network& network_;
    const Sensitivity& sensitivity_;
    bool overlaps_;
    mutable std::int64_t timed_ = 0;
    mutable Span last_work_;
    mutable Time last_end_ = 0;
};

}  // namespace swo::schedule::coupled
