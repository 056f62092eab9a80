#include "schedule/advice/wording.hpp"

#include "base/text.hpp"
#include "schedule/model/iso8601.hpp"

namespace swo::schedule {

namespace {

std::string length_text(const Clock& clock, Time duration, bool has_days) {
    if (!clock.has_dates()) return std::to_string(duration);
    const Time per_hour = clock.units_per_day() / 24;
    const Time days = has_days ? duration / per_hour / 24 : 0;
    const Time seconds = duration % per_hour * (3600 / per_hour);
    std::string text;
    for (const auto& [count, name] : {std::pair{days, " d"}, std::pair{duration / per_hour - 24 * days, " h"},
                                      std::pair{seconds / 60, " min"}, std::pair{seconds % 60, " s"}}) {
        if (count != 0) text += (text.empty() ? "" : " ") + std::to_string(count) + name;
    }
    return text.empty() ? "0" : text;
}

}  // namespace

std::string duration_text(const Clock& clock, Time duration) {
    return length_text(clock, duration, true);
}

std::string hours_text(const Clock& clock, Time duration) {
    return length_text(clock, duration, false);
}

std::string moment_text(const Clock& clock, Time time) {
    if (!clock.has_dates() || !clock.can_write(time)) return std::to_string(time);
    std::string text = clock.write(time).substr(0, 19);
    text[10] = ' ';
    return text.ends_with(":00") ? text.substr(0, 16) : text;
}

std::string_view day_given(const JobSpec& job) {
    const std::optional<TimeSpec>& date = job.due ? job.due : job.deadline;
    const std::string* const text = date ? std::get_if<std::string>(&*date) : nullptr;
    return text != nullptr && !parse_date(*text, {}).second_of_day ? std::string_view(*text).substr(0, 10)
                                                                   : "";
}

std::string date_text(const Problem& problem, Index job) {
    const JobSpec& spec = problem.job_spec(job);
    if (const std::string_view day = day_given(spec); !day.empty()) return "the end of " + std::string(day);
    return moment_text(problem.clock, spec.due ? problem.jobs[job].due : problem.jobs[job].deadline);
}

std::string overload_text(const Problem& problem, Index line, const Overload& overload) {
    const Clock& clock = problem.clock;
    return "line " + quote(problem.line_id(line)) + " is overloaded by " +
           hours_text(clock, overload.excess()) + " (" + hours_text(clock, overload.work) + " of work, " +
           hours_text(clock, overload.open) + " open), and " + std::to_string(overload.jobs_ahead) +
           (overload.jobs_ahead == 1 ? " job runs" : " jobs run") + " ahead";
}

std::string lines_text(const Problem& problem, const FlatArray<Index>& lines, Index most_named) {
    if (lines.count() > most_named) return std::to_string(lines.count()) + " lines";
    std::string text = lines.count() == 1 ? "line " : "lines ";
    for (Index index = 0; index < lines.count(); ++index) {
        if (index > 0) text += index + 1 < lines.count() ? ", " : " and ";
        text += quote(problem.line_id(lines[index]));
    }
    return text;
}

std::string delay_text(const Problem& problem, const Delay& delay, Index explained) {
    const bool is_named = delay.subject != kNone;
    const bool is_it = delay.job == explained;
    const std::string name = is_named ? quote(subject_of(problem, delay.cause, delay.subject)) : "";
    const auto name_or = [&](const char* noun, const char* several) {
        return is_named ? noun + name : several;
    };
    const std::string step = delay.job == kNone ? "an earlier step"
                             : is_it            ? "it"
                                                : quote(problem.job_id(delay.job));
    const std::string line = delay.line == kNone ? "a line" : "line " + quote(problem.line_id(delay.line));
    const std::string the_line = is_it ? "the line" : line;
    const std::string ahead = " ahead of " + step + (is_it || delay.line == kNone ? "" : " on " + line);
    const std::string holding_up = is_it ? "" : ", which holds up " + step;
    switch (delay.cause) {
        case DelayCause::unavoidable:
            return is_it ? "the work would end too late even without a wait"
                         : step + " and its lags take that long even without a wait";
        case DelayCause::slow_line:
            if (delay.job != kNone && problem.modes.count(delay.job) > 1)
                return step + " runs slower, in its mode on " + line + ", than in its fastest way";
            return step + " runs slower on " + line + " than on its fastest";
        case DelayCause::load:
            return step + " is in a load with a job that takes longer";
        case DelayCause::cleaning:
            return "periodic cleanings of " + line + (is_it ? "" : " hold up " + step);
        case DelayCause::hold:
            if (!is_named || delay.subject == delay.line)
                return line + " is kept by a job until its next step" + holding_up;
            return line + " cannot pass its job on, since line " + name + " is full" + holding_up;
        case DelayCause::job:
            return (is_named ? "job " + name + " runs" : "other jobs run") + ahead;
        case DelayCause::freeze:
            return (is_named ? "job " + name + " is" : "other jobs are") + " frozen" + ahead;
        case DelayCause::changeover:
            return "changeovers on " + line + (is_it ? "" : " hold up " + step);
        case DelayCause::closed:
            return line + " is closed" + holding_up;
        case DelayCause::stoppage:
            return line + " is stopped" + holding_up;
        case DelayCause::release:
            return delay.is_own
                       ? step + " waits for its release"
                       : the_line + " waits for the release of " + name_or("", "other jobs") + holding_up;
        case DelayCause::predecessor:
            return (delay.is_own ? step : "a job ahead of " + step) + " waits for " +
                   name_or("its predecessor ", "a predecessor");
        case DelayCause::resource:
            return name_or("resource ", "a resource") + " is in use elsewhere" + holding_up;
        case DelayCause::pin:
            if (delay.is_own) return step + " waits for its pinned start";
            return the_line + " is kept for " +
                   (is_named ? name + ", which is pinned" : "other jobs that are pinned");
        case DelayCause::material:
            return (delay.is_own ? step : the_line) + " waits for " + name_or("material ", "materials");
        case DelayCause::shifts:
            return "the shifts of " + name_or("resource ", "a resource") + " have too few people" +
                   holding_up;
        case DelayCause::max_lag:
            return "work is held back, so as not to wait too long for " + name_or("job ", "its next step");
        case DelayCause::just_in_time:
            return (is_named ? "job " + name + " is" : "jobs are") + " held back, so as not to be early";
        default:
            return "the plan leaves " + the_line + " idle" + holding_up;
    }
}

}  // namespace swo::schedule
