#pragma once

#include <string_view>

#include "color/graph.hpp"

namespace swo::io {

/// Reads a DIMACS graph, as text (.col) or binary (.col.b). Nodes are named by their numbers, from 1.
color::GraphSpec read_dimacs(std::string_view bytes);

}  // namespace swo::io
