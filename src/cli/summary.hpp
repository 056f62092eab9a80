#pragma once

#include <string>
#include <swo/swo.hpp>

namespace cli {

/// A few lines about a plan, for people.
std::string summarize(const swo::Solution& solution);

/// How the search that found it went.
std::string summarize_search(const swo_summary& summary);

}  // namespace cli
