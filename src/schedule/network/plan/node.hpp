#pragma once

#include <algorithm>
#include <cstdint>

#include "schedule/model/resources.hpp"

namespace swo::schedule::coupled {

/// A trial that times a job more often than this is taken to go round in a circle.
inline constexpr Index kMostVisitsCounted = 250;

/// What every problem has of a job in a coupled plan.
struct alignas(64) CommonNode {
    Index line = kNone;
    Index before = kNone;  // on its line, unless that is unlimited
    Index after = kNone;
    Index stretch = 0;     // of its leave
    Time end = -kNever;    // stays so while it is left out, and then holds up no successor
    Time leave = -kNever;  // when its line is free for the next job. An unlimited line is so from its start
    Time start = 0;
    Time ready = 0;      // by all but its line, the resources and the stock
    Time setup_end = 0;  // or where it has no changeover, when the line is free
    Time setup = 0;

    Time duration = 0;  // of its load
    Cost fixed_cost = 0;
    Time idle = 0;  // of its line, in open units, between its changeover and `ready`
    Time setup_start = 0;
    Time wait = 0;             // for resources and stock, in open units
    Time held_back = -kNever;  // it does not start sooner, since the search has decided so
    Index waited_for = kNone;  // the holder of such a resource, or the last to take the stock
    Index ready_by = kNone;    // the predecessor that sets `ready`
    Index tie = 0;             // how many jobs that take no time lead up to it at its start
    std::uint8_t visits = 0;   // how often the present trial has timed it, up to 255
    std::uint8_t pulls = 0;    // and how often it has pulled a predecessor later
    bool is_booked : 1 = false;
    bool is_forbidden : 1 = false;  // its changeover is, which only a trial allows
    bool has_stock : 1 = false;     // its flows of materials are booked
    bool is_pulled : 1 = false;     // a successor's `pull` decides its own
    bool may_miss : 1 = false;      // it does not pull, and so may miss its longest lags
    bool is_moved : 1 = false;      // by the present trial, so that its old times say nothing of its turn
    bool joins : 1 = false;         // the load of the job before it
    bool is_mounted : 1 = false;    // its tools are booked
    bool is_chosen : 1 = true;      // false on a route that the plan does not take
    bool breaks_lock : 1 = false;
    bool lacks_mode : 1 = false;  // one is chosen when it is timed
    bool is_whole : 1 = false;    // with `needs`: its load must fit in one stretch
    bool keeps_tools : 1 = false;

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

/// With what only longest lags and the plant's rules need. Other problems never read or copy that part.
struct Node : CommonNode {
    Time pull = -kNever;  // its earliest start apart from its predecessors, whose longest lags must reach it
    Time worked = 0;      // on its line since the last cleaning, with its own work
    const Needs* needs = nullptr;  // of its load, as is the crew
    Index crew = kNone;
    Index mode = kNone;
    Index label = kNone;
    Index mounted_after = kNone;  // `before`, when it booked its tools
    Span mounted{};               // when it has those that it fetches,
    Time kept_from = 0;           // and from when those that it keeps
};

static_assert(sizeof(CommonNode) == 128 && sizeof(Node) == 192, "two cache lines, and a third");

}  // namespace swo::schedule::coupled
