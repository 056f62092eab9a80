#include <iostream>

#include "files.hpp"
#include "format.hpp"
#include "plans.hpp"

namespace cli {
namespace {

void check_import_outputs(const ImportRequest& request) {
    if (request.out.empty() && request.draft.empty())
        throw Failure(kBadInput, "give --out for the problem, --write-map for a map, or both");
    if (request.out == request.draft) throw Failure(kBadInput, "--out and --write-map must differ");
    for (const std::string& file : request.files) {
        if (is_folder(file)) throw Failure(kBadInput, file + ": this is a folder; name the files in it");
        refuse_to_replace(request.out, file);
    }
    check_problem_output(request.out, request.map);
    check_output(request.draft, {}, {".csv"});
    refuse_to_overwrite(request.draft);
}

/// Writes the draft beside the problem, and says where. An earlier draft may hold a planner's edits, so it is
/// never replaced.
std::string leave_draft(const ImportRequest& request, const std::string& draft) {
    const std::string stem = request.out == "-"
                                 ? "import"
                                 : request.out.substr(0, request.out.size() - ending_of(request.out).size());
    try {
        for (int number = 1;; ++number) {
            const std::string path =
                stem + ".map" + (number == 1 ? "" : "-" + std::to_string(number)) + ".csv";
            std::error_code ignored;
            if (!std::filesystem::exists(as_path(path), ignored)) {
                write_output(path, draft);
            } else if (read_input(path) != draft) {
                continue;
            }
            return "It is in " + path + "; check it, and pass it with --map";
        }
    } catch (const Failure& failure) {
        return std::string("It could not be written: ") + failure.what() +
               "; --write-map names another place";
    }
}

swo::Problem import_or_ask(const ImportRequest& request, const swo::Csv& exports, const std::string& map) {
    try {
        return swo::Problem::from_exports(exports, map);
    } catch (const swo::Error& error) {
        const std::string message = error.what();
        if (message.find("\nThe draft map ") == std::string::npos) throw;
        throw Failure(kBadInput, message + "\n" +
                                     (request.draft.empty() ? leave_draft(request, exports.draft_map(map))
                                                            : "It is in " + request.draft));
    }
}

}  // namespace

ExitStatus import_exports(const ImportRequest& request) {
    check_import_outputs(request);
    swo::Csv exports;
    for (const std::string& file : request.files) exports.add_file(file_name_of(file), read_input(file));
    apply_settings(exports, request.settings);
    const std::string map = request.map.empty() ? "" : read_input(request.map);
    // The map comes first, since it is needed most where the import fails.
    if (!request.draft.empty()) write_output(request.draft, exports.draft_map(map));
    if (request.out.empty()) return kSuccess;

    const swo::Problem problem = import_or_ask(request, exports, map);
    if (!request.quiet) std::cerr << problem.import_report();
    heed_warnings(problem, request.strict);
    write_problem(request.out, problem);
    if (!request.quiet) {
        std::cerr << "Imported " << count_of(problem.job_count(), "job") << " on "
                  << count_of(problem.line_count(), "line") << '\n';
    }
    return kSuccess;
}

}  // namespace cli
