#include "io/problem_writer.hpp"

#include "io/problem_reader.hpp"

namespace swo::io {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

namespace {

/// Writes each kind of spec, and leaves out the fields that say nothing.
class SpecWriter {
public:
    explicit SpecWriter(JsonWriter& out) : out_(out) {}

    void write(const ProblemSpec& problem) {
        out_.begin_object().key("format").text(kProblemFormat);
        field("name", problem.name);
        field("time", problem.time);
        field("now", problem.now);
        field("frozen_until", problem.frozen_until);
        field("objective", problem.objective);
        unless_empty("calendars", problem.calendars);
        unless_empty("resources", problem.resources);
        field("lines", problem.lines);
        unless_empty("changeovers", problem.changeovers);
        field("jobs", problem.jobs);
        end_with_meta(problem.meta);
    }

    void write(const ClockSpec& clock) {
        out_.begin_object();
        field("origin", clock.origin);
        field("unit", clock.unit);
        field("zone", clock.zone);
        out_.end();
    }

    void write(const PlannedSpec& planned) {
        out_.begin_object();
        field("line", planned.line);
        field("start", planned.start);
        field("end", planned.end);
        out_.end();
    }

    void write(const std::string& text) { out_.text(text); }
    void write(Time whole) { out_.integer(whole); }
    void write(Cost number) { out_.number(number); }

    void write(const TimeSpec& time) {
        std::visit([this](const auto& form) { write(form); }, time);
    }

    template <class Item>
    void write(const std::vector<Item>& items) {
        out_.begin_array();
        for (const Item& item : items) write(item);
        out_.end();
    }

    template <class Item>
    void write(const Named<Item>& entries) {
        out_.begin_object();
        for (const auto& [name, item] : entries) field(name, item);
        out_.end();
    }

    template <class Item>
    void field(std::string_view name, const Item& item) {
        out_.key(name);
        write(item);
    }

    template <class Item>
    void field(std::string_view name, const std::optional<Item>& item) {
        if (item) field(name, *item);
    }

    template <class List>
    void unless_empty(std::string_view name, const List& list) {
        if (!list.empty()) field(name, list);
    }

    void if_true(std::string_view name, bool flag) {
        if (flag) out_.key(name).boolean(true);
    }

    void end_with_meta(const std::string& meta) {
        if (!meta.empty()) out_.key("meta").raw(meta);
        out_.end();
    }

    void write(const PeriodSpec& period) {
        out_.begin_object();
        field("from", period.from);
        field("to", period.to);
        out_.end();
    }

    void write(const ShiftSpec& shift) {
        out_.begin_object();
        field("days", shift.days);
        field("from", shift.from);
        field("to", shift.to);
        out_.end();
    }

    void write(const CalendarSpec& calendar) {
        out_.begin_object();
        field("id", calendar.id);
        field("weekly", calendar.weekly);
        field("open", calendar.open);
        unless_empty("closed", calendar.closed);
        out_.end();
    }

    void write(const ResourceSpec& resource) {
        out_.begin_object();
        field("id", resource.id);
        field("capacity", resource.capacity);
        out_.end();
    }

    void write(const LinkSpec& link) {
        if (link.lag == 0) return write(link.job);
        out_.begin_object();
        field("job", link.job);
        field("lag", link.lag);
        out_.end();
    }

    void write(const LineSpec& line) {
        out_.begin_object();
        field("id", line.id);
        field("available_from", line.available_from);
        field("initial_family", line.initial.family);
        unless_empty("initial_attributes", line.initial.attributes);
        field("calendar", line.calendar);
        unless_empty("closed", line.closed);
        if (line.cost_per_unit != 0) field("cost_per_unit", line.cost_per_unit);
        if_true("parallel_changeovers", line.parallel_changeovers);
        if_true("uninterrupted_setups", line.uninterrupted_setups);
        unless_empty("setup_needs", line.setup_needs);
        end_with_meta(line.meta);
    }

    void write(const PinSpec& pin) {
        out_.begin_object();
        field("line", pin.line);
        field("start", pin.start);
        out_.end();
    }

    void write(const RunningSpec& running) {
        out_.begin_object();
        field("line", running.line);
        field("remaining", running.remaining);
        out_.end();
    }

    void write(const DoneSpec& done) {
        if (done.end) {
            out_.begin_object();
            field("end", done.end);
            out_.end();
        } else {
            out_.boolean(true);
        }
    }

    void write(const JobSpec& job) {
        out_.begin_object();
        field("id", job.id);
        field("family", job.product.family);
        unless_empty("attributes", job.product.attributes);
        field("durations", job.durations);
        field("duration", job.duration);
        field("lines", job.lines);
        field("release", job.release);
        field("due", job.due);
        if (job.weight != 1) field("weight", job.weight);
        field("deadline", job.deadline);
        field("skip_cost", job.skip_cost);
        if_true("uninterrupted", job.uninterrupted);
        unless_empty("after", job.after);
        unless_empty("needs", job.needs);
        field("pin", job.pin);
        field("running", job.running);
        field("done", job.done);
        if (job.planned && !job.planned->inherited) field("planned", job.planned);
        end_with_meta(job.meta);
    }

    void end_with(const ChangeoverSpec& changeover) {
        field("time", changeover.time);
        field("cost", changeover.cost);
        if_true("forbidden", changeover.forbidden);
        out_.end();
    }

    void write(const ChangeoverSpec& changeover) {
        out_.begin_object();
        end_with(changeover);
    }

    void write(const RuleSpec& rule) {
        out_.begin_object();
        field("from", rule.from);
        field("to", rule.to);
        end_with(rule.changeover);
    }

    void write(const MatrixCell& cell) {
        if (cell.time) {
            out_.integer(*cell.time);
        } else {
            out_.raw(cell.forbidden ? "\"x\"" : "null");
        }
    }

    void write(const MatrixSpec& matrix) {
        out_.begin_object();
        field("values", matrix.values);
        field("time", matrix.time);
        field("cost", matrix.cost);
        out_.end();
    }

    void write(const TableSpec& table) {
        out_.begin_object();
        field("lines", table.lines);
        field("by", table.by);
        field("default", table.fallback);
        unless_empty("rules", table.rules);
        field("matrix", table.matrix);
        out_.end();
    }

private:
    JsonWriter& out_;
};

template <class Spec>
std::string to_json(const Spec& spec, std::size_t spread_levels = 0) {
    JsonWriter out(spread_levels);
    SpecWriter(out).write(spec);
    return out.take();
}

}  // namespace

std::string write_problem(const ProblemSpec& problem) {
    return to_json(problem, 2);
}

std::string write_part(const CalendarSpec& calendar) {
    return to_json(calendar);
}

std::string write_part(const ResourceSpec& resource) {
    return to_json(resource);
}

std::string write_part(const LineSpec& line) {
    return to_json(line);
}

std::string write_part(const JobSpec& job) {
    return to_json(job);
}

void write_clock(JsonWriter& out, const ClockSpec& clock) {
    SpecWriter(out).write(clock);
}

void write_planned(JsonWriter& out, const PlannedSpec& planned) {
    SpecWriter(out).write(planned);
}

}  // namespace swo::io
