#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/flat_array.hpp"
#include "schedule/model/changeover_table.hpp"
#include "schedule/model/checks.hpp"
#include "schedule/model/eligibility.hpp"

namespace swo::schedule {

struct Problem;

/// The value of a line that has lost its mounted tool. It is not UTF-8, so no rule or matrix names it.
inline constexpr std::string_view kLostTool = "\xFF";

/// Its family, or the attribute of that name. Null if it has none.
const std::string* value_by(const ProductSpec& product, std::string_view by);

/// What it takes to go from one product to another on each line, with all its tables combined.
///
/// A *product* is one combination of the values that tables read. Lines with the same tables share a
/// *regime*. Where products are few, each regime is worked out in advance as a grid; where they are many, a
/// grid would dwarf the input, and the tables are asked each time.
///
/// A line whose changeover is under way begins with a product of its own. From there, the job's values are
/// reached in the time that remains, and any others by way of those.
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

    /// Borrows from the problem's spec. Fails on a missing value, and on a pair that can occur but matches
    /// nothing. `initial` is what each line is set up for. Jobs that have the same number in `kinds`, other
    /// than kNone, are known to have one product and sound values.
    Changeovers(const Problem& problem, const std::vector<ProductSpec>& initial,
                const FlatArray<Index>& kinds);

    /// For these lines and jobs, numbered in this order, with only the products and regimes that they have.
    [[nodiscard]] Changeovers restricted_to(const FlatArray<Index>& lines,
                                            const FlatArray<Index>& jobs) const;

    [[nodiscard]] Index product_count() const { return products_.count(); }
    [[nodiscard]] Index product_of(Index job) const { return job_products_[job]; }
    [[nodiscard]] Index initial_product(Index line) const { return initial_products_[line]; }

    /// No changeover on the line takes longer.
    [[nodiscard]] Time longest(Index line) const { return longest_[line]; }
    void raise_longest(Index line, Time time) { longest_[line] = std::max(longest_[line], time); }

    /// The whole time of the changeover that is under way on the line.
    [[nodiscard]] Time begun_time(Index line) const { return begun_times_[line]; }

    /// Whether two products have the same value for each of the line's tables.
    [[nodiscard]] bool are_alike(Index line, Index a, Index b) const {
        return are_alike(regime_of(line), a, b);
    }

    /// Those values.
    [[nodiscard]] std::vector<Index> values_on(Index line, Index product) const;

    [[nodiscard]] bool have_same_tables(Index line, Index other) const {
        return regime_of(line).tables == regime_of(other).tables;
    }

    [[nodiscard]] bool has_bans(Index line) const { return regime_of(line).has_bans; }

    /// For a relaxation: each forbidden changeover becomes one of the longest, at this cost. It needs grids.
    void price_bans(Cost cost);
    [[nodiscard]] bool has_grids() const { return has_grids_; }

    /// After that, for a pair on all lines that have this one's tables.
    void set_cost(Index line, Index from, Index to, Cost cost) {
        regimes_[line_regimes_[line]].costs[from * product_count() + to] = cost;
    }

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
    [[nodiscard]] bool are_alike(const Regime& regime, Index a, Index b) const;
    void fill_grids();

    FlatArray<ChangeoverTable> tables_;
    FlatArray<Index> table_fields_;
    FlatArray<FlatArray<Index>> products_;  // the value of each field, or kNone
    FlatArray<Time> remaining_;             // by product: of the changeover to it that is under way, or -1
    FlatArray<Index> job_products_;
    FlatArray<Index> initial_products_;
    FlatArray<Regime> regimes_;
    FlatArray<Index> line_regimes_;
    FlatArray<Time> longest_;  // by line
    FlatArray<Time> begun_times_;
    bool has_grids_ = false;
    bool has_costs_ = false;
};

}  // namespace swo::schedule
