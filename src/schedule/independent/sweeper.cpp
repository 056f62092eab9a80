#include "schedule/independent/sweeper.hpp"

#include <algorithm>

#include "base/knob.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {

bool Sweeper::suits() const {
    const Problem& problem = plan_.problem();
    const FlatArray<Index>& jobs = plan_.floors().placeable;
    Index lines = 0;
    for (Index line = 0; line < plan_.line_count(); ++line) lines += plan_.line(line).last() > 0 ? 1 : 0;
    const auto timed = std::count_if(jobs.begin(), jobs.end(),
                                     [&](Index job) { return problem.jobs[job].slope_at(kNever) > 0 && problem.jobs[job].minds_time(); });
    return problem.weights[Term::makespan] == 0 && 2 * timed > jobs.count() && lines > 0 &&
           jobs.count() >= KNOB(SW_MINJOBS, 400) &&
           jobs.count() - plan_.left_out().count() >= KNOB(SW_MIN, 30) * lines;
}

void Sweeper::begin() {
    learn_order_and_worth();
    learn_scarcities();
    const auto depth = static_cast<Index>(KNOB(SW_DEPTH, 16));
    set_heats(0);
    width_ = depth * plan_.line_count();
    FlatArray<Cost> regrets;
    for (Index sample = 0; sample < 100; ++sample) {
        const Spot spot = Focus(plan_, {}).draw(random_);
        if (const auto regret = inserter_.regret_at(spot.line, spot.position); regret > 0) regrets.push_back(*regret);
    }
    std::sort(regrets.begin(), regrets.end());
    regret_ = regrets.empty() ? 1 : regrets[regrets.count() / 2];
    plan_.clear();
    inserter_.append_frozen();
    plan_.withhold_left_out();
    plan_.set_scarcities(scarcities_);
    admitted_ = 0;
}

void Sweeper::learn_order_and_worth() {
    const FlatArray<Job>& jobs = plan_.problem().jobs;
    FlatArray<double> keys(jobs.count());
    FlatArray<Cost> worths(jobs.count());
    for (const Index job : plan_.left_out()) keys[job] = static_cast<double>(std::min(jobs[job].due, jobs[job].deadline));
    for (Index index = 0; index < plan_.line_count(); ++index) {
        const LinePlan& line = plan_.line(index);
        for (Index position = 1; position <= line.last(); ++position) {
            const Slot& slot = line.slots[position];
            const Job& job = jobs[slot.job];
            const double wanted = static_cast<double>(std::min(std::max(job.due, plan_.floors().jobs[slot.job].end), slot.end.time));
            keys[slot.job] = wanted + KNOB(SW_LATE, 0) * (static_cast<double>(slot.end.time) - wanted);
            if (KNOB(SW_DUE, 0) > 0) keys[slot.job] = static_cast<double>(job.due) - (KNOB(SW_DUE, 0) - 1) * static_cast<double>(job.due - job.release);
            worths[slot.job] = line.worth_from(position);
        }
    }
    order_ = search::order_by_key(keys);
    std::erase_if(order_, [&](Index job) { return !plan_.floors().jobs[job].placeable; });
    worth_sums_.assign(1, 0);
    for (const Index job : order_) worth_sums_.push_back(worth_sums_.back() + worths[job]);
}

// A minute of a fast line does more work, and so is worth more. At one price for all, every job would crowd
// onto the fast lines.
void Sweeper::learn_scarcities() {
    const Eligibility& eligibility = plan_.problem().eligibility;
    scarcities_.assign(plan_.line_count(), 1);
    for (int round = 0; round < 3; ++round) {
        FlatArray<double> usual(plan_.line_count(), 1);
        FlatArray<double> own(plan_.line_count(), 1);
        for (const Index job : order_) {
            const FlatArray<Index>& lines = eligibility.lines_of(job);
            double sum = 0;
            for (const Index line : lines) sum += charge(scarcities_[line], eligibility.duration(job, line));
            for (const Index line : lines) {
                usual[line] += sum / lines.count();
                own[line] += static_cast<double>(eligibility.duration(job, line));
            }
        }
        for (Index line = 0; line < scarcities_.count(); ++line) scarcities_[line] = usual[line] / own[line];
    }
}

// `cooled` is how far the last jobs have cooled, with none behind them any more: from 0 to 1.
void Sweeper::set_heats(double cooled) {
    const auto depth = static_cast<Index>(KNOB(SW_DEPTH, 16));
    const double fall = search::rough_log(KNOB(SW_COLD, 0.15) / KNOB(SW_HOT, 1.7));
    heats_.set_count(depth);
    for (Index back = 0; back < depth; ++back) {
        heats_[back] = KNOB(SW_HOT, 1.7) * search::rough_exp(fall * std::min(1.0, cooled + back / (depth - 1.0)));
    }
}

bool Sweeper::advance(double share, const search::Budget& budget) {
    const Index first = std::min(order_.count(), width_ / 4 + 1);
    const double drain = KNOB(SW_DRAIN, 0.6) * width_;
    const double reached = first + share * (order_.count() - first + drain);
    const Index goal = std::min(order_.count(), static_cast<Index>(reached));
    if (reached > order_.count()) set_heats((reached - order_.count()) / drain);
    do {
        const auto span = static_cast<Index>(KNOB(SW_SPAN, 0.5) * width_);
        const Index half = std::max(1, std::min(span, order_.count() - admitted_));
        const Index from = std::max(0, admitted_ - half);
        const Index to = std::min(order_.count(), admitted_ + half);
        const Cost worth = KNOB(SW_WORTH, 1) * (worth_sums_[to] - worth_sums_[from]) / (to - from);
        double mean = 0;
        for (Index line = 0; line < plan_.line_count(); ++line) mean += static_cast<double>(std::max<Time>(0, plan_.line(line).total.end)) / plan_.line_count();
        const double fade = admitted_ == order_.count() ? std::max(0.0, 1 - 2 * (reached - order_.count()) / drain) : 1;
        plan_.guide({fade * worth, fade * worth * KNOB(SW_END, 0), static_cast<Time>(mean + KNOB(SW_MARGIN, 1) * plan_.floors().job_time)});
        if (KNOB(LOG, 0) > 1 && admitted_ < goal && admitted_ % (order_.count() / 20) == 0) {
            double dev = 0, lo = 9, hi = 0;
            for (Index line = 0; line < plan_.line_count(); ++line) { dev += std::abs(static_cast<double>(plan_.line(line).total.end) - mean) / plan_.line_count(); lo = std::min(lo, scarcities_[line]); hi = std::max(hi, scarcities_[line]); }
            fprintf(stderr, "%d mean %.0f dev %.0f worth %.1f regret %.0f cost %.0f out %d scarc %.2f %.2f\n", admitted_, mean, dev, worth, regret_, plan_.score().cost, plan_.left_out().count(), lo, hi);
        }
        if (admitted_ >= goal) break;
        if (budget.spent()) return false;
        admit(order_[admitted_++]);
    } while (true);
    follow_regret();
    return true;
}

void Sweeper::admit(Index job) {
    if (plan_.line_of(job) != kNone) return;
    plan_.admit(job);
    if (auto insertion = inserter_.find(job, Reach::line_ends(heats_.count() / 2), inserter_.worth_of(job))) plan_.insert(job, *insertion);
    if (KNOB(SW_DUAL, 0.01) > 0) {
        double mean = 0;
        double sum = 0;
        for (Index line = 0; line < plan_.line_count(); ++line) mean += static_cast<double>(std::max<Time>(0, plan_.line(line).total.end)) / plan_.line_count();
        FlatArray<Cost> now = scarcities_;
        for (Index line = 0; line < plan_.line_count(); ++line) {
            const double ahead = std::clamp((static_cast<double>(std::max<Time>(0, plan_.line(line).total.end)) - mean) / plan_.floors().job_time, -3.0, 3.0);
            scarcities_[line] *= 1 + KNOB(SW_DUAL, 0.01) * ahead / plan_.line_count();
            now[line] = scarcities_[line] * (1 + KNOB(SW_PROP, 0.004) * ahead);
            sum += scarcities_[line];
        }
        for (Cost& scarcity : scarcities_) scarcity *= plan_.line_count() / sum;
        plan_.set_scarcities(now);
    }
}

// A running median: each sample moves the estimate a fixed share towards itself.
void Sweeper::follow_regret() {
    const Spot spot = focus().draw(random_);
    if (spot.line == kNone) return;
    const Index position = std::max(1, plan_.line(spot.line).last() - heats_.count() / 2 - random_.below(heats_.count() / 2));
    const std::optional<Cost> regret = inserter_.regret_at(spot.line, position);
    if (regret > 1e-9 * regret_) regret_ *= *regret > regret_ ? 1.02 : 1 / 1.02;
}

Focus Sweeper::focus() const {
    const Index from = std::max(0, admitted_ - width_);
    return {plan_, {regret_, 0}, {order_.data() + from, order_.data() + admitted_}, heats_};
}

void Sweeper::end() {
    for (; admitted_ < order_.count(); ++admitted_) {
        if (plan_.line_of(order_[admitted_]) == kNone) plan_.admit(order_[admitted_]);
    }
    order_.clear();
    plan_.set_scarcities(FlatArray<Cost>(plan_.line_count(), 1));
    plan_.guide({});
}

}  // namespace swo::schedule
