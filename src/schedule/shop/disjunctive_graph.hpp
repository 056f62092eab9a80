#pragma once

#include "schedule/shop/shop.hpp"

namespace swo::schedule::coupled {

/// A shop with a sequence for each line, and the longest paths to and from each task.
///
/// A task's *head* is its earliest start, and its *tail* the longest time from its end to the end of all. It
/// is critical if head + duration + tail is the makespan. Closed time and resources are left out. A deadline
/// counts as a tail, up to the makespan of the shop's original plan. A move costs one pass over the tasks.
class DisjunctiveGraph {
public:
    struct Vertex {
        Time head = 0;
        Time tail = 0;
        Time duration = 0;
        Time setup = 0;      // from the task before it
        Time link_head = 0;  // the head and the tail that its links alone give it
        Time link_tail = 0;
        Index before = kNone;  // on its line
        Index after = kNone;
        Index line = kNone;
        Index rank = 0;  // in a topological order

        [[nodiscard]] Time end() const { return head + duration; }
        [[nodiscard]] Time rest() const { return duration + tail; }
    };

    explicit DisjunctiveGraph(const Shop& shop);

    /// Reads a schedule's order and lines.
    void load(const ShopSchedule& schedule);
    void save(ShopSchedule& schedule) const;

    [[nodiscard]] const Vertex& operator[](Index task) const { return vertices_[task]; }
    [[nodiscard]] Time makespan() const { return makespan_; }
    [[nodiscard]] Index first_on(Index line) const { return firsts_[line]; }

    /// A task at which a longest path begins.
    Index draw_critical_start(search::Random& random) const;

    // For these, kNone stands for the start or the end of a line.
    [[nodiscard]] Index product_after(Index line, Index task) const {
        return task == kNone ? shop_.start(line).product : shop_.task(task).product;
    }
    [[nodiscard]] Time setup(Index line, Index before, Index task) const {
        if (!shop_.has_changeovers() || task == kNone) return 0;
        return shop_.setup(line, product_after(line, before), shop_.task(task).product);
    }
    [[nodiscard]] Time end_of(Index line, Index task) const {
        return task == kNone ? shop_.start(line).free.time : vertices_[task].end();
    }
    [[nodiscard]] Time rest_of(Index task) const { return task == kNone ? 0 : vertices_[task].rest(); }

    /// Puts a task on a line after another, or first for kNone. That must not close a cycle.
    void move(Index task, const Shop::Mode& mode, Index before);

    /// The same, but it leaves the heads and tails as they were. Returns the lowest rank whose head may
    /// change.
    Index relink(Index task, const Shop::Mode& mode, Index before);

    /// The tasks by rank.
    [[nodiscard]] const FlatArray<Index>& order() const { return by_rank_; }

    /// The earliest start that a task's release and predecessors allow. `end_of` must take the task count
    /// too.
    template <class EndOf>
    [[nodiscard]] Time ready_time(Index task, EndOf end_of) const {
        const Links& links = links_[task];
        Time ready = std::max(links.release, end_of(links.predecessor) + links.lag_before);
        if (links.has_more) {
            for (const Link& link : shop_.predecessors(task))
                ready = std::max(ready, link.ready_after(end_of(link.job)));
        }
        return ready;
    }

    /// The mirror image: the tail that its successors and its least tail give it.
    template <class RestOf>
    [[nodiscard]] Time link_tail(Index task, RestOf rest_of) const {
        const Links& links = links_[task];
        Time tail = std::max(links.least_tail, links.lag_after + rest_of(links.successor));
        if (links.has_more) {
            for (const Link& link : shop_.successors(task))
                tail = std::max(tail, link.tail_before(rest_of(link.job)));
        }
        return tail;
    }

    /// The least tail of a task. It takes effect with the next load().
    void set_tail(Index task, Time tail) { links_[task].least_tail = tail; }

private:
    /// Every pass reads these, so they hold less than a Link does.
    struct Links {
        Time release;
        Time least_tail;
        Time lag_before;
        Time lag_after;
        Index predecessor;  // the first of each, or one that never binds
        Index successor;
        bool has_more;
    };

    void join(Index line, Index before, Index after);
    void order_before(Index early, Index late);
    void find_heads(Index from_rank);
    void find_tails(Index from_rank);

    const Shop& shop_;
    FlatArray<Links> links_;
    FlatArray<Vertex> vertices_;  // and one more, which stands for no task
    FlatArray<Index> firsts_;
    FlatArray<Index> by_rank_;
    FlatArray<char> marked_;
    FlatArray<Index> deferred_;
    FlatArray<Index> sources_;  // the tasks without predecessors, or with a release of their own
    Index lowest_changed_ = 0;
    Index highest_changed_ = 0;
    Time makespan_ = 0;
};

}  // namespace swo::schedule::coupled
