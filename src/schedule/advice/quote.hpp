#pragma once

#include <optional>
#include <string>
#include <vector>

#include "schedule/advice/time_limit.hpp"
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
    std::vector<Violation> violations;  // each by how much it exceeds that of the present plan
    Time safe_end = 0;                  // by when the order ends nine times in ten, if it has a place
    std::string safe_date{};            // the same, if the problem has dates
};

struct Quote {
    Cost cost_before = 0;  // as the next solve would count it, with this plan as its baseline
    Offer harmless;        // the earliest that displaces nobody
    Offer best;            // the cheapest that ends no later, when the order may delay others
};

/// What taking these jobs into a plan would mean. A cancel leaves the offers found by then.
Quote quote_order(const Solution& plan, const std::vector<JobSpec>& order, TimeLimit limit);

}  // namespace swo::schedule
