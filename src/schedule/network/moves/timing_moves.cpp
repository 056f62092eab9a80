#include "schedule/network/moves/timing_moves.hpp"

#include <cmath>
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

std::optional<Score> TimingMoves::move(Index job, const Window& window) {
    if (!change_pull(job)) {
        if (!plan_.counts_idle_time()) return std::nullopt;
        change_hold(job);
    }
    draw_turns(plan_, random_);
    return keep_within(plan_, window.draw_limit(plan_.jobs_behind(job), random_), random_);
}

// From one unit to some jobs' time, each order of size alike.
Time TimingMoves::draw_shift() {
    return std::llround(search::rough_exp(
        random_.fraction() * search::rough_log(tuning::kLongestShift * plan_.bounds().job_time)));
}

/// The first of the jobs that run without a gap up to this one.
Index TimingMoves::head_of_block(Index job) const {
    while (plan_.node(job).waits_for_line() && plan_.node(job).before != kNone) job = plan_.node(job).before;
    return job;
}

/// False if no longest lag is at stake here.
bool TimingMoves::change_pull(Index job) {
    const Network& network = plan_.network();
    if (!network.step(job).has_max_lags) return false;
    const Node& node = plan_.node(job);
    const bool misses = plan_.score_of_slack(job).missed > 0;
    const bool pulls = std::ranges::any_of(network.predecessors(job),
                                           [&](const Link& link) { return plan_.node(link.job).is_pulled; });
    const bool is_at_stake = misses || pulls || (node.held_back != -kNever && !plan_.counts_idle_time());
    if (!is_at_stake || (plan_.counts_idle_time() && random_.one_in(2))) return false;
    if (network.predecessors(job).empty() || random_.one_in(tuning::kMovesItselfOneIn)) {
        plan_.hold_back(job, random_.one_in(2) ? -kNever : node.start - draw_shift());
    } else if (random_.one_in(2)) {
        plan_.let_miss(job, !node.may_miss);
    } else {
        // Part of the way can be best, where the rest would make some other job miss more.
        const std::span<const Link> links = network.predecessors(job);
        const Index earlier =
            links[static_cast<std::size_t>(random_.below(static_cast<Index>(links.size())))].job;
        plan_.let_miss(job, true);
        if (plan_.is_placed(earlier))
            plan_.hold_back(earlier, plan_.node(earlier).start + (misses ? draw_shift() : -draw_shift()));
    }
    return true;
}

void TimingMoves::change_hold(Index job) {
    if (random_.one_in(2)) job = head_of_block(job);
    const Node& node = plan_.node(job);
    const Time due = plan_.problem().jobs[job].due;
    const bool aims_at_date = due != kNever && due != node.end && random_.one_in(2);
    const Time shift = aims_at_date ? due - node.end : random_.one_in(2) ? draw_shift() : -draw_shift();
    if (shift > 0) return plan_.hold_back(job, node.start + shift);
    plan_.advance(job, node.end + shift);
    // The jobs behind it follow, or it would only move back up to them.
    const bool takes_block = random_.one_in(2);
    for (Index next = node.after; takes_block && next != kNone && plan_.node(next).waits_for_line();
         next = plan_.node(next).after) {
        if (plan_.node(next).held_back != -kNever) plan_.hold_back(next, -kNever);
    }
}

}  // namespace swo::schedule::coupled
