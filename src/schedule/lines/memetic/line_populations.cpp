#include "schedule/lines/memetic/line_populations.hpp"

#include <algorithm>

#include "schedule/lines/plan/exhaustive.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

// The bounds of the descent do not see the step of `late_jobs`.
double LinePopulations::suitability(Index line) const {
    const Problem& problem = plan_.problem();
    const LinePlan& sequence = plan_.line(line);
    if (sequence.last() <= kMostJobsSearchedThrough || sequence.last() > tuning::kMostMemeticJobs) return 0;
    const auto dedicated =
        std::count_if(sequence.slots.begin() + 1, sequence.slots.end(), [&](const Slot& slot) {
            const Job& job = problem.jobs[slot.job];
            return !job.optional && job.late_charge == 0 &&
                   problem.eligibility.lines_of(slot.job).count() == 1;
        });
    const double share = static_cast<double>(dedicated) / sequence.last();
    return std::max(0.0, share - tuning::kLeastDedicated) / (1 - tuning::kLeastDedicated);
}

double LinePopulations::share_of(double iterations) const {
    double share = 0;
    double needed = 0;
    for (Index line = 0; line < plan_.line_count(); ++line) {
        const double jobs = plan_.line(line).last();
        const double suits = suitability(line);
        share += tuning::kMemeticShare * suits * jobs / plan_.bounds().placeable.count();
        needed += suits > 0 ? tuning::kIterationsToConverge * jobs * jobs * jobs : 0;
    }
    return share * iterations >= needed ? share : 0;
}

void LinePopulations::begin() {
    Plan& children = children_ ? *children_ : children_.emplace(plan_.problem(), plan_.bounds());
    // Among several lines, the makespan is a limit that no line should pass.
    const Guidance guidance{0, plan_.problem().weights[Term::makespan],
                            plan_.line_count() > 1 ? plan_.makespan() - 1 : 0};
    plan_.guide(guidance);
    children.clear();
    children.guide(guidance);
    searches_.set_count(plan_.line_count());
    lines_.clear();
    turn_ = 0;
    FlatArray<Index> jobs;
    for (Index line = 0; line < plan_.line_count(); ++line) {
        if (suitability(line) == 0) continue;
        lines_.push_back(line);
        plan_.copy_jobs(line, jobs);
        children.load(line, jobs);
        if (searches_[line] && searches_[line]->has_jobs(jobs)) {
            searches_[line]->resume();
            write_back(line);
        } else {
            searches_[line] = std::make_unique<MemeticSearch>(children, line, random_);
        }
    }
}

bool LinePopulations::improve(double work) {
    if (lines_.empty()) return false;
    turn_ = (turn_ + 1) % (tuning::kTurnsInARow * lines_.count());
    const Index line = lines_[turn_ / tuning::kTurnsInARow];
    while (work > 0) work -= searches_[line]->step();
    return write_back(line);
}

bool LinePopulations::write_back(Index line) {
    const MemeticSearch::Member& best = searches_[line]->best();
    if (!(best.score < plan_.line(line).penalised)) return false;
    plan_.load(line, best.jobs);
    return true;
}

}  // namespace swo::schedule::independent
