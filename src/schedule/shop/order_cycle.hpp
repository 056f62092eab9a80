#pragma once

#include "schedule/shop/dispatcher.hpp"
#include "schedule/shop/shop_search.hpp"
#include "search/running_median.hpp"

namespace swo::schedule::coupled {

/// Squeaky Wheel Optimization with the order as its element, and a Dispatcher as its constructor.
///
/// An order's priority is a date, and each step's key follows from it:
///
///     key = the order's date - lead * the work after the step + brevity * the step's duration
///     date = rule(the order's due date, work and weight) + the order's shift
///
/// Each turn builds a schedule, blames the orders that are late, and shifts dates: those of blamed orders
/// forward, and those of orders that held them up and have time to spare back. Other turns vary the rule,
/// which moves all orders at once. A turn is kept unless it makes the schedule worse. One date moves a whole
/// routing past other orders, which no move of single steps can do in a large shop.
class OrderCycle final : public ShopSearch {
public:
    /// The weights of the rule: two for the steps' keys, and the rest for an order's due date, work over
    /// weight, skew and work, for how far the second exceeds the first, and for its end in the last plan.
    enum Weight : std::size_t { kLead, kBrevity, kDue, kRatio, kSkew, kWork, kOverload, kLastEnd, kWeights };

    /// All that the cycle learns. It can be carried to another shop of the same problem.
    struct Dates {
        std::array<double, kWeights> weights{};
        FlatArray<double> shifts;     // by order
        FlatArray<double> last_ends;  // by order, in the plan that it first began from
        std::int64_t turns = 0;
    };

    OrderCycle(const Shop& shop, Dates& dates, search::Random& random, bool heeds_blame);

    double step(double progress) override;
    [[nodiscard]] const ShopSchedule& best() const override { return best_; }

    /// The jobs by the keys of the last schedule that it kept.
    [[nodiscard]] FlatArray<Index> priorities();

private:
    enum class Change { rule, promote, demote, feedback, exchange };
    static constexpr std::size_t kChanges = 5;

    struct Order {
        double due = 0;
        double work = 0;
        double ratio = 0;  // work over weight, as a time in the plan
        double skew = 0;   // how much of its work lies early in its routing
        Cost weight = 0;
        Time lateness = 0;  // in the present schedule; negative if it has time to spare
    };

    void find_orders();
    [[nodiscard]] double date_of(const Dates& dates, Index index) const;
    void write_keys(const Dates& dates);
    void assign_blame();
    Index draw_blamed();
    double draw_stride();
    Change draw_change();
    void make(Change change);
    void vary_rule();
    void feed_back();
    void exchange();
    double draw_sign() { return random_.one_in(2) ? 1 : -1; }

    const Shop& shop_;
    search::Random& random_;
    bool heeds_blame_;
    Dispatcher dispatcher_;
    FlatArray<Order> orders_;
    FlatArray<double> keys_;
    FlatArray<double> dates_;
    FlatArray<double> blame_sums_;
    double span_ = 1;  // of the plan
    Dates& present_;
    Dates trial_;
    ShopSchedule schedule_;
    ShopSchedule best_;
    Cost present_cost_ = 0;
    search::RunningMedian typical_rise_;
    std::array<double, kChanges> gains_{};
    bool has_built_ = false;
};

}  // namespace swo::schedule::coupled
