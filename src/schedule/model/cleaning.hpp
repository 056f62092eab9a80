#pragma once

#include "schedule/model/changeover_table.hpp"

namespace swo::schedule {

struct Problem;

/// A line's periodic cleaning.
struct Cleaning {
    Time every = kNever;  // also where the line cannot get enough work to need one
    Time time = kNever;
    Cost cost = 0;
    Time worked = 0;  // before the first job that the plan gives the line: running work is included

    [[nodiscard]] bool can_be_due() const { return every != kNever; }

    /// The rule, for a job or a load that takes `duration`. `count` is the work since the last cleaning, and
    /// afterwards includes this job. Returns whether `changeover` has become a cleaning.
    bool apply(Time& count, Changeover& changeover, Time duration) const {
        const bool is_cleaned_anyway = changeover.time >= time;
        const bool is_due = !is_cleaned_anyway && count > 0 && count + duration > every;
        if (is_due) {
            changeover.time = time;
            changeover.cost += cost;
        }
        count = is_cleaned_anyway || is_due ? duration : count + duration;
        return is_due;
    }
};

Cleaning read_cleaning(const CleaningSpec& spec, const Place& place);

/// The part of compile() that counts the work and the changeovers that are under way.
void settle_cleaning(Problem& problem);

}  // namespace swo::schedule
