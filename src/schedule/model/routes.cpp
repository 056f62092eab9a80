#include "schedule/model/routes.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

struct GivenOrder {
    std::vector<std::string_view> routes;
    FlatArray<Index> jobs;
};

FlatArray<GivenOrder> list_orders(const Problem& problem) {
    FlatArray<GivenOrder> orders;
    std::unordered_map<std::string_view, Index> numbers;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (!problem.facts_of(job).has_route) continue;
        const JobSpec& spec = problem.job_spec(job);
        if (!spec.order)
            problem.job_ids.place_of(job).field("route").fail(
                R"(needs "order": the order whose route this is)");
        const auto [entry, is_new] = numbers.try_emplace(*spec.order, orders.count());
        GivenOrder& order = is_new ? orders.emplace_back() : orders[entry->second];
        if (std::ranges::find(order.routes, *spec.route) == order.routes.end())
            order.routes.push_back(*spec.route);
        order.jobs.push_back(job);
    }
    return orders;
}

const char* what_forces(const JobSpec& job) {
    if (job.done) return "done";
    if (job.running) return "running";
    return job.pin ? "pinned" : nullptr;
}

void add_order(Problem& problem, const GivenOrder& given) {
    Routes& routes = problem.routes;
    routes.job_routes.resize(problem.jobs.size(), kNone);
    const Index first_route = routes.all.count();
    RoutedOrder order;
    while (order.routes.size() < given.routes.size()) {
        order.routes.push_back(routes.all.count());
        routes.all.push_back({routes.orders.count(), {}});
    }
    Index forced_by = kNone;
    for (const Index job : given.jobs) {
        const JobSpec& spec = problem.job_spec(job);
        const Index route = first_route + static_cast<Index>(std::ranges::find(given.routes, *spec.route) -
                                                             given.routes.begin());
        routes.job_routes[job] = route;
        if (!spec.done) routes.all[route].jobs.push_back(job);
        if (what_forces(spec) == nullptr) continue;
        if (forced_by != kNone && order.forced != route) {
            const JobSpec& other = problem.job_spec(forced_by);
            problem.job_ids.place_of(job).field("route").fail(
                "order " + quote(*spec.order) + " takes one route, but this job of " + quote(*spec.route) +
                " is " + what_forces(spec) + ", and job " + quote(other.id) + " of " + quote(*other.route) +
                " is " + what_forces(other) + R"(; if both are made, take "route" off them)");
        }
        order.forced = route;
        forced_by = job;
    }
    routes.orders.push_back(std::move(order));
}

}  // namespace

void read_routes(Problem& problem) {
    for (const GivenOrder& order : list_orders(problem)) {
        if (order.routes.size() > 1) add_order(problem, order);
    }
}

}  // namespace swo::schedule
