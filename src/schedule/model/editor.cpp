#include "schedule/model/editor.hpp"

#include "schedule/model/doubts.hpp"

namespace swo::schedule {

void Editor::remove_line(const std::string& id) {
    const std::optional<std::string> calendar = lines[id].calendar;
    lines.remove(id);
    // The problem must not be refused for the calendar that the line leaves behind.
    const auto some_line_has = [&](const std::optional<std::string>& wanted) {
        return std::ranges::any_of(spec.lines, [&](const LineSpec& line) { return line.calendar == wanted; });
    };
    if (!some_line_has(calendar) && calendar && some_line_has(std::nullopt))
        accept(spec, Doubt::unused_calendars);
    for (JobSpec& job : spec.jobs) {
        if (job.lines) std::erase(*job.lines, id);
        if (job.done && job.done->line == id) job.done = DoneSpec{job.done->end};
        if (job.durations) {
            std::erase_if(*job.durations, [&](const auto& entry) { return entry.first == id; });
        }
    }
    for (TableSpec& table : spec.changeovers) {
        if (table.lines) std::erase(*table.lines, id);
    }
}

void Editor::remove_job(const std::string& id) {
    jobs.remove(id);
    for (JobSpec& job : spec.jobs) {
        std::erase_if(job.after, [&](const LinkSpec& link) { return link.job == id; });
    }
}

TableSpec& Editor::table(std::size_t index) {
    if (index >= spec.changeovers.size()) {
        throw Error(ErrorKind::argument, "there is no changeover table " + std::to_string(index) +
                                             "; the problem has " + std::to_string(spec.changeovers.size()));
    }
    return spec.changeovers[index];
}

}  // namespace swo::schedule
