#pragma once

#include "schedule/network/plan/estimator.hpp"

namespace swo::schedule::coupled {

/// Rough lower bounds on edits of a line, from the changeovers at the seams and the sensitivities alone.
///
/// A bound takes a few nanoseconds and has hardly a branch, and most places fail on their changeovers. So a
/// whole neighbourhood can be scanned, and only what passes goes on to the Estimator. Closed time and
/// resources are left out, which errs on the low side.
class QuickBounds {
public:
    QuickBounds(const CoupledPlan& plan, const Sensitivity& sensitivity)
        : plan_(plan), sensitivity_(sensitivity) {}

    /// Some positions of a line, from the end of the job before them to the start of the job after.
    struct Gap {
        Index line;
        Index product;  // before it
        Index after;
        Time from;
        Time length;  // of the changeovers, work and idle time in it
        Cost cost;    // of the same
    };

    [[nodiscard]] Gap gap(Index line, Index from, Index to) const {
        const Index before = plan_.job_at(line, from - 1);
        const TimePrice& price = plan_.price(line);
        const LineRules& rules = plan_.rules(line);
        Gap gap{line,
                plan_.product_after(line, before),
                plan_.job_at(line, to),
                plan_.free_after(line, before).time,
                0,
                0};
        for (Index position = from; position < to; ++position) {
            const Index job = plan_.jobs_on(line)[position];
            const Node& node = plan_.node(job);
            gap.length += node.setup + node.duration + node.idle;
            gap.cost += node.fixed_cost + charge(price.setup, node.setup) +
                        plan_.price_of_work(job, line, node.duration) +
                        sensitivity_.own_cost(job).cost_at(node.end);
        }
        if (gap.after != kNone) {
            const Node& node = plan_.node(gap.after);
            gap.length += node.setup;
            gap.cost += node.fixed_cost - rules.fixed_cost({}, gap.after, node.duration) +
                        charge(price.setup, node.setup);
        }
        return gap;
    }

    /// The change if these jobs take the gap's place.
    [[nodiscard]] Cost bound(const Gap& gap, std::span<const Index> jobs) const {
        return close(gap, fill(gap, jobs, 0), true);
    }

    /// The same for jobs that leave another place on the line, which frees this much time before the gap. The
    /// jobs behind both places hardly move, so only slopes count.
    [[nodiscard]] Cost bound_within_line(const Gap& gap, std::span<const Index> jobs, Time freed) const {
        return close(gap, fill(gap, jobs, freed), false);
    }

    /// A job that is to be put in somewhere on a line.
    struct Insertion {
        Index job;
        Index line;
        Time duration;
        Time ready;
        const SoftDate& cost_of_end;
    };

    /// Calls `visit` with each position from `from` to `to`, both included, and the bound for the job there.
    /// It is bound() for the commonest edit, with all that the positions share worked out once.
    template <class Visit>
    void for_each_place(const Insertion& insertion, Index from, Index to, Visit visit) const {
        const LineRules& rules = plan_.rules(insertion.line);
        const FlatArray<Index>& jobs = plan_.jobs_on(insertion.line);
        const Index product = plan_.network().step(insertion.job).product;
        const TimePrice price = plan_.price(insertion.line);
        const SoftDate cost_of_end = insertion.cost_of_end;
        const Cost own = rules.fixed_cost({}, insertion.job, insertion.duration) +
                         plan_.price_of_work(insertion.job, insertion.line, insertion.duration);
        const Index first = plan_.job_at(insertion.line, from - 1);
        Time free = plan_.free_after(insertion.line, first).time;
        Index before = plan_.product_after(insertion.line, first);
        count_ += to - from + 1;
        for (Index position = from; position <= to; ++position) {
            const Changeover in = rules.changeover(before, product);
            const Time idle = std::max<Time>(0, insertion.ready - free - in.time);
            Cost bound = own + rules.changeover_cost(in) + charge(price.setup, in.time) +
                         cost_of_end.cost_at(free + in.time + idle + insertion.duration);
            bool is_forbidden = in.forbidden;
            if (position < jobs.count()) {
                const Index after = jobs[position];
                const Node& node = plan_.node(after);
                before = plan_.network().step(after).product;
                free = node.leave;
                const Changeover out = rules.changeover(product, before);
                const Time length =
                    in.time + (rules.ever_closes() ? 0 : idle) + insertion.duration + out.time;
                bound += rules.fixed_cost(out, after, node.duration) - node.fixed_cost +
                         charge(price.setup, out.time - node.setup) +
                         sensitivity_.cost_of_delay(after, node.shift_if_later(length - node.setup));
                is_forbidden |= out.forbidden;
            }
            visit(position, is_forbidden ? Estimator::kImpossible : bound);
        }
    }

    /// Bounds worked out so far.
    [[nodiscard]] std::int64_t count() const { return count_; }

private:
    struct Filling {
        Index product;
        Time end;
        Time length;
        Cost cost;
    };

    static Cost cost_of_ban(const Changeover& changeover) {
        return changeover.forbidden ? Estimator::kImpossible : 0;
    }

    [[nodiscard]] Filling fill(const Gap& gap, std::span<const Index> jobs, Time freed) const {
        const LineRules& rules = plan_.rules(gap.line);
        const TimePrice& price = plan_.price(gap.line);
        Filling filling{gap.product, gap.from - freed, 0, -gap.cost};
        for (const Index job : jobs) {
            const Network::Step& step = plan_.network().step(job);
            const Time duration = step.may_go_on(gap.line) ? rules.duration(job) : kCannotMake;
            if (duration == kCannotMake) return {gap.product, 0, 0, Estimator::kImpossible};
            const Changeover changeover =
                rules.changeover(std::exchange(filling.product, step.product), step.product);
            const Time idle = std::max<Time>(0, plan_.node(job).ready - filling.end - changeover.time);
            filling.end += changeover.time + idle + duration;
            filling.length += changeover.time + (rules.ever_closes() ? 0 : idle) + duration;
            filling.cost += rules.fixed_cost(changeover, job, duration) +
                            charge(price.setup, changeover.time) +
                            plan_.price_of_work(job, gap.line, duration) + cost_of_ban(changeover) +
                            sensitivity_.own_cost(job).cost_at(filling.end);
        }
        return filling;
    }

    [[nodiscard]] Cost close(const Gap& gap, const Filling& filling, bool counts_bend) const {
        ++count_;
        if (gap.after == kNone || filling.cost == Estimator::kImpossible) return filling.cost;
        const LineRules& rules = plan_.rules(gap.line);
        const Node& node = plan_.node(gap.after);
        const Changeover changeover =
            rules.changeover(filling.product, plan_.network().step(gap.after).product);
        const Time shift = node.shift_if_later(filling.length + changeover.time - gap.length);
        return filling.cost + rules.changeover_cost(changeover) +
               charge(plan_.price(gap.line).setup, changeover.time) + cost_of_ban(changeover) +
               (counts_bend ? sensitivity_.cost_of_delay(gap.after, shift)
                            : charge(sensitivity_.slope(gap.after), shift));
    }

    const CoupledPlan& plan_;
    const Sensitivity& sensitivity_;
    mutable std::int64_t count_ = 0;
};

}  // namespace swo::schedule::coupled
