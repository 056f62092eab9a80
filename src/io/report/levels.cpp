#include "io/report/levels.hpp"

#include <algorithm>
#include <map>

#include "schedule/result/rows.hpp"

namespace swo::io {
namespace {

/// By how much a level rises at each time.
using LevelChanges = std::map<schedule::Time, std::int64_t>;

void write_level(JsonWriter& out, const LevelChanges& changes, schedule::Span span, double scale = 1) {
    std::int64_t level = 0;
    const auto write = [&](schedule::Time time) {
        out.begin_array().integer(time).number(static_cast<double>(level) / scale).end();
    };
    auto change = changes.begin();
    for (; change != changes.end() && change->first <= span.from; ++change) level += change->second;
    out.begin_array();
    write(span.from);
    for (; change != changes.end() && change->first <= span.to; ++change) {
        level += change->second;
        if (change->second != 0) write(change->first);
    }
    out.end();
}

/// Its own and those of its mode.
std::map<std::string_view, schedule::Amount> needs_given(const schedule::Problem& problem,
                                                         const schedule::ScheduledJob& row) {
    const schedule::JobSpec& spec = problem.job_spec(row.job);
    std::map<std::string_view, schedule::Amount> needs(spec.needs.begin(), spec.needs.end());
    if (row.mode == kNone) return needs;
    for (const auto& [id, amount] : (*spec.modes)[static_cast<std::size_t>(row.mode)].needs)
        needs[id] += amount;
    return needs;
}

}  // namespace

void write_resource_levels(JsonWriter& out, const schedule::Solution& solution,
                           const schedule::SetupStretches& setup_stretches, schedule::Time until) {
    const schedule::Problem& problem = *solution.problem;
    const Index count = problem.coupling.capacities.count();
    std::map<std::string_view, Index> numbers;
    for (Index resource = 0; resource < count; ++resource) numbers[problem.resource_id(resource)] = resource;
    FlatArray<LevelChanges> used(count);
    const auto hold = [&](Index resource, schedule::Amount amount, const std::vector<schedule::Span>& spans) {
        for (const schedule::Span& span : spans) {
            used[resource][span.from] += amount;
            used[resource][span.to] -= amount;
        }
    };
    for (const schedule::LoadRows load : schedule::loads_of(solution.jobs)) {
        const schedule::ScheduledJob& row = load.front();
        // The problem keeps only the needs that can run short, so they are read as given.
        std::map<std::string_view, schedule::Amount> most;
        for (const schedule::ScheduledJob& member : load) {
            for (const auto& [id, amount] : needs_given(problem, member))
                most[id] = std::max(most[id], amount);
        }
        for (const auto& [id, amount] : most)
            hold(numbers.at(id), amount, held_for_work(problem, numbers.at(id), row));
        const auto index = static_cast<std::size_t>(&row - solution.jobs.data());
        for (const auto& [id, amount] : problem.spec.lines[static_cast<std::size_t>(row.line)].setup_needs)
            hold(numbers.at(id), amount,
                 held_for_setup(problem, numbers.at(id), row, setup_stretches[index]));
    }
    for (const schedule::Mounting& stay : mountings(problem, solution.jobs))
        hold(stay.resource, 1, {stay.span});
    out.begin_array();
    for (Index resource = 0; resource < count; ++resource) {
        LevelChanges capacity;
        for (const schedule::ResourceChange& change : capacity_changes(problem, resource, until))
            capacity[change.time] += change.amount;
        // The stays of a tool that cannot run short are not worked out.
        if (problem.spec.resources[static_cast<std::size_t>(resource)].mounted_as && used[resource].empty())
            continue;
        out.begin_object().key("id").text(problem.resource_id(resource));
        write_level(out.key("capacity"), capacity, {problem.now, until});
        write_level(out.key("used"), used[resource], {problem.now, until});
        out.end();
    }
    out.end();
}

void write_stock_levels(JsonWriter& out, const schedule::Solution& solution, schedule::Time until) {
    // Rounded as the plan counts it, so that a stock which is used up ends at exactly 0.
    using schedule::in_millionths;
    const schedule::Problem& problem = *solution.problem;
    std::map<std::string_view, LevelChanges> stocks;
    for (const schedule::MaterialSpec& material : problem.spec.materials) {
        LevelChanges& stock = stocks[material.id];
        stock[problem.now] = in_millionths(material.stock);
        for (const schedule::DeliverySpec& delivery : material.deliveries)
            stock[problem.clock.not_before(delivery.at, {})] += in_millionths(delivery.amount);
    }
    for (const schedule::ScheduledJob& row : solution.jobs) {
        const schedule::JobSpec& spec = problem.job_spec(row.job);
        for (const auto& [id, amount] : spec.makes) stocks[id][row.work.to] += in_millionths(amount);
        if (spec.running) continue;  // it has taken its materials already
        for (const auto& [id, amount] : spec.uses) stocks[id][row.work.from] -= in_millionths(amount);
    }
    out.begin_array();
    for (const schedule::MaterialSpec& material : problem.spec.materials) {
        out.begin_object().key("id").text(material.id);
        write_level(out.key("stock"), stocks[material.id], {problem.now, until}, schedule::kQuantityScale);
        out.end();
    }
    out.end();
}

}  // namespace swo::io
