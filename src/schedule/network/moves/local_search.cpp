#include "schedule/network/moves/local_search.hpp"

#include <algorithm>
#include <functional>

#include "schedule/engine/draws.hpp"
#include "schedule/engine/regret.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

template <class Make>
MoveSet::Make LocalSearch::from_drawn_job(Make make) {
    return [this, make](const Window& window) {
        const std::int64_t before = planner_.work();
        Index job = draw(window);
        if (!plan_.may_move(job)) job = draw_job(plan_, window, random_);
        const std::optional<Score> change = make(job, window);
        const double work = tuning::kWorkPerMove + static_cast<double>(planner_.work() - before);
        if (change) note_change(window);
        return Yield{change ? std::max(0.0, -change->cost) : 0, work};
    };
}

// Only a reinsertion can take in a job that is left out.
template <class Make>
MoveSet::Make LocalSearch::from_placed_job(Make make) {
    return from_drawn_job([this, make](Index job, const Window& window) {
        if (plan_.is_placed(job)) return make(job, window);
        return plan_.is_chosen(job) ? ruin_recreate_.move(job, window) : propagation_.move(job, window);
    });
}

LocalSearch::LocalSearch(CoupledPlanner& planner, search::Random& random, bool heeds_blame)
    : planner_(planner),
      random_(random),
      heeds_blame_(heeds_blame),
      moves_(plan_.problem().rules, tuning::kWorkPerIteration, /*earned_part=*/0) {
    moves_.add(Technique::block_moves, tuning::kBlockShare,
               from_placed_job(std::bind_front(&BlockMoves::move, &block_moves_)));
    moves_.add(Technique::scans, tuning::kScanShare,
               from_placed_job(std::bind_front(&BlockMoves::scan, &block_moves_)));
    moves_.add(std::nullopt, tuning::kStringShare,
               from_placed_job(std::bind_front(&RuinRecreate::move, &ruin_recreate_)));
    if (plan_.problem().rules.has_any_of({Rule::links, Rule::routes})) {
        const FlatArray<Index>& jobs = plan_.bounds().placeable;
        const auto tight =
            std::ranges::count_if(jobs, [&](Index job) { return plan_.network().step(job).has_tight_links; });
        moves_.add(std::nullopt,
                   tuning::kOrderShare +
                       tuning::kTightOrderShare * static_cast<double>(tight) / std::max(1, jobs.count()),
                   from_drawn_job(std::bind_front(&Propagation::move, &propagation_)));
    }
    moves_.add(std::nullopt, tuning::kMendingShare, from_drawn_job([this](Index job, const Window& window) {
                   const Index violated = violated_.empty() ? job : random_.among(violated_);
                   return propagation_.move(propagation_.is_violated(violated) ? violated : job, window);
               }),
               [this] { return !violated_.empty(); });
    if (plan_.problem().uses(Rule::modes))
        moves_.add(std::nullopt, tuning::kModeShare,
                   from_placed_job(std::bind_front(&LocalSearch::change_mode, this)));
    if (plan_.problem().has_bookings())
        moves_.add(Technique::overtaking, tuning::kOvertakeShare,
                   from_placed_job(std::bind_front(&LocalSearch::overtake, this)));
    if (plan_.problem().holds_jobs_back()) {
        moves_.add(Technique::timing_moves,
                   plan_.problem().uses(Rule::idle_time) ? tuning::kTimingShare : tuning::kLagTimingShare,
                   from_placed_job(std::bind_front(&TimingMoves::move, &timing_moves_)),
                   [this] { return plan_.counts_idle_time() || plan_.problem().uses(Rule::max_lags); });
    }
    if (plan_.problem().uses(Rule::idle_time)) {
        moves_.add(Technique::just_in_time, tuning::kJustInTimeShare,
                   from_placed_job(std::bind_front(&JustInTimeMoves::move, &just_in_time_)),
                   [this] { return plan_.counts_idle_time(); });
    }
}

void LocalSearch::refresh(const Window& window) {
    if (window.is_whole_plan()) {
        planner_.sensitivity.refresh();
    } else {
        planner_.sensitivity.refresh_line_ends(window.depth() + 2);
    }
    if (plan_.problem().has_bookings() || plan_.problem().uses(Rule::max_lags)) planner_.builder.close_gaps();
    violated_.clear();
    if (heeds_blame_ && window.is_whole_plan() && (plan_.misses_dates() || plan_.has_faults())) {
        std::ranges::copy_if(window.jobs(), std::back_inserter(violated_),
                             [&](Index job) { return propagation_.is_violated(job) && plan_.may_move(job); });
    }
    refreshed_at_ = planner_.work();
}

void LocalSearch::note_change(const Window& window) {
    const Index analyzed = planner_.sensitivity.analyzed().count();
    const bool is_stale = planner_.work() - refreshed_at_ > std::int64_t{tuning::kWorkPerRefresh} * analyzed;
    // In a tiny plan a gap that a move has opened is closed at once, or the best plan could be missed.
    if (is_stale || (plan_.problem().has_bookings() && analyzed < 16)) refresh(window);
    if (window.is_whole_plan() && plan_.own_lines().are_all()) planner_.offer();
}

Cost LocalSearch::median_regret() {
    const FlatArray<Index>& jobs = planner_.network.bounds().placeable;
    return schedule::median_regret(tuning::kRegretSamples, plan_.running_score().cost / jobs.count(), [&] {
        const Index job = random_.among(jobs);
        return plan_.is_placed(job) ? regret(job) : plan_.problem().jobs[job].skip_cost;
    });
}

// In a whole plan most jobs are to blame for nothing, so some moves favour those on a path to something that
// costs. Most go through the plan in the order of time, which keeps the jobs that they read in the cache.
Index LocalSearch::draw(const Window& window) {
    if (!window.is_whole_plan() || random_.one_in(tuning::kAnywhereOneIn))
        return draw_job(plan_, window, random_);
    const FlatArray<Index>& critical = planner_.sensitivity.critical();
    const FlatArray<Index>& jobs = planner_.sensitivity.analyzed();
    const bool are_few = critical.count() < tuning::kFewCritical * jobs.count();
    if (heeds_blame_ && !critical.empty() && random_.one_in(are_few ? 2 : tuning::kCriticalOneIn))
        return random_.among(critical);
    if (jobs.empty()) return draw_job(plan_, window, random_);
    cursor_ = (cursor_ + 1) % (tuning::kDrawsPerJob * jobs.count());
    return jobs[(cursor_ / tuning::kDrawsPerJob + random_.below(plan_.line_count())) % jobs.count()];
}

std::optional<Score> LocalSearch::change_mode(Index job, const Window& window) {
    const std::span<const ModeChoice> modes = plan_.problem().modes.on(job, plan_.node(job).line);
    const Index mode = modes.empty() ? kNone : draw_mode(modes, random_);
    if (mode == kNone || mode == plan_.node(job).mode) return std::nullopt;
    const Score limit = window.draw_limit(plan_.jobs_behind(job), random_);
    draw_turns(plan_, random_);
    plan_.set_mode(job, mode);
    return keep_within(plan_, limit, random_);
}

// The holder gives up its resources, and books again after the job that waited. Or its changeover or its work
// alone is put off, for as long as one part of the other job takes, so that the two interleave.
std::optional<Score> LocalSearch::overtake(Index job, const Window& window) {
    const Node waiting = plan_.node(job);
    if (waiting.wait == 0) return std::nullopt;
    Index holder = waiting.waited_for;
    // Any job that took the stock earlier could give it up.
    if (const FlatArray<Flow>& flows = plan_.problem().coupling.materials.flows[job];
        !flows.empty() && random_.one_in(2)) {
        holder = plan_.stock().job_near(flows[random_.below(flows.count())].material, waiting.start - 1,
                                        1 - draw_distance(tuning::kFurthestRival, random_));
    }
    if (holder == kNone || holder == job || !plan_.is_placed(holder)) return std::nullopt;
    holder = plan_.head_of(holder);
    const Score limit = window.draw_limit(plan_.jobs_behind(job), random_);
    if (random_.one_in(tuning::kInterleaveOneIn)) {
        const Time until = random_.one_in(2) ? waiting.setup_end : waiting.end;
        const Time earlier = until - (random_.one_in(2) ? waiting.wait : 0);
        plan_.release(job);
        plan_.retime(holder, random_.one_in(2) ? Restraint{earlier, -kNever} : Restraint{-kNever, earlier});
        plan_.sketch();
        plan_.retime(job);
    } else {
        plan_.retime(job);
        plan_.release(holder);
        plan_.sketch();
        plan_.retime(holder);
    }
    return keep_within(plan_, limit, random_);
}

}  // namespace swo::schedule::coupled
