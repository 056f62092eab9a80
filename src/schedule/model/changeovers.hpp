#pragma once

#include <cstdint>
#include <vector>

#include "base/flat_array.hpp"
#include "schedule/model/changeover_table.hpp"
#include "schedule/model/checks.hpp"
#include "schedule/model/eligibility.hpp"

namespace swo::schedule {

/// What it takes to go from one product to another on each line, with all its tables combined.
///
/// A *product* is one combination of the values that tables read. Lines with the same tables share a
/// *regime*. Where products are few, each regime is worked out in advance as a grid; where they are many, a
/// grid would dwarf the input, and the tables are asked each time.
class Changeovers {
public:
    /// A regime's grid of times, for the search's inner loops.
    struct Grid {
        const std::int32_t* times;
        Index width;

        [[nodiscard]] Changeover between(Index from, Index to) const {
            const std::int32_t time = times[from * width + to];
            return {time < 0 ? 0 : time, 0, time < 0};
        }
    };

    Changeovers() = default;

    /// Borrows from `spec`. Fails on a missing value, and on a pair that can occur but matches nothing.
    /// `initial` is what each line is set up for.
    Changeovers(const ProblemSpec& spec, const std::vector<ProductSpec>& initial, const IdIndex& lines,
                const IdIndex& jobs, const Eligibility& eligibility);

    /// For these lines and jobs, numbered in this order, with only the products and regimes that they have.
    [[nodiscard]] Changeovers restricted_to(const FlatArray<Index>& lines,
                                            const FlatArray<Index>& jobs) const;

    [[nodiscard]] Index product_count() const { return products_.count(); }
    [[nodiscard]] Index product_of(Index job) const { return job_products_[job]; }
    [[nodiscard]] Index initial_product(Index line) const { return initial_products_[line]; }

    /// No changeover on the line takes longer.
    [[nodiscard]] Time longest(Index line) const { return regime_of(line).longest; }

    [[nodiscard]] bool has_bans(Index line) const { return regime_of(line).has_bans; }

    /// Whether grid() tells the whole story on every line.
    [[nodiscard]] bool is_plain() const { return has_grids_ && !has_costs_; }
    [[nodiscard]] Grid grid(Index line) const { return {regime_of(line).times.data(), product_count()}; }

    [[nodiscard]] Changeover between(Index line, Index from, Index to) const {
        const Regime& regime = regime_of(line);
        if (!has_grids_) return combine(regime, from, to);
        Changeover changeover = grid(line).between(from, to);
        if (has_costs_) changeover.cost = regime.costs[from * product_count() + to];
        return changeover;
    }

private:
    class Compiler;

    struct Regime {
        FlatArray<Index> tables;
        bool parallel = false;
        bool has_bans = false;
        Time longest = 0;
        FlatArray<std::int32_t> times;  // negative where forbidden
        FlatArray<Cost> costs;
    };

    [[nodiscard]] const Regime& regime_of(Index line) const { return regimes_[line_regimes_[line]]; }
    [[nodiscard]] Changeover combine(const Regime& regime, Index from, Index to) const;
    void fill_grids();

    FlatArray<ChangeoverTable> tables_;
    FlatArray<Index> table_fields_;
    FlatArray<FlatArray<Index>> products_;  // the value of each field, or kNone
    FlatArray<Index> job_products_;
    FlatArray<Index> initial_products_;
    FlatArray<Regime> regimes_;
    FlatArray<Index> line_regimes_;
    bool has_grids_ = false;
    bool has_costs_ = false;
};

}  // namespace swo::schedule
