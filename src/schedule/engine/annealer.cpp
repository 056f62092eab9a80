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

Annealer::Annealer(Plan& plan, BestPlan& best, const Blame& blame, search::Priorities& priorities,
                   search::Random& random)
    : plan_(plan),
      best_(best),
      tuner_(plan, best, random),
      rebuilder_(plan, best, blame, priorities, random),
      cooling_(cooling_for(plan.floors().placeable.count())) {}

void Annealer::iterate(const search::Outlook& outlook) {
    if (cooling_.advance(outlook)) begin_cooling();
    set_temperature();
    steer();
    step();
}

void Annealer::begin_cooling() {
    if (rival_ && rival_->rank.beats(best_.rank().value())) {
        plan_.load(as_plan(*rival_).sequences);
        best_.offer(plan_);
    } else if (coolings_ == 0 || KNOB(FROMBEST, 1)) {
        plan_.load(best_.sequences());
    }
    only_makespan_ = plan_.score().cost == charge(plan_.problem().weights[Term::makespan], plan_.makespan());
    busy_price_ = 0;
    steer();
    calibration_ = calibrate(plan_, tuner_);
    hottest_ = KNOB(HOT, 0) > 0 ? KNOB(HOT, 0) : calibration_.step * KNOB(H, 1);
    coldest_ = hottest_ / KNOB(RANGE, 30);
    if (coolings_ == 0) hottest_ = coldest_ * KNOB(FIRST, 3);
    if (KNOB(SHOW, 0)) fprintf(stderr, "cooling %g hot %g best %g\n", cooling_.length(), hottest_, best_.score()->cost);
    ++coolings_;
}

void Annealer::set_temperature() {
    const double progress = cooling_.progress();
    acceptance_.temperature = hottest_ * search::rough_exp(progress * search::rough_log(coldest_ / hottest_));
    const bool can_shed = best_.score().value().missed > plan_.floors().plan.missed && coolings_ % 2 == 0;
    const double left = std::max(0.0, 1 - 2 * progress);
    acceptance_.missed_temperature = can_shed ? calibration_.job_time * left * left * left : 0;
    busy_price_ = KNOB(BUSY, 0) * acceptance_.temperature / calibration_.job_time + KNOB(BUSYC, 0) / calibration_.job_time;
}

void Annealer::steer() {
    const Cost makespan_rate = plan_.problem().weights[Term::makespan];
    Guidance guidance{busy_price_, makespan_rate, 0};
    if (makespan_rate > 0 && only_makespan_) {
        guidance.busy_rate += makespan_rate * KNOB(ALPHA, 0.3);
        guidance.target = best_.makespan() - 1;
    } else if (makespan_rate > 0) {
        Time last = 0;
        for (Index line = 0; line < plan_.line_count(); ++line) {
            const Time end = plan_.line(line).total.end;
            guidance.target = std::max(guidance.target, std::min(last, end));
            last = std::max(last, end);
        }
    }
    plan_.guide(guidance);
}

void Annealer::step() {
    const double work = 2000;
    const double share = KNOB(SHARE, 0.5);
    tuner_.tune(static_cast<Index>(work * (1 - share) / 2), acceptance_);
    for (double left = work * share; left > 0;) {
        const std::int64_t before = plan_.priced();
        rebuilder_.rebuild(acceptance_);
        left -= static_cast<double>(plan_.priced() - before) + 100;
    }
}

}  // namespace swo::schedule
