#pragma once

#include <cmath>
#include <optional>
#include <utility>

namespace swo::io::import {

/// The times between a step and its neighbours.
struct Gaps {
    void complete_from(const Gaps& other) {
        if (!queue) queue = other.queue;
        if (!move) move = other.move;
        if (!wait) wait = other.wait;
    }

    std::optional<double> queue;  // before it, in working time
    std::optional<double> move;   // after it, in working time
    std::optional<double> wait;   // after it, in elapsed time
};

/// How long a step takes, as far as one row says. Times are in the problem's units, and need not be whole.
struct Timing {
    /// A setup time alone is no work.
    [[nodiscard]] bool has_work() const { return duration || lead_time || needs_quantity(); }
    [[nodiscard]] bool needs_quantity() const { return !lead_time && (unit_time || time_at_rate); }

    /// Takes from another sheet what this row leaves out.
    void complete_from(const Timing& other) {
        gaps.complete_from(other.gaps);
        if (lead_time) return;
        if (!fixed) fixed = other.fixed;
        if (!per_cycle) per_cycle = other.per_cycle;
        if (has_work()) return;
        duration = other.duration;
        is_duration_of_rest = other.is_duration_of_rest;
        unit_time = other.unit_time;
        time_at_rate = other.time_at_rate;
        counts_cycles = other.counts_cycles;
        lead_time = other.lead_time;
        is_outside |= other.is_outside;
    }

    /// For the pieces that are left, which are this share of the whole order.
    [[nodiscard]] double total(double pieces, double share) const {
        if (lead_time) return *lead_time;
        const double cycles = per_cycle ? std::ceil(pieces / *per_cycle - 1e-9) : pieces;
        return fixed.value_or(0) + duration.value_or(0) * (is_duration_of_rest ? 1 : share) +
               cycles * (unit_time.value_or(0) + time_at_rate.value_or(0));
    }

    /// A load takes its time however full it is, and a cycle is one load.
    [[nodiscard]] Timing for_a_load() const {
        Timing load = *this;
        load.is_duration_of_rest = true;
        if (unit_time && counts_cycles)
            load.duration = duration.value_or(0) + *std::exchange(load.unit_time, std::nullopt);
        return load;
    }

    std::optional<double> fixed;         // setup and cleanup
    std::optional<double> duration;      // for the whole quantity
    std::optional<double> unit_time;     // for one piece or cycle
    std::optional<double> time_at_rate;  // the same, from a rate
    std::optional<double> per_cycle;     // pieces
    bool is_duration_of_rest = false;    // it allows for what is made already
    bool counts_cycles = false;          // `unit_time` is called a cycle's
    bool is_outside = false;
    std::optional<double> lead_time{};  // of outside work, in place of all the other times
    Gaps gaps{};
};

/// How many pieces a step is for, as far as one row says.
struct Amount {
    void complete_from(const Amount& other) {
        if (!made) made = other.made;
        if (!unit_size) unit_size = other.unit_size;
        if (!size) size = other.size;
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
    bool is_rest = false;          // `quantity` is what remains
    std::optional<double> size{};  // of the whole quantity
    std::optional<double> unit_size{};
};

/// The part of a step that one job makes.
struct Portion {
    explicit Portion(const Amount& amount)
        : pieces(amount.quantity ? std::optional(amount.left()) : std::nullopt),
          share(amount.share_left()),
          size(amount.size ? *amount.size * (amount.is_rest ? 1 : share)
                           : amount.unit_size.value_or(1) * pieces.value_or(1)) {}

    [[nodiscard]] bool has_whole_pieces() const {
        return pieces && *pieces >= 1 && *pieces == std::floor(*pieces);
    }

    /// What part number `index` of `count` is of it. They are as equal as whole pieces allow.
    [[nodiscard]] double fraction(int index, int count) const {
        if (!has_whole_pieces()) return 1.0 / count;
        return (std::floor(*pieces / count) + (index < std::fmod(*pieces, count) ? 1 : 0)) / *pieces;
    }

    [[nodiscard]] Portion part(int index, int count) const {
        Portion part = *this;
        const double factor = fraction(index, count);
        if (pieces) part.pieces = has_whole_pieces() ? std::round(*pieces * factor) : *pieces * factor;
        part.share *= factor;
        part.size *= factor;
        return part;
    }

    std::optional<double> pieces;
    double share;  // of the whole order
    double size;   // in a load
};

}  // namespace swo::io::import
