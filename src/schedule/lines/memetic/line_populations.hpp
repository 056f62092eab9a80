#pragma once

#include <memory>
#include <optional>

#include "schedule/lines/memetic/memetic_search.hpp"

namespace swo::schedule::independent {

/// Gives a MemeticSearch to each short line of a plan whose jobs are mostly *dedicated*: they must be made,
/// and no other line can make them. Only their order is then left to decide.
///
/// A line keeps its population for as long as it keeps its jobs. Children are built in a plan of their own,
/// and only a line's best order is written back.
class LinePopulations {
public:
    LinePopulations(Plan& plan, search::Random& random) : plan_(plan), random_(random) {}

    /// The share of so many iterations that the populations should get, judged by the plan as it stands. It
    /// falls smoothly with the share of dedicated jobs, and is 0 if they would have no time to converge.
    [[nodiscard]] double share_of(double iterations) const;

    /// Takes up the lines as they stand.
    void begin();

    /// Does so much work on the next line. True if that changed the plan.
    bool improve(double work);

private:
    [[nodiscard]] double suitability(Index line) const;
    bool write_back(Index line);

    Plan& plan_;
    search::Random& random_;
    std::optional<Plan> children_;
    FlatArray<std::unique_ptr<MemeticSearch>> searches_;  // by line
    FlatArray<Index> lines_;                              // under work
    Index turn_ = 0;
};

}  // namespace swo::schedule::independent
