#include "schedule/model/problem.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "base/text.hpp"
#include "schedule/model/field_checks.hpp"
#include "schedule/model/freeze.hpp"
#include "schedule/model/holds.hpp"
#include "schedule/model/horizon.hpp"
#include "schedule/model/job_reader.hpp"
#include "schedule/model/replanning.hpp"
#include "schedule/model/shortage.hpp"

namespace swo::schedule {
namespace {

/// Some work and memory grow with the product of two counts, which a small file could make huge.
void check_size(const ProblemSpec& spec) {
    const auto limit = [](const char* field, std::size_t count, std::size_t most, const char* noun) {
        if (count > most)
            Place().field(field).fail("the problem is too large: the limit is " + std::to_string(most) + " " +
                                      noun);
    };
    limit("jobs", spec.jobs.size(), kMostJobs, "jobs");
    limit("lines", spec.lines.size(), 10'000, "lines");
    limit("jobs", spec.jobs.size() * spec.lines.size(), 50'000'000, "for jobs times lines");
    limit("changeovers", spec.changeovers.size(), 1'000, "tables");
    std::set<std::string_view> fields;
    std::size_t common = 0;
    for (const TableSpec& table : spec.changeovers) {
        fields.insert(table.by);
        common += table.lines ? 0U : 1U;
    }
    limit("changeovers", fields.size(), 50, "different values of \"by\"");
    limit("changeovers", common, 50, "tables that apply to every line");
    for (const CalendarSpec& calendar : spec.calendars)
        limit("calendars", calendar.weekly ? calendar.weekly->size() : 0, 200, "shifts in a calendar");
    for (const ResourceSpec& resource : spec.resources)
        limit("resources", resource.shifts ? resource.shifts->size() : 0, 200, "shifts of a resource");
}

/// A time from which work may begin. Plans write it back as a date, so it must be one.
Time read_earliest(const Problem& problem, const TimeSpec& spec, const Place& place) {
    const Time time = problem.clock.not_before(spec, place);
    if (problem.clock.has_dates() && !problem.clock.can_write(time)) {
        place.fail("lies outside the years 1 to 9999");
    }
    return time;
}

IdIndex read_calendars(Problem& problem) {
    IdIndex calendar_ids("calendar", "calendars");
    for (const CalendarSpec& spec : problem.spec.calendars) {
        problem.calendars.emplace_back(spec, problem.clock, calendar_ids.add(spec.id));
    }
    return calendar_ids;
}

void read_kind_of_line(const LineSpec& spec, const Place& place, Line& line) {
    line.unlimited = spec.unlimited;
    const auto refuse_if_unlimited = [&](bool is_given, const char* field) {
        if (spec.unlimited && is_given)
            place.field(field).fail(
                R"(an unlimited line cannot have this; leave out either it or "unlimited")");
    };
    refuse_if_unlimited(!spec.setup_needs.empty(), "setup_needs");
    refuse_if_unlimited(spec.cleaning.has_value(), "cleaning");
    refuse_if_unlimited(spec.batch_capacity.has_value(), "batch_capacity");
    if (spec.batch_capacity)
        line.batch_capacity = checked_quantity(*spec.batch_capacity, place.field("batch_capacity"));
    if (spec.cleaning) line.cleaning = read_cleaning(*spec.cleaning, place.field("cleaning"));
}

void read_lines(Problem& problem, const IdIndex& calendar_ids) {
    for (const LineSpec& spec : problem.spec.lines) {
        const Place place = problem.line_ids.add(spec.id);
        problem.line_sources.push_back(problem.lines.count());
        Line& line = problem.lines.emplace_back();
        line.available = problem.now;
        if (spec.available_from) {
            const Time from = problem.clock.not_before(*spec.available_from, place.field("available_from"));
            line.available = std::max(problem.now, from);
        }
        check_fields(spec, place);
        read_kind_of_line(spec, place, line);
        line.cost_per_unit = spec.cost_per_unit;
        line.uninterrupted_setups = spec.uninterrupted_setups;
        if (spec.calendar) line.calendar = calendar_ids.resolve(*spec.calendar, place.field("calendar"));
        line.stoppages = read_periods(spec.closed, problem.clock, place.field("closed"));
    }
}

/// By job: the product that its very record had in the earlier problem, or kNone.
FlatArray<Index> earlier_products(const Problem& problem, const Problem* earlier, FlatArray<Index> kept) {
    const bool reads_same_fields =
        earlier != nullptr && std::ranges::equal(problem.spec.changeovers, earlier->spec.changeovers, {},
                                                 &TableSpec::by, &TableSpec::by);
    for (Index& old : kept)
        old = reads_same_fields && old != kNone ? earlier->changeovers.product_of(old) : kNone;
    return kept;
}

}  // namespace

Terms read_weights(const std::optional<Named<Cost>>& objective) {
    Terms weights;
    for (const TermInfo& info : kTermTable) {
        if (!objective || info.term >= Term::setup_cost) weights[info.term] = info.default_weight;
    }
    if (!objective) return weights;
    for (const auto& [name, weight] : *objective) {
        const Place place = Place().field("objective").field(name);
        const std::optional<Term> term = find_term(name);
        if (!term) {
            place.fail("unknown term " + quote(name) +
                       suggestion_or_choices(name, std::span(kTermNames).first(kWeighableTerms)));
        }
        if (*term >= Term::setup_cost) place.fail("money always weighs 1; leave this term out");
        weights[*term] = checked_amount(weight, place);
    }
    return weights;
}

bool drops_due_dates(const ProblemSpec& spec) {
    const auto is_for_steadiness = [](const auto& entry) {
        return entry.first == "line_change" || entry.first == "delay";
    };
    return spec.objective && std::ranges::all_of(*spec.objective, is_for_steadiness) &&
           std::ranges::any_of(spec.jobs, [](const JobSpec& job) { return job.due.has_value(); });
}

std::shared_ptr<const Problem> compile(ProblemSpec spec, const Problem* earlier) {
    check_size(spec);
    spec.jobs.share();
    const auto result = std::make_shared<Problem>(std::make_shared<const ProblemSpec>(std::move(spec)));
    Problem& problem = *result;
    if (problem.spec.time) problem.clock = Clock(*problem.spec.time);
    problem.now = read_earliest(problem, problem.spec.now.value_or(Time{0}), Place().field("now"));
    problem.weights = read_weights(problem.spec.objective);
    const IdIndex calendar_ids = read_calendars(problem);
    read_lines(problem, calendar_ids);
    read_paces(problem);
    const FlatArray<Index> kept = read_jobs(problem, earlier);
    if (drops_due_dates(problem.spec)) {
        Place()
            .field("objective")
            .fail(
                R"(names no term but "line_change" or "delay", and a term that is not named weighs 0, so due dates )"
                R"(would not count. Add "tardiness": 1 and "setup_time": 1, which are the defaults, or )"
                R"("tardiness": 0 if that is meant)");
    }
    check_work_under_way(problem);
    read_resources(problem, calendar_ids);
    std::vector<ProductSpec> initial = initial_products(problem);
    read_mounts(problem, initial);
    problem.changeovers = Changeovers(problem, initial, earlier_products(problem, earlier, kept));
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        problem.jobs[job].product = problem.changeovers.product_of(job);
    }
    check_running_loads(problem);
    settle_cleaning(problem);
    read_materials(problem);
    read_routes(problem);
    read_links(problem, calendar_ids, earlier, kept);
    problem.rules = find_rules(problem);
    drop_ample_resources(problem);
    problem.load_keys = find_load_keys(problem);
    settle_horizon(problem);
    seat_running_jobs(problem);
    bar_jobs_with_endless_lags(problem);
    read_locks(problem);
    freeze_jobs(problem);
    fold_running_holders(problem);
    fold_running_predecessors(problem);
    settle_supplies(problem);
    weigh_unplaced_jobs(problem);
    problem.rules = find_rules(problem);
    return result;
}

}  // namespace swo::schedule
