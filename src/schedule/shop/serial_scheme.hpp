#pragma once

#include "schedule/shop/shop.hpp"

namespace swo::schedule::coupled {

/// The serial schedule generation scheme: each task of a list goes into the first gap that its predecessors,
/// one of its lines and its resources allow.
///
/// Unlike a Dispatcher it lets a line wait for an urgent task. It also runs backwards, on the mirror image of
/// the shop, without releases and closed time. A pass scans, for each task, the part of the schedule after it
/// is ready. Crews for changeovers are left out.
class SerialScheme {
public:
    explicit SerialScheme(const Shop& shop);

    /// `list` has each task after its predecessors, or backwards after its successors, and then times count
    /// back from the end. It fills in the lines and times: a task takes the line on which it ends first.
    /// Returns the work that it took.
    double run(const FlatArray<Index>& list, bool backwards, ShopSchedule& schedule);

private:
    // Resources share a profile in fours, so that work which needs several scans once.
    static constexpr std::size_t kBundle = 4;
    using Amounts = std::array<Amount, kBundle>;

    struct Level {
        Time from;
        Amounts room;
    };

    struct Demand {
        Index bundle;
        Amounts amounts;
    };

    struct Busy {
        Time from;
        Time to;
        Index product;
    };

    struct Fit {
        Span span;
        Index position;  // on the line
    };

    template <bool Backwards>
    void run(const FlatArray<Index>& list, ShopSchedule& schedule);
    template <bool Backwards>
    Fit fit(Index index, const Shop::Mode& mode, Time ready);
    Time first_room(const Demand& demand, Time from, Time length);
    void take(const Demand& demand, Span span);

    const Shop& shop_;
    FlatArray<Amounts> capacities_;
    FlatArray<FlatArray<Demand>> demands_;  // by task
    FlatArray<FlatArray<Level>> profiles_;
    FlatArray<FlatArray<Busy>> lines_;
    std::int64_t steps_ = 0;
};

}  // namespace swo::schedule::coupled
