#include "schedule/drive/run.hpp"

#include <algorithm>
#include <utility>

#include "schedule/drive/engines.hpp"
#include "schedule/drive/solve.hpp"

namespace swo::schedule {

Run::Run(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
         search::Random random, std::shared_ptr<const PlanAnswer> start, Scope scope,
         const Decomposition* parts)
    : problem_(problem),
      bounds_(bounds),
      method_(method),
      parts_(parts),
      start_(std::move(start)),
      engine_random_(random),
      random_(random.bits()),
      has_ties_to_break_(scope == Scope::whole && !bounds.placeable.empty()),
      solve_(solve),
      phases_(begin_phases(scope)) {}

bool Run::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    allowance_ = {budget, outlook};
    search::Turn turn = search::Turn::passed;
    for (std::size_t task = 0; turn == search::Turn::passed; ++task) {
        if (task == interludes_.size()) {
            turn = phases_.resume();
            was_interlude_ = false;
            if (task == interludes_.size()) break;
        }
        turn = interludes_[task].resume();
        was_interlude_ = true;
    }
    return turn != search::Turn::interrupted;
}

// About ten milliseconds. The published method takes time in the square of the jobs for each plan.
std::int64_t Run::round_length() const {
    if (method_.algorithm != search::Algorithm::classic) return 100;
    const std::int64_t jobs = 1 + bounds_.placeable.count();
    return std::clamp<std::int64_t>(200'000 / (jobs * jobs), 1, 100);
}

Engine& Run::engine() {
    if (!engine_) {
        engine_ = make_engine(problem_, bounds_, method_, engine_random_);
        engine_->set_priorities(start_->priorities);
    }
    return *engine_;
}

std::optional<search::Rank> Run::engine_rank() const {
    return engine_ ? engine_->planner().best_rank() : std::nullopt;
}

bool Run::engine_leads() const {
    const std::optional<search::Rank> rank = engine_rank();
    return rank && (!heard_ || rank->beats(heard_->rank));
}

bool Run::engine_is_behind() const {
    return heard_ && heard_->rank.beats(engine_rank().value());
}

std::optional<search::Rank> Run::best_rank() const {
    return engine_leads() || !heard_ ? engine_rank() : heard_->rank;
}

std::shared_ptr<const PlanAnswer> Run::best_plan() const {
    return engine_leads() ? engine_->planner().searched_answer(engine_->priorities()) : heard_;
}

bool Run::is_optimal() const {
    const std::optional<search::Rank> rank = best_rank();
    return rank && (proved_optimal_ || !bounds_.plan.rank().beats(*rank));
}

void Run::hear(const std::shared_ptr<const search::Answer>& plan) {
    if (!heard_ || plan->rank.is_preferred_to(heard_->rank))
        heard_ = std::static_pointer_cast<const PlanAnswer>(plan);
}

// A rolling horizon has only part of a plan.
std::optional<search::Sample> Run::sample() {
    if (was_interlude_) return std::nullopt;
    if (sampled_ != nullptr) return sampled_->sample();
    if (!engine_rank() || engine_->horizon().is_under_way()) return std::nullopt;
    Planner& planner = engine_->planner();
    return search::Sample{0, planner.score().cost, engine_->priorities(), planner.blame()};
}

search::Task Run::take_up_best() {
    Planner& planner = engine().planner();
    engine_->horizon().break_off();
    while (!planner.record() && !planner.load(*start_, budget())) co_yield search::Turn::interrupted;
    while (engine_is_behind() && !planner.load(*heard_, budget())) co_yield search::Turn::interrupted;
    while (!planner.load_best(budget())) co_yield search::Turn::interrupted;
}

void Run::start_from_best() {
    auto plan = std::make_shared<PlanAnswer>(*best_plan());
    plan->warm = true;
    start_ = std::move(plan);
}

}  // namespace swo::schedule
