#pragma once

// Queue, move and wait times, as lags between the steps of an order.

#include "io/import/routing.hpp"

namespace swo::io::import {

/// The longest of each over a step's machines, whose own count where its rows give none.
Gaps gaps_of(const Step& step, const Plant& plant);

/// A link has one lag, in elapsed or in working time. So a wait becomes a step of its own, on an unlimited
/// line, where working time follows it, and after the last step.
void add_waiting_steps(std::vector<Step>& steps, const Plant& plant);

/// The link from a step with the gaps `earlier` to this one. Nothing if its lag is too large for a problem.
std::optional<schedule::LinkSpec> link_between(const Gaps& earlier, const Step& step, const Plant& plant,
                                               const csv::Dialect& dialect);

}  // namespace swo::io::import
