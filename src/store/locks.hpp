#pragma once

// A plant's locks are those of its published run that have not been lifted. Each run writes the locks of its
// jobs that have yet to start, so a lock passes from run to run until then.

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "schedule/model/spec_equality.hpp"
#include "schedule/result/solution.hpp"
#include "store/sqlite.hpp"

namespace swo::store {

using LocksByJob = std::map<std::string, schedule::LockSpec>;

LocksByJob read_locks(Database& database, const std::string& plant);

/// As the store would give them back.
LocksByJob locks_in(const schedule::Problem& problem);

/// `known` are the plant's locks as the run's solver last saw them. What was locked or lifted since stays so.
void write_locks(Database& database, std::int64_t run, const std::string& plant,
                 const schedule::Solution& solution, const LocksByJob& known);

/// A job of the problem that was locked without the solver's knowledge, if there is one.
std::optional<std::string> newly_locked_job(Database& database, const std::string& plant,
                                            const schedule::Problem& problem, const LocksByJob& known);

}  // namespace swo::store
