#include "schedule/independent/incremental_worker.hpp"

#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {

namespace {

/// The order, with each job followed at once by those of its product among the next `reach`.
FlatArray<Index> in_campaigns(const Problem& problem, const FlatArray<Index>& order, Index reach) {
    FlatArray<Index> campaign_starts(problem.changeovers.product_count(), -reach - 1);
    FlatArray<double> keys(order.count());
    for (Index place = 0; place < order.count(); ++place) {
        Index& start = campaign_starts[problem.jobs[order[place]].product];
        if (place - start > reach) start = place;
        keys[order[place]] = start + static_cast<double>(place) / order.count();
    }
    return search::order_by_key(keys);
}

}  // namespace

IncrementalWorker::IncrementalWorker(const Problem& problem, const LowerBounds& bounds,
                                     const search::Method& method, search::Random random,
                                     std::shared_ptr<const search::Answer> start)
    : problem_(problem),
      random_(random),
      engine_(make_engine(problem, bounds, Engine::Style::guided, random_)),
      recombiner_(Recombiner::create(problem, bounds, method)),
      priorities_(start->priorities, method.rules),
      annealer_(problem, bounds, *engine_, priorities_, as_plan(*start), method.prices_time()),
      stage_(start->warm ? Stage::proof : Stage::campaigns),
      start_(std::move(start)),
      job_count_(bounds.placeable.count()),
      prices_time_(method.prices_time()),
      attempts_left_(tuning::kFruitlessCampaigns) {
    engine_->guide(building_guidance(problem));
}

bool IncrementalWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (!engine_->record() && !engine_->load(as_plan(*start_), budget)) return false;
    switch (stage_) {
        case Stage::campaigns:
            return try_campaigns(budget);
        case Stage::full_cycles:
            if (!search::turn_cycle(*engine_, priorities_, random_, budget)) return false;
            if (--attempts_left_ == 0) stage_ = Stage::proof;
            return true;
        case Stage::proof:
            proved_optimal_ = engine_->prove_optimal(budget);
            if (!proved_optimal_ && budget.spent()) return false;
            if (start_->warm && !engine_->load_best(budget)) return false;
            if (annealer_.request().is_warm && engine_->should_roll(job_count_)) {
                trial_.emplace(as_plan(*start_), annealer_.request(), job_count_, annealer_,
                               WarmStartTrial::Test::strict);
            }
            stage_ = Stage::annealing;
            return true;
        case Stage::annealing:
            break;
    }
    if (trial_) return try_warm_start(budget, outlook);
    if (!annealer_.iterate(budget, outlook)) return false;
    if (recombiner_ && annealer_.has_whole_plan()) recombiner_->follow(*engine_, budget, outlook);
    return true;
}

std::optional<search::Sample> IncrementalWorker::sample() {
    // An attempt at a proof leaves no plan behind, and a rolling horizon has only part of one.
    if (stage_ == Stage::annealing && !annealer_.has_whole_plan()) return std::nullopt;
    return search::Sample{0, engine_->score().cost, priorities_.order(), engine_->blame()};
}

std::shared_ptr<const search::Answer> IncrementalWorker::best() const {
    const std::shared_ptr<PlanAnswer> answer = engine_->answer(priorities_.order(), true);
    answer->has_local_priorities = true;
    return answer;
}

// Passes that start from a poor plan stay poor for long, so a plan that fails its trial is built anew.
bool IncrementalWorker::try_warm_start(const search::Budget& budget, const search::Outlook& outlook) {
    WarmStartTrial& trial = trial_.value();
    if (!trial.iterate(budget, outlook)) return false;
    if (!trial.has_ended()) return true;
    annealer_.set_request(trial.request());
    trial_.reset();
    if (!annealer_.request().is_warm) stage_ = Stage::campaigns;
    engine_->guide(building_guidance(problem_));
    return true;
}

// A greedy plan does not see that time saved now is time for every later job, and a large problem has no time
// to learn it by small moves. So plans are built with a price on time, and with ever longer campaigns of each
// product, for as long as that pays.
bool IncrementalWorker::try_campaigns(const search::Budget& budget) {
    const search::Rank before = engine_->best_rank().value();
    if (campaign_reach_ == 0 && prices_time_)
        engine_->guide(building_guidance(problem_, engine_->shadow_price()));
    FlatArray<Index> order = in_campaigns(problem_, start_->priorities, campaign_reach_);
    if (!engine_->build_quickly(order, budget)) return false;
    if (engine_->best_rank().value().beats(before)) {
        priorities_.reorder(std::move(order));
        attempts_left_ = tuning::kFruitlessCampaigns;
    } else if (campaign_reach_ > 0) {
        --attempts_left_;
    }
    campaign_reach_ = std::max(problem_.changeovers.product_count(), 2 * campaign_reach_);
    if (attempts_left_ == 0 || campaign_reach_ > start_->priorities.count()) {
        // In a very long plan they take much of the time, and a rolling horizon keeps nothing of them.
        stage_ = job_count_ > tuning::kVeryLongPlan ? Stage::proof : Stage::full_cycles;
        attempts_left_ = tuning::kFullCycles;
    }
    return true;
}

}  // namespace swo::schedule::independent
