#include "schedule/scheduler.hpp"

#include <utility>

#include "schedule/model/review.hpp"
#include "schedule/result/timetable.hpp"

namespace swo::schedule {
namespace {

const ScheduleDomain& domain_of(const search::Snapshot& snapshot) {
    return static_cast<const ScheduleDomain&>(*snapshot.domain);
}

/// An inherited baseline is held in units, so it has to follow when an edit moves the origin.
void carry_baseline(const Clock& old_clock, ProblemSpec& spec) {
    const Clock clock = spec.time ? Clock(*spec.time) : Clock();
    for (JobSpec& job : spec.jobs) {
        if (!job.planned || !job.planned->inherited) continue;
        if (clock.has_dates() != old_clock.has_dates()) {
            job.planned.reset();
        } else if (clock.has_dates()) {
            job.planned->start = clock.convert(old_clock.not_before(job.planned->start, {}), old_clock);
            job.planned->end = clock.convert(old_clock.not_before(job.planned->end, {}), old_clock);
        }
    }
}

}  // namespace

Solution solution_of(const search::Snapshot& snapshot) {
    const ScheduleDomain& domain = domain_of(snapshot);
    Solution solution = make_timetable(domain.problem(), as_plan(*snapshot.best));
    solution.stats = search::stats_of(snapshot);
    solution.course = search::course_of(snapshot);
    solution.warm_start = domain.warm_report();
    return solution;
}

Scheduler::Scheduler(ProblemPtr problem) : search_(std::make_shared<ScheduleDomain>(std::move(problem))) {}

Scheduler::ProblemPtr Scheduler::problem() const {
    return domain_of(search_.snapshot()).problem();
}

void Scheduler::warm_start(const Recollection& earlier, const Placements& baseline,
                           const Named<PaceSpec>& learned, const std::function<void()>& on_success) {
    const std::lock_guard lock(edit_mutex_);
    const auto make_domain = [&]() -> std::shared_ptr<const search::Domain> {
        if (earlier.plan.empty() && earlier.priorities.empty() && baseline.empty() && learned.empty())
            return nullptr;
        return std::make_shared<ScheduleDomain>(with_baseline(with_paces(problem(), learned), baseline),
                                                earlier);
    };
    search_.start_again(make_domain, on_success);
}

Scheduler::ProblemPtr Scheduler::edit(const std::function<ProblemSpec(const ProblemPtr&)>& change) {
    const std::lock_guard lock(edit_mutex_);
    const ProblemPtr old = problem();
    ProblemSpec spec = change(old);
    carry_baseline(old->clock, spec);
    ProblemPtr edited = compile(std::move(spec));
    admit_change(*old, *edited);
    const std::shared_ptr<const search::Answer> best = search_.snapshot().best;
    const Recollection earlier = best->warm ? recollect(*old, as_plan(*best)) : Recollection();
    search_.replace_domain(std::make_shared<ScheduleDomain>(edited, earlier));
    return edited;
}

}  // namespace swo::schedule
