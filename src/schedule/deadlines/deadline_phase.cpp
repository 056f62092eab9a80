#include "schedule/deadlines/deadline_phase.hpp"

#include <algorithm>

#include "schedule/deadlines/breakout.hpp"
#include "schedule/drive/engines.hpp"

#include "schedule/engine/tuning.hpp"
#include "search/cooling.hpp"

namespace swo::schedule {
namespace {

/// Whether it leaves out jobs that forbidden changeovers may be keeping out.
bool may_lose_jobs_to_bans(const Run& run, const search::Rank& rank) {
    return softens_bans(run.problem()) && rank.unplaced > run.bounds().plan.rank().unplaced;
}

bool misses_more_than_it_must(const Run& run, const search::Rank& rank) {
    return rank.missed > run.bounds().plan.missed || may_lose_jobs_to_bans(run, rank);
}

double trial_length(const LowerBounds& bounds) {
    const double jobs = bounds.placeable.count();
    return std::min(shared_tuning::kTrial + shared_tuning::kTrialPerJob * jobs,
                    shared_tuning::kLongTrial + shared_tuning::kLongTrialPerJob * jobs);
}

/// The three stages, and the rounds that they fill. Each stage ends at the start of an iteration.
class DeadlineStages {
public:
    explicit DeadlineStages(Run& run)
        : run_(run),
          rounds_(shared_tuning::kFirstRound * trial_length(run.bounds()),
                  shared_tuning::kLongestRound * trial_length(run.bounds()), shared_tuning::kRoundGrowth),
          judge_(make_planner(run.problem(), run.bounds(), Planner::Style::guided, run.random())),
          soft_problem_(run.problem(), run.bounds()),
          soft_(soft_problem_.problem(), soft_problem_.bounds(), run.method(),
                search::Random(run.random().bits()), run.start(), Scope::stage) {
        advance();
    }

    [[nodiscard]] bool soft_search_meets_them() const { return soft_meets_; }

    // Judging takes a pass over the plan, so a large plan is judged less often.
    search::Task search_softly() {
        const Index interval = 1 + run_.bounds().placeable.count() / shared_tuning::kJobsJudgedPerIteration;
        for (std::int64_t done = 0;; ++done) {
            const bool is_due = done % interval == 0 || rounds_.progress() > soft_until();
            if (is_due) judge_soft_search();
            if (rounds_.progress() > soft_until()) co_return;
            const bool is_done = soft_.iterate(run_.budget(), until(soft_until(), done));
            co_yield is_done ? search::Turn::used : search::Turn::interrupted;
            advance();
        }
    }

    search::Task break_out() {
        if (rounds_.progress() > shared_tuning::kBreakoutUntil) co_return;
        if (!breakout_)
            breakout_.emplace(run_.problem(), run_.bounds(), run_.method(),
                              search::Random(run_.random().bits()));
        Breakout& breakout = *breakout_;
        // A plan that breaks one ban falls apart by the true rules, however near it is.
        const bool takes_soft_plan =
            soft_.best_rank() && (!misses_deadlines(run_) || soft_problem_.prices_bans());
        breakout.begin(takes_soft_plan ? *soft_.best_plan() : *run_.best_plan());
        bool meets_them = false;
        while (!meets_them && rounds_.progress() <= shared_tuning::kBreakoutUntil) {
            if (breakout.iterate()) meets_them = judge(breakout.present()).value_or(false);
            co_yield search::Turn::used;
            advance();
        }
    }

    search::Task search_truly(search::Task& usual) {
        bool is_over = false;
        for (std::int64_t done = 0; !is_over; ++done) {
            is_over = rounds_.progress() >= 1;
            run_.set_outlook(until(1, done));
            co_yield usual.resume();
            advance();
        }
    }

private:
    void advance() {
        const double before = rounds_.progress();
        const bool begins = rounds_.advance(run_.outlook());
        step_ = rounds_.progress() - (begins ? 0 : before);
    }

    /// For a stage that ends at this much of the round.
    [[nodiscard]] search::Outlook until(double progress, std::int64_t done) const {
        return run_.outlook().within(static_cast<double>(done), (progress - rounds_.progress()) / step_);
    }

    [[nodiscard]] double soft_until() const {
        return soft_meets_ ? shared_tuning::kBreakoutUntil : shared_tuning::kSoftUntil;
    }

    void judge_soft_search() {
        const std::optional<search::Rank> rank = soft_.best_rank();
        if (!rank || (judged_ && !rank->beats(*judged_))) return;
        const std::optional<bool> meets = judge(*soft_.best_plan());
        if (!meets) return;
        judged_ = rank;
        soft_meets_ = *meets;
    }

    /// Times a plan by the true rules, and keeps it if it is the best. Returns whether it meets the
    /// deadlines, or nothing if the budget ran out.
    std::optional<bool> judge(const PlanAnswer& plan) {
        if (!judge_->load(plan, run_.budget())) return std::nullopt;
        const std::optional<search::Rank> rank = judge_->best_rank();
        if (rank && rank->beats(run_.best_rank().value()))
            run_.hear(judge_->searched_answer(run_.start()->priorities));
        return !misses_more_than_it_must(run_, judge_->score().rank());
    }

    Run& run_;
    search::Cooling rounds_;
    double step_ = 1;  // by which the last iteration moved the round on
    std::unique_ptr<Planner> judge_;
    SoftDeadlines soft_problem_;
    Run soft_;
    std::optional<search::Rank> judged_;  // of `soft_`
    bool soft_meets_ = false;
    std::optional<Breakout> breakout_;
};

}  // namespace

// Longest lags are missed too, but they do not become dates.
bool misses_deadlines(const Run& run) {
    const LowerBounds& bounds = run.bounds();
    const auto has_hard_end = [&](Index job) {
        return bounds.hard_end(run.problem().jobs[job], job) != kNever;
    };
    return run.problem().allows(Technique::soft_deadlines) &&
           bounds.placeable.count() >= shared_tuning::kLeastJobsForStages &&
           misses_more_than_it_must(run, run.best_rank().value()) &&
           (may_lose_jobs_to_bans(run, run.best_rank().value()) ||
            std::ranges::any_of(bounds.placeable, has_hard_end));
}

search::Task meet_deadlines(Run& run) {
    const LowerBounds& bounds = run.bounds();
    search::Task usual = run.begin_phases(Scope::stage);
    for (Index done = 0; done < trial_length(bounds); ++done) co_yield usual.resume();
    if (!misses_deadlines(run)) co_await usual;

    const bool is_long = bounds.placeable.count() > shared_tuning::kMostJobsForBreakout;
    DeadlineStages stages(run);
    while (true) {
        co_await stages.search_softly();
        if (!is_long) co_await stages.break_out();
        if (!is_long || stages.soft_search_meets_them()) {
            run.start_from_best();
            usual = run.begin_phases(Scope::stage);
        }
        co_await stages.search_truly(usual);
    }
}

}  // namespace swo::schedule
