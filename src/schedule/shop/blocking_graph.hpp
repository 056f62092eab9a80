#pragma once

#include "schedule/shop/shop.hpp"

namespace swo::schedule::coupled {

/// A shop with holds and a sequence for each line, in which whole orders are taken out and put in.
///
/// A task waits for its predecessors and for its *gate*: the start or end that frees its line. That is a
/// moment of the holder of the task before it, if there is one. Gates that lead round in a circle without any
/// time between them are a swap, and all those tasks start together. Any other circle is a deadlock.
///
/// An order goes in by branch and bound over the gaps for its steps. To try a gap, it times only the tasks
/// that the step must wait for there. That finds any deadlock, and the tails of the others give the longest
/// path through the steps so far. It leaves out closed time, resources and longest lags.
class BlockingGraph {
public:
    explicit BlockingGraph(const Shop& shop);

    /// Reads a schedule's order and lines. False if it has a circle that is not a simple swap.
    bool load(const ShopSchedule& schedule);
    void save(ShopSchedule& schedule) const;

    /// Finds all times and tails. Returns the longest path.
    Time measure();
    [[nodiscard]] Span span_of(Index task) const {
        return {vertices_[task].soonest[0], vertices_[task].soonest[1]};
    }

    /// The task next to this one on its line, or kNone.
    [[nodiscard]] Index neighbour(Index task, bool is_after) const {
        const Index other = is_after ? vertices_[task].after : vertices_[task].before;
        return other < shop_.task_count() ? other : kNone;
    }

    /// How long before the end of all a task must end.
    void set_tail(Index task, Time tail) { vertices_[task].least_tail = tail; }

    void take_out(Index order);

    /// Puts an order in where the longest path through it is shortest. False if no path within `limit` is
    /// found.
    bool put_in(Index order, Time limit);

    /// To go back to, once.
    void remember();
    void go_back();

    /// Since the last call, in tasks looked at.
    std::int64_t take_work() { return std::exchange(work_, 0); }

private:
    enum class State : char { untimed, open, timed, awaited };

    /// A task starts `lag` or more after the start or the end of another.
    struct Arc {
        Index from;
        bool from_end;
        Time lag;
    };

    struct Vertex {
        std::array<Time, 2> times{};    // its start and end, with the steps that are being tried
        std::array<Time, 2> soonest{};  // and without them
        Arc link{};                     // the first
        Arc gate{};
        Time release = 0;
        Time duration = 0;
        Time rest = 0;  // from its start to the end of all
        Time least_tail = 0;
        Index before = kNone;
        Index after = kNone;
        Index line = kNone;
        State state = State::timed;
        bool has_more = false;  // links or gates
        bool is_out = false;
    };

    struct Place {
        Shop::Mode mode;
        Index before;
    };

    /// A step came to nothing after some task, from this start.
    struct DeadEnd {
        std::int64_t insertion = 0;
        Index step = kNone;
        Time start = 0;
    };

    [[nodiscard]] Index start_of(Index line) const { return shop_.task_count() + line; }
    [[nodiscard]] Time setup(Index line, Index before, Index task) const;
    [[nodiscard]] std::span<const Link> holders_of(Index vertex) const;
    template <class Visit>
    void for_each_other_arc(Index task, Visit visit) const;
    void join(Index before, Index after);
    void link(Index task, const Place& place);
    void unlink(Index task);

    void set_time(Index task, Time start);
    bool time_swap(Index first);
    bool time_task(Index task);
    void untime_down_to(Index count);

    void try_step(Index depth, Time bound);
    void try_line(Index depth, const Shop::Mode& mode, Time ready, Time rest, Time bound);

    const Shop& shop_;
    Index none_;  // a vertex for no task, after those for the lines' starts
    FlatArray<Vertex> vertices_;
    FlatArray<Arc> gates_;    // by vertex: what it leaves to the next on its line, without the changeover
    FlatArray<Index> order_;  // each after all that it waits for. The tasks of a swap go round twice
    FlatArray<Vertex> old_vertices_;
    FlatArray<Index> old_order_;
    std::int64_t work_ = 0;

    // Of the present insertion.
    std::int64_t insertion_ = 0;
    std::int64_t exact_until_ = 0;  // in work
    std::int64_t gives_up_at_ = 0;
    std::span<const Index> steps_;
    Time limit_ = 0;
    FlatArray<Index> timed_;        // as `order_`
    Index last_group_ = 0;          // where the last task or swap begins in it
    FlatArray<Index> last_timed_;   // by line
    FlatArray<Index> open_;         // each waits for the next
    FlatArray<DeadEnd> dead_ends_;  // by vertex
    FlatArray<Place> places_;
    FlatArray<Place> best_places_;
    FlatArray<Index> best_timed_;
};

}  // namespace swo::schedule::coupled
