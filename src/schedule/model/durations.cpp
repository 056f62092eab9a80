#include "schedule/model/durations.hpp"

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "schedule/model/field_checks.hpp"

namespace swo::schedule {
namespace {

template <class Way>
void require_one_form(const Way& way, const Place& place) {
    if (way.durations && (way.duration || way.lines))
        place.fail(R"("durations" cannot stand together with "duration" or "lines"; give one form)");
}

Index resolve_mode(const JobSpec& spec, const std::string& id, const Place& place) {
    if (!spec.modes) place.fail(R"(the job has no "modes"; leave this out)");
    const auto found = std::ranges::find(*spec.modes, id, &ModeSpec::id);
    if (found != spec.modes->end()) return static_cast<Index>(found - spec.modes->begin());
    std::vector<std::string_view> ids;
    for (const ModeSpec& mode : *spec.modes) ids.push_back(mode.id);
    place.fail("the job has no mode " + quote(id) + suggestion_or_choices(id, ids));
}

void check_modes(const JobSpec& spec, const Place& place) {
    if (spec.durations || spec.duration || spec.lines) {
        place.fail(R"("modes" cannot stand together with "durations", "duration" or "lines"; )"
                   "give those in each mode");
    }
    std::vector<std::pair<std::string_view, std::size_t>> ids;
    Place entry = place.field("modes").item(0);
    for (const ModeSpec& mode : *spec.modes) {
        ids.emplace_back(checked_name(mode.id, entry.field("id")), ids.size());
        check_fields(mode, entry);
        require_one_form(mode, entry);
        entry.advance();
    }
    std::ranges::sort(ids);
    const auto repeat = std::ranges::adjacent_find(ids, {}, [](const auto& id) { return id.first; });
    if (repeat == ids.end()) return;
    place.field("modes")
        .item(repeat[1].second)
        .field("id")
        .fail("mode " + quote(repeat->first) + " is repeated");
}

}  // namespace

DurationReader::DurationReader(Problem& problem) : problem_(problem) {
    problem.eligibility = Eligibility(problem.lines.count());
    for (Index index = 0; index < problem.lines.count(); ++index) {
        const Line& line = problem.lines[index];
        if (line.makes_one_at_a_time()) default_lines_.push_back(index);
        if (line.makes_loads() || line.pace.efficiency != Pace::kStandard) keeps_standards_ = false;
    }
}

DurationReader::Durations DurationReader::read_by_line(const Named<Time>& given, const Place& place) const {
    std::vector<std::pair<Index, Time>> entries;
    for (const auto& [id, duration] : given) {
        entries.emplace_back(problem_.line_ids.resolve(id, place),
                             checked_duration(duration, place.field(id)));
    }
    std::sort(entries.begin(), entries.end());
    Durations durations;
    for (const auto& [line, duration] : entries) {
        if (!durations.lines.empty() && durations.lines.back() == line) {
            place.fail("line " + quote(problem_.line_id(line)) + " is repeated");
        }
        durations.lines.push_back(line);
        durations.times.push_back(duration);
    }
    return durations;
}

template <class Way>
DurationReader::Durations DurationReader::read_standards(const Way& way, const Place& place) const {
    if (way.durations) return read_by_line(*way.durations, place.field("durations"));
    if (!way.duration) place.fail(R"(needs "duration" or "durations")");
    const FlatArray<Time> time(1, checked_duration(*way.duration, place.field("duration")));
    return {way.lines ? problem_.line_ids.resolve_all(*way.lines, place.field("lines")) : default_lines_,
            time};
}

/// At each line's efficiency, and without the batch lines on which it could not even be alone.
DurationReader::Durations DurationReader::on_real_lines(Durations standards, const JobSpec& spec,
                                                        const Place& place) const {
    const auto changes_it = [&](Index index) {
        const Line& line = problem_.lines[index];
        return line.makes_loads() || line.pace.efficiency != Pace::kStandard;
    };
    if (keeps_standards_ || std::ranges::none_of(standards.lines, changes_it)) return standards;
    Durations real;
    for (Index i = 0; i < standards.lines.count(); ++i) {
        const Line& line = problem_.lines[standards.lines[i]];
        Time time = line.pace.duration_of(standards.time_at(i));
        if (time > kLargestNumber) {
            place.fail("takes too long at the efficiency of line " +
                       quote(problem_.line_id(standards.lines[i])));
        }
        if (line.makes_loads()) {
            time = std::max<Time>(time, 1);
            if (in_millionths(spec.size) > line.batch_capacity || time > spec.max_duration.value_or(kNever))
                continue;
        }
        real.lines.push_back(standards.lines[i]);
        real.times.push_back(time);
    }
    return real;
}

Index DurationReader::pinned_line(const JobSpec& spec, const Place& place) const {
    return spec.pin ? problem_.line_ids.resolve(spec.pin->line, place.field("pin").field("line")) : kNone;
}

FlatArray<ModeChoice> DurationReader::read_choices(const JobSpec& spec, const Place& place) const {
    FlatArray<ModeChoice> choices;
    Place entry = place.field("modes").item(0);
    Index mode = 0;
    for (const ModeSpec& way : *spec.modes) {
        const Durations durations = on_real_lines(read_standards(way, entry), spec, entry);
        for (Index i = 0; i < durations.lines.count(); ++i)
            choices.push_back({durations.lines[i], mode, durations.time_at(i)});
        entry.advance();
        ++mode;
    }
    if (!spec.pin) return choices;
    const Place pin = place.field("pin");
    const Index line = pinned_line(spec, place);
    const Index fixed = spec.pin->mode ? resolve_mode(spec, *spec.pin->mode, pin.field("mode")) : kNone;
    std::erase_if(choices, [&](const ModeChoice& choice) {
        return choice.line != line || (fixed != kNone && choice.mode != fixed);
    });
    if (choices.empty()) {
        pin.field("line").fail("line " + quote(spec.pin->line) + " cannot make this job" +
                               (fixed == kNone ? "" : " in mode " + quote(*spec.pin->mode)));
    }
    return choices;
}

void DurationReader::add_choices(const JobSpec& spec, FlatArray<ModeChoice> choices) {
    FlatArray<Mode> modes;
    for (const ModeSpec& mode : *spec.modes) modes.push_back({.cost = mode.cost});
    const Index job = problem_.jobs.count();
    problem_.modes.add_job(job, modes, std::move(choices));
    Durations least;
    for (const ModeChoice& choice : problem_.modes.choices(job)) {
        if (!least.lines.empty() && least.lines.back() == choice.line) continue;
        least.lines.push_back(choice.line);
        least.times.push_back(choice.duration);
    }
    problem_.eligibility.add_job(least.lines, least.times);
}

void DurationReader::add_running_job(const JobSpec& spec, const Place& place) {
    const RunningSpec& running = *spec.running;
    const Index line = problem_.line_ids.resolve(running.line, place.field("line"));
    const Time remaining = checked_duration(running.remaining, place.field("remaining"));
    if (running.mode) {
        const Index mode = resolve_mode(spec, *running.mode, place.field("mode"));
        return add_choices(spec, FlatArray<ModeChoice>(1, {line, mode, remaining}));
    }
    if (spec.modes) place.fail(R"(the job has "modes", so this needs "mode": the one that it is made in)");
    problem_.eligibility.add_job(FlatArray<Index>(1, line), FlatArray<Time>(1, remaining));
}

void DurationReader::add_plain_job(const JobSpec& spec, const Place& place) {
    const Durations all = on_real_lines(read_standards(spec, place), spec, place);
    if (!spec.pin) return problem_.eligibility.add_job(all.lines, all.times);
    const Place pin = place.field("pin");
    if (spec.pin->mode) resolve_mode(spec, *spec.pin->mode, pin.field("mode"));
    const Index line = pinned_line(spec, place);
    const auto at = static_cast<Index>(std::ranges::find(all.lines, line) - all.lines.begin());
    if (at == all.lines.count()) {
        pin.field("line").fail(
            "line " + quote(spec.pin->line) + " cannot make this job" +
            (problem_.lines[line].makes_loads()
                 ? R"(; it must be one of its lines, and allow its "size" and "max_duration")"
                 : ""));
    }
    problem_.eligibility.add_job(FlatArray<Index>(1, line), FlatArray<Time>(1, all.time_at(at)));
}

void DurationReader::add_job(const JobSpec& spec, const Place& place) {
    require_one_form(spec, place);
    if (spec.size != 1) checked_quantity(spec.size, place.field("size"));
    if (spec.modes) check_modes(spec, place);
    if (spec.done) {
        if (spec.done->mode) resolve_mode(spec, *spec.done->mode, place.field("done").field("mode"));
        problem_.eligibility.add_job({}, {});
    } else if (spec.running) {
        add_running_job(spec, place.field("running"));
    } else if (spec.modes) {
        add_choices(spec, read_choices(spec, place));
    } else {
        add_plain_job(spec, place);
    }
}

}  // namespace swo::schedule
