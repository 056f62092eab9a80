#include "schedule/model/review.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/text.hpp"
#include "schedule/model/job_reader.hpp"
#include "schedule/model/name_checks.hpp"

namespace swo::schedule {
namespace {

/// Resources and materials fall idle as their jobs finish, so those get only a warning.
void find_unused(const Problem& problem, Findings& findings) {
    const ProblemSpec& spec = problem.spec;
    std::set<std::string_view> calendars;
    std::set<std::string_view> resources;
    std::set<std::string_view> materials;
    std::set<std::string_view> mounted_by;
    std::set<std::pair<std::string_view, std::string_view>> mounted;
    for (const ResourceSpec& resource : spec.resources) {
        if (resource.mounted_as) mounted_by.insert(*resource.mounted_as);
        if (!resource.shifts) continue;
        for (const ResourceShiftSpec& shift : *resource.shifts) calendars.insert(shift.calendar);
    }
    for (const LineSpec& line : spec.lines) {
        if (line.calendar) calendars.insert(*line.calendar);
        for (const auto& need : line.setup_needs) resources.insert(need.first);
    }
    for (const Index index : findings.jobs()) {
        const JobSpec& job = problem.job_spec(index);
        for (const auto& need : job.needs) resources.insert(need.first);
        for (std::size_t i = 0; job.modes && i < job.modes->size(); ++i) {
            for (const auto& need : (*job.modes)[i].needs) resources.insert(need.first);
        }
        for (const std::string_view by : mounted_by) {
            if (const std::string* const value = value_by(job.product, by)) mounted.emplace(by, *value);
        }
        for (const LinkSpec& link : job.after) {
            if (link.calendar) calendars.insert(*link.calendar);
        }
        for (const auto& use : job.uses) materials.insert(use.first);
        for (const auto& output : job.makes) materials.insert(output.first);
    }
    const auto always_open = std::ranges::find_if(
        spec.lines, [](const LineSpec& line) { return !line.calendar && !line.unlimited; });
    each_record(spec.calendars, "calendars", [&](const CalendarSpec& calendar, const Place& place) {
        if (calendars.contains(calendar.id)) return;
        const std::string cause = "calendar " + quote(calendar.id) + " is used by no line";
        if (always_open == spec.lines.end()) return findings.warn(place, cause);
        findings.refuse(Doubt::unused_calendars, calendar.id, place,
                        cause + ", while line " + quote(always_open->id) +
                            R"( has none and would never close; give each line its "calendar")",
                        "if lines without one are always open");
    });
    each_record(spec.resources, "resources", [&](const ResourceSpec& resource, const Place& place) {
        if (resource.mounted_as) {
            if (!mounted.contains({*resource.mounted_as, resource.id}))
                findings.warn(place, "resource " + quote(resource.id) + " is the " +
                                         quote(*resource.mounted_as) + " of no job");
        } else if (!resources.contains(resource.id)) {
            findings.warn(place, "resource " + quote(resource.id) + " is needed by no job and no line");
        }
    });
    each_record(spec.materials, "materials", [&](const MaterialSpec& material, const Place& place) {
        if (!materials.contains(material.id))
            findings.warn(place, "material " + quote(material.id) + " is used and made by no job");
    });
    for (std::size_t i = 0; i < spec.changeovers.size(); ++i) {
        const auto& lines = spec.changeovers[i].lines;
        if (lines && lines->empty())
            findings.warn(Place().field("changeovers").item(i).field("lines"),
                          "the table applies to no line");
    }
}

constexpr Time kOddYears = 3;

bool has_odd_dates(const Problem& problem, Index job) {
    const JobFacts& facts = problem.facts_of(job);
    if (!problem.clock.has_dates() || facts.state == JobState::done) return false;
    const Time usual = kOddYears * 365 * problem.clock.units_per_day();
    const auto is_odd = [&](Time time) { return time != kNever && std::abs(time - problem.now) > usual; };
    return (facts.has_release && is_odd(facts.release)) || is_odd(facts.due) || is_odd(facts.deadline);
}

/// Catches placeholders such as 1900-01-01 and 9999-12-31, and a year that was read from the wrong digits.
void find_distant_dates(const Problem& problem, Findings& findings) {
    if (!problem.clock.has_dates()) return;
    // A bare number is seldom a placeholder, unless it counts from another origin or in another unit.
    constexpr Time kMostYearsOfADate = 10;
    constexpr Time kMostYearsOfANumber = 1000;
    const Time year = problem.clock.units_per_day() * 365;
    // `binds`: the plan would be another one without this date.
    const auto check = [&](const std::optional<TimeSpec>& given, Time time, bool binds, const Place& record,
                           const char* field) {
        const Time distance = std::abs(time - problem.now);
        if (!given || distance <= kOddYears * year || accepts(problem.spec, Doubt::distant_dates)) return;
        const auto* const text = std::get_if<std::string>(&*given);
        const std::string cause = (text != nullptr ? quote(*text) : std::to_string(time)) + " is " +
                                  std::to_string(distance / year) +
                                  (time < problem.now ? " years before" : " years after") +
                                  " the plan begins; if it stands for no date, leave it out";
        if (!binds || distance <= (text != nullptr ? kMostYearsOfADate : kMostYearsOfANumber) * year)
            return findings.warn(record.field(field), cause);
        findings.refuse(Doubt::distant_dates, field + std::to_string(time), record.field(field), cause,
                        "if it is meant");
    };
    each_record(problem.spec.lines, "lines", [&](const LineSpec& line, const Place& place) {
        check(line.available_from, problem.lines[problem.line_ids.find(line.id)].available, true, place,
              "available_from");
    });
    for (const Index index : findings.jobs()) {
        if (!has_odd_dates(problem, index)) continue;
        const Job& job = problem.jobs[index];
        const JobSpec& spec = problem.job_spec(index);
        const Place place = problem.job_ids.place_of(index);
        check(spec.release, job.flow_from, job.flow_from > problem.now, place, "release");
        check(spec.due, job.due, job.due < problem.now || job.early_rate > 0, place, "due");
        check(spec.deadline, job.deadline, job.deadline < problem.now, place, "deadline");
    }
}

/// A day without a time reads like a holiday or a day of overtime, but a period without `to` never ends. A
/// line's own stoppage is how it is shut for good, and the reader of sheets asks about that.
void find_endless_days(const Problem& problem, Findings& findings) {
    const auto check = [&](const std::vector<PeriodSpec>& periods, const std::string& owner,
                           const Place& place) {
        for (std::size_t i = 0; i < periods.size(); ++i) {
            const auto* const from = std::get_if<std::string>(&periods[i].from);
            if (periods[i].to || from == nullptr || from->find(':') != std::string::npos) continue;
            findings.refuse(Doubt::endless_periods, owner + *from, place.item(i),
                            R"(it has no "to", so it may last one day or for ever; for one day, give )" +
                                quote(from->substr(0, 10)) + R"( as "to")",
                            "if it never ends");
        }
    };
    each_record(problem.spec.calendars, "calendars", [&](const CalendarSpec& calendar, const Place& place) {
        check(calendar.closed, calendar.id, place.field("closed"));
        // Without shifts it is the day on which a line comes into use.
        if (calendar.open && calendar.weekly) check(*calendar.open, calendar.id, place.field("open"));
    });
}

/// If it has come, the stock has it already and it would count twice.
void find_overdue_deliveries(const Problem& problem, Findings& findings) {
    each_record(problem.spec.materials, "materials", [&](const MaterialSpec& material, const Place& place) {
        for (std::size_t i = 0; i < material.deliveries.size(); ++i) {
            if (problem.clock.not_before(material.deliveries[i].at, place) >= problem.now) continue;
            findings.warn(
                place.field("deliveries").item(i).field("at"),
                R"(the delivery is overdue, so it counts from "now"; if "stock" has it already, leave it out)");
        }
    });
}

/// A pivot table or a lookup gives 0 where a line cannot make a job.
void find_zero_durations(const Problem& /*problem*/, Findings& findings) {
    findings.each_job([&](const JobSpec& job, const Place& place) {
        if (!job.durations || job.done || job.running) return;
        const auto [least, most] =
            std::minmax_element(job.durations->begin(), job.durations->end(),
                                [](const auto& a, const auto& b) { return a.second < b.second; });
        if (least == job.durations->end() || least->second != 0 || most->second == 0) return;
        findings.refuse(Doubt::zero_durations, job.id, place.field("durations").field(least->first),
                        "the job takes no time on line " + quote(least->first) + ", but " +
                            std::to_string(most->second) + " on " + quote(most->first) +
                            "; if a line cannot make it, leave that duration out",
                        "if it does take no time");
    });
}

/// Fields that only count together with another, which is missing.
void find_idle_fields(const Problem& problem, Findings& findings) {
    const bool has_batch_lines = std::ranges::any_of(problem.lines, &Line::makes_loads);
    for (const Index index : findings.jobs()) {
        const bool has_no_line = problem.eligibility.lines_of(index).empty();
        const JobSpec& job = problem.job_spec(index);
        if (job.done) continue;
        const Place place = problem.job_ids.place_of(index);
        if (job.max_duration && !has_batch_lines)
            findings.warn(place.field("max_duration"),
                          R"(it limits a load, but no line has a "batch_capacity")");
        if (has_no_line && job.duration && !job.lines && !problem.lines.empty()) {
            findings.warn(place, R"(without "lines" it can go on no unlimited line and no batch line, )"
                                 "and there are no others");
        }
    }
}

FlatArray<Index> all_jobs(const Problem& problem) {
    FlatArray<Index> jobs(problem.jobs.count());
    std::iota(jobs.begin(), jobs.end(), 0);
    return jobs;
}

/// The jobs that can have a part in a refusal which a change brings in: those that are new or changed, those
/// whose ids are like theirs, those with dates far from `now`, and the first with each product.
FlatArray<Index> jobs_in_doubt(const Problem& before, const Problem& after) {
    if (before.spec.accept != after.spec.accept) return all_jobs(after);
    const FlatArray<Index> kept = find_shared_jobs(before, after.spec.jobs);
    std::vector<std::size_t> new_ids;
    for (Index job = 0; job < kept.count(); ++job) {
        if (kept[job] == kNone) new_ids.push_back(after.facts_of(job).loose_id);
    }
    std::ranges::sort(new_ids);
    FlatArray<char> is_seen(after.changeovers.product_count());
    FlatArray<Index> jobs = all_jobs(after);
    std::erase_if(jobs, [&](Index job) {
        return std::exchange(is_seen[after.changeovers.product_of(job)], 1) != 0 &&
               !std::ranges::binary_search(new_ids, after.facts_of(job).loose_id) &&
               !has_odd_dates(after, job);
    });
    return jobs;
}

Review review_of(const Problem& problem, const FlatArray<Index>& jobs, std::size_t most_listed,
                 Source source) {
    for (std::size_t i = 0; i < problem.spec.accept.size(); ++i) {
        const std::string& name = problem.spec.accept[i];
        if (std::ranges::count(kDoubtNames, name) > 0) continue;
        const Place place = Place().field("accept").item(i);
        return {{{place.path(),
                  place.description(),
                  "unknown value " + quote(name) + suggestion_or_choices(name, kDoubtNames),
                  {}}},
                {}};
    }
    Review result;
    for (const auto find :
         {find_similar_ids, find_similar_values, find_error_values, find_unused, find_distant_dates,
          find_endless_days, find_zero_durations, find_overdue_deliveries, find_idle_fields}) {
        if (find == find_zero_durations && source != Source::sheets) continue;
        Findings findings(problem, jobs, most_listed);
        find(problem, findings);
        findings.append_to(result.refusals, result.warnings);
    }
    return result;
}

void fail_with(const std::vector<Finding>& refusals) {
    if (refusals.empty()) return;
    std::string message;
    for (const Finding& refusal : refusals)
        message += (message.empty() ? "" : "\n") + refusal.place + ": " + refusal.cause;
    throw Error(ErrorKind::input, message, refusals.front().path, refusals.front().place.size() + 2);
}

constexpr std::size_t kMostOfAKind = 3;

}  // namespace

Review review(const Problem& problem, Source source) {
    return review_of(problem, all_jobs(problem), kMostOfAKind, source);
}

std::vector<std::string> admit(const Problem& problem) {
    const Review found = review(problem, Source::fields);
    fail_with(found.refusals);
    std::vector<std::string> texts;
    for (const Finding& warning : found.warnings) texts.push_back(warning.place + ": " + warning.cause);
    return texts;
}

void admit_change(const Problem& before, const Problem& after) {
    const auto refusals_of = [](const Problem& problem, const FlatArray<Index>& jobs) {
        std::vector<Finding> found = review_of(problem, jobs, SIZE_MAX, Source::fields).refusals;
        // One change may add a calendar, and the next give it to a line.
        std::erase_if(found, [](const Finding& refusal) { return refusal.doubt == Doubt::unused_calendars; });
        return found;
    };
    std::vector<Finding> refusals = refusals_of(after, jobs_in_doubt(before, after));
    if (refusals.empty()) return;
    std::set<std::pair<std::optional<Doubt>, std::string>> known;
    for (const Finding& refusal : refusals_of(before, all_jobs(before)))
        known.emplace(refusal.doubt, refusal.subject);
    std::erase_if(refusals, [&](const Finding& refusal) {
        return known.contains({refusal.doubt, refusal.subject});
    });
    refusals.resize(std::min(refusals.size(), kMostOfAKind));
    fail_with(refusals);
}

std::vector<Doubt> doubts_about(const Problem& problem, Source source) {
    std::vector<Doubt> doubts;
    for (const Finding& refusal : review_of(problem, all_jobs(problem), 1, source).refusals) {
        if (refusal.doubt) doubts.push_back(*refusal.doubt);
    }
    return doubts;
}

}  // namespace swo::schedule
