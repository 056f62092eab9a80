#include <array>

#include "handles.hpp"
#include "io/diff_writer.hpp"
#include "io/solution_reader.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::PlanFigures;

struct swo_diff {
    PlanFigures before;
    PlanFigures after;
    std::vector<schedule::Change> changes{};
    std::vector<std::array<std::string, 4>> dates{};  // of each change: from and to, before and after
    std::vector<schedule::Term> terms{};
    std::vector<schedule::OrderOutcome> orders{};
    int64_t seconds_per_unit = 0;
    std::string json{};
};

namespace {

struct ComparedPlan {
    schedule::Placements places;
    PlanFigures figures;
};

ComparedPlan read_compared(const char* json, size_t size, const char* name) {
    const std::string_view given = bytes(json, size, name);
    try {
        const schedule::StatedPlan plan = io::read_solution(io::parse_json(given));
        return {placements_of(plan), figures_of(plan)};
    } catch (const Error& failure) {
        throw Error(failure.kind(), std::string("the plan ") + name + ": " + failure.what(), failure.place());
    }
}

swo_diff compare(ComparedPlan before, ComparedPlan after) {
    const schedule::Clock& clock = after.places.clock;
    swo_diff diff{std::move(before.figures), std::move(after.figures),
                  diff_plans(before.places, after.places)};
    const auto date = [&](const std::optional<schedule::Placement>& row,
                          schedule::Time schedule::Placement::*time) {
        return row && clock.has_dates() && clock.can_write((*row).*time) ? clock.write((*row).*time) : "";
    };
    for (const schedule::Change& change : diff.changes) {
        diff.dates.push_back(
            {date(change.before, &schedule::Placement::start), date(change.before, &schedule::Placement::end),
             date(change.after, &schedule::Placement::start), date(change.after, &schedule::Placement::end)});
    }
    diff.terms = terms_to_compare(diff.before, diff.after);
    diff.orders = turned_orders(diff.before, diff.after);
    diff.seconds_per_unit = clock.seconds_per_unit();
    diff.json = io::write_diff(diff.changes, clock, diff.before, diff.after);
    return diff;
}

int64_t order_count(const PlanFigures& plan) {
    return plan.orders ? static_cast<int64_t>(plan.orders->size()) : 0;
}

}  // namespace

swo_status swo_diff_create(const swo_solution* before, const swo_solution* after, swo_diff** out,
                           swo_error** error) {
    return create(out, error, [&] {
        const schedule::Solution& earlier = need(before, "before").solution;
        const schedule::Solution& later = need(after, "after").solution;
        return compare({placements_of(earlier), figures_of(earlier)},
                       {placements_of(later), figures_of(later)});
    });
}

swo_status swo_diff_from_json(const char* before, size_t before_size, const char* after, size_t after_size,
                              swo_diff** out, swo_error** error) {
    return create(out, error, [&] {
        ComparedPlan earlier = read_compared(before, before_size, "before");
        return compare(std::move(earlier), read_compared(after, after_size, "after"));
    });
}

swo_status swo_diff_comparison(const swo_diff* diff, swo_comparison* out, swo_error** error) {
    return guarded(error, [&] {
        const PlanFigures& before = need(diff, "diff").before;
        const PlanFigures& after = diff->after;
        fill(out, {0, after.orders ? 1 : 0, before.cost, after.cost, order_count(before),
                   before.orders_on_time(), order_count(after), after.orders_on_time(), diff->terms.size(),
                   diff->orders.size(), diff->seconds_per_unit});
    });
}

swo_status swo_diff_term(const swo_diff* diff, size_t index, swo_term_change* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::Term term = item_at(need(diff, "diff").terms, index);
        const auto cost_in = [&](const PlanFigures& plan) {
            return plan.weights ? (*plan.weights)[term] * plan.terms[term] : 0;
        };
        fill(out, {0, schedule::kTermNames[static_cast<size_t>(term)].data(), diff->before.terms[term],
                   diff->after.terms[term], cost_in(diff->before), cost_in(diff->after)});
    });
}

swo_status swo_diff_order(const swo_diff* diff, size_t index, swo_order_change* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::OrderOutcome& order = item_at(need(diff, "diff").orders, index);
        fill(out,
             {0, order.is_on_time() ? 1 : 0, order.order.c_str(), order.lateness, order.is_left_out ? 1 : 0});
    });
}

size_t swo_diff_change_count(const swo_diff* diff) {
    return diff == nullptr ? 0 : diff->changes.size();
}

swo_status swo_diff_change(const swo_diff* diff, size_t index, swo_change* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::Change& change = item_at(need(diff, "diff").changes, index);
        const std::array<std::string, 4>& dates = diff->dates[index];
        const schedule::Placement nowhere;
        const schedule::Placement& before = change.before ? *change.before : nowhere;
        const schedule::Placement& after = change.after ? *change.after : nowhere;
        fill(out, {0, change.job.c_str(), change.kind, or_null(before.line), or_null(after.line),
                   before.start, before.end, after.start, after.end, or_null(dates[0]), or_null(dates[1]),
                   or_null(dates[2]), or_null(dates[3])});
    });
}

const char* swo_diff_json(const swo_diff* diff) {
    return diff == nullptr ? nullptr : diff->json.c_str();
}

void swo_diff_free(swo_diff* diff) {
    delete diff;
}
