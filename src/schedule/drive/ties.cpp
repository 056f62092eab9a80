#include "schedule/drive/ties.hpp"

#include <algorithm>

#include "schedule/drive/engines.hpp"
#include "schedule/drive/tie_problem.hpp"
#include "schedule/engine/tuning.hpp"

namespace swo::schedule {
namespace {

// To load a plan or to price it exactly takes a pass over its jobs.
constexpr Index kJobsPerIteration = 100;

enum class Occasion { repair, interval, end_of_run, optimum };

double full_length(const LowerBounds& bounds, double per_job = shared_tuning::kFullLengthPerJob) {
    return std::min(shared_tuning::kLongestLength, 2 + per_job * bounds.placeable.count());
}

// A shorter search would be over once it had loaded the plan.
double least_length(const LowerBounds& bounds) {
    return 1 + 1.0 * bounds.placeable.count() / kJobsPerIteration;
}

/// The iterations that are kept for the end of this run.
double last_share(const Run& run) {
    const search::Outlook& outlook = run.outlook();
    const double length = shared_tuning::kShareAtEnd * (outlook.done + outlook.left);
    return outlook.left == search::kUnlimited || length < least_length(run.bounds()) ? 0 : length;
}

/// Has the run hear a plan with its true cost and its ties.
search::Rank offer_exactly(Run& run, const std::shared_ptr<PlanAnswer>& plan) {
    plan->rank = exact_rank(run.problem(), run.bounds(), *plan);
    run.hear(plan);
    return plan->rank;
}

/// The time of one search on the ties.
class TieClock {
public:
    TieClock(const Run& run, Occasion occasion, double length)
        : run_(run), occasion_(occasion), left_(length) {}

    /// Moves on by one iteration. False if there is none.
    bool goes_on() {
        const search::Outlook& outlook = run_.outlook();
        // A new run may have begun, or the last one have more time than it seemed to.
        if (occasion_ == Occasion::end_of_run ? outlook.left > 3 * last_share(run_) : has_ended_)
            return false;
        if (occasion_ == Occasion::repair)
            left_ = std::min(left_,
                             shared_tuning::kShareAfterRepair * (outlook.done + outlook.left) - outlook.done);
        const double left = occasion_ == Occasion::end_of_run ? outlook.left : std::min(left_, outlook.left);
        progress_ = left > 1 ? progress_ + (1 - progress_) / left : 1;
        has_ended_ = left_ < 2;
        --left_;
        return true;
    }

    [[nodiscard]] double progress() const { return progress_; }
    [[nodiscard]] bool is_last_iteration() const { return has_ended_; }

private:
    const Run& run_;
    Occasion occasion_;
    double left_;
    double progress_ = 0;
    bool has_ended_ = false;
};

/// One stage of such a search: an engine for the TieProblem, with or without a real price on line changes.
class TieStage {
public:
    TieStage(Run& run, double span, Cost line_change_price)
        : run_(run),
          ties_(run.problem(), span, line_change_price),
          is_priced_(line_change_price > 0),
          engine_(
              make_engine(ties_.problem, run.bounds(), run.method(), search::Random(run.random().bits()))) {}

    [[nodiscard]] Planner& planner() const { return engine_->planner(); }

    void improve(double progress) {
        // No line may end later than the best plan does.
        const Cost rate = ties_.problem.weights[Term::makespan];
        engine_->guide({0, rate, rate > 0 ? planner().record().value().makespan : 0});
        const Cost temperature =
            is_priced_
                ? shared_tuning::kPricedHottest * (1 - progress) * ties_.line_change_rate
                : search::geometric_between(shared_tuning::kHottest, shared_tuning::kColdest, progress) *
                      run_.bounds().job_time * ties_.end_rate;
        engine_->improve({run_.bounds().placeable, {temperature}}, 1);
        if (++since_offer_ > run_.bounds().placeable.count() / kJobsPerIteration) offer();
    }

    void offer() {
        since_offer_ = 0;
        const Score& record = planner().record().value().score;
        if (record == offered_) return;
        offered_ = record;
        offer_exactly(run_, planner().searched_answer(run_.best_plan()->priorities));
    }

private:
    Run& run_;
    TieProblem ties_;
    bool is_priced_;
    std::unique_ptr<Engine> engine_;
    Index since_offer_ = 0;
    Score offered_;
};

// A priced stage goes on from the last one's plan, which may be late, and the first from the plan that is
// nearest to the planned lines. The last stage moves the ends up, and starts from the best.
search::Task search_ties(Run& run, std::shared_ptr<const PlanAnswer> nearest, Occasion occasion,
                         double length) {
    const search::Rank rank = offer_exactly(run, std::make_shared<PlanAnswer>(*run.best_plan()));
    const double span =
        2 * (rank.ties[1] / run.bounds().placeable.count() - static_cast<double>(run.problem().now));
    const bool is_long = occasion != Occasion::repair &&
                         length >= shared_tuning::kPricedIterationsPerJob * run.bounds().placeable.count();
    const Index priced_stages = is_long && rank.ties[0] > 0 ? shared_tuning::kPricedStages : 0;
    Cost price = shared_tuning::kFirstLineChangePrice * typical_cost(run.problem(), run.bounds());
    TieClock clock(run, occasion, length);
    bool goes_on = clock.goes_on();
    for (Index number = 0; goes_on; ++number, price *= shared_tuning::kPriceFall) {
        const bool is_priced = number < priced_stages;
        const auto progress = [&] { return clock.progress() * (priced_stages + 1) - number; };
        if (is_priced && progress() >= 1) continue;
        TieStage stage(run, span, is_priced ? price : 0);
        if (!is_priced) nearest = run.best_plan();
        while (!stage.planner().load(*nearest, run.budget())) co_yield search::Turn::interrupted;
        while (goes_on && (!is_priced || progress() < 1)) {
            stage.improve(progress());
            if (clock.progress() >= 1) stage.offer();
            if (occasion == Occasion::optimum && clock.is_last_iteration()) run.note_broken_ties();
            co_yield search::Turn::used;
            goes_on = clock.goes_on();
        }
        stage.offer();
        nearest = stage.planner().answer({}, true);
    }
}

}  // namespace

search::Task break_ties(Run& run) {
    const LowerBounds& bounds = run.bounds();
    if (bounds.placeable.empty()) co_return;
    const std::shared_ptr<const PlanAnswer> first = run.start();
    const bool waits_for_optimum = run.method().algorithm == search::Algorithm::classic;
    if (first->warm && !waits_for_optimum && !run.is_optimal())
        co_await search_ties(run, first, Occasion::repair, full_length(bounds) / 4);

    double next_interval = least_length(bounds) / shared_tuning::kShareAtIntervals;
    for (std::int64_t passed = 0; !run.is_optimal();) {
        const auto iterations = static_cast<double>(passed);
        if (waits_for_optimum) {
            co_yield search::Turn::passed;
        } else if (run.outlook().left <= last_share(run)) {
            co_await search_ties(run, first, Occasion::end_of_run, run.outlook().left);
        } else if (iterations >= next_interval) {
            next_interval *= shared_tuning::kIntervalGrowth;
            const bool is_new = run.best_rank().value().ties[0] == search::kUnlimited;
            const double length =
                std::min(full_length(bounds), shared_tuning::kShareAtIntervals * iterations);
            if (is_new && run.outlook().left > iterations)
                co_await search_ties(run, first, Occasion::interval, length);
        } else {
            run.set_outlook(run.outlook().reserving(last_share(run)));
            co_yield search::Turn::passed;
            ++passed;
        }
    }

    const bool has_line_changes = exact_rank(run.problem(), bounds, *run.best_plan()).ties[0] > 0;
    const double per_job =
        has_line_changes ? shared_tuning::kLineChangeLength : shared_tuning::kFullLengthPerJob;
    const double length = std::min(full_length(bounds, per_job), run.outlook().left);
    co_await search_ties(run, first, Occasion::optimum, length);
}

}  // namespace swo::schedule
