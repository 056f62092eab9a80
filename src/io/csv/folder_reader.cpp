#include "io/csv/folder_reader.hpp"

#include <algorithm>
#include <charconv>

#include "io/csv/reading.hpp"

namespace swo::io::csv {
namespace {

// Each further fault costs another check of the whole problem.
constexpr std::size_t kMostJobsRechecked = 500'000;

void check_names(Reading& reading) {
    for (const File& file : reading.folder.files) {
        if (role_of(file.name).empty())
            reading.findings.doubt(file.name, "this file is not read" + role_suggestion(file.name));
    }
    for (const std::string role : {"jobs", "lines"}) {
        const auto& files = reading.folder.files;
        if (std::any_of(files.begin(), files.end(),
                        [&](const File& file) { return role_of(file.name) == role; }))
            continue;
        reading.findings.fault(role + ".csv",
                               "this file is missing; a workbook's sheets must each be saved as CSV");
    }
}

/// False if faults outside the jobs would make a check of the problem report what is not so.
bool read_sheets(Reading& reading) {
    check_names(reading);
    read_settings(reading);
    if (reading.findings.fault_count() > 0) return false;
    read_resources(reading);
    read_calendars(reading);
    read_changeovers(reading);
    read_lines(reading);
    if (!reading.spec.lines.empty()) read_stoppages(reading);
    const bool is_plant_sound = reading.findings.fault_count() == 0;
    read_jobs(reading);
    if (!reading.spec.jobs.empty() && !reading.spec.lines.empty()) read_durations(reading);
    return is_plant_sound && (reading.findings.fault_count() == 0 || !reading.broken_jobs.empty());
}

/// Makes a faulty job one that breaks no rule, so that the next fault can be found.
void set_aside(schedule::ProblemSpec& spec, std::size_t index, bool keep_id) {
    schedule::JobSpec& job = spec.jobs[index];
    schedule::JobSpec finished;
    finished.id = keep_id && !job.id.empty() ? job.id : "\n" + std::to_string(index);
    finished.done = schedule::DoneSpec{schedule::Time{0}};
    job = std::move(finished);
}

std::shared_ptr<const schedule::Problem> compile_reading(Reading& reading) {
    for (const std::size_t job : reading.broken_jobs) set_aside(reading.spec, job, true);
    for (std::size_t checked = 0; !reading.findings.is_full() && checked < kMostJobsRechecked;
         checked += reading.spec.jobs.size()) {
        try {
            return schedule::compile(reading.spec);
        } catch (const Error& failure) {
            if (failure.kind() != ErrorKind::input) throw;
            const std::string& path = failure.place();
            reading.findings.fault(reading.place_of(path), failure.cause());
            constexpr std::string_view kJobs = "jobs[";
            if (!path.starts_with(kJobs)) break;
            std::size_t job = 0;
            std::from_chars(path.data() + kJobs.size(), path.data() + path.size(), job);
            set_aside(reading.spec, job, !path.ends_with("].id"));
        }
    }
    return nullptr;
}

}  // namespace

std::shared_ptr<const schedule::Problem> read_folder(const Folder& folder,
                                                     std::vector<std::string>& warnings) {
    std::map<std::string, Habits> learnt;
    std::optional<Reading> reading(std::in_place, folder, learnt);
    bool can_check = read_sheets(*reading);
    // An ambiguous cell may stand above the one that shows how its file is written.
    if (std::any_of(learnt.begin(), learnt.end(), [](const auto& file) { return file.second.was_asked(); })) {
        can_check = read_sheets(reading.emplace(folder, learnt));
    }
    std::shared_ptr<const schedule::Problem> problem = can_check ? compile_reading(*reading) : nullptr;
    warnings = reading->findings.conclude();
    return problem;
}

}  // namespace swo::io::csv
