#include "io/csv/dispatch_reader.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "io/csv/dates.hpp"
#include "io/csv/dispatch_list.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/records.hpp"

namespace swo::io::csv {
namespace {

Columns dispatch_columns() {
    return {{"job", "line", "start"},
            {"setup_start", "mode", "note", "released", "planned.line", "planned.start", "planned.end",
             "learned.line", "learned.efficiency", "learned.variability"}};
}

/// The list has no rows for them: they are the jobs of each route that it does not mention.
void add_jobs_not_chosen(const schedule::Problem& problem, schedule::StatedPlan& plan) {
    const schedule::Routes& routes = problem.routes;
    if (routes.all.empty()) return;
    FlatArray<char> is_listed(routes.all.count());
    const auto note = [&](const std::string& id) {
        const Index job = problem.job_ids.find(id);
        if (job != kNone && routes.of(job) != kNone) is_listed[routes.of(job)] = 1;
    };
    for (const schedule::StatedJob& job : plan.jobs) note(job.id);
    std::ranges::for_each(plan.unscheduled, note);
    for (Index route = 0; route < routes.all.count(); ++route) {
        if (is_listed[route] != 0 || routes.orders[routes.all[route].order].forced == route) continue;
        for (const Index job : routes.all[route].jobs) {
            plan.not_chosen.push_back(problem.job_id(job));
            plan.may_be_released.push_back(problem.job_id(job));
        }
    }
}

schedule::StatedPlan read_plan_rows(const Sheet& sheet, const schedule::Problem& problem, Dialect& dialect) {
    const auto read_start = [&](std::string_view text, Dialect& own) {
        return problem.clock.not_before(
            problem.clock.has_dates() ? read_date(text, own) : read_moment(text, own), {});
    };
    Diagnostics diagnostics;
    schedule::StatedPlan plan;
    for (Records row(sheet, dispatch_columns(), dialect, diagnostics); row.next();) {
        const std::string id = row.need("job", read_name);
        if (row.has("planned.line")) {
            plan.planned.emplace_back(id,
                                      schedule::PlannedSpec{.line = row.need("planned.line", read_name),
                                                            .start = row.need("planned.start", read_start),
                                                            .end = row.need("planned.end", read_start),
                                                            .inherited = true});
        }
        if (row.has("learned.line")) {
            plan.learned.emplace_back(row.need("learned.line", read_name),
                                      schedule::PaceSpec{row.get("learned.efficiency", read_fraction),
                                                         row.get("learned.variability", read_fraction)});
        }
        // A freeze that only the list itself knows of does not bind the planner who edits it.
        if (row.has("released") || row.has("planned.line")) plan.may_be_released.push_back(id);
        if (row.has("line")) {
            schedule::StatedJob& job = plan.jobs.emplace_back();
            job.id = id;
            job.line = row.need("line", read_name);
            job.start.units = row.need("start", read_start);
            job.suggested_setup_start = row.get("setup_start", read_start);
            job.mode = row.get("mode", read_name);
        } else {
            if (row.has("start")) row.fault(row.place("line"), "a job that has a start needs a line");
            plan.unscheduled.push_back(id);
            const std::string note = row.get("note", read_name).value_or("");
            plan.reasons.push_back(note.starts_with(kLeftOut) ? note.substr(kLeftOut.size()) : "");
        }
    }
    (void)diagnostics.conclude();
    add_jobs_not_chosen(problem, plan);
    // A planner changes a job's line or start, and may leave its row where it was.
    std::stable_sort(plan.jobs.begin(), plan.jobs.end(), [](const auto& a, const auto& b) {
        return std::tie(a.line, a.start.units) < std::tie(b.line, b.start.units);
    });
    return plan;
}

double distance_from_now(const schedule::StatedPlan& plan, const schedule::Problem& problem) {
    double sum = 0;
    for (const schedule::StatedJob& job : plan.jobs)
        sum += std::abs(static_cast<double>(job.start.units.value_or(0) - problem.now));
    return sum;
}

}  // namespace

schedule::StatedPlan read_dispatch_list(std::string_view bytes, const schedule::Problem& problem) {
    const std::vector<File> files = sheets_in({"the dispatch list", std::string(bytes)});
    if (files.empty()) throw Error(ErrorKind::input, "the dispatch list is empty");
    Diagnostics diagnostics;
    const std::optional<Sheet> sheet = read_sheet(files.front(), {}, dispatch_columns(),
                                                  R"(the columns "job", "line" and "start")", diagnostics);
    (void)diagnostics.conclude();
    // A spreadsheet saves the dates in its country's order, and a short plan may have no day above 12 to show
    // which. Read the wrong way round, its days are months apart and far from the problem's `now`.
    std::optional<schedule::StatedPlan> best;
    std::optional<Error> shortest_failure;
    for (const char order : {'d', 'm'}) {
        Dialect dialect;
        dialect.date_order.configure(order);
        try {
            schedule::StatedPlan plan = read_plan_rows(sheet.value(), problem, dialect);
            if (!best || distance_from_now(plan, problem) < distance_from_now(*best, problem))
                best = std::move(plan);
        } catch (const Error& failure) {
            // The order that gives fewer faults is the likelier one.
            const auto size = [](const Error& error) { return std::string_view(error.what()).size(); };
            if (!shortest_failure || size(failure) < size(*shortest_failure)) shortest_failure = failure;
        }
    }
    if (!best) throw Error(shortest_failure.value());
    return std::move(*best);
}

}  // namespace swo::io::csv
