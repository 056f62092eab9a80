#pragma once

#include <optional>
#include <string>

#include "schedule/advice/bottlenecks.hpp"

namespace swo::schedule {

/// Whether ease() may find a change for it.
bool may_ease(const Problem& problem, const Bottleneck& bottleneck);

/// Eases a bottleneck in a copy of the problem's spec, by the least step that a plant would take, and says
/// how. Nothing for a bottleneck that no change to the plant eases.
std::optional<std::string> ease(const Problem& problem, const Bottleneck& bottleneck, ProblemSpec& spec);

}  // namespace swo::schedule
