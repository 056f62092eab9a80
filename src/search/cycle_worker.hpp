#pragma once

#include <cstdint>
#include <optional>

#include "search/cycle.hpp"
#include "search/domain.hpp"

namespace swo::search {

/// Squeaky Wheel Optimization as Joslin and Clements published it, for any domain. An iteration builds a
/// whole solution.
class CycleWorker : public Worker {
public:
    bool iterate(const Budget& budget, const Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override { return 1; }
    std::optional<Sample> sample() override { return Sample{0, last_rank().cost, last_order_, blame_}; }

protected:
    /// `first` stands in for the first order until the first restart; if it is empty, nothing does.
    /// `usual_restart` is the domain's own choice of iterations between restarts, with 0 for none.
    CycleWorker(const Method& method, Random random, FlatArray<Index> first, std::int64_t usual_restart);

    virtual Constructor& constructor() = 0;

    /// The order with which the search begins, and begins again.
    virtual FlatArray<Index> first_order() = 0;

    /// Of the last solution built.
    [[nodiscard]] virtual Rank last_rank() const = 0;

    /// The order that built the best solution.
    [[nodiscard]] const FlatArray<Index>& best_order() const { return best_order_; }
    Random& random() { return random_; }

private:
    Random random_;
    Priorities priorities_;
    std::int64_t restart_after_;
    std::int64_t since_restart_ = 0;
    std::optional<Rank> best_built_;
    FlatArray<Index> last_order_;
    FlatArray<Index> best_order_;
    FlatArray<double> blame_;
};

}  // namespace swo::search
