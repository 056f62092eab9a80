#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

#include "schedule/model/units.hpp"

namespace swo::schedule {

/// The parts of a plan's cost. Those from setup_cost on are money, and always weigh 1.
enum class Term {
    tardiness,
    late_jobs,
    setup_time,
    makespan,
    flow_time,
    line_change,
    delay,
    setup_cost,
    run_cost,
    skip_cost
};

inline constexpr std::array<std::string_view, 10> kTermNames{
    "tardiness",   "late_jobs", "setup_time", "makespan", "flow_time",
    "line_change", "delay",     "setup_cost", "run_cost", "skip_cost"};

inline constexpr auto kWeighableTerms = static_cast<std::size_t>(Term::setup_cost);

inline std::optional<Term> find_term(std::string_view name) {
    const auto* const found = std::find(kTermNames.begin(), kTermNames.end(), name);
    return found == kTermNames.end() ? std::nullopt
                                     : std::optional(static_cast<Term>(found - kTermNames.begin()));
}

/// A number for each term: its weight, or its raw value.
struct Terms {
    std::array<Cost, kTermNames.size()> values{};

    Cost& operator[](Term term) { return values[static_cast<std::size_t>(term)]; }
    Cost operator[](Term term) const { return values[static_cast<std::size_t>(term)]; }
};

}  // namespace swo::schedule
