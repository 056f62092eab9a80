#pragma once

#include "schedule/engine/engine.hpp"

namespace swo::schedule {

/// The engine for lines that wait for each other, through links between jobs or shared resources.
std::unique_ptr<Engine> make_coupled_engine(const Problem& problem, const Floors& floors, Engine::Style style,
                                            search::Random& random);

}  // namespace swo::schedule
