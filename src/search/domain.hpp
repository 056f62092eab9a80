#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "search/answer.hpp"
#include "search/budget.hpp"
#include "search/history.hpp"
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

    /// Whether it would still look for a better tie, if its best were optimal.
    [[nodiscard]] virtual bool has_ties_to_break() const { return false; }

    /// The priorities and the blame of the last iteration, if it had any. Asking does not change the search.
    virtual std::optional<Sample> sample() = 0;

    /// The team's best answer, after each round. The worker decides when to take it up.
    virtual void hear(const std::shared_ptr<const Answer>& /*best*/) {}
};

/// A kind of problem, as the search sees it. It is immutable, so workers share it freely.
class Domain {
public:
    virtual ~Domain() = default;

    [[nodiscard]] virtual Kind kind() const = 0;
    [[nodiscard]] virtual const std::string& id_of(Index element) const = 0;

    /// A complete answer, made fast enough to be had whatever the budget.
    [[nodiscard]] virtual std::shared_ptr<const Answer> quick_answer() const = 0;

    /// The cost that users are told of. The rank's may be higher, by prices of the domain's own.
    [[nodiscard]] virtual double cost_of(const Answer& answer) const { return answer.rank.cost; }

    /// Whether an answer of this rank can meet a target.
    [[nodiscard]] virtual bool is_feasible(const Rank& /*rank*/) const { return true; }

    /// Whether its workers choose among answers of equal rank.
    [[nodiscard]] virtual bool has_ties() const { return false; }

    /// A rank that no answer beats.
    [[nodiscard]] virtual Rank bound() const = 0;

    /// How many threads one of its workers can keep busy. A team with more threads has more workers.
    [[nodiscard]] virtual Index most_threads_per_worker(const Method& /*method*/) const { return 1; }

    [[nodiscard]] virtual std::unique_ptr<Worker> make_worker(const Method& method, Random random,
                                                              std::shared_ptr<const Answer> start) const = 0;
};

}  // namespace swo::search
