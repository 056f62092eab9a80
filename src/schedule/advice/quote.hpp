#pragma once

#include <optional>
#include <string>
#include <vector>

#include "schedule/result/solution.hpp"

namespace swo::schedule {

/// A job that a new order makes later than it may be, or pushes out of the plan.
struct Displacement {
    Index job;
    Time old_end;
    std::optional<Time> new_end;
    Time added_lateness;
};

/// One way to take a new order in.
struct Offer {
    Solution solution;
    std::optional<std::size_t>
        last_row;         // of the order's job that ends last; nothing unless all have a place
    std::string refusal;  // why there is none
    std::vector<Displacement> displaced;
};

struct Quote {
    Cost cost_before = 0;
    Offer harmless;  // the earliest that displaces nobody, with the others in their present order
    Offer best;      // the cheapest plan found when others may move
};

/// What taking these jobs into a plan would mean. `seconds` is how long to search for the second offer, after
/// the jobs have been put where they cost least.
Quote quote_order(const Solution& plan, const std::vector<JobSpec>& order, double seconds);

}  // namespace swo::schedule
