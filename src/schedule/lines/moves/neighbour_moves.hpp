#pragma once

#include <array>
#include <optional>

#include "schedule/lines/moves/spot.hpp"

namespace swo::schedule::independent {

/// Neighbour-list moves: a job is made to follow another to which the changeover is one of the shortest.
///
/// They apply where most jobs are products of their own. A good plan then uses only the few best changeovers
/// of each job, and a move drawn blindly has next to no chance of making three of those at once. Within a
/// line the move is an or-opt exchange of two neighbouring pieces, and costs a pass over the line. Between
/// lines one or two jobs are relocated or exchanged.
class NeighbourMoves {
public:
    NeighbourMoves(Plan& plan, search::Random& random) : plan_(plan), random_(random) {}

    /// Whether the problem is of that kind, and small enough for the lists to pay.
    static bool suits(const Problem& problem, const LowerBounds& bounds);

    /// Tries one pair of neighbours in several ways, until a move is within the limit. Returns its change in
    /// the penalised cost.
    std::optional<Score> move(const Window& window);

private:
    const FlatArray<Index>& neighbours(Index line, Index product);
    Index position_of(Index job, Index index);
    [[nodiscard]] Time setup_between(Index index, Index from, Index to) const;
    void try_within(Index index, Index cut, Index second_cut);
    bool try_exchange(Index index, Index first, Index second, Index third);
    void try_between(Index index, Index cut, Index other_index, Index from);
    bool attempt();

    Plan& plan_;
    search::Random& random_;
    FlatArray<FlatArray<Index>> neighbours_;  // by line and product; each is made when it is first needed
    FlatArray<Index> positions_;              // by job; right only if the line says the same
    Move move_;
    Score limit_;
    std::optional<Score> change_;
    double usual_rise_ = 0;
};

}  // namespace swo::schedule::independent
