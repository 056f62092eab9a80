#include "schedule/engine/annealer.hpp"

#include <algorithm>
#include <cstdio>
#include "schedule/engine/knob.hpp"

namespace swo::schedule {
namespace {

search::Cooling cooling_for(double jobs) {
    return {10 + jobs * KNOB(SHORT, 0.3), 50 + KNOB(SAT, 1) * jobs * jobs};
}

}  // namespace

Annealer::Annealer(const Problem& problem, const Floors& floors, Engine& engine, bool warm)
    : problem_(problem), floors_(floors), engine_(engine), cooling_(cooling_for(floors.placeable.count())), longest_cooling_(warm ? search::kUnlimited : 0) {}

bool Annealer::iterate(const search::Budget& budget, const search::Outlook& outlook, search::Priorities& priorities) {
    if (cooling_.advance(outlook)) begun_ = false;
    if (!begun_ || should_follow_rival()) {
        followed_rival_ = begun_;
        if (!take_up_best(budget)) return begun_ = false;
        if (!std::exchange(begun_, true)) begin_cooling();
    }
    engine_.guide(guidance(worth_.times(std::max(0.0, 1 - progress() / KNOB(FADE, 0.8)))));
    engine_.improve(acceptance(), priorities);
    return true;
}

bool Annealer::take_up_best(const search::Budget& budget) {
    const bool is_behind = rival_ && rival_->rank.beats(engine_.best_rank().value());
    return (!is_behind || engine_.load(as_plan(*rival_), budget)) && engine_.load_best(budget);
}

// Late in a cooling that has already beaten all earlier ones, the best plan is as good as the present one, and
// the worker that is ahead will stay ahead. The rest of the time is better spent there.
bool Annealer::should_follow_rival() const {
    if (followed_rival_ || !rival_ || progress() < 0.8) return false;
    const search::Rank own = engine_.best_rank().value();
    return own.beats(rank_at_start_) && rival_->rank.beats(own);
}

// Heat undoes the work that is in a plan. It pays only if the cooling is long enough to do that work again.
double Annealer::head_start() const {
    if (longest_cooling_ == 0) return KNOB(FIRST, 0.5);
    if (cooling_.length() > longest_cooling_) return 0;
    const double per_job = cooling_.length() / floors_.placeable.count();
    return std::clamp(KNOB(W0, 0.6) - KNOB(W1, 0.15) * search::rough_log(per_job), 0.0, 0.9);
}

void Annealer::begin_cooling() {
    rank_at_start_ = engine_.best_rank().value();
    const Record& record = engine_.record().value();
    const Cost makespan_cost = charge(problem_.weights[Term::makespan], record.makespan);
    only_makespan_ = makespan_cost > 0 && record.score.cost == makespan_cost;

    const Cost cold = typical_regret({});
    worth_ = engine_.time_worth();
    worth_.line *= KNOB(KAPPA, 1); worth_.setup *= KNOB(KS, 12);
    const Cost hot = typical_regret(worth_);
    hottest_ = KNOB(HOT, 0) > 0 ? KNOB(HOT, 0) : std::max(hot, cold) * KNOB(H, 2.1);
    coldest_ = KNOB(HOT, 0) > 0 ? hottest_ / KNOB(RANGE, 6) : cold / KNOB(C, 6);
    // A small problem has time for many coolings, and some of its traps are deeper than any one job's regret.
    if (count_ >= 3) hottest_ *= count_ % 3 == 0 ? 1 : (count_ % 3 == 1 ? KNOB(V1, 2) : KNOB(V2, 0.5));
    head_start_ = head_start();
    longest_cooling_ = std::max(longest_cooling_, cooling_.length());
    if (KNOB(SHOW, 0)) fprintf(stderr, "cooling %.0f hot %g cold %g price %g skip %.2f best %g\n", cooling_.length(), hottest_, coldest_, worth_.line, head_start_, record.score.cost);
    ++count_;
}

Cost Annealer::typical_regret(const TimeWorth& worth) {
    Guidance sampled = guidance(worth);
    if (only_makespan_ && !problem_.coupling.ties_lines()) sampled.overrun_rate = 0;
    engine_.guide(sampled);
    regrets_.clear();
    engine_.sample_regrets(regrets_);
    const Cost cost = engine_.score().cost;
    std::erase_if(regrets_, [&](Cost regret) { return regret <= 1e-9 * cost; });
    if (regrets_.empty()) return std::max(1e-9, cost / floors_.placeable.count());
    const auto middle = regrets_.begin() + regrets_.count() / 2;
    std::nth_element(regrets_.begin(), middle, regrets_.end());
    return *middle;
}

Acceptance Annealer::acceptance() const {
    const double progress = this->progress();
    const double main = KNOB(MAIN, 0.92);
    const double quench = std::max(0.0, progress - main) / (1 - main);
    const double fall = std::min(1.0, progress / main) * search::rough_log(coldest_ / hottest_) - quench * KNOB(QUENCH, 3);
    const bool can_shed = engine_.record().value().score.missed > floors_.plan.missed && count_ % 2 == 0;
    const double left = std::max(0.0, 1 - 2 * progress);
    return {hottest_ * search::rough_exp(fall), can_shed ? floors_.job_time * left * left * left : 0};
}

Guidance Annealer::guidance(const TimeWorth& worth) const {
    const Cost makespan_rate = problem_.weights[Term::makespan];
    if (only_makespan_) return {makespan_rate * KNOB(ALPHA, 0.1), makespan_rate, engine_.record().value().makespan - 1};
    Time last = 0;
    Time second_last = 0;
    for (Index line = 0; makespan_rate > 0 && line < problem_.lines.count(); ++line) {
        const Time end = engine_.line_end(line);
        second_last = std::max(second_last, std::min(last, end));
        last = std::max(last, end);
    }
    return {worth.line, makespan_rate, second_last, worth.setup};
}

}  // namespace swo::schedule
