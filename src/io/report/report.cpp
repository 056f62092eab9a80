#include "io/report/report.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "io/advice_json.hpp"
#include "io/diff_writer.hpp"
#include "io/report/assets.hpp"
#include "io/report/levels.hpp"
#include "io/run_report_json.hpp"
#include "io/solution_writer.hpp"
#include "schedule/advice/relief.hpp"
#include "schedule/advice/wording.hpp"

namespace swo::io {
namespace {

using schedule::Time;

constexpr std::size_t kMostOpenSpans = 500'000;

Time last_end(const schedule::Solution& solution) {
    return std::max(solution.problem->now + 1, static_cast<Time>(solution.terms[schedule::Term::makespan]));
}

/// The local time at the start and at each change of the UTC offset, as [units, wall seconds]. The page then
/// needs no zone data, and shows the plant's time wherever it is opened.
void write_wall_clock(JsonWriter& out, const schedule::Clock& clock, Time from, Time to) {
    const auto offset = [&](Time time) { return clock.wall_seconds(time) - time * clock.seconds_per_unit(); };
    const auto write = [&](Time time) {
        out.begin_array().integer(time).integer(clock.wall_seconds(time)).end();
    };
    out.begin_array();
    write(from);
    const Time week = 7 * clock.units_per_day();
    for (Time at = from; at < to; at += week) {
        Time before = at;
        Time after = at + week;
        if (offset(before) == offset(after)) continue;
        while (after - before > 1) {
            const Time middle = before + (after - before) / 2;
            (offset(middle) == offset(at) ? before : after) = middle;
        }
        write(after);
    }
    out.end();
}

void write_lines(JsonWriter& out, const schedule::Solution& solution) {
    const schedule::Problem& problem = *solution.problem;
    std::size_t written = 0;
    out.begin_array();
    for (Index index = 0; index < problem.lines.count(); ++index) {
        const schedule::Line& line = problem.lines[index];
        std::vector<schedule::Span> spans;
        if (const Time from = first_available(problem, index); from < last_end(solution))
            spans = line.hours.open_parts({from, last_end(solution)});
        Time open_time = 0;
        for (const schedule::Span& span : spans) open_time += span.to - span.from;
        out.begin_object().key("id").text(problem.line_id(index)).key("open_time").integer(open_time);
        if (line.unlimited) out.key("unlimited").boolean(true);
        if (line.makes_loads())
            out.key("batch_capacity")
                .number(static_cast<double>(line.batch_capacity) / schedule::kQuantityScale);
        written += spans.size();
        if (written <= kMostOpenSpans) {
            out.key("open").begin_array();
            for (const schedule::Span& span : spans) out.integer(span.from).integer(span.to);
            out.end();
        }
        out.end();
    }
    out.end();
}

/// What a job is, and what it belongs to, whether it is scheduled or not.
void write_job_facts(JsonWriter& out, const schedule::Problem& problem, Index job) {
    const schedule::JobSpec& spec = problem.job_spec(job);
    if (spec.order) out.key("order").text(*spec.order);
    if (spec.route) out.key("route").text(*spec.route);
    if (spec.product.family) out.key("family").text(*spec.product.family);
    if (!spec.product.attributes.empty()) {
        out.key("attributes").begin_array();
        for (const auto& [name, value] : spec.product.attributes)
            out.begin_array().text(name).text(value).end();
        out.end();
    }
    const Time due = spec.due ? problem.jobs[job].due : problem.jobs[job].deadline;
    if (due != schedule::kNever) {
        out.key("due").integer(due).key("weight").number(spec.weight);
        if (const std::string_view day = day_given(spec); !day.empty()) {
            out.key("due_at").text(day);
        } else if (problem.clock.has_dates() && problem.clock.can_write(due)) {
            out.key("due_at").text(problem.clock.write(due));
        }
    }
    if (spec.after.empty()) return;
    out.key("after").begin_array();
    for (const schedule::LinkSpec& link : spec.after) {
        out.begin_object().key("job").text(link.job).key("lag").integer(link.lag);
        if (link.max_lag) out.key("max_lag").integer(*link.max_lag);
        if (link.from) out.key("from").text(*link.from);
        if (link.hold) out.key("hold").text(*link.hold);
        if (link.calendar) out.key("calendar").text(*link.calendar);
        out.end();
    }
    out.end();
}

/// How a job is made in this plan, and what a planner has decided about it.
void write_choices(JsonWriter& out, const schedule::Solution& solution, const schedule::ScheduledJob& row) {
    const schedule::Problem& problem = *solution.problem;
    const schedule::JobSpec& spec = problem.job_spec(row.job);
    if (row.load > 0) out.key("size").number(spec.size);
    if (row.mode != kNone) {
        out.key("by").begin_array();
        for (const auto& need : (*spec.modes)[static_cast<std::size_t>(row.mode)].needs) out.text(need.first);
        out.end();
    }
    if (spec.lock && problem.jobs[row.job].state == schedule::JobState::waiting)
        out.key("lock").text(std::ranges::binary_search(solution.broken_locks, row.job) ? "broken" : "kept");
}

/// Each order with the routes that it does not take.
void write_other_routes(JsonWriter& out, const schedule::Solution& solution) {
    std::map<std::string_view, std::set<std::string_view>> orders;
    for (const Index job : solution.not_chosen) {
        const schedule::JobSpec& spec = solution.problem->job_spec(job);
        orders[*spec.order].insert(*spec.route);
    }
    out.begin_array();
    for (const auto& [order, routes] : orders) {
        out.begin_array().text(order).begin_array();
        for (const std::string_view route : routes) out.text(route);
        out.end().end();
    }
    out.end();
}

/// What the page shows of each job beyond what the solution says: the scheduled ones, and then the others.
void write_details(JsonWriter& out, const schedule::Solution& solution,
                   const schedule::SetupStretches& setup_stretches) {
    const schedule::Problem& problem = *solution.problem;
    out.begin_array();
    for (std::size_t index = 0; index < solution.jobs.size(); ++index) {
        const schedule::ScheduledJob& row = solution.jobs[index];
        const schedule::Job& job = problem.jobs[row.job];
        write_job_facts(out.begin_object(), problem, row.job);
        write_choices(out, solution, row);
        out.key("setup").integer(row.changeover.time);
        if (!setup_stretches[index].empty()) {
            out.key("setup_stretches").begin_array();
            for (const schedule::Span& span : setup_stretches[index])
                out.begin_array().integer(span.from).integer(span.to).end();
            out.end();
        }
        if (job.state == schedule::JobState::running) {
            out.key("held").text("running");
        } else if (job.is_frozen() &&
                   !std::binary_search(solution.released.begin(), solution.released.end(), row.job)) {
            out.key("held").text("frozen");
        } else if (job.has_pinned_start()) {
            out.key("held").text("pinned");
        }
        out.end();
    }
    for (const schedule::UnscheduledJob& row : solution.unscheduled) {
        write_job_facts(out.begin_object(), problem, row.job);
        out.end();
    }
    out.end();
}

std::string report_data(const schedule::Solution& solution, const schedule::Placements& previous,
                        double relief_seconds) {
    const schedule::Problem& problem = *solution.problem;
    JsonWriter out;
    out.begin_object().key("name").text(problem.spec.name.value_or(""));
    out.key("from").integer(problem.now).key("to").integer(last_end(solution));
    out.key("seconds_per_unit").integer(problem.clock.seconds_per_unit());
    if (problem.clock.has_dates())
        write_wall_clock(out.key("wall_clock"), problem.clock, problem.now, last_end(solution));
    write_lines(out.key("lines"), solution);
    const schedule::SetupStretches setup_stretches = find_setup_stretches(problem, solution.jobs);
    write_details(out.key("details"), solution, setup_stretches);
    write_other_routes(out.key("other_routes"), solution);
    write_resource_levels(out.key("resources"), solution, setup_stretches, last_end(solution));
    write_stock_levels(out.key("materials"), solution, last_end(solution));
    out.key("weights").begin_object();
    for (const schedule::TermInfo& info : schedule::kTermTable)
        out.key(info.name).number(problem.weights[info.term]);
    out.end().key("late_count").integer(solution.late_count);
    out.key("solution").raw(write_solution(solution));
    const schedule::Explainer explainer(solution);
    std::vector<schedule::Bottleneck> bottlenecks = schedule::find_bottlenecks(solution, explainer.tracer());
    schedule::TimeLimit limit(relief_seconds);
    schedule::measure_relief(solution, bottlenecks, limit);
    out.key("explanation").raw(write_explanations(explainer, explainer.explain_troubled(), bottlenecks));
    if (!previous.empty() && previous.is_comparable_with(problem.clock)) {
        out.key("diff").raw(
            write_diff(schedule::diff_plans(previous, schedule::placements_of(solution)), problem.clock));
    }
    write_course(out, solution.course);
    return out.end().take();
}

/// In JSON a `<` can stand only inside text, where its escape means the same but cannot end the element.
std::string inert(const std::string& json) {
    std::string text;
    for (const char c : json) {
        if (c == '<') {
            text += "\\u003c";
        } else {
            text += c;
        }
    }
    return text;
}

}  // namespace

std::string write_report(const schedule::Solution& solution, const schedule::Placements& previous,
                         double relief_seconds) {
    std::string page(kReportPage);
    const auto fill = [&](std::string_view mark, std::string_view contents) {
        page.replace(page.find(mark), mark.size(), contents);
    };
    fill("/* style */", kReportStyle);
    fill("/* script */", kReportScript);
    fill("/* data */",
         inert(report_data(solution, previous, relief_seconds)));  // last, since it may hold any of the marks
    return page;
}

}  // namespace swo::io
