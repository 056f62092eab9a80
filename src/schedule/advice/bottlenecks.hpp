#pragma once

// The plant's view of lateness: what all late jobs together lose it to.

#include <optional>
#include <string>
#include <vector>

#include "schedule/advice/delay_tracer.hpp"

namespace swo::schedule {

enum class BottleneckKind { line, resource, shifts, material, closed, stoppage, release, pin, unavoidable };

const char* bottleneck_name(BottleneckKind kind);

/// A change to the plant, and what a search gained by it.
struct Relief {
    std::string text;  // for people
    Time lateness_saved = 0;
    Cost cost_saved = 0;
};

struct Bottleneck {
    BottleneckKind kind;
    Index subject = kNone;     // the line, resource, material or pinned job
    std::string subject_id{};  // empty for a period in which several lines are closed
    Span period{};             // of closed time
    FlatArray<Index> lines{};  // on which that holds up late jobs
    Time amount = 0;
    Time held = 0;        // the part of that for which a line is full
    Index job_count = 0;  // the late jobs that lose time to it
    std::string text{};   // for people
    std::optional<Relief> relief{};

    /// The closed time of a long queue is summed up, and has none.
    [[nodiscard]] bool has_period() const { return period.from < period.to; }
};

/// The largest first. They add up to the lateness of the jobs that miss a date of their own.
std::vector<Bottleneck> find_bottlenecks(const Solution& solution, const DelayTracer& tracer);

}  // namespace swo::schedule
