#pragma once

#include "schedule/shop/shop_search.hpp"

namespace swo::schedule::coupled {

/// An iterated greedy search on one sequence of whole orders, for the makespan.
///
/// Where steps can hardly wait for each other, no step can move alone, and orders seldom pass each other. So
/// the orders take their lines one after the other, each with its steps pulled together. A step of the search
/// takes a few orders out and puts each back at its best place, on the lines that are free first there.
///
/// For each place it knows when the orders before it leave each line (*heads*), and how long those after it
/// need from then (*tails*). So a place costs only the timing of the one order, and all places about three
/// passes over the shop. Longest lags count as arcs that point back, and a line that is held is left when its
/// holders allow. It leaves out closed time and resources.
class OrderSequence final : public ShopSearch {
public:
    /// Whether most steps have tight links, and the heads and tails fit in memory.
    static bool suits(const Shop& shop);

    /// `work` is how much it is expected to get.
    OrderSequence(const Shop& shop, double work, search::Random& random);

    double step(double progress) override;
    [[nodiscard]] const ShopSchedule& best() const override { return best_; }

private:
    /// A line between two orders: when it is free or how long is still needed, and the nearest product there.
    struct Edge {
        Time time = 0;
        Index product = kNone;
    };
    using Edges = FlatArray<Edge>;

    /// The beginning of a sequence.
    struct Partial {
        FlatArray<Index> orders;  // followed by those that it lacks
        Edges heads;
        double waste = 0;
    };
    /// The waste, a partial sequence, and a place in its orders.
    using Extension = std::tuple<double, Index, Index>;

    [[nodiscard]] Time setup(Index line, Index from, Index to) const {
        return to == kNone ? 0 : shop_.setup(line, from, to);
    }
    [[nodiscard]] static Time end_of_all(const Edges& heads) {
        return std::ranges::max(heads, {}, &Edge::time).time;
    }
    [[nodiscard]] Time end_of(Index task) const { return times_[task] + modes_[task].duration; }
    [[nodiscard]] Time tail_after(Index task, const Edges& tails) const {
        const Edge& edge = tails[modes_[task].line];
        return edge.time + setup(modes_[task].line, shop_.task(task).product, edge.product);
    }
    [[nodiscard]] Time leave_of(Index task) const;
    [[nodiscard]] Edge edge_of(Index line, const Edges& heads) const;
    void choose_line(Index task, const Edges& heads);
    bool start_steps(std::span<const Index> tasks, const Edges& heads, bool chooses_lines);
    void time_order(Index order, const Edges& heads, bool chooses_lines);
    void measure_order(Index order, const Edges& tails);
    void update_heads();
    void update_tails();
    void note_change(Index before, Index after);
    void take_out(Index place);
    void put_back(Index order);
    void write_best();

    // In order_beam.cpp.
    void begin_beam();
    double append(Index order, Edges& edges);
    void extend_beam();
    void end_beam();

    const Shop& shop_;
    search::Random& random_;
    bool has_holds_ = shop_.problem().uses(Rule::holds);
    FlatArray<Index> last_on_line_;  // by line, while one order is timed
    FlatArray<Shop::Mode> modes_;    // by task
    FlatArray<Time> times_;          // by task: its start, or the time from its start to the end of all
    FlatArray<Index> sequence_;
    FlatArray<Edges> heads_;  // after so many orders
    FlatArray<Edges> tails_;  // before so many last orders
    Index known_heads_ = 0;
    Index known_tails_ = 0;
    Time makespan_ = kNever;
    double work_ = 0;
    ShopSchedule best_;
    Time best_makespan_ = kNever;

    // Of the beam search, which is over when the beam is empty.
    FlatArray<double> forgiven_;  // by order
    FlatArray<Partial> beam_;
    FlatArray<Partial> next_beam_;
    FlatArray<Extension> extensions_;  // a heap of the best
    double beam_work_;                 // that is left
    Index passes_ = 0;
    Index beam_width_ = 0;
    Index depth_ = 0;
    Index extended_ = 0;

    // Of the present step.
    FlatArray<Index> taken_;
    FlatArray<Index> old_sequence_;
    FlatArray<Shop::Mode> old_modes_;
};

}  // namespace swo::schedule::coupled
