#include "schedule/coupled/coupled_worker.hpp"

#include <algorithm>

#include "schedule/coupled/plan/order_acceptance.hpp"

namespace swo::schedule::coupled {

CoupledWorker::CoupledWorker(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
                             search::Random random, std::shared_ptr<const search::Answer> start)
    : random_(random),
      planner_(problem, bounds, Planner::Style::guided, random_),
      annealing_(planner_, random_, method, as_plan(*start)),
      shop_(planner_, random_, method),
      start_(std::move(start)) {
    planner_.set_priorities(start_->priorities);
}

bool CoupledWorker::load_start(const search::Budget& budget) {
    return planner_.record() || planner_.load(as_plan(*start_), budget);
}

// The first plan takes orders by their dates, whatever they are worth.
bool CoupledWorker::choose_orders(const search::Budget& budget) {
    if (start_->warm) return true;
    const OrderAcceptance acceptance(planner_.plan);
    if (!acceptance.lacks_room()) return true;
    return planner_.construct(acceptance.building_order(planner_.priorities()), budget) &&
           planner_.load_best(budget);
}

bool CoupledWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (!has_rounds_) {
        if (!load_start(budget) || !choose_orders(budget)) return false;
        rounds_ = choose_rounds();
        if (start_->warm && rolls() && !is_led_by_slack(planner_.plan)) {
            trial_.emplace(as_plan(*start_), annealing_.request(),
                           planner_.network.bounds().placeable.count(), annealing_,
                           WarmStartTrial::Test::lenient);
        }
        return has_rounds_ = true;
    }
    // The time left is judged by the last iterations, and that one took far longer than those to come. An
    // empty one has the judgement start afresh.
    if (!std::exchange(has_paused_, true) || planner_.network.bounds().placeable.empty()) return true;
    is_polishing_ = false;
    if (trial_) return try_warm_start(budget, outlook);

    // Rounds are measured in usual iterations, so a heavy one counts as several.
    const double weight = phase_has_begun_ ? strategy().weight() : 1;
    constexpr double kMemory = 64;  // iterations, as for the time left
    weight_ += (weight - weight_) / kMemory;
    for (double step = 0; step < weight - 0.5 && (step == 0 || rounds_.progress() < 1); ++step) {
        if (rounds_.advance({outlook.done * weight_, std::max(1.0, outlook.left * weight_ - step)}))
            phases_.clear();
    }
    if (phases_.empty() && !begin_round(budget)) return false;
    if (!phase_has_begun_ && !begin_phase(budget)) return false;

    const Phase phase = phases_.back();
    const double now = round_from_ < 1 ? (rounds_.progress() - round_from_) / (1 - round_from_) : 1;
    const double progress = now >= phase.to ? 1 : std::max(0.0, now - phase.from) / (phase.to - phase.from);
    if (!strategy().advance(progress, budget)) return false;
    if (progress < 1) return true;
    if (phase.kind != Kind::polish)
        (phase.kind == Kind::shop ? shop_result_ : annealing_result_) = strategy().result();
    phases_.pop_back();
    phase_has_begun_ = false;
    return true;
}

bool CoupledWorker::try_warm_start(const search::Budget& budget, const search::Outlook& outlook) {
    WarmStartTrial& trial = trial_.value();
    if (!trial.iterate(budget, outlook)) return false;
    if (!trial.has_ended()) return true;
    annealing_.set_request(trial.request());
    trial_.reset();
    return true;
}

bool CoupledWorker::rolls() const {
    return annealing_.would_roll() && !(shop_.suits() && shop_.is_favourite());
}

// A rolling horizon gains more from several passes than from one very long one. All else wants long rounds.
search::Cooling CoupledWorker::choose_rounds() const {
    const double jobs = planner_.network.bounds().placeable.count();
    const double longest_per_job = rolls() ? std::max(tuning::kLongestPass * jobs, tuning::kLongestPassPerJob)
                                           : tuning::kLongestRound * jobs;
    return {tuning::kFirstRound + tuning::kFirstRoundPerJob * jobs, 50 + longest_per_job * jobs,
            tuning::kRoundGrowth};
}

Strategy& CoupledWorker::strategy() {
    if (!phases_.empty() && phases_.back().kind == Kind::shop) return shop_;
    return annealing_;
}

bool CoupledWorker::begin_round(const search::Budget& budget) {
    phase_has_begun_ = false;
    const bool is_behind = rival_ && rival_->rank.beats(planner_.best_rank().value());
    if ((is_behind && !planner_.load(as_plan(*rival_), budget)) || !planner_.load_best(budget)) return false;
    plan_round(next_shop_share());
    ++rounds_done_;
    round_start_ = planner_.answer({}, true);
    round_from_ = rounds_.progress();
    return true;
}

// Short rounds flatter quick gains, so the favourite loses the lead only by a margin. The one that trails
// keeps a small share unless it ended far worse. If a round gained nothing, both get the same.
double CoupledWorker::next_shop_share() {
    const std::optional<search::Rank> annealed = std::exchange(annealing_result_, std::nullopt);
    const std::optional<search::Rank> shopped = std::exchange(shop_result_, std::nullopt);
    if (!shop_.suits()) return 0;
    if (!annealed && !shopped) return 0.5;
    if (!planner_.best_rank().value().beats(round_start_->rank)) return 0.5;
    if (!annealed || !shopped) return shopped ? 1 : 0;
    const auto beats_by = [](const search::Rank& one, const search::Rank& other, double factor) {
        return one.with_cost(factor * one.cost).beats(other);
    };
    const double margin = rounds_done_ <= 1 ? tuning::kFirstMargin : tuning::kMargin;
    const bool shop_leads =
        shop_.is_favourite() ? !beats_by(*annealed, *shopped, margin) : beats_by(*shopped, *annealed, margin);
    const bool is_clear =
        shop_leads ? beats_by(*shopped, *annealed, margin) : beats_by(*annealed, *shopped, margin);
    const bool is_settled = is_clear && (rounds_done_ > 1 || (shop_leads && shop_.is_favourite()));
    const double trailer_share = is_settled ? 0 : tuning::kTrailerShare;
    return shop_leads ? 1 - trailer_share : trailer_share;
}

void CoupledWorker::plan_round(double shop_share) {
    if (shop_share == 0) return phases_.push_back({Kind::annealing, 0, 1});
    const double polish_from = 1 - tuning::kPolishShare;
    const double shop_from = (1 - shop_share) * polish_from;
    phases_.assign({{Kind::polish, polish_from, 1}, {Kind::shop, shop_from, polish_from}});
    if (shop_from > 0) phases_.push_back({Kind::annealing, 0, shop_from});
}

bool CoupledWorker::begin_phase(const search::Budget& budget) {
    const Phase& phase = phases_.back();
    if (phase.kind == Kind::shop && phase.from > 0 ? !planner_.load(*round_start_, budget)
                                                   : !planner_.load_best(budget)) {
        return false;
    }
    if (phase.kind == Kind::polish) {
        annealing_.begin_polish();
    } else if (!strategy().begin(rounds_.length() * (phase.to - phase.from), budget)) {
        return false;
    }
    return phase_has_begun_ = true;
}

std::optional<search::Rank> CoupledWorker::adopt(const PlanAnswer& plan, const search::Budget& budget) {
    trial_.reset();
    phases_.clear();
    phase_has_begun_ = is_polishing_ = false;
    if (!load_start(budget)) return std::nullopt;
    planner_.apply({});
    if (!planner_.load(plan, budget)) return std::nullopt;
    FlatArray<std::pair<Time, Index>> by_ready_time;
    for (const Index job : planner_.network.bounds().placeable) {
        if (!planner_.plan.is_placed(job)) by_ready_time.emplace_back(planner_.plan.ready_time(job), job);
    }
    std::ranges::sort(by_ready_time);
    FlatArray<Index> missing;
    for (const auto& [ready, job] : by_ready_time) missing.push_back(job);
    if (!planner_.builder.complete_required(missing, budget)) return std::nullopt;
    planner_.finish();
    return planner_.score().rank();
}

bool CoupledWorker::polish(double progress, const search::Budget& budget) {
    trial_.reset();
    phases_.clear();
    phase_has_begun_ = false;
    if (!is_polishing_) {
        if (!load_start(budget) || !planner_.load_best(budget)) return false;
        annealing_.begin_polish();
        is_polishing_ = true;
    }
    return annealing_.advance(progress, budget);
}

std::optional<search::Sample> CoupledWorker::sample() {
    if (!planner_.record() || !annealing_.has_whole_plan()) return std::nullopt;
    return search::Sample{0, planner_.score().cost, planner_.priorities(), planner_.blame()};
}

std::shared_ptr<const search::Answer> CoupledWorker::best() const {
    const std::shared_ptr<PlanAnswer> answer = planner_.answer(planner_.priorities(), true);
    answer->has_local_priorities = true;
    return answer;
}

}  // namespace swo::schedule::coupled
