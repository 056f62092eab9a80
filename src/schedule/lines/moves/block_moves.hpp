#pragma once

#include <optional>

#include "schedule/lines/moves/spot.hpp"

namespace swo::schedule::independent {

/// Relocates and exchanges blocks of jobs within and between lines: relocate, CROSS-exchange and 2-opt*. It
/// also takes in a job that was left out, in a gap or in the place of others.
///
/// These are the small corrections that building from priorities is poor at. A block is mostly a whole
/// campaign, so a move adds few changeovers, and it goes to about the same time, so few jobs become late. It
/// suits every problem. Most moves are refused on a bound, which takes constant time.
class BlockMoves {
public:
    BlockMoves(Plan& plan, search::Random& random);

    /// Picks one block and tries it in a row of places, until a move is within the limit. A row costs little
    /// more than one place, since the work of choosing is shared. Returns the change in the penalised cost,
    /// if it made one.
    std::optional<Score> move(const Window& window);

private:
    using Block = Positions;

    Index block_length();
    Index partner_length();
    Index distance(Index room);
    Block block_at(const LinePlan& line, Index position);
    static Block block_of_work(const LinePlan& line, Index from, Time work);
    Index aim(const Slot& slot, const LinePlan& other);
    void try_within(Index index, Block block);
    void try_joining(Index index, Block campaign);
    void try_between(Index index, Block block, Index other_index);
    void try_tails(Index index, Index from, Index other_index);
    void try_taking_in(Index job);
    bool try_exchange_with_left_out(Index job, Index index, Block leaving);

    bool attempt();

    Plan& plan_;
    search::Random& random_;
    bool has_campaigns_;  // several products, with several jobs each on average
    Move move_;
    Slot loose_;
    Score limit_;
    Index depth_ = 0;
    std::optional<Score> change_;
};

}  // namespace swo::schedule::independent
