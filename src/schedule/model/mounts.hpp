#pragma once

#include <span>
#include <vector>

#include "base/flat_array.hpp"
#include "schedule/model/spec.hpp"

namespace swo::schedule {

struct Problem;

/// Tools that stay on a line for a whole run of jobs. They are resources, with their place in
/// Coupling::capacities. All is empty if none can run short.
struct Mounts {
    FlatArray<FlatArray<Index>> job_tools;   // rising. An unlimited line mounts none of them
    FlatArray<FlatArray<Index>> line_tools;  // those of its running jobs, or else those it is set up for

    [[nodiscard]] bool empty() const { return job_tools.empty(); }

    [[nodiscard]] std::span<const Index> of_job(Index job) const {
        return empty() ? std::span<const Index>() : job_tools[job];
    }

    /// The line holds each of them from `now` if its first job, running or not, needs it.
    [[nodiscard]] std::span<const Index> at_now(Index line) const {
        return empty() ? std::span<const Index>() : line_tools[line];
    }
};

/// The part of compile() that reads `mounted_as`. In `initial`, which is what each line is set up for, it
/// puts kLostTool for a tool that has gone to other lines.
void read_mounts(Problem& problem, std::vector<ProductSpec>& initial);

/// Drops the tools of which every line that could want one can have its own.
void drop_ample_mounts(Problem& problem);

}  // namespace swo::schedule
