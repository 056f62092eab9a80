#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "search/answer.hpp"
#include "search/budget.hpp"
#include "search/options.hpp"
#include "search/random.hpp"

namespace swo::search {

/// One line of search. Only one thread at a time touches it.
class Worker {
public:
    virtual ~Worker() = default;

    /// One unit of the work budget. False if `budget` cut it short.
    virtual bool iterate(const Budget& budget, const Outlook& outlook) = 0;

    /// How many iterations to do between two meetings under a work budget.
    [[nodiscard]] virtual std::int64_t round_length() const = 0;

    /// Nothing until the worker has an answer.
    [[nodiscard]] virtual std::optional<Rank> best_rank() const = 0;
    [[nodiscard]] virtual std::shared_ptr<const Answer> best() const = 0;

    /// Whether the worker has shown that no answer beats its best.
    [[nodiscard]] virtual bool proved_optimal() const { return false; }

    /// The team's best answer, after each round. The worker decides when to take it up.
    virtual void hear(const std::shared_ptr<const Answer>& /*best*/) {}
};

/// A kind of problem, as the search sees it. It is immutable, so workers share it freely.
class Domain {
public:
    virtual ~Domain() = default;

    /// A complete answer, made fast enough to be had whatever the budget.
    [[nodiscard]] virtual std::shared_ptr<const Answer> quick_answer() const = 0;

    /// Whether an answer of this rank can meet a target.
    [[nodiscard]] virtual bool is_feasible(const Rank& rank) const = 0;

    /// A rank that no answer beats.
    [[nodiscard]] virtual Rank bound() const = 0;

    [[nodiscard]] virtual std::unique_ptr<Worker> make_worker(Algorithm algorithm, Random random,
                                                              std::shared_ptr<const Answer> start) const = 0;
};

}  // namespace swo::search
