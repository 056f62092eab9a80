#pragma once

#include <memory>

#include "schedule/engine/plan_answer.hpp"
#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// Each job's times in a plan of the search: the job as early as it can be, unless the search holds it
/// back, and its changeover as late as it can be without delaying it.
FlatArray<JobTimes> times_of(const Problem& problem, const PlanAnswer& answer);

/// The times of a job that a line makes when it is `free`, with its changeover as late as it can be. One that
/// is under way goes on at once.
JobTimes times_of(const Problem& problem, const LineRules& timing, Index job, Moment free,
                  const Passage& passage);

/// Priorities from which a plan like this one can be built again.
FlatArray<Index> priorities_of(const PlanAnswer& answer, const FlatArray<JobTimes>& times);

/// That plan as its users see it.
Solution make_timetable(std::shared_ptr<const Problem> problem, const PlanAnswer& answer);

/// The same without its risk, which takes many times as long as the rest.
Solution bare_timetable(std::shared_ptr<const Problem> problem, const PlanAnswer& answer);

/// That, given its times_of().
Solution bare_timetable(std::shared_ptr<const Problem> problem, const PlanAnswer& answer,
                        const FlatArray<JobTimes>& times);

}  // namespace swo::schedule
