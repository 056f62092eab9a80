#pragma once

#include "schedule/engine/plan.hpp"
#include "schedule/engine/tuner.hpp"

namespace swo::schedule {

/// The sizes of things in one problem, from which the annealing takes its temperatures.
struct Calibration {
    Cost step = 1;        // a typical small worsening near a good plan
    double job_time = 1;  // a typical job's share of a line
};

/// Measures a plan by pricing a sample of moves, none of which is made.
Calibration calibrate(Plan& plan, Tuner& tuner);

}  // namespace swo::schedule
