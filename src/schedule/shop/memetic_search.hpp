#pragma once

#include <memory>

#include "schedule/shop/shop_search.hpp"
#include "schedule/shop/task_list.hpp"

namespace swo::schedule::coupled {

/// A population of schedules, crossed by their times and improved by a local search.
///
/// In a tight shop one change upsets all that follows it, so a single line of search soon sticks. Here a
/// child takes a stretch of time, or some orders, from one parent and the rest from another, which keeps what
/// fits well in each. A child must differ from every better member, by a distance that shrinks to nothing as
/// the search ends. The population is sized to the work at hand; where that allows only a few children, the
/// local search simply runs on.
class MemeticSearch final : public ShopSearch {
public:
    /// `work` is how much it is expected to get.
    MemeticSearch(const Shop& shop, const ShopSchedule& start, std::unique_ptr<ShopImprover> improver,
                  double work, search::Random& random);

    double step(double progress) override;
    [[nodiscard]] const ShopSchedule& best() const override;

private:
    struct Member {
        FlatArray<float> middles;  // of the tasks, from the start of the plan
        Cost cost = 0;
    };

    void write_keys_by_routing();
    void write_random_keys();
    void write_crossed_keys();
    void shift_order(Index order, double shift);
    const Member& draw_parent();
    void admit(const ShopSchedule& schedule, double progress);

    const Shop& shop_;
    search::Random& random_;
    std::unique_ptr<ShopImprover> improver_;
    TaskList list_;
    FlatArray<Member> members_;
    Member child_;
    FlatArray<double> shifts_;  // by order
    ShopSchedule best_;
    Index size_ = 1;
    Index children_ = 0;
    double span_;
    double work_per_child_ = 0;
    double child_work_ = 0;      // so far
    double first_distance_ = 0;  // the mean among the first members
    Index distances_ = 0;
};

}  // namespace swo::schedule::coupled
