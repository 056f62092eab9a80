#pragma once

#include "base/min_heap.hpp"
#include "schedule/shop/line_events.hpp"
#include "schedule/shop/shop.hpp"

namespace swo::schedule::coupled {

/// The parallel schedule generation scheme: whenever a line is free, it takes the waiting task of least key.
///
/// No line stands idle while it could work, so even rough keys give a dense schedule. That suits shops with
/// long queues and short changeovers, where moves of single tasks are far too slow. A pass costs two heap
/// operations for each task. Changeovers take their time, but play no part in the choice, and a task holds
/// its changeover's resources and its own from the moment that it is taken.
class Dispatcher {
public:
    explicit Dispatcher(const Shop& shop);

    /// `keys` is by task.
    void run(const FlatArray<double>& keys, ShopSchedule& schedule);

private:
    enum class State : char { busy, idle, called };

    struct LineState {
        Moment free;
        Index product = 0;
        Index task = kNone;  // under work
        State state = State::busy;
    };

    /// All that a pass needs to know of most tasks. It is kept together, since a pass takes them in no order.
    struct TaskState {
        double key = 0;
        Time ready = 0;
        Shop::Mode mode{};  // the first
        Time lag = 0;       // to the first successor
        Index successor = kNone;
        Index product = kNone;
        Index missing = 0;  // predecessors not yet ended
        bool has_choice = false;
        bool has_more = false;  // successors
        bool uninterrupted = false;
    };

    void share_queues();
    void take_events();
    void free_line(Index index);
    void pass_on(Index task, Time ready);
    void enqueue(Index task);
    void call(Index line);
    Index best_queue(Index line);
    bool is_open(Index line);
    void serve_lines();
    void auction_tasks();
    [[nodiscard]] bool has_room(Index task, Index line) const;
    void hold(const Needs& needs, Amount sign);
    void begin(Index index, Index offered);

    const Shop& shop_;
    bool has_resources_;
    bool lines_compete_;  // for resources, or for tasks

    // Each line has a queue. Tasks that many others share their lines with have one between them instead.
    FlatArray<Index> shared_queue_;          // by task, or kNone
    FlatArray<FlatArray<Index>> queues_of_;  // by line

    // Of the present pass.
    ShopSchedule* schedule_ = nullptr;
    FlatArray<MinHeap<double>> queues_;
    LineEvents line_events_;  // when each comes free
    MinHeap<Time>
        events_;  // a changeover on a line ends, or else, after the lines' numbers, a task is released
    MinHeap<double> bids_;
    FlatArray<LineState> lines_;
    FlatArray<Index> called_;  // idle lines that may have something to take
    FlatArray<TaskState> tasks_;
    FlatArray<Amount> room_;
    FlatArray<MinHeap<double>::Entry> passed_over_;
    Time now_ = 0;
    Index begun_ = 0;
};

}  // namespace swo::schedule::coupled
