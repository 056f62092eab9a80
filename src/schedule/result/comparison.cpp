#include "schedule/result/comparison.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

namespace swo::schedule {
namespace {

std::vector<OrderOutcome> orders_in(const Solution& plan) {
    const Problem& problem = *plan.problem;
    std::map<std::string_view, OrderOutcome> orders;
    const auto name_of = [&](Index job) -> const std::string& {
        const JobSpec& spec = problem.job_spec(job);
        return spec.order ? *spec.order : spec.id;
    };
    for (const ScheduledJob& row : plan.jobs) {
        const Time wanted = problem.jobs[row.job].wanted_end();
        if (wanted == kNever) continue;
        OrderOutcome& order = orders[name_of(row.job)];
        order.lateness = std::max(order.lateness, row.work.to - wanted);
    }
    for (const UnscheduledJob& row : plan.unscheduled) {
        if (problem.jobs[row.job].wanted_end() != kNever) orders[name_of(row.job)].is_left_out = true;
    }
    std::vector<OrderOutcome> all;
    for (auto& [name, order] : orders) all.emplace_back(std::move(order)).order = name;
    return all;
}

}  // namespace

std::int64_t PlanFigures::orders_on_time() const {
    return orders ? std::ranges::count_if(*orders, &OrderOutcome::is_on_time) : 0;
}

PlanFigures figures_of(const Solution& plan) {
    return {plan.cost, plan.terms, plan.problem->weights, orders_in(plan)};
}

PlanFigures figures_of(const StatedPlan& plan) {
    PlanFigures figures{plan.cost.value_or(0)};
    for (const auto& [name, value] : plan.terms) {
        if (const std::optional<Term> term = find_term(name)) figures.terms[*term] = value;
    }
    return figures;
}

std::vector<OrderOutcome> turned_orders(const PlanFigures& before, const PlanFigures& after) {
    std::vector<OrderOutcome> turned;
    if (!before.orders || !after.orders) return turned;
    std::unordered_map<std::string_view, bool> was_on_time;
    for (const OrderOutcome& order : *before.orders) was_on_time.emplace(order.order, order.is_on_time());
    for (const OrderOutcome& order : *after.orders) {
        const auto old = was_on_time.find(order.order);
        if (old != was_on_time.end() && old->second != order.is_on_time()) turned.push_back(order);
    }
    std::ranges::stable_sort(turned, std::greater(), [](const OrderOutcome& order) {
        return std::tuple(order.is_left_out, order.lateness);
    });
    return turned;
}

std::vector<Term> terms_to_compare(const PlanFigures& before, const PlanFigures& after) {
    std::vector<Term> terms;
    for (const TermInfo& info : kTermTable) {
        const auto counts = [&](const PlanFigures& plan) {
            return plan.terms[info.term] != 0 && (!plan.weights || (*plan.weights)[info.term] != 0);
        };
        if (counts(before) || counts(after)) terms.push_back(info.term);
    }
    return terms;
}

}  // namespace swo::schedule
