#pragma once

#include "base/flat_array.hpp"
#include "search/budget.hpp"
#include "search/priorities.hpp"
#include "search/random.hpp"

namespace swo::search {

/// The two things that Squeaky Wheel Optimization asks of a domain.
class Constructor {
public:
    virtual ~Constructor() = default;

    /// Builds a solution greedily in this order, and keeps it if it is the best so far.
    /// False if the budget ran out first.
    virtual bool construct(const FlatArray<Index>& order, const Budget& budget) = 0;

    /// Each element's share in what is wrong with the last solution built: 0 or more.
    virtual const FlatArray<double>& blame() = 0;
};

/// One turn of construct, analyze, prioritize. False if the budget cut it short.
inline bool turn_cycle(Constructor& domain, Priorities& priorities, Random& random, const Budget& budget) {
    if (!domain.construct(priorities.order(), budget)) return false;
    priorities.promote(domain.blame(), random);
    return true;
}

}  // namespace swo::search
