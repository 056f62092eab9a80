#pragma once

#include <array>

#include "schedule/model/rules.hpp"
#include "schedule/model/spec.hpp"
#include "search/random.hpp"

namespace swo::testing {

struct FurtherRule {
    const char* name;
    schedule::Rule rule;
};

inline constexpr std::array<FurtherRule, 9> kFurtherRules{
    {{"holds", schedule::Rule::holds},
     {"unlimited_lines", schedule::Rule::unlimited_lines},
     {"working_lags", schedule::Rule::working_lags},
     {"cleaning", schedule::Rule::cleaning},
     {"mounts", schedule::Rule::mounts},
     {"batches", schedule::Rule::batches},
     {"modes", schedule::Rule::modes},
     {"routes", schedule::Rule::routes},
     {"locks", schedule::Rule::locks}}};

inline constexpr schedule::RuleSet kEveryFurtherRule = [] {
    schedule::RuleSet rules;
    for (const FurtherRule& entry : kFurtherRules) rules.add_if(true, entry.rule);
    return rules;
}();

struct FurtherShape {
    schedule::RuleSet rules;
    Index longest;  // duration
    Index horizon;  // within which calendars close
    bool
        replanning;  // running loads, done jobs that are held or have lost their tools, changeovers under way
};

/// Works some of those rules into a valid problem, which stays valid. Its jobs must have `durations` and a
/// family, its links must lead to earlier jobs, and its changeover tables must have a default.
void add_further_rules(schedule::ProblemSpec& spec, const FurtherShape& shape, search::Random& random);

}  // namespace swo::testing
