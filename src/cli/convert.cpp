#include <algorithm>
#include <filesystem>
#include <vector>

#include "files.hpp"
#include "plans.hpp"

namespace cli {
namespace {

/// Leaves nothing behind if it fails: a folder without its links or calendars would still be a problem.
void write_folder(const std::string& folder, std::vector<std::pair<std::string, std::string>> files) {
    namespace fs = std::filesystem;
    std::error_code failure;
    std::vector<fs::path> made;  // in the order of their removal
    for (fs::path path = as_path(folder);
         path.has_relative_path() && fs::symlink_status(path, failure).type() == fs::file_type::not_found;
         path = path.parent_path())
        made.push_back(path);
    // The jobs go last, so that a folder that a crash leaves is refused.
    std::stable_partition(files.begin(), files.end(),
                          [](const auto& file) { return file.first != "jobs.csv"; });
    try {
        fs::create_directories(as_path(folder), failure);
        if (failure) throw Failure(kFailure, "cannot make the folder " + folder + ": " + failure.message());
        for (const auto& [name, bytes] : files) {
            const std::string path = std::string(folder).append("/").append(name);
            if (!fs::exists(as_path(path), failure)) made.insert(made.begin(), as_path(path));
            write_output(path, bytes);
        }
    } catch (...) {
        for (const fs::path& path : made) fs::remove(path, failure);
        throw;
    }
}

}  // namespace

ExitStatus convert(const ConvertRequest& request) {
    if (request.out == "-" || ending_of(request.out) == ".json" || ending_of(request.out) == ".xlsx") {
        check_problem_output(request.out, request.problem.path);
        write_problem(request.out, read_problem(request.problem));
        return kSuccess;
    }
    if (ending_of(request.out) == ".csv")
        throw Failure(kBadInput, request.out + ": a problem takes several CSV files; name a folder");
    // Old files would mix with the new ones, and may hold a planner's edits.
    if (is_folder(request.out) && !swo::Csv::from_folder(request.out).files().empty()) {
        throw Failure(kBadInput, request.out + " holds CSV files already; name a new or empty folder");
    }
    write_folder(request.out, read_problem(request.problem).to_csv().files());
    return kSuccess;
}

}  // namespace cli
