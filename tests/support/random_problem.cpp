#include "support/random_problem.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "schedule/model/calendar.hpp"
#include "schedule/model/problem.hpp"
#include "search/random.hpp"

namespace swo::testing {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

namespace {

class Generator {
public:
    Generator(std::uint64_t seed, const Shape& shape)
        : random_(seed), shape_(shape), horizon_(10 + 8 * shape.jobs / shape.lines) {}

    ProblemSpec problem() {
        if (shape_.dates) {
            spec_.time = {"2026-03-26T05:30", "hour",
                          pick({"Europe/Berlin", "Australia/Lord_Howe", "Asia/Kolkata"})};
        }
        if (random_.one_in(3)) spec_.now = Time{random_.between(-5, 5)};
        if (shape_.replanning && !random_.one_in(3)) spec_.frozen_until = time();
        add_objective();
        if (shape_.coupling) {
            spec_.resources = {{"crew", random_.between(1, 2)}, {"mould", random_.between(1, 2)}};
        }
        if (shape_.timing_rules) add_shifts_and_materials();
        for (int line = 0; line < shape_.lines; ++line) add_line(line);
        add_table("family");
        if (random_.one_in(3)) add_table("colour");
        for (int job = 0; job < shape_.jobs; ++job) add_job(job);
        if (shape_.paces) add_paces();
        if (shape_.further != RuleSet())
            add_further_rules(spec_, {shape_.further, 10, horizon_, shape_.replanning}, random_);
        if (shape_.replanning && !shape_.paces) do_without_steadiness();
        if (drops_due_dates(spec_)) spec_.objective->emplace_back("tardiness", 0);
        spec_.accept = {"unused_calendars", "zero_durations"};
        return spec_;
    }

private:
    bool sometimes(Index one_in) { return rich_ && random_.one_in(one_in); }
    Time time() { return random_.between(-2, horizon_); }
    Cost money() { return random_.below(40) / 4.0; }
    std::string pick(std::initializer_list<const char*> texts) {
        return texts.begin()[random_.below(static_cast<Index>(texts.size()))];
    }
    std::string value() { return pick({"a", "b", "c", "d"}); }
    std::string any_line() { return "L" + std::to_string(random_.below(shape_.lines)); }

    void add_objective() {
        if (random_.one_in(5)) return;
        spec_.objective.emplace();
        for (const std::string_view term : std::span(kTermNames).first(kWeighableTerms)) {
            if ((term == "earliness" || term == "waiting") && !shape_.timing_rules) continue;
            const bool plain = term == "tardiness" || term == "setup_time" || term == "makespan";
            if ((plain || rich_) && random_.one_in(plain ? 2 : 3)) {
                spec_.objective->emplace_back(term, 0.5 * random_.between(1, 8));
            }
        }
    }

    std::vector<PeriodSpec> stoppages() {
        std::vector<PeriodSpec> periods;
        for (Index count = random_.below(2 + horizon_ / 10); count > 0; --count) {
            const Time from = time();
            periods.push_back({from, from + random_.between(1, 8)});
        }
        if (random_.one_in(6)) periods.push_back({time() + horizon_ / 2, std::nullopt});
        return periods;
    }

    std::string add_calendar() {
        CalendarSpec& calendar = spec_.calendars.emplace_back();
        calendar.id = "C" + std::to_string(spec_.calendars.size());
        calendar.closed = stoppages();
        if (!shape_.dates) return calendar.id;
        calendar.weekly.emplace();
        for (Index count = random_.between(1, 3); count > 0; --count) {
            ShiftSpec shift{
                {}, pick({"06:00", "06:30", "14:00", "22:00"}), pick({"06:00", "14:00", "14:30", "24:00"})};
            for (const std::string_view day : kDayNames) {
                if (!random_.one_in(4) || shift.days.empty()) shift.days.emplace_back(day);
            }
            calendar.weekly->push_back(shift);
        }
        return calendar.id;
    }

    void add_line(int number) {
        LineSpec line;
        line.id = "L" + std::to_string(number);
        if (random_.one_in(2)) line.initial = {value(), {{"colour", value()}}};
        if (random_.one_in(4)) line.available_from = time() / 2;
        if (sometimes(3)) line.cost_per_unit = money() / 8;
        line.parallel_changeovers = random_.one_in(2);
        if (shape_.calendars) {
            if (random_.one_in(2)) line.closed = stoppages();
            if (!random_.one_in(3)) line.calendar = add_calendar();
            line.uninterrupted_setups = random_.one_in(3);
        }
        if (shape_.coupling && shares_crew_) line.setup_needs = {{"crew", 1}};
        spec_.lines.push_back(line);
    }

    ChangeoverSpec changeover() {
        if (random_.one_in(6)) return {std::nullopt, std::nullopt, true};
        return {random_.below(7), sometimes(3) ? std::optional(money()) : std::nullopt, false};
    }

    void add_table(const char* by) {
        TableSpec table;
        table.by = by;
        table.fallback = {random_.below(5), std::nullopt, false};
        if (random_.one_in(4)) table.lines = std::vector{any_line()};
        for (const char* from : {"a", "b", "c", "*"}) {
            for (const char* to : {"a", "c", "d", "*"}) {
                if ((*from != '*' || *to != '*') && random_.one_in(4)) {
                    table.rules.push_back({from, to, changeover()});
                }
            }
        }
        if (random_.one_in(2)) {
            table.matrix = {{"b", "c", "d"}, {3, std::vector<MatrixCell>(3)}, std::nullopt};
            for (auto& row : table.matrix->time) {
                for (MatrixCell& cell : row) {
                    const ChangeoverSpec drawn = random_.one_in(3) ? ChangeoverSpec() : changeover();
                    cell = {drawn.time, drawn.forbidden};
                }
            }
        }
        spec_.changeovers.push_back(table);
    }

    Time duration() { return random_.one_in(12) ? 0 : random_.between(1, 10); }

    void add_job(int number) {
        JobSpec job;
        job.id = "J" + std::to_string(number);
        job.product = {value(), {{"colour", value()}}};
        if (number % 4 != 0) job.order = "O" + std::to_string(number / 4);
        job.durations.emplace();
        for (const LineSpec& line : spec_.lines) {
            if (!random_.one_in(4)) job.durations->emplace_back(line.id, duration());
        }
        if (random_.one_in(2)) job.release = time() * 2 / 3;
        if (!random_.one_in(4)) job.due = time();
        if (random_.one_in(2)) job.weight = 0.5 * random_.below(8);
        if (sometimes(5)) job.deadline = time() + 5;
        if (random_.one_in(5)) job.skip_cost = 5 * money();
        if (random_.one_in(5)) job.meta = R"({"n": [1.5, null, "é"]})";
        job.uninterrupted = shape_.calendars && random_.one_in(4);
        if (shape_.replanning) add_history(job);
        if (shape_.coupling) add_coupling(job, number);
        if (shape_.timing_rules) add_timing_rules(job);
        spec_.jobs.push_back(job);
    }

    void add_history(JobSpec& job) {
        if (!random_.one_in(3)) {
            const Time start = time();
            job.planned = {any_line(), start, start + duration()};
        }
        if (!job.durations->empty() && random_.one_in(6)) {
            job.pin = {job.durations->front().first,
                       random_.one_in(2) ? std::optional<TimeSpec>(time()) : std::nullopt};
        }
        if (random_.one_in(12)) {
            job.done = DoneSpec{time() - horizon_ / 2};
        } else if (running_ < shape_.lines && random_.one_in(2 + shape_.jobs)) {
            job.running = {"L" + std::to_string(running_++), duration()};
        }
    }

    void add_coupling(JobSpec& job, int number) {
        for (int earlier = std::max(0, number - 3); earlier < number; ++earlier) {
            if (random_.one_in(5)) {
                job.after.push_back({"J" + std::to_string(earlier), random_.one_in(2) ? 0 : duration()});
            }
        }
        const bool may_need = !job.running || running_ == 1;
        if (may_need && random_.one_in(3)) job.needs = {{pick({"mould", "mould", "crew"}), 1}};
    }

    void add_shifts_and_materials() {
        if (random_.one_in(2)) {
            ResourceSpec& crew = spec_.resources.front();
            crew.capacity.reset();
            crew.shifts.emplace();
            for (Index count = random_.between(1, 2); count > 0; --count)
                crew.shifts->push_back({add_calendar(), random_.between(1, 2)});
        }
        if (random_.one_in(3)) return;
        for (const char* id : {"resin", "part"}) {
            MaterialSpec& material = spec_.materials.emplace_back(MaterialSpec{id, money()});
            for (Index count = random_.below(2 + shape_.jobs / 5); count > 0; --count)
                material.deliveries.push_back({time() + 8, money()});
        }
    }

    void add_timing_rules(JobSpec& job) {
        for (LinkSpec& link : job.after) {
            if (random_.one_in(2)) link.max_lag = link.lag + (random_.one_in(3) ? 0 : random_.below(12));
            if (random_.one_in(3)) link.from = "start";
        }
        if (random_.one_in(3)) job.early_weight = 0.5 * random_.below(8);
        if (spec_.materials.empty()) return;
        if (random_.one_in(3)) job.uses = {{pick({"resin", "part"}), money() / 2}};
        const auto takes_time = [](const auto& entry) { return entry.second > 0; };
        if (random_.one_in(5) && std::ranges::all_of(job.durations.value(), takes_time))
            job.makes = {{"part", money()}};
    }

    /// So that the search ranks plans by their cost, as brute force does.
    void do_without_steadiness() {
        if (!spec_.objective) spec_.objective = {{"tardiness", 1}, {"setup_time", 1}};
        const auto is_line_change = [](const auto& term) { return term.first == "line_change"; };
        if (std::ranges::none_of(*spec_.objective, is_line_change))
            spec_.objective->emplace_back("line_change", 0);
    }

    void add_paces() {
        if (random_.one_in(3)) spec_.variability = 0.125 * random_.below(4);
        for (LineSpec& line : spec_.lines) {
            if (random_.one_in(2)) line.pace.efficiency = 0.125 * random_.between(4, 12);
            if (random_.one_in(2)) line.pace.variability = 0.125 * random_.below(9);
        }
        for (JobSpec& job : spec_.jobs) {
            if (!job.done || random_.one_in(4)) continue;
            job.done->line = any_line();
            if (random_.one_in(2)) job.done->start = std::get<Time>(*job.done->end) - duration();
        }
    }

    search::Random random_;
    Shape shape_;
    Index horizon_;
    bool rich_ = !random_.one_in(3);
    bool shares_crew_ = random_.one_in(2);
    int running_ = 0;
    ProblemSpec spec_;
};

}  // namespace

ProblemSpec random_problem(std::uint64_t seed, const Shape& shape) {
    return Generator(seed, shape).problem();
}

}  // namespace swo::testing
