#pragma once

#include <vector>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// How long a finished job really took, against its standard.
struct Observation {
    Index job = kNone;
    Index line = kNone;
    Span made;
    Time standard = 0;  // its duration on that line, above 0
    Time actual = 0;    // the part of `made` in which the line was open, and the job's people were there
};

/// One for each job that is done, says where and when it was made, and has a duration there. They come by
/// start.
std::vector<Observation> observations_in(const Problem& problem);

}  // namespace swo::schedule
