#include "plans.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <iostream>

#include "files.hpp"
#include "format.hpp"

namespace cli {
namespace {

swo::Csv read_csv(const ProblemSource& source) {
    swo::Csv files = swo::Csv::from_folder(source.path);
    apply_settings(files, source.settings);
    return files;
}

bool is_workbook_name(const std::string& path) {
    const std::string ending = ending_of(path);
    return ending.starts_with(".xls") || ending == ".ods";
}

swo::Problem load_problem(const ProblemSource& source) {
    if (is_folder(source.path)) return swo::Problem::from_csv(read_csv(source));
    if (ending_of(source.path) == ".csv") {
        throw Failure(kBadInput, source.path +
                                     ": give the folder that holds jobs.csv and lines.csv, or make a problem "
                                     "of an export with swo import");
    }
    const std::string bytes = read_input(source.path);
    if (is_workbook_name(source.path) || bytes.starts_with("PK\3\4")) {
        swo::Csv workbook;
        apply_settings(workbook.add_file(file_name_of(source.path), bytes), source.settings);
        return swo::Problem::from_csv(workbook);
    }
    if (!source.settings.empty())
        throw Failure(kBadInput, "--set is for a folder of CSV files, or a workbook");
    return as_input(source.path, [&] { return swo::Problem::from_json(bytes); });
}

const char* separator_named(const std::string& name) {
    if (name == "comma" || name == ",") return ",";
    if (name == "semicolon" || name == ";") return ";";
    if (name == "tab" || name == "\t") return "\t";
    throw Failure(kBadInput, "--separator must be comma, semicolon or tab, not \"" + harmless(name) + "\"");
}

/// A list goes back to the spreadsheet that the jobs came from, so by default it takes their separator.
const char* separator_for(const ProblemSource& source) {
    if (!source.separator.empty()) return separator_named(source.separator);
    if (!is_folder(source.path)) return ",";
    for (const auto& [name, bytes] : read_csv(source).files()) {
        const auto count = [&text = bytes](char mark) { return std::count(text.begin(), text.end(), mark); };
        if (lower_case(name) == "jobs.csv" && count(';') > count(',') / 2) return ";";
    }
    return ",";
}

std::optional<int64_t> numbered_run(const std::string& text) {
    if (text == "published") return SWO_RUN_PUBLISHED;
    if (text == "latest") return SWO_RUN_LATEST;
    int64_t id = 0;
    const char* const end = text.data() + text.size();
    return std::from_chars(text.data(), end, id).ptr == end && id > 0 ? std::optional(id) : std::nullopt;
}

swo::Verdict verdict_on(const PlanRequest& request) {
    if (!request.store.empty()) {
        const swo::Store store(request.store, SWO_STORE_READ_ONLY);
        // By its number, in case another run is published between the two reads.
        const swo::Table row = store.run(request.name, run_id(store, request.name, request.run));
        const auto run = static_cast<int64_t>(row.number(0, "run"));
        if (row.text(0, "kind") != "schedule")
            throw Failure(kBadInput, "\"" + harmless(request.name) + "\" holds no schedules");
        const swo::Problem problem = swo::Problem::from_json(store.export_problem(request.name, run));
        if (request.problem.strict) problem.require_no_warnings();
        return problem.check(store.export_solution(request.name, run));
    }
    if (request.solution.empty())
        throw Failure(kBadInput, "give PROBLEM and SOLUTION, or --store and --name");
    const swo::Problem problem = read_problem(request.problem);
    return as_input(request.solution, [&] { return problem.check(read_input(request.solution)); });
}

}  // namespace

void warn(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) std::cerr << "swo: warning: " << warning << '\n';
}

void heed_warnings(const swo::Problem& problem, bool strict) {
    strict ? problem.require_no_warnings() : warn(problem.warnings());
}

void apply_settings(swo::Csv& files, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos)
            throw Failure(kBadInput, "--set " + harmless(setting) + ": give it as NAME=VALUE");
        files.set_setting(setting.substr(0, equals), setting.substr(equals + 1));
    }
}

std::string file_name_of(const std::string& path) {
    return path == "-" ? "standard input" : path.substr(path.find_last_of("/\\") + 1);
}

swo::Problem read_problem(const ProblemSource& source) {
    swo::Problem problem = load_problem(source);
    heed_warnings(problem, source.strict);
    return problem;
}

void refuse_to_overwrite(const std::string& path) {
    std::error_code ignored;
    if (path != "-" && std::filesystem::is_regular_file(as_path(path), ignored))
        throw Failure(kBadInput, path + " exists already, and may hold a planner's edits; name a new file");
}

void require_json(const std::string& path, const char* what) {
    if (ending_of(path) == ".csv" || is_workbook_name(path))
        throw Failure(kBadInput, path + ": " + what + " must be a .json file");
}

void check_problem_output(const std::string& out, const std::string& input) {
    check_output(out, {input}, {".json", ".xlsx"});
    if (ending_of(out) == ".xlsx") refuse_to_overwrite(out);
}

void write_problem(const std::string& out, const swo::Problem& problem) {
    write_output(out, ending_of(out) == ".xlsx" ? problem.to_xlsx() : problem.to_json());
}

int64_t run_id(const swo::Store& store, const std::string& plant, const std::string& text) {
    if (const std::optional<int64_t> id = numbered_run(text)) return *id;
    const swo::Table runs = store.runs(plant);
    const bool has_labels = std::ranges::count(runs.columns(), "label") > 0;
    for (std::size_t row = runs.row_count(); has_labels && row-- > 0;) {
        if (runs.text(row, "label") == text) return static_cast<int64_t>(runs.number(row, "run"));
    }
    throw Failure(kBadInput, "a run must be given by its number or label, or as published or latest, not \"" +
                                 harmless(text) + "\"");
}

void check_label(const std::string& label) {
    if (numbered_run(label))
        throw Failure(kBadInput,
                      "--label " + harmless(label) + " would be taken for another run; add a word to it");
}

swo::Verdict judge_plan(const PlanRequest& request) {
    constexpr std::size_t kMostFaults = 50;
    swo::Verdict verdict = verdict_on(request);
    const std::vector<swo_fault> faults = verdict.faults();
    for (std::size_t i = 0; i < std::min(faults.size(), kMostFaults); ++i)
        std::cerr << "wrong: " << faults[i].message << '\n';
    if (faults.size() > kMostFaults) std::cerr << "and " << faults.size() - kMostFaults << " more\n";
    if (std::any_of(faults.begin(), faults.end(),
                    [](const swo_fault& fault) { return fault.kind == std::string_view("rule"); })) {
        throw Failure(kFailure, "the plan cannot be carried out: " + count_of(faults.size(), "fault"));
    }
    return verdict;
}

void check_plan_output(const std::string& out, const ProblemSource& source, const std::string& other_input) {
    check_output(out, {source.path, other_input}, {".json", ".csv", ".xlsx", ".html"});
    if (!source.separator.empty()) separator_named(source.separator);
    if (!is_folder(source.path)) return;
    for (const auto& [name, bytes] : read_csv(source).files()) {
        // Only the files that are read have their bytes.
        if (!bytes.empty()) refuse_to_replace(out, source.path + "/" + name);
    }
}

void write_plan(const std::string& out, const swo::Solution& plan, const ProblemSource& source,
                const std::string& previous, double relief_seconds) {
    if (ending_of(out) == ".csv") return write_output(out, plan.to_csv(separator_for(source)));
    if (ending_of(out) == ".xlsx") return write_output(out, plan.to_xlsx());
    if (ending_of(out) != ".html") return write_output(out, plan.json());
    write_output(out,
                 plan.to_html_with_relief(relief_seconds, previous.empty() ? std::string_view() : previous));
}

}  // namespace cli
