#pragma once

#include "schedule/loads/load_plan.hpp"
#include "search/random.hpp"

namespace swo::schedule::loads {

/// The moves on a LoadPlan. Each begins at a job, and aims at a time near that job's own, between its dates
/// or anywhere. A job that is late already, or in no hurry, often fits best in a load that is far away.
class LoadMoves {
public:
    LoadMoves(LoadPlan& plan, search::Random& random) : plan_(plan), random_(random) {}

    /// Makes a trial at random. False if it came to nothing. The caller ends it in either case.
    bool propose();

private:
    struct Spot {
        Index line;
        Index position;
    };

    Spot draw_spot(Index job);
    const Batch* best_load_near(Index job, Spot spot, bool needs_room);
    bool join_another(Index job);
    bool split_off(Index job);
    bool merge(const Batch& load);
    bool move_to(const Batch& load, Spot spot);
    bool swap(const Batch& load, Spot spot);

    LoadPlan& plan_;
    search::Random& random_;
    FlatArray<Index> ejected_;
};

}  // namespace swo::schedule::loads
