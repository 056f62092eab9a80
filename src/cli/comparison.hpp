// A difference between two plans, for people.
#pragma once

#include <string>
#include <swo/swo.hpp>

namespace cli {

/// The orders on time, the cost by term, and the orders that have become late or on time.
std::string describe_figures(const swo::Diff& diff);

/// Each job that has changed.
std::string describe_changes(const swo::Diff& diff);

}  // namespace cli
