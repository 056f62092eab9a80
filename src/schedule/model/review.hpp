#pragma once

// What a user's problem must pass beyond compile(). A stored problem, and one that the library derives from
// another, is not reviewed.

#include <string>
#include <vector>

#include "schedule/model/findings.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

struct Review {
    std::vector<Finding> refusals;  // input with readings that give different plans
    std::vector<Finding> warnings;  // odd input, whose plan is right however it was meant
};

/// In JSON a duration of 0 is written on purpose, and a line that cannot make the job is left out. A cell of
/// a sheet is often filled with 0 for that.
enum class Source { fields, sheets };

/// Each kind is given for its first few places only, and the last of those counts the rest.
Review review(const Problem& problem, Source source);

/// Fails with the refusals, or returns the warnings, each as `place: cause`.
std::vector<std::string> admit(const Problem& problem);

/// Fails with the refusals that a change has brought in. Removing something never does.
void admit_change(const Problem& before, const Problem& after);

/// The kinds for which it would be refused.
std::vector<Doubt> doubts_about(const Problem& problem, Source source);

}  // namespace swo::schedule
