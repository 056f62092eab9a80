#include "schedule/shop/blocking_graph.hpp"

#include <algorithm>

#include "schedule/shop/tuning.hpp"

namespace swo::schedule::coupled {

BlockingGraph::BlockingGraph(const Shop& shop)
    : shop_(shop),
      none_(start_of(shop.line_count())),
      vertices_(none_ + 1),
      last_timed_(shop.line_count()),
      dead_ends_(none_) {
    vertices_[none_].times = vertices_[none_].soonest = {-kNever, -kNever};
    for (Index task = 0; task < shop.task_count(); ++task) {
        const std::span<const Link> links = shop.predecessors(task);
        vertices_[task].link = links.empty() ? Arc{none_, true, 0} : Arc{links[0].job, true, links[0].lag};
        vertices_[task].release = shop.task(task).release;
        vertices_[task].least_tail = shop.deadline_tail(task);
    }
    for (Index line = 0; line < shop.line_count(); ++line) {
        Vertex& start = vertices_[start_of(line)];
        start.line = line;
        start.times = start.soonest = {shop.start(line).free.time, shop.start(line).free.time};
    }
    for (Index vertex = 0; vertex < none_; ++vertex) {
        const std::span<const Link> holders = holders_of(vertex);
        gates_.push_back(holders.empty() ? Arc{vertex, true, 0}
                                         : Arc{holders.back().job, holders.back().hold == Hold::end, 0});
    }
}

std::span<const Link> BlockingGraph::holders_of(Index vertex) const {
    return vertex < shop_.task_count() ? shop_.holders(vertex)
                                       : shop_.start(vertex - shop_.task_count()).holders;
}

Time BlockingGraph::setup(Index line, Index before, Index task) const {
    if (!shop_.has_changeovers() || task == none_) return 0;
    return shop_.setup(line,
                       before == start_of(line) ? shop_.start(line).product : shop_.task(before).product,
                       shop_.task(task).product);
}

/// All but the gate.
template <class Visit>
void BlockingGraph::for_each_other_arc(Index task, Visit visit) const {
    const Vertex& vertex = vertices_[task];
    visit(vertex.link);
    if (!vertex.has_more) return;
    for (const Link& link : shop_.predecessors(task)) visit(Arc{link.job, true, link.lag});
    visit(Arc{vertex.before, true, vertex.gate.lag});
    for (const Link& holder : holders_of(vertex.before)) {
        const Arc arc{holder.job, holder.hold == Hold::end, vertex.gate.lag};
        if (arc.from != vertex.gate.from && (arc.from != task || arc.from_end || arc.lag > 0)) visit(arc);
    }
}

void BlockingGraph::join(Index before, Index after) {
    vertices_[before].after = after;
    if (after == none_) return;
    Vertex& vertex = vertices_[after];
    vertex.before = before;
    vertex.gate = gates_[before];
    vertex.gate.lag = setup(vertex.line, before, after);
    // A holder starts after the end of the task that it holds. That of a line's start need not.
    const std::span<const Link> holders = holders_of(before);
    vertex.has_more = shop_.predecessors(after).size() > 1 || holders.size() > 1 ||
                      (!holders.empty() && before >= shop_.task_count());
}

void BlockingGraph::link(Index task, const Place& place) {
    vertices_[task].line = place.mode.line;
    vertices_[task].duration = place.mode.duration;
    vertices_[task].is_out = false;
    join(task, vertices_[place.before].after);
    join(place.before, task);
}

void BlockingGraph::unlink(Index task) {
    join(vertices_[task].before, vertices_[task].after);
    vertices_[task].is_out = true;
}

bool BlockingGraph::load(const ShopSchedule& schedule) {
    for (Index line = 0; line < shop_.line_count(); ++line) {
        last_timed_[line] = start_of(line);
        vertices_[start_of(line)].after = none_;
    }
    for (const Index task : schedule.order) {
        const Index line = schedule.lines[task];
        const Shop::Mode mode{line, shop_.rules(line).duration(shop_.task(task).job)};
        link(task, {mode, std::exchange(last_timed_[line], task)});
        vertices_[task].state = State::untimed;
    }
    timed_.clear();
    const bool is_timed = std::ranges::all_of(schedule.order, [&](Index task) { return time_task(task); });
    order_ = timed_;
    return is_timed;
}

// In a swap a task may come before its gate, which is enough for a draft.
void BlockingGraph::save(ShopSchedule& schedule) const {
    schedule.order.clear();
    std::ranges::fill(schedule.lines, kNone);
    for (const Index task : order_) {
        if (std::exchange(schedule.lines[task], vertices_[task].line) == kNone)
            schedule.order.push_back(task);
        schedule.starts[task] = span_of(task).from;
        schedule.ends[task] = span_of(task).to;
    }
    shop_.price(schedule);
}

void BlockingGraph::remember() {
    old_vertices_ = vertices_;
    old_order_ = order_;
}

void BlockingGraph::go_back() {
    vertices_.swap(old_vertices_);
    order_.swap(old_order_);
}

// A task that is out counts as timed, long ago.
Time BlockingGraph::measure() {
    std::erase_if(order_, [&](Index task) { return vertices_[task].is_out; });
    for (Index task = 0; task < shop_.task_count(); ++task) {
        Vertex& vertex = vertices_[task];
        vertex.times = vertex.soonest = {-kNever, -kNever};
        vertex.rest = vertex.duration + vertex.least_tail;
        vertex.state = vertex.is_out ? State::timed : State::untimed;
    }
    Time longest = -kNever;
    for (const Index task : order_) {
        Vertex& vertex = vertices_[task];
        Time start = vertex.release;
        const auto wait = [&](const Arc& arc) {
            start = std::max(start, vertices_[arc.from].soonest[arc.from_end ? 1 : 0] + arc.lag);
        };
        wait(vertex.gate);
        for_each_other_arc(task, wait);
        vertex.soonest = {start, start + vertex.duration};
        longest = std::max(longest, start + vertex.rest);
    }
    for (auto task = order_.rbegin(); task != order_.rend(); ++task) {
        const auto pass_back = [&, rest = vertices_[*task].rest](const Arc& arc) {
            Vertex& from = vertices_[arc.from];
            from.rest = std::max(from.rest, rest + arc.lag + (arc.from_end ? from.duration : 0));
        };
        pass_back(vertices_[*task].gate);
        for_each_other_arc(*task, pass_back);
    }
    vertices_[none_].rest = -kNever;
    work_ += shop_.task_count();
    return longest;
}

void BlockingGraph::set_time(Index task, Time start) {
    Vertex& vertex = vertices_[task];
    vertex.times = {start, start + vertex.duration};
    vertex.state = State::timed;
    last_timed_[vertex.line] = task;
    timed_.push_back(task);
}

/// The last open task has an earlier one as its gate. False if that is a deadlock.
bool BlockingGraph::time_swap(Index first) {
    const auto from = std::ranges::find(open_, first);
    Time start = -kNever;
    bool is_swap = true;
    for (auto task = from; task != open_.end(); ++task) {
        const Vertex& vertex = vertices_[*task];
        is_swap = is_swap && !vertex.gate.from_end && vertex.gate.lag == 0;
        start = std::max(start, vertex.release);
        for_each_other_arc(*task, [&](const Arc& arc) {
            is_swap = is_swap && vertices_[arc.from].state == State::timed;
            start = std::max(start, vertices_[arc.from].times[arc.from_end ? 1 : 0] + arc.lag);
        });
    }
    if (!is_swap) return false;
    for (int round = 0; round < 2; ++round) {
        for (auto task = open_.end(); task != from;) set_time(*--task, start);
    }
    open_.erase(from, open_.end());
    return true;
}

/// With all that it waits for. False if that is itself, or a step that has no place yet.
bool BlockingGraph::time_task(Index task) {
    if (vertices_[task].state == State::timed) return true;
    open_.assign(1, task);
    while (!open_.empty()) {
        ++work_;
        last_group_ = timed_.count();
        Vertex& vertex = vertices_[open_.back()];
        vertex.state = State::open;
        Time start = vertex.release;
        Index next = none_;
        const auto wait = [&](const Arc& arc) {
            const Vertex& from = vertices_[arc.from];
            start = std::max(start, from.times[arc.from_end ? 1 : 0] + arc.lag);
            next = from.state == State::timed ? next : arc.from;
        };
        wait(vertex.gate);
        for_each_other_arc(open_.back(), wait);
        if (next == none_) {
            set_time(open_.back(), start);
            open_.pop_back();
        } else if (vertices_[next].state == State::untimed) {
            open_.push_back(next);
        } else if (vertices_[next].state == State::awaited || !time_swap(next)) {
            for (const Index other : open_) vertices_[other].state = State::untimed;
            return false;
        }
    }
    return true;
}

void BlockingGraph::untime_down_to(Index count) {
    for (; timed_.count() > count; timed_.pop_back()) {
        Vertex& vertex = vertices_[timed_.back()];
        vertex.state = State::untimed;
        last_timed_[vertex.line] = vertex.before;
    }
}

void BlockingGraph::take_out(Index order) {
    for (const Index task : shop_.tasks_of(order)) unlink(task);
}

// NOLINTBEGIN(misc-no-recursion): as deep as an order has steps, and long ones are never taken out
void BlockingGraph::try_step(Index depth, Time bound) {
    if (depth == places_.count()) {
        best_places_ = places_;
        best_timed_ = timed_;
        limit_ = bound - 1;
        return;
    }
    const Index task = steps_[static_cast<std::size_t>(depth)];
    Time ready = vertices_[task].release;
    for (const Link& link : shop_.predecessors(task))
        ready = std::max(ready, link.ready_after(vertices_[link.job].times[1]));
    for (const Shop::Mode& mode : shop_.modes(task)) {
        Time rest = vertices_[task].rest + mode.duration - shop_.task(task).duration;
        for (const Link& link : shop_.predecessors(task)) {
            const Vertex& held_up = vertices_[vertices_[link.job].after];
            if (link.hold == Hold::none || vertices_[link.job].line == mode.line) continue;
            rest = std::max(rest,
                            held_up.rest + held_up.gate.lag + (link.hold == Hold::end ? mode.duration : 0));
        }
        const Index timed = timed_.count();
        try_line(depth, mode, ready, rest, bound);
        untime_down_to(timed);
    }
}

/// `rest` is needed from the step's start, whichever gap it takes. What is timed for one gap stays so for the
/// later ones.
void BlockingGraph::try_line(Index depth, const Shop::Mode& mode, Time ready, Time rest, Time bound) {
    const Index task = steps_[static_cast<std::size_t>(depth)];
    Vertex& vertex = vertices_[task];
    for (Index before = last_timed_[mode.line]; before != none_ && bound <= limit_ && work_ < gives_up_at_;
         before = vertices_[before].after) {
        ++work_;
        const Index after = vertices_[before].after;
        const Arc& gate = gates_[before];
        Time start = std::max(ready, vertices_[gate.from].soonest[gate.from_end ? 1 : 0]);
        if (start + rest > limit_) return;
        const Time rest_here =
            std::max(rest, mode.duration + setup(mode.line, task, after) + vertices_[after].rest);
        DeadEnd& dead_end = dead_ends_[before];
        // A dead end may have had its cause in the earlier steps' places, so it counts only once time is
        // short.
        const auto is_hopeless = [&] {
            return start + rest_here > limit_ || (work_ > exact_until_ && dead_end.insertion == insertion_ &&
                                                  dead_end.step == task && start >= dead_end.start);
        };
        if (is_hopeless()) continue;
        if (!time_task(before)) return;

        places_[depth] = {mode, before};
        link(task, places_[depth]);
        vertex.state = State::untimed;
        if (time_task(task)) {
            const Index awaited = last_group_;
            start = vertex.times[0];
            if (!is_hopeless()) {
                const Time new_bound = std::max(bound, start + rest_here);
                try_step(depth + 1, new_bound);
                if (new_bound <= limit_) dead_end = {insertion_, task, start};
            }
            untime_down_to(awaited);
        }
        vertex.state = State::awaited;
        unlink(task);
    }
}
// NOLINTEND(misc-no-recursion)

bool BlockingGraph::put_in(Index order, Time limit) {
    steps_ = shop_.tasks_of(order);
    for (const Index task : steps_) vertices_[task].duration = shop_.task(task).duration;
    if (measure() > limit) return false;
    for (auto task = steps_.rbegin(); task != steps_.rend(); ++task) {
        Vertex& vertex = vertices_[*task];
        vertex.state = State::awaited;
        for (const Link& link : shop_.successors(*task))
            vertex.rest = std::max(vertex.rest, vertex.duration + link.tail_before(vertices_[link.job].rest));
    }
    ++insertion_;
    gives_up_at_ = work_ + std::int64_t{shop_tuning::kLooksPerTask} * shop_.task_count();
    exact_until_ = work_ + std::int64_t{shop_tuning::kExactLooksPerTask} * shop_.task_count();
    limit_ = limit;
    timed_.clear();
    for (Index line = 0; line < shop_.line_count(); ++line) last_timed_[line] = start_of(line);
    places_.resize(steps_.size());
    try_step(0, -kNever);
    if (limit_ == limit) return false;

    for (Index depth = 0; depth < places_.count(); ++depth)
        link(steps_[static_cast<std::size_t>(depth)], best_places_[depth]);
    for (const Index task : best_timed_) vertices_[task].state = State::timed;
    for (const Index task : order_) {
        if (vertices_[task].state != State::timed) best_timed_.push_back(task);
    }
    order_.swap(best_timed_);
    return true;
}

}  // namespace swo::schedule::coupled
