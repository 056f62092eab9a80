#include "schedule/engine/route_choice.hpp"

#include <algorithm>
#include <tuple>

namespace swo::schedule {

FlatArray<Index> jobs_not_chosen(const Problem& problem, const LowerBounds& bounds,
                                 const FlatArray<Index>& wanted) {
    const Routes& routes = problem.routes;
    if (routes.orders.empty()) return {};
    FlatArray<Index> chosen;
    for (const RoutedOrder& order : routes.orders) chosen.push_back(order.forced);
    for (const Index job : wanted) {
        const Index route = routes.of(job);
        if (route != kNone && chosen[routes.all[route].order] == kNone)
            chosen[routes.all[route].order] = route;
    }
    const auto promise = [&](Index route) {
        Score score;
        Time work = 0;
        for (const Index job : routes.all[route].jobs) {
            const Job& details = problem.jobs[job];
            score +=
                bounds.jobs[job].placeable ? bounds.least_for(details, job) : score_of_leaving_out(details);
            score.faults -= details.is_frozen() || problem.locks.line_of(job) != kNone ? Score::kReleased : 0;
            work += bounds.jobs[job].placeable ? bounds.jobs[job].duration : 0;
        }
        return std::tuple(score.faults, score.missed, score.cost, work);
    };
    FlatArray<Index> jobs;
    for (Index order = 0; order < chosen.count(); ++order) {
        const FlatArray<Index>& all = routes.orders[order].routes;
        if (chosen[order] == kNone) chosen[order] = std::ranges::min(all, {}, promise);
        for (const Index route : all) {
            if (route != chosen[order])
                jobs.insert(jobs.end(), routes.all[route].jobs.begin(), routes.all[route].jobs.end());
        }
    }
    std::ranges::sort(jobs);
    return jobs;
}

}  // namespace swo::schedule
