#include "io/csv/folder_reader.hpp"

#include <algorithm>
#include <charconv>

#include "io/csv/reading.hpp"
#include "io/csv/spare_files.hpp"
#include "io/csv/spelling.hpp"
#include "schedule/model/review.hpp"

namespace swo::io::csv {
namespace {

// Each further fault costs another check of the whole problem.
constexpr std::size_t kMostJobsRechecked = 500'000;

void require_jobs_and_lines(Reading& reading) {
    for (const std::string role : {"jobs", "lines"}) {
        if (reading.has_sheet(role)) continue;
        reading.diagnostics.fault(role + ".csv", "this file is missing; a workbook needs a sheet named " +
                                                     quote(role) +
                                                     ", and exports in other layouts must be imported");
    }
}

/// Returns whether compile() should run. After faults outside the jobs it would report errors that only
/// follow from them.
bool read_sheets(Reading& reading) {
    read_settings(reading);
    if (reading.most_lots > 1)
        reading.diagnostics.fault(reading.place_of("lots"),
                                  "only an import makes lots; import these sheets, or leave the setting out");
    require_jobs_and_lines(reading);
    check_spare_files(reading);
    if (reading.diagnostics.fault_count() > 0) return false;
    read_materials(reading);
    read_resources(reading);
    read_calendars(reading);
    read_changeovers(reading);
    read_lines(reading);
    if (!reading.spec.lines.empty()) read_stoppages(reading);
    const bool is_plant_valid = reading.diagnostics.fault_count() == 0;
    read_jobs(reading);
    if (!reading.spec.jobs.empty() && !reading.spec.lines.empty()) read_durations(reading);
    if (!reading.spec.jobs.empty()) read_modes(reading);
    if (!reading.spec.jobs.empty()) read_links(reading);
    for (const auto& [heading, field] : reading.renamed_columns) {
        const std::string setting = "column." + heading;
        if (!reading.renamed_columns_found.contains(heading) && !field.empty() && lowered(field) != "meta")
            reading.diagnostics.fault(reading.place_of(setting),
                                      "no sheet has this column and the field " + quote(field) +
                                          "; correct the setting, or leave it out");
    }
    return is_plant_valid && (reading.diagnostics.fault_count() == 0 || !reading.broken_jobs.empty());
}

/// compile() stops at the first error. A finished job breaks no rule, so the next run gets to the next error.
void replace_with_done_job(schedule::ProblemSpec& spec, std::size_t index, bool keep_id) {
    schedule::JobSpec& job = spec.jobs[index];
    schedule::JobSpec finished;
    finished.id = keep_id && !job.id.empty() ? job.id : "\n" + std::to_string(index);
    finished.done = schedule::DoneSpec{schedule::Time{0}};
    // Nor must a hold on it be taken for a fault of the later job.
    for (schedule::JobSpec& other : spec.jobs) {
        for (schedule::LinkSpec& link : other.after) {
            if (link.hold && link.job == finished.id) link.hold.reset();
        }
    }
    job = std::move(finished);
}

/// The cause of an error from compile(), with a file and row in place of a path such as `jobs[0]`.
std::string in_terms_of_sheets(const Reading& reading, const Error& failure) {
    std::string cause = failure.cause();
    for (const std::string_view list : {" jobs[", " lines[", " resources[", " materials[", " changeovers["}) {
        const std::size_t from = cause.find(list);
        const std::size_t to = cause.find("] ", from);
        if (to == std::string::npos) continue;
        const std::string* const origin = reading.origin_of(cause.substr(from + 1, to - from));
        if (origin != nullptr) cause.replace(from + 1, to - from, *origin);
    }
    // The path's description shows the id, but a row's does not.
    const std::string_view description(failure.what(), failure.cause());
    const std::size_t id = description.find('"');
    if (!cause.starts_with("the id is repeated") || id == std::string_view::npos) return cause;
    return cause.replace(0, 6, "id " + std::string(description.substr(id, description.rfind('"') + 1 - id)));
}

std::shared_ptr<const schedule::Problem> compile_reading(Reading& reading) {
    for (const std::size_t job : reading.broken_jobs) replace_with_done_job(reading.spec, job, true);
    for (std::size_t checked = 0; !reading.diagnostics.is_full() && checked < kMostJobsRechecked;
         checked += reading.spec.jobs.size()) {
        try {
            return schedule::compile(reading.spec);
        } catch (const Error& failure) {
            if (failure.kind() != ErrorKind::input) throw;
            const std::string& path = failure.place();
            reading.diagnostics.fault(reading.place_of(path), in_terms_of_sheets(reading, failure));
            constexpr std::string_view kJobs = "jobs[";
            if (!path.starts_with(kJobs)) break;
            std::size_t job = 0;
            std::from_chars(path.data() + kJobs.size(), path.data() + path.size(), job);
            replace_with_done_job(reading.spec, job, !path.ends_with("].id"));
        }
    }
    return nullptr;
}

}  // namespace

std::shared_ptr<const schedule::Problem> read_folder(const Folder& folder, std::vector<std::string>& warnings,
                                                     WarnOf scope) {
    Folder unpacked{{}, folder.settings};
    const bool is_workbook = folder.files.size() == 1 &&
                             xlsx::looks_like_workbook(folder.files.front().bytes) &&
                             !lowered(folder.files.front().name).ends_with(".csv");
    if (!is_workbook && folder.files.size() == 1 &&
        lowered(folder.files.front().name).find(".xls") != std::string::npos) {
        const std::string& name = folder.files.front().name;
        throw Error(ErrorKind::input, name + ": this is not an xlsx workbook; save it as xlsx", name);
    }
    if (is_workbook) {
        for (File& sheet : sheets_in(folder.files.front())) unpacked.add(std::move(sheet));
    }
    return read_and_compile(is_workbook ? unpacked : folder, read_sheets, warnings, scope);
}

std::shared_ptr<const schedule::Problem> read_and_compile(const Folder& folder,
                                                          const std::function<bool(Reading&)>& read,
                                                          std::vector<std::string>& warnings, WarnOf scope) {
    std::map<std::string, Dialect> dialects;
    std::optional<Reading> reading(std::in_place, folder, dialects);
    bool can_check = read(*reading);
    // An ambiguous cell may stand above the one that shows how its file is written.
    if (std::any_of(dialects.begin(), dialects.end(),
                    [](const auto& file) { return file.second.was_asked(); })) {
        can_check = read(reading.emplace(folder, dialects));
    }
    std::shared_ptr<const schedule::Problem> problem = can_check ? compile_reading(*reading) : nullptr;
    schedule::Review review;
    // Jobs with faults have been replaced, so the problem is not the user's any more.
    if (problem && reading->diagnostics.fault_count() == 0)
        review = schedule::review(*problem, schedule::Source::sheets);
    for (const schedule::Finding& doubt : review.refusals)
        reading->diagnostics.fault(reading->place_of(doubt.path), doubt.cause);
    warnings = reading->diagnostics.conclude();
    // These are added after the limit on the reader's own, so that many doubtful cells cannot hide them.
    if (scope == WarnOf::reading_and_problem) {
        for (const schedule::Finding& warning : review.warnings)
            warnings.push_back(reading->place_of(warning.path) + ": " + warning.cause);
    }
    return problem;
}

}  // namespace swo::io::csv
