#pragma once

#include <optional>

#include "schedule/coupled/placer.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {

/// The moves on a coupled plan. They favour jobs on a critical path, since only those make anything late.
class CoupledMover {
public:
    enum class Kind : std::size_t {
        relocate,  // one job to the best other place
        strings,   // a partial rebuild around a job, on its line and on rival lines
        routing,   // a partial rebuild of a job with its earlier and later steps
        jostle,    // one job at random, or past the holder of a resource that it waits for
    };
    static constexpr std::size_t kKinds = 4;

    CoupledMover(CoupledPlan& plan, const Analysis& analysis, Placer& placer, search::Random& random);

    /// One move, kept if it is within the limit. Returns the change in energy then.
    std::optional<Score> move(Kind kind, const Score& limit, Cost temperature,
                              search::Priorities& priorities);

    /// About how much worse a random job's best other place is.
    std::optional<Cost> sample_regret();

private:
    Index draw_job();
    [[nodiscard]] Turn before_successors(Index job) const;
    [[nodiscard]] OpeningQuery other_place_for(Index job) const;
    bool put(const OpeningQuery& query, Restraint restraint = {});

    bool relocate(Index job);
    bool jostle(Index job);
    bool overtake(Index job);

    void take(Index job);
    void take_string(Index line, double key, Index longest);
    void take_strings(Index job);
    void take_routing(Index job);
    void take_left_out_steps();
    bool put_back(search::Priorities& priorities);
    bool put_back_one(Index job);
    bool leave_out_later_steps(Index job);

    CoupledPlan& plan_;
    const Analysis& analysis_;
    Placer& placer_;
    search::Random& random_;
    FlatArray<Index> depth_;  // in the order of the links
    Cost noise_ = 0;
    bool troubled_ = false;

    // The present rebuild.
    FlatArray<Index> taken_;
    FlatArray<Index> waiting_;
    FlatArray<Index> leaving_;
    FlatArray<Turn> ceilings_;  // by job: the turn of its first later step that stayed
    FlatArray<double> blame_;
    double around_ = 0;
};

}  // namespace swo::schedule
