#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The part of compile() that finds the frozen jobs, their order on each line, and those that thaw instead.
/// It reads the links to running jobs, so it comes before those are folded.
///
/// A freeze spares the floor changes at short notice. It must not keep work on a broken line, nor keep a
/// healthy line waiting for work that has moved. So a job thaws if a stoppage has hit it, or if it waits for
/// a job whose time is no longer settled.
void freeze_jobs(Problem& problem);

}  // namespace swo::schedule
