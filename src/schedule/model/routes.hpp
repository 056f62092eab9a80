#pragma once

#include "base/flat_array.hpp"

namespace swo::schedule {

struct Problem;

struct Route {
    Index order = kNone;    // in Routes::orders
    FlatArray<Index> jobs;  // rising, without those that are done
};

/// An order of whose routes exactly one is chosen.
struct RoutedOrder {
    FlatArray<Index> routes;
    Index forced = kNone;  // by a job that is running, done or pinned
};

/// The orders that have two routes or more. It is empty if none has.
struct Routes {
    FlatArray<Route> all;
    FlatArray<RoutedOrder> orders;
    FlatArray<Index> job_routes;

    /// kNone for a job that is made in any case.
    [[nodiscard]] Index of(Index job) const { return job_routes.empty() ? kNone : job_routes[job]; }

    /// Whether two jobs are of different routes of one order.
    [[nodiscard]] bool are_rivals(Index job, Index other) const {
        return of(job) != kNone && of(other) != kNone && of(job) != of(other) &&
               all[of(job)].order == all[of(other)].order;
    }

    /// Whether another route of its order is forced.
    [[nodiscard]] bool is_ruled_out(Index job) const {
        const Index route = of(job);
        if (route == kNone) return false;
        const Index forced = orders[all[route].order].forced;
        return forced != kNone && forced != route;
    }
};

/// The part of compile() that reads `route`.
void read_routes(Problem& problem);

}  // namespace swo::schedule
