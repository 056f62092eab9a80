#pragma once

#include "schedule/engine/acceptance.hpp"
#include "schedule/engine/best_plan.hpp"

namespace swo::schedule {

/// The small moves that building from priorities is poor at: blocks of jobs shifted and swapped, within a
/// line and between lines, aimed near the same time; and optional jobs taken in or left out.
class Tuner {
public:
    Tuner(Plan& plan, BestPlan& best, search::Random& random) : plan_(plan), best_(best), random_(random) {}

    /// Tries this many moves. Returns the energy moved by those accepted, uphill or down.
    Cost tune(Index moves, const Acceptance& acceptance);

    /// Draws a move at random. Null if the draw came to nothing. It is valid until the plan changes.
    const Move* propose();

private:
    /// Positions `from` up to, but not including, `to`.
    struct Block {
        Index from;
        Index to;
    };

    Index block_length();
    Index distance(Index most);
    Block block_from(const LinePlan& line, Index position);
    Block partner_at(const LinePlan& line, Index position);
    bool propose_within(Index index, Block block);
    void propose_between(Index index, Block block, Index other_index);
    void propose_exchange_with_left_out(Index job, Index index, Block leaving);
    void propose_taking_in(Index job);

    Plan& plan_;
    BestPlan& best_;
    search::Random& random_;
    Move move_;
    Slot loose_;
};

}  // namespace swo::schedule
