#pragma once

// Graphs and their colourings as JSON.

#include <string>
#include <string_view>

#include "color/color_domain.hpp"
#include "io/json.hpp"

namespace swo::io {

/// A graph in JSON or in one of the DIMACS forms, which its first character tells apart.
color::GraphSpec read_graph(std::string_view bytes);

std::string write_graph(const color::Graph& graph);

color::Recollection read_coloring(const Json& document);
std::string write_coloring(const color::Coloring& coloring);

}  // namespace swo::io
