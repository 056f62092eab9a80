// Where commands get problems and plans from, and how they write them.
#pragma once

#include "commands.hpp"

namespace cli {

/// Prints the reader's warnings. They are no chatter, so --quiet does not hide them.
swo::Problem read_problem(const ProblemSource& source);
void warn(const std::vector<std::string>& warnings);
/// Prints a problem's warnings, or if `strict` fails with them.
void heed_warnings(const swo::Problem& problem, bool strict);
/// Each is NAME=VALUE.
void apply_settings(swo::Csv& files, const std::vector<std::string>& settings);
/// Without its folder.
std::string file_name_of(const std::string& path);

/// Fails if the file exists. It is for the kinds of file that a planner edits.
void refuse_to_overwrite(const std::string& path);
/// Fails if the name is that of a spreadsheet, where only JSON can be read.
void require_json(const std::string& path, const char* what);

void check_problem_output(const std::string& out, const std::string& input);
/// As a workbook if the name's ending asks for that, and otherwise as JSON.
void write_problem(const std::string& out, const swo::Problem& problem);

/// `text` is a run's number, published, latest, or a label, which means the newest run that has it.
int64_t run_id(const swo::Store& store, const std::string& plant, const std::string& text);
/// Fails if the label would be taken for one of the others.
void check_label(const std::string& label);

/// Lists the plan's faults. Fails if it cannot be carried out.
swo::Verdict judge_plan(const PlanRequest& request);

/// Fails now, rather than after the search, if a plan cannot be written to `out`.
void check_plan_output(const std::string& out, const ProblemSource& source, const std::string& other_input);
/// In the form that the name's ending asks for. A report lists the changes since `previous`, if that is
/// given.
void write_plan(const std::string& out, const swo::Solution& plan, const ProblemSource& source,
                const std::string& previous = {}, double relief_seconds = 0);

}  // namespace cli
