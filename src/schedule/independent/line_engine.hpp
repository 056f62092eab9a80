#pragma once

#include "schedule/engine/engine.hpp"

namespace swo::schedule {

/// The engine for lines that do not wait for each other, where a move is priced on its own lines alone.
std::unique_ptr<Engine> make_line_engine(const Problem& problem, const Floors& floors, Engine::Style style,
                                         search::Random& random);

}  // namespace swo::schedule
