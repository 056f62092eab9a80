#include "schedule/coupled/anneal/local_search.hpp"

#include <algorithm>

#include "schedule/coupled/tuning.hpp"
#include "schedule/engine/draws.hpp"
#include "schedule/engine/regret.hpp"

namespace swo::schedule::coupled {

LocalSearch::LocalSearch(CoupledPlanner& planner, search::Random& random, bool heeds_blame)
    : planner_(planner),
      random_(random),
      heeds_blame_(heeds_blame),
      block_moves_(planner, random),
      ruin_recreate_(planner, random),
      timing_moves_(planner, random),
      just_in_time_(planner, random) {
    const Coupling& coupling = planner.network.problem().coupling;
    shares_.assign({{Move::blocks, tuning::kBlockShare},
                    {Move::scan, tuning::kScanShare},
                    {Move::strings, tuning::kStringShare}});
    if (coupling.has_links) shares_.push_back({Move::order, tuning::kOrderShare});
    if (coupling.has_bookings()) shares_.push_back({Move::overtake, tuning::kOvertakeShare});
    if (coupling.holds_jobs_back())
        shares_.push_back(
            {Move::timing, coupling.pays_to_idle ? tuning::kTimingShare : tuning::kLagTimingShare});
    if (coupling.pays_to_idle) shares_.push_back({Move::just_in_time, tuning::kJustInTimeShare});
}

void LocalSearch::refresh(const Window& window) {
    if (window.is_whole_plan()) {
        planner_.sensitivity.refresh();
    } else {
        planner_.sensitivity.refresh_line_ends(window.depth() + 2);
    }
    const Coupling& coupling = planner_.network.problem().coupling;
    if (coupling.has_bookings() || coupling.has_max_lags) planner_.builder.close_gaps();
    refreshed_at_ = planner_.work();
}

bool LocalSearch::applies(Move move) const {
    if (move == Move::timing)
        return planner_.plan.counts_idle_time() || planner_.network.problem().coupling.has_max_lags;
    return move != Move::just_in_time || planner_.plan.counts_idle_time();
}

void LocalSearch::improve(const Window& window, double work) {
    double allowed = 0;
    for (double done = 0; done < work / 4; allowed += work) done += take_turns(window, work);
    weight_ = std::max(1.0, allowed / kWorkPerIteration);
}

// Returns the work done.
double LocalSearch::take_turns(const Window& window, double work) {
    double done = 0;
    const bool has_bookings = planner_.network.problem().coupling.has_bookings();
    double total = 0;
    for (const Share& share : shares_) total += applies(share.move) ? share.share : 0;
    work *= std::min(1.0, tuning::kMostShares / total);
    for (Share& share : shares_) {
        if (!applies(share.move)) continue;
        for (share.credit += share.share * work; share.credit > 0;) {
            const std::int64_t before = planner_.work();
            const std::optional<Score> change = make(share.move, window);
            const double cost = tuning::kWorkPerMove + static_cast<double>(planner_.work() - before);
            share.credit -= cost;
            done += cost;
            if (!change) continue;
            const Index analyzed = planner_.sensitivity.analyzed().count();
            // In a tiny plan a gap that a move has opened is closed at once, or the best plan could be
            // missed.
            if (planner_.work() - refreshed_at_ > std::int64_t{tuning::kWorkPerRefresh} * analyzed ||
                (has_bookings && analyzed < 16))
                refresh(window);
            if (window.is_whole_plan() && planner_.plan.own_lines().are_all()) planner_.offer();
        }
    }
    return done;
}

Cost LocalSearch::median_regret() {
    const FlatArray<Index>& jobs = planner_.network.bounds().placeable;
    return schedule::median_regret(
        tuning::kRegretSamples, planner_.plan.running_score().cost / jobs.count(), [&] {
            const Index job = random_.among(jobs);
            return planner_.plan.is_placed(job) ? regret(job)
                                                : planner_.network.problem().jobs[job].skip_cost;
        });
}

// In a whole plan most jobs are to blame for nothing, so some moves favour those on a path to something that
// costs. Most go through the plan in the order of time, which keeps the jobs that they read in the cache.
Index LocalSearch::draw(const Window& window) {
    if (!window.is_whole_plan() || random_.one_in(tuning::kAnywhereOneIn)) return window.draw(random_);
    const FlatArray<Index>& critical = planner_.sensitivity.critical();
    if (heeds_blame_ && !critical.empty() && random_.one_in(tuning::kCriticalOneIn))
        return random_.among(critical);
    const FlatArray<Index>& jobs = planner_.sensitivity.analyzed();
    if (jobs.empty()) return window.draw(random_);
    cursor_ = (cursor_ + 1) % (tuning::kDrawsPerJob * jobs.count());
    return jobs[(cursor_ / tuning::kDrawsPerJob + random_.below(planner_.plan.line_count())) % jobs.count()];
}

std::optional<Score> LocalSearch::make(Move move, const Window& window) {
    Index job = draw(window);
    if (!planner_.plan.may_move(job)) job = window.draw(random_);
    if (!planner_.plan.is_placed(job) && move != Move::order) move = Move::strings;
    switch (move) {
        case Move::blocks:
            return block_moves_.move(job, window);
        case Move::scan:
            return block_moves_.scan(job, window);
        case Move::strings:
            return ruin_recreate_.move(RuinRecreate::Ruin::strings, job, window);
        case Move::order:
            return ruin_recreate_.move(RuinRecreate::Ruin::order, job, window);
        case Move::timing:
            return timing_moves_.move(job, window);
        case Move::just_in_time:
            return just_in_time_.move(job, window);
        case Move::overtake:
            break;
    }
    return overtake(job, window);
}

// The holder gives up its resources, and books again after the job that waited. Or its changeover or its work
// alone is put off, for as long as one part of the other job takes, so that the two interleave.
std::optional<Score> LocalSearch::overtake(Index job, const Window& window) {
    CoupledPlan& plan = planner_.plan;
    const Node waiting = plan.node(job);
    if (waiting.wait == 0) return std::nullopt;
    Index holder = waiting.waited_for;
    // Any job that took the stock earlier could give it up.
    if (const FlatArray<Flow>& flows = plan.problem().coupling.materials.flows[job];
        !flows.empty() && random_.one_in(2)) {
        holder = plan.stock().job_near(flows[random_.below(flows.count())].material, waiting.start - 1,
                                       1 - draw_distance(tuning::kFurthestRival, random_));
    }
    if (holder == kNone || holder == job || !plan.is_placed(holder)) return std::nullopt;
    const Score limit = window.draw_limit(job, random_);
    if (random_.one_in(tuning::kInterleaveOneIn)) {
        const Time until = random_.one_in(2) ? waiting.setup_end : waiting.end;
        const Time earlier = until - (random_.one_in(2) ? waiting.wait : 0);
        plan.release(job);
        plan.retime(holder, random_.one_in(2) ? Restraint{earlier, -kNever} : Restraint{-kNever, earlier});
        plan.sketch();
        plan.retime(job);
    } else {
        plan.retime(job);
        plan.release(holder);
        plan.sketch();
        plan.retime(holder);
    }
    return keep_within(plan, limit, window, random_);
}

}  // namespace swo::schedule::coupled
