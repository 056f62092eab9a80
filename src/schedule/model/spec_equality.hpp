#pragma once

// For telling what an edit has changed. Times are equal only if they are written alike.

#include <tuple>

#include "schedule/model/spec.hpp"

namespace swo::schedule {

inline bool operator==(const ClockSpec& a, const ClockSpec& b) {
    return std::tie(a.origin, a.unit, a.zone) == std::tie(b.origin, b.unit, b.zone);
}

inline bool operator==(const PeriodSpec& a, const PeriodSpec& b) {
    return std::tie(a.from, a.to) == std::tie(b.from, b.to);
}

inline bool operator==(const ShiftSpec& a, const ShiftSpec& b) {
    return std::tie(a.days, a.from, a.to) == std::tie(b.days, b.from, b.to);
}

inline bool operator==(const ProductSpec& a, const ProductSpec& b) {
    return std::tie(a.family, a.attributes) == std::tie(b.family, b.attributes);
}

inline bool operator==(const PaceSpec& a, const PaceSpec& b) {
    return std::tie(a.efficiency, a.variability) == std::tie(b.efficiency, b.variability);
}

inline bool operator==(const PlannedSpec& a, const PlannedSpec& b) {
    return std::tie(a.line, a.start, a.end, a.inherited, a.mode) ==
           std::tie(b.line, b.start, b.end, b.inherited, b.mode);
}

/// Whoever has stated them.
inline bool operator==(const LockSpec& a, const LockSpec& b) {
    return std::tie(a.line, a.before, a.after) == std::tie(b.line, b.before, b.after);
}

}  // namespace swo::schedule
