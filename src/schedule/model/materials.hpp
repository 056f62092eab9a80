#pragma once

#include <algorithm>
#include <string>

#include "base/flat_array.hpp"
#include "base/place.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule {

struct Problem;

/// Of a material, in millionths, so that sums are exact.
using Quantity = std::int64_t;

inline constexpr double kQuantityScale = 1e6;

/// To the nearest millionth.
Quantity in_millionths(double amount);

/// The same for a number of the input. Fails if that is negative or too large.
Quantity checked_quantity(double amount, const Place& place);

std::string quantity_text(Quantity quantity);

/// What one job takes of a material at its start, and adds at its end.
struct Flow {
    Index material;
    Quantity used;
    Quantity made;
};

struct Supply {
    Time at;
    Quantity amount;
};

struct Material {
    /// By time, from `now`: the stock, the deliveries and what running jobs make.
    FlatArray<Supply> supplies;
    Quantity supplied = 0;  // their sum
    Quantity made = 0;      // by all waiting jobs together
    FlatArray<Index> users;
    FlatArray<Index> makers;

    /// Whether there would be enough for one job if no other took any.
    [[nodiscard]] bool could_cover(const Flow& flow) const {
        return supplied + made - flow.made >= flow.used;
    }
};

/// The materials, and the flows of the waiting jobs. Those of a material that cannot run short are dropped.
struct Materials {
    FlatArray<Material> all;
    FlatArray<FlatArray<Flow>> flows;  // by job

    [[nodiscard]] bool is_maker(Index job) const {
        return std::ranges::any_of(flows[job], [](const Flow& flow) { return flow.made > 0; });
    }
};

/// The part of compile() that reads `materials`, `uses` and `makes`.
void read_materials(Problem& problem);

/// Turns what running jobs make, whose ends are known by now, into supplies. Then no job is released before
/// the supplies could cover it.
void settle_supplies(Problem& problem);

}  // namespace swo::schedule
