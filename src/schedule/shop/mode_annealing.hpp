#pragma once

#include "schedule/shop/disjunctive_graph.hpp"
#include "schedule/shop/shop_search.hpp"
#include "schedule/shop/task_list.hpp"

namespace swo::schedule::coupled {

/// Anneals the makespan where tasks choose who works on them, as well as their lines.
///
/// A resource is split into *units* that serve one task at a time, so each task stands in two sequences: that
/// of its line, and that of a unit of its mode's scarcest resource. One list of all tasks orders both. A step
/// takes a task out of the list, and finds the longest path through it for each mode, unit and place between
/// its links. No such place closes a cycle. It draws one of those where that path, and a price on the task's
/// duration, grow by no more than the temperature allows. Other needs, the modes' costs and closed time are
/// left out.
class ModeAnnealing final : public ShopSearch {
public:
    /// `start` may ignore the resources.
    ModeAnnealing(const Shop& shop, const ShopSchedule& start, search::Random& random);

    double step(double progress) override;
    [[nodiscard]] const ShopSchedule& best() const override { return best_; }

private:
    /// A line, a mode or kNone, and a unit or kNone. Units are numbered after the lines.
    struct Option {
        Index line;
        Index mode;
        Index unit;
        Time duration;

        bool operator==(const Option&) const = default;
    };

    struct Vertex {
        Time end = -kNever;
        Time rest = -kNever;  // from its start to the end of all
        Option option{};
        Index rank = 0;
        std::array<Index, 2> before{};  // on its line and its unit
        std::array<Index, 2> after{};

        [[nodiscard]] Time through() const { return end - option.duration + rest; }
    };

    /// Where a task that has been taken out can go.
    struct Window {
        Index task;
        Index first;  // ranks
        Index last;
        Time head;  // by its links alone
        Time tail;
    };

    void find_modes();
    void find_units();
    void load(const ShopSchedule& schedule);
    [[nodiscard]] Time setup(Index line, Index before, Index task) const;
    [[nodiscard]] Time free_after(Index line, Index before, Index task) const;
    [[nodiscard]] Time needed_before(Index line, Index task, Index after) const;
    [[nodiscard]] Time link_head(Index task) const;
    [[nodiscard]] Time link_tail(Index task) const;
    bool find_end(Index task);
    bool find_rest(Index task);
    void retime(Index first, Index last);
    void review();
    [[nodiscard]] Index seek(Index sequence, Index rank) const;
    void take_out(Index task);
    void put_in(Index task);
    [[nodiscard]] Window window_of(Index task) const;
    void make_chosen_move(const Window& window);
    void try_task(const Window& window, Time limit);
    void try_option(const Window& window, const Option& option, Time limit);

    const Shop& shop_;
    search::Random& random_;
    DisjunctiveGraph links_{shop_};  // for its links alone
    Index none_;
    FlatArray<FlatArray<Option>> options_;  // by task. Those on one line stand together
    FlatArray<Vertex> vertices_;            // and one more, for no task
    FlatArray<Index> list_;
    FlatArray<FlatArray<Index>> sequences_;  // by line and unit, with no task at both ends
    FlatArray<Time> saved_;                  // by rank
    TaskList by_time_{shop_};
    ShopSchedule best_;
    ShopSchedule present_;
    Time shortest_ = kNever;
    std::int64_t work_ = 0;

    // Since the last review.
    Time makespan_ = 0;
    FlatArray<Index> critical_;
    Index moves_ = 0;

    // Of the present step.
    Index choices_ = 0;
    Option chosen_{};
    Index chosen_rank_ = 0;  // it goes before the task that has this one
};

}  // namespace swo::schedule::coupled
