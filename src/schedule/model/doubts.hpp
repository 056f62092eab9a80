#pragma once

// The kinds of input that the format can hold, but that are more often a slip than meant. They are refused
// unless the problem's field `accept` names them.

#include <algorithm>
#include <array>
#include <string_view>

#include "schedule/model/spec.hpp"

namespace swo::schedule {

enum class Doubt {
    similar_names,
    error_values,
    unused_calendars,
    distant_dates,
    endless_periods,
    zero_durations
};

inline constexpr std::array<std::string_view, 6> kDoubtNames{"similar_names",    "error_values",
                                                             "unused_calendars", "distant_dates",
                                                             "endless_periods",  "zero_durations"};

inline std::string_view name_of(Doubt doubt) {
    return kDoubtNames.at(static_cast<std::size_t>(doubt));
}

inline bool accepts(const ProblemSpec& spec, Doubt doubt) {
    return std::find(spec.accept.begin(), spec.accept.end(), name_of(doubt)) != spec.accept.end();
}

inline void accept(ProblemSpec& spec, Doubt doubt) {
    if (!accepts(spec, doubt)) spec.accept.emplace_back(name_of(doubt));
}

}  // namespace swo::schedule
