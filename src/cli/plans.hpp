// Where commands get problems and plans from, and how they write them.
#pragma once

#include "commands.hpp"

namespace cli {

/// Prints the reader's warnings. They are no chatter, so --quiet does not hide them.
swo::Problem read_problem(const ProblemSource& source);
void warn(const std::vector<std::string>& warnings);

int64_t run_id(const std::string& text);

/// Lists the plan's faults. Fails if it cannot be carried out.
swo::Verdict judge_plan(const PlanRequest& request);

/// Fails now, rather than after the search, if a plan cannot be written to `out`.
void check_plan_output(const std::string& out, const ProblemSource& source, const std::string& other_input);
/// In the form that the name's ending asks for. A report lists the changes since `previous`, if that is
/// given.
void write_plan(const std::string& out, const swo::Solution& plan, const ProblemSource& source,
                const std::string& previous = {});

}  // namespace cli
