#pragma once

#include <memory>

#include "schedule/independent/improver.hpp"
#include "search/budget.hpp"

namespace swo::schedule {

/// Lets several threads improve one plan. Lines that do not wait for each other can be changed apart, so for
/// each round they are dealt out anew, by lot, and each thread works on a copy of its own.
class LineDealer {
public:
    LineDealer(Plan& plan, search::Random& random) : plan_(plan), random_(random) {}

    /// How many of so many threads have enough lines each to be of use.
    static int useful_threads(const Problem& problem, const Floors& floors, int threads);

    /// The iterations that each thread does in a round: enough to pay for copying the plan.
    static std::int64_t round_length(const Floors& floors);

    void play_round(const Focus& focus, search::Priorities& priorities, const search::Budget& budget);

private:
    struct Hand {
        Hand(const Plan& whole, std::uint64_t seed, search::Priorities start)
            : random(seed), plan(whole.problem(), whole.floors()), priorities(std::move(start)) {}

        search::Random random;
        Plan plan;
        Improver improver{plan, random};
        search::Priorities priorities;
        FlatArray<Index> lines;
        FlatArray<Index> left_out;
        FlatArray<Index> jobs;  // those of the focus that are its own
    };

    void deal();

    Plan& plan_;
    search::Random& random_;
    FlatArray<std::unique_ptr<Hand>> hands_;
    FlatArray<Index> lines_;
};

}  // namespace swo::schedule
