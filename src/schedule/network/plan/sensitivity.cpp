#include "schedule/network/plan/sensitivity.hpp"

#include <algorithm>

#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

/// A sum of terms rate * max(0, d - slack), as one such term. With the mean slack, weighted by rate, it never
/// exceeds the sum. Terms that begin past the reach would only blur the others, so they count only where
/// there are no others. Without them a very long delay would seem free.
class Bends {
public:
    explicit Bends(Time reach) : reach_(reach) {}

    void add(Time slack, Cost rate) {
        if (slack < reach_) {
            rate_ += rate;
            cost_at_reach_ += charge(rate, reach_ - slack);
        } else if (rate > 0 && slack < kNever / 2) {
            add_far(slack, rate);
        }
    }
    void add(const Bends& other) {
        rate_ += other.rate_;
        cost_at_reach_ += other.cost_at_reach_;
        add_far(other.far_slack_, other.far_rate_);
    }
    void raise_to(const Bends& other) {
        const bool is_sooner = other.cost_at_reach_ == cost_at_reach_ && other.far_slack_ < far_slack_;
        if (other.cost_at_reach_ > cost_at_reach_ || is_sooner) *this = other;
    }

    [[nodiscard]] Cost rate() const { return rate_ > 0 ? rate_ : far_rate_; }
    [[nodiscard]] Time slack() const {
        if (rate_ > 0) return reach_ - static_cast<Time>(cost_at_reach_ / rate_);
        return far_rate_ > 0 ? far_slack_ : 0;
    }

private:
    void add_far(Time slack, Cost rate) {
        if (slack >= far_slack_) return;
        far_slack_ = slack;
        far_rate_ = rate;
    }

    Time reach_;
    Cost rate_ = 0;
    Cost cost_at_reach_ = 0;
    Time far_slack_ = kNever;  // of the first term past the reach
    Cost far_rate_ = 0;
};

}  // namespace

void Sensitivity::refresh(Index count) {
    const std::span<const Index> jobs = plan_.sort_latest(count);
    analyzed_.clear();
    critical_.clear();
    for (auto job = jobs.rbegin(); job != jobs.rend(); ++job) {
        if (!plan_.is_placed(*job)) continue;
        analyze(*job);
        analyzed_.push_back(*job);
        if (curves_[*job].slope > 0) critical_.push_back(*job);
    }
}

void Sensitivity::refresh_line_ends(Index depth) {
    plan_.sort_latest(4 * depth * plan_.line_count());
    analyzed_.clear();
    critical_.clear();
    for (Index back = 1; back <= depth; ++back) {
        for (Index line = 0; line < plan_.line_count(); ++line) {
            const Index job = plan_.job_at(line, plan_.jobs_on(line).count() - back);
            if (job == kNone) continue;
            analyze(job);
            analyzed_.push_back(job);
        }
    }
}

void Sensitivity::analyze_from(Index line, Index position) {
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    const Index last = std::min(jobs.count(), position + tuning::kMostJobsAnalyzed) - 1;
    for (Index at = last; at >= std::max(0, position - 1); --at) analyze(jobs[at]);
}

/// A longest lag that no pull can help with, as a cost of the job's end.
Tardiness Sensitivity::missed_max_lag(Index job) const {
    const Node& node = plan_.node(job);
    Time latest_start = kNever;
    for (const Link& link : plan_.network().predecessors(job)) {
        const Time missed = link.missed(plan_.node(link.job).work(), node.start);
        if (missed > 0 && plan_.is_placed(link.job))
            latest_start = std::min(latest_start, node.start - missed);
    }
    for (const SettledLink& settled : plan_.problem().coupling.settled_links[job])
        latest_start = std::min(latest_start, settled.link.latest_start_after(settled.end));
    if (latest_start >= kNever / 2) return {};
    return {latest_start + node.end - node.start, plan_.network().scale().missed_rate};
}

bool Sensitivity::is_held_by_others(Index job) const {
    return plan_.next_in_load(job) == kNone &&
           std::ranges::any_of(plan_.network().successors(job), [&](const Link& link) {
               return link.hold != Hold::none && plan_.is_placed(link.job) &&
                      link.job != plan_.node(job).after;
           });
}

[[gnu::flatten]] void Sensitivity::analyze(Index job) {
    const Network& network = plan_.network();
    const Network::Step& step = network.step(job);
    const Node& node = plan_.node(job);
    const SoftDate& soft = plan_.soft_date(job);
    const auto reach = static_cast<Time>(tuning::kBendReach * plan_.bounds().job_time);
    Cost slope = soft.haste;
    Bends own(reach);
    // Its own bends, past or to come, as two: any further ones count by their tangent.
    SoftDate nearest{soft.haste};
    const auto note = [&](const Tardiness& term) {
        if (term.rate == 0) return;
        if (nearest.late.rate == 0) {
            nearest.late = term;
        } else if (nearest.nearly_late.rate == 0) {
            nearest.nearly_late = term;
        } else {
            nearest.haste += term.slope_at(node.end);
        }
    };
    const auto add = [&](const Tardiness& term) {
        note(term);
        slope += term.slope_at(node.end);
        own.add(node.end > term.date ? kNever : term.date - node.end, term.rate);
    };
    add(step.tardiness);
    add(soft.late);
    add(soft.nearly_late);
    if (!step.is_plain) {
        const Job& details = plan_.problem().jobs[job];
        if (node.end <= details.due)
            own.add(details.due - node.end, details.late_charge / static_cast<Cost>(reach));
        for (const Tardiness& term : details.other_rates()) {
            // A date that no end can be before is no bend.
            if (term.date > step.release) {
                add(term);
            } else {
                slope += term.rate;
                nearest.haste += term.rate;
            }
        }
        add({details.deadline, network.scale().missed_rate});
        add({details.pinned_start + (node.end - node.start), network.scale().missed_rate});
    }

    if (step.has_max_lags) add(missed_max_lag(job));

    // Paths from here can meet again, so of the bends further on only the gravest branch counts.
    Bends later(reach);
    const auto follow = [&](Index next, bool holds_up, Time gap) {
        const Curve& curve = curves_[next];
        Bends branch(reach);
        slope += holds_up ? curve.slope : 0;
        branch.add(holds_up ? kNever : gap, curve.slope);
        branch.add(gap + curve.slack, curve.rate);
        later.raise_to(branch);
    };
    // The next job on a held line waits for the holder, which waits for the held job.
    const auto follow_line = [&](Index next, Time spare) {
        const Node& waiting = plan_.node(next);
        follow(next, spare == 0 && waiting.waits_for_line(), spare + waiting.idle);
    };
    if (node.after != kNone && !(step.is_held && is_held_by_others(job)))
        follow_line(node.after,
                    step.has_plant_rules && plan_.node(node.after).joins ? 0 : node.leave - node.end);
    for (const Link& link : step.holds_lines ? network.predecessors(job) : std::span<const Link>()) {
        const Index next =
            link.hold == Hold::none || !plan_.is_placed(link.job) ? kNone : plan_.next_load(link.job);
        if (next != kNone && next != job && !plan_.is_in_swap(next))
            follow_line(next,
                        std::max<Time>(0, plan_.node(link.job).leave - held_until(link.hold, node.work())));
    }
    // `harmless` is how much later it can end before it delays the other job. That may be less than 0.
    const auto follow_link = [&](Index next, bool holds_up, Time gap, Time harmless) {
        follow(next, holds_up, holds_up ? 0 : gap);
        const Curve& curve = curves_[next];
        note(curve.slope > 0 ? Tardiness{node.end + harmless, curve.slope}
                             : Tardiness{node.end + gap + curve.slack, curve.rate});
    };
    for (const Link& link : network.successors(job)) {
        const Index head = plan_.head_of(link.job);
        const Node& next = plan_.node(head);
        if (!next.is_placed()) continue;
        const bool holds_up = next.ready_by == job && !next.waits_for_line();
        const Time ready = link.ready_after(node.work(), next.end - next.start);
        follow_link(head, holds_up, next.start - ready, (holds_up ? next.setup_end : next.start) - ready);
    }
    if (step.has_flows) {
        const Index user = users_[job] = plan_.stock().first_dependent(job, node.end).job;
        if (user != kNone) {
            const Node& next = plan_.node(user);
            const Time gap = next.start - node.end;
            follow_link(user, gap == 0 && next.wait > 0, gap, gap == 0 ? -next.wait : gap);
        }
    }
    own.add(later);
    curves_[job] = {slope, own.slack(), own.rate(), nearest};
}

}  // namespace swo::schedule::coupled
