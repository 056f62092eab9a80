#pragma once

#include <array>
#include <span>

#include "schedule/engine/blame_scale.hpp"
#include "schedule/engine/lower_bounds.hpp"

namespace swo::schedule::coupled {

/// The precedence network of a coupled problem, laid out for the inner loops, and the orders that it forms.
///
/// An *order* is a set of jobs that links or a choice of routes join, whatever its shape; its jobs are its
/// *steps*. A job without links is an order of one step. Only placeable jobs take part.
class Network {
public:
    /// What the inner loops read of a job, in one cache line.
    struct alignas(64) Step {
        Time release = 0;
        Tardiness tardiness{};
        std::array<std::uint64_t, 2>
            line_bits{};  // a bit for each of its lines, by the line's number modulo 128
        Index product = 0;
        Index predecessors_from = 0;  // in `links_`
        Index successors_from = 0;
        Index successors_to = 0;
        bool is_plain = true;  // its time counts only through tardiness
        bool uninterrupted = false;
        bool has_needs = false;         // in some mode or load
        bool has_timing_rules = false;  // it has one of the next four, overlaps a job, or may be held back
        bool has_plant_rules = false;   // see find_plant_rules()
        bool needs_people : 1 = false;
        bool has_flows : 1 = false;     // of materials
        bool has_max_lags : 1 = false;  // to a job before or after it
        bool has_tight_links : 1 = false;
        bool is_optional : 1 = false;
        bool has_one_place : 1 = false;  // it is frozen, locked, or pinned to a start
        bool is_last : 1 = true;         // no job that must be made comes after it
        bool is_pinned : 1 = false;      // to a start
        bool is_held : 1 = false;
        bool holds_lines : 1 = false;
        bool has_locks : 1 = false;       // its own, or another's that names it
        bool may_lack_steps : 1 = false;  // it waits for a job of some route that can have no place

        /// False only if the line cannot make it. It is much faster than to look up the duration.
        [[nodiscard]] bool may_go_on(Index line) const {
            return (line_bits[static_cast<std::size_t>(line >> 6 & 1)] >> (line & 63) & 1U) != 0;
        }
    };

    /// Borrows both arguments.
    Network(const Problem& problem, const LowerBounds& bounds);

    /// Call it after the rates of the problem's jobs have changed.
    void read_rates();

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const LowerBounds& bounds() const { return bounds_; }
    [[nodiscard]] const BlameScale& scale() const { return scale_; }
    [[nodiscard]] Index job_count() const { return steps_.count(); }
    [[nodiscard]] const Step& step(Index job) const { return steps_[job]; }

    [[nodiscard]] std::span<const Link> predecessors(Index job) const {
        return {links_.data() + steps_[job].predecessors_from, links_.data() + steps_[job].successors_from};
    }
    [[nodiscard]] std::span<const Link> successors(Index job) const {
        return {links_.data() + steps_[job].successors_from, links_.data() + steps_[job].successors_to};
    }

    /// The placeable jobs, each after its predecessors.
    [[nodiscard]] const FlatArray<Index>& topological_order() const { return topological_order_; }

    /// The most links that lead to a job, one after the other.
    [[nodiscard]] Index depth(Index job) const { return depths_[job]; }

    [[nodiscard]] Index order_count() const { return order_starts_.count() - 1; }
    [[nodiscard]] Index order_of(Index job) const { return orders_[job]; }

    /// Each after its predecessors.
    [[nodiscard]] std::span<const Index> steps_of(Index order) const {
        return {order_steps_.data() + order_starts_[order], order_steps_.data() + order_starts_[order + 1]};
    }

    /// The highest cost of a unit of lateness among a job and the steps after it.
    [[nodiscard]] Cost urgency(Index job) const { return urgencies_[job]; }

    /// Whether a link leaves so little room, or keeps so much from others, that its two jobs should be
    /// planned together.
    [[nodiscard]] bool is_tight(Index earlier, const Link& link) const {
        return link.longest_wait() < tight_wait_ || link.hold != Hold::none || gives_back(link.job, earlier);
    }

    /// The lines on which it holds a job that is running or done.
    [[nodiscard]] std::span<const Index> lines_held_by(Index job) const {
        return held_lines_.empty() ? std::span<const Index>() : held_lines_[job];
    }

    [[nodiscard]] bool has_plant_rules() const { return has_plant_rules_; }

    /// Whether some job can take no time, or start with its predecessor, so that starts alone do not order
    /// the jobs.
    [[nodiscard]] bool has_instant_jobs() const { return has_instant_jobs_; }

    /// What a job's times cost, with violations at their rate of exchange.
    [[nodiscard]] Cost penalised_cost(Index job, Span work) const {
        const Score score = score_of_times(job, work);
        return steps_[job].is_plain ? score.cost : score.cost + charge(scale_.missed_rate, score.missed);
    }

    [[nodiscard]] Score score_of_times(Index job, Span work) const {
        const Step& step = steps_[job];
        if (step.is_plain) return {0, 0, step.tardiness.cost_at(work.to)};
        const Job& details = problem_.jobs[job];
        return {0, details.past_pin(work.from) + details.past_deadline(work.to),
                details.cost_of_ending(work.to)};
    }

private:
    void add_step(Index job);
    void find_timing_rules(Index job);
    void find_plant_rules(Index job);
    void find_orders();

    /// Whether a job makes what another uses, as when a tank is counted as a material.
    [[nodiscard]] bool gives_back(Index later, Index earlier) const;

    const Problem& problem_;
    const LowerBounds& bounds_;
    BlameScale scale_;
    Time tight_wait_;
    FlatArray<Step> steps_;
    FlatArray<Link> links_;
    FlatArray<Index> topological_order_;
    FlatArray<Index> depths_;
    FlatArray<Index> orders_;
    FlatArray<Index> order_starts_;
    FlatArray<Index> order_steps_;
    FlatArray<Cost> urgencies_;
    FlatArray<FlatArray<Index>> held_lines_;
    bool has_instant_jobs_ = false;
    bool has_plant_rules_ = false;
};

}  // namespace swo::schedule::coupled
