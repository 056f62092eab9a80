#pragma once

#include <algorithm>
#include <cstdint>

#include "schedule/model/open_time.hpp"

namespace swo::schedule::coupled {

/// A trial that times a job more often than this is taken to go round in a circle.
inline constexpr Index kMostVisitsCounted = 250;

/// One job in a coupled plan.
struct alignas(64) Node {
    Index line = kNone;
    Index before = kNone;  // on its line
    Index after = kNone;
    Index stretch = 0;   // of its end
    Time end = -kNever;  // stays so while it is left out, and then holds up no successor
    Time start = 0;
    Time ready = 0;      // by all but its line, the resources and the stock
    Time setup_end = 0;  // or where it has no changeover, when the line is free
    Time setup = 0;
    Time duration = 0;

    Cost fixed_cost = 0;
    Time idle = 0;  // of its line, in open units, between its changeover and `ready`
    Time setup_start = 0;
    Time wait = 0;        // for resources and stock, in open units
    Time hold = -kNever;  // it does not start sooner, since the search has decided so
    Time pull = -kNever;  // its earliest start apart from its predecessors, whose longest lags must reach it
    Index waited_for = kNone;  // the holder of such a resource, or the last to take the stock
    Index ready_by = kNone;    // the predecessor that sets `ready`
    Index tie = 0;             // how many jobs that take no time lead up to it at its start
    std::uint8_t visits = 0;   // how often the present trial has timed it, up to 255
    std::uint8_t pulls = 0;    // and how often it has pulled a predecessor later
    bool is_booked = false;
    bool is_forbidden : 1 = false;  // its changeover is, which only a trial allows
    bool has_stock : 1 = false;     // its flows of materials are booked
    bool is_pulled : 1 = false;     // a successor's `pull` decides its own
    bool may_miss : 1 = false;      // it does not pull, and so may miss its longest lags

    [[nodiscard]] bool is_placed() const { return line != kNone; }
    [[nodiscard]] Span work() const { return {start, end}; }
    [[nodiscard]] Span changeover() const { return {setup_start, setup_end}; }

    /// Whether its line lets it start no sooner than its predecessors do.
    [[nodiscard]] bool waits_for_line() const { return idle == 0; }

    /// How far it moves if its line is ready for it so much later, or sooner.
    [[nodiscard]] Time shift_if_later(Time later) const {
        return std::max(later - idle, std::min<Time>(0, ready - setup_end));
    }
};

static_assert(sizeof(Node) == 128, "two cache lines");

}  // namespace swo::schedule::coupled
