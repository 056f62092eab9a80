#pragma once

#include <optional>

#include "schedule/lines/plan/plan.hpp"
#include "search/budget.hpp"

namespace swo::schedule::independent {

/// Where a job is tried.
struct Reach {
    /// Every position of every line that can make the job.
    static constexpr Reach everywhere() { return {0, kMostJobs}; }
    static constexpr Reach near(Time time, Index positions) { return {time, positions}; }
    static constexpr Reach line_ends(Index positions) { return {kNever, positions}; }

    Time time;
    Index positions;        // to either side of that time
    Time slowest = kNever;  // lines on which the job takes longer are passed over
};

/// Best insertion: the step that every way of building a plan is made of.
class Inserter {
public:
    Inserter(Plan& plan, search::Random& random) : plan_(plan), random_(random) {}

    /// The most that a job's insertion may change its line before leaving it out is better.
    [[nodiscard]] Score score_if_left_out(Index job) const {
        return score_of_leaving_out(plan_.problem().jobs[job]);
    }

    std::optional<Insertion> find(Index job, Reach reach, const Score& limit, Index blink = 0);
    std::optional<Insertion> find_on(Index job, Index line);

    /// The best place near a time but the one after this position of this line.
    std::optional<Insertion> find_elsewhere(Index job, Reach reach, Index line, Index after);

    /// How much worse the job at this position would be in its next best place, if that is a matter of cost.
    std::optional<Cost> regret_at(Index line, Index position);

    /// Puts a job where it is cheapest, unless it is better left out. Looks further if nothing is in reach.
    bool place(Index job, Reach reach) {
        double far_looks = 1;
        return place(job, reach, far_looks);
    }

    /// Places jobs in order. One that finds no place is tried again after the others, since one of them may
    /// bridge a forbidden changeover. False if the budget ran out.
    bool place_all(const FlatArray<Index>& order, Reach reach, const search::Budget& budget);

    /// Adds a job to the end of a line, unless it is placed already, the line cannot make it, or it would
    /// break the line.
    bool append_unbroken(Index line, Index job);

    /// Starts each empty line with its frozen jobs.
    void append_frozen();

private:
    void find_ranges(Index job, Reach reach);

    /// It looks further only while `far_looks` is above 0, and takes the positions off that.
    bool place(Index job, Reach reach, double& far_looks);

    Plan& plan_;
    search::Random& random_;
    FlatArray<PositionRange> ranges_;
    FlatArray<Index> waiting_;
};

}  // namespace swo::schedule::independent
