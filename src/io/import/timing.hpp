#pragma once

#include <cmath>
#include <optional>

namespace swo::io::import {

/// How long a step takes, as far as one row says. Times are in the problem's units, and need not be whole.
struct Timing {
    /// A setup time alone is no work.
    [[nodiscard]] bool has_work() const { return duration || needs_quantity(); }
    [[nodiscard]] bool needs_quantity() const { return unit_time || time_at_rate; }

    /// Takes from another sheet what this row leaves out.
    void complete_from(const Timing& other) {
        if (!fixed) fixed = other.fixed;
        if (!per_cycle) per_cycle = other.per_cycle;
        if (has_work()) return;
        duration = other.duration;
        is_duration_of_rest = other.is_duration_of_rest;
        unit_time = other.unit_time;
        time_at_rate = other.time_at_rate;
    }

    /// For the pieces that are left, which are this share of the whole order.
    [[nodiscard]] double total(double pieces, double share) const {
        const double cycles = per_cycle ? std::ceil(pieces / *per_cycle - 1e-9) : pieces;
        return fixed.value_or(0) + duration.value_or(0) * (is_duration_of_rest ? 1 : share) +
               cycles * (unit_time.value_or(0) + time_at_rate.value_or(0));
    }

    std::optional<double> fixed;         // setup and cleanup
    std::optional<double> duration;      // for the whole quantity
    std::optional<double> unit_time;     // for one piece or cycle
    std::optional<double> time_at_rate;  // the same, from a rate
    std::optional<double> per_cycle;     // pieces
    bool is_duration_of_rest = false;    // it allows for what is made already
};

/// How many pieces a step is for, as far as one row says.
struct Amount {
    void complete_from(const Amount& other) {
        if (!made) made = other.made;
        if (quantity) return;
        quantity = other.quantity;
        is_rest = other.is_rest;
    }

    [[nodiscard]] double left() const { return quantity.value_or(0) - (is_rest ? 0 : made.value_or(0)); }
    [[nodiscard]] double share_left() const {
        return quantity && made.value_or(0) > 0 ? left() / (left() + made.value_or(0)) : 1;
    }
    [[nodiscard]] bool is_all_made() const {
        return quantity && left() <= 0 && (is_rest || made.value_or(0) > 0);
    }

    std::optional<double> quantity;
    std::optional<double> made;
    bool is_rest = false;  // `quantity` is what remains
};

}  // namespace swo::io::import
