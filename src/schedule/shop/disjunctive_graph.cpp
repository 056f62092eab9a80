#include "schedule/shop/disjunctive_graph.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

DisjunctiveGraph::DisjunctiveGraph(const Shop& shop)
    : shop_(shop), vertices_(shop.task_count() + 1), firsts_(shop.line_count()), marked_(shop.task_count()) {
    const Link unbinding{shop.task_count(), -kNever};
    for (Index task = 0; task < shop.task_count(); ++task) {
        const std::span<const Link> before = shop.predecessors(task);
        const std::span<const Link> after = shop.successors(task);
        const Link& from = before.empty() ? unbinding : before.front();
        const Link& to = after.empty() ? unbinding : after.front();
        links_.push_back({shop.task(task).release, shop.deadline_tail(task), from.lag, to.lag, from.job,
                          to.job, before.size() > 1 || after.size() > 1});
        if (before.empty() || shop.task(task).release > shop.problem().now) sources_.push_back(task);
    }
}

void DisjunctiveGraph::load(const ShopSchedule& schedule) {
    FlatArray<Index> lasts(shop_.line_count(), kNone);
    std::fill(firsts_.begin(), firsts_.end(), kNone);
    by_rank_ = schedule.order;
    for (Index rank = 0; rank < by_rank_.count(); ++rank) {
        const Index task = by_rank_[rank];
        const Index line = schedule.lines[task];
        vertices_[task] = {
            .duration = shop_.rules(line).duration(shop_.task(task).job), .line = line, .rank = rank};
        join(line, std::exchange(lasts[line], task), task);
    }
    find_heads(0);
    find_tails(by_rank_.count() - 1);
}

void DisjunctiveGraph::save(ShopSchedule& schedule) const {
    schedule.set_count(by_rank_.count());
    schedule.order = by_rank_;
    for (Index task = 0; task < by_rank_.count(); ++task) {
        schedule.lines[task] = vertices_[task].line;
        schedule.starts[task] = vertices_[task].head;
        schedule.ends[task] = vertices_[task].end();
    }
    shop_.price(schedule);
}

void DisjunctiveGraph::join(Index line, Index before, Index after) {
    (before == kNone ? firsts_[line] : vertices_[before].after) = after;
    if (before != kNone) highest_changed_ = std::max(highest_changed_, vertices_[before].rank);
    if (after == kNone) return;
    vertices_[after].before = before;
    vertices_[after].setup = setup(line, before, after);
    lowest_changed_ = std::min(lowest_changed_, vertices_[after].rank);
}

Index DisjunctiveGraph::relink(Index task, const Shop::Mode& mode, Index before) {
    Vertex& vertex = vertices_[task];
    lowest_changed_ = highest_changed_ = vertex.rank;
    join(vertex.line, vertex.before, vertex.after);
    const Index after = before == kNone ? firsts_[mode.line] : vertices_[before].after;
    vertex.line = mode.line;
    vertex.duration = mode.duration;
    join(mode.line, before, task);
    join(mode.line, task, after);
    if (before != kNone) order_before(before, task);
    if (after != kNone) order_before(task, after);
    return lowest_changed_;
}

void DisjunctiveGraph::move(Index task, const Shop::Mode& mode, Index before) {
    find_heads(relink(task, mode, before));
    find_tails(highest_changed_);
}

// Mends the topological order after a new arc: among the ranks between the two, `late` and all that it leads
// to go behind the rest.
void DisjunctiveGraph::order_before(Index early, Index late) {
    const Index from = vertices_[late].rank;
    const Index to = vertices_[early].rank;
    if (from > to) return;
    lowest_changed_ = std::min(lowest_changed_, from);
    highest_changed_ = std::max(highest_changed_, to);
    deferred_.clear();
    Index next = from;
    const auto give_rank = [&](Index task) {
        vertices_[task].rank = next;
        by_rank_[next++] = task;
    };
    const auto is_marked = [&](const Link& link) { return marked_[link.job] != 0; };
    for (Index rank = from; rank <= to; ++rank) {
        const Index task = by_rank_[rank];
        const Index before = vertices_[task].before;
        if (task == late || (before != kNone && marked_[before] != 0) ||
            std::ranges::any_of(shop_.predecessors(task), is_marked)) {
            assert(task != early);
            marked_[task] = 1;
            deferred_.push_back(task);
        } else {
            give_rank(task);
        }
    }
    for (const Index task : deferred_) {
        marked_[task] = 0;
        give_rank(task);
    }
}

void DisjunctiveGraph::find_heads(Index from_rank) {
    for (Index rank = from_rank; rank < by_rank_.count(); ++rank) {
        const Index task = by_rank_[rank];
        Vertex& vertex = vertices_[task];
        const Time head = ready_time(task, [&](Index other) { return vertices_[other].end(); });
        vertex.link_head = head;
        vertex.head = std::max(head, end_of(vertex.line, vertex.before) + vertex.setup);
    }
}

void DisjunctiveGraph::find_tails(Index from_rank) {
    for (Index rank = from_rank; rank >= 0; --rank) {
        const Index task = by_rank_[rank];
        Vertex& vertex = vertices_[task];
        const Time tail = link_tail(task, [&](Index other) { return vertices_[other].rest(); });
        vertex.link_tail = tail;
        const Vertex& next = vertices_[vertex.after == kNone ? by_rank_.count() : vertex.after];
        vertex.tail = std::max(tail, next.setup + next.rest());
    }
    makespan_ = -kNever;
    for (const Index task : firsts_) {
        if (task != kNone) makespan_ = std::max(makespan_, vertices_[task].head + vertices_[task].rest());
    }
    for (const Index task : sources_)
        makespan_ = std::max(makespan_, vertices_[task].head + vertices_[task].rest());
}

Index DisjunctiveGraph::draw_critical_start(search::Random& random) const {
    Index drawn = kNone;
    Index count = 0;
    const auto consider = [&](Index task) {
        if (vertices_[task].head + vertices_[task].rest() == makespan_ && random.one_in(++count))
            drawn = task;
    };
    for (const Index task : firsts_) {
        if (task != kNone &&
            vertices_[task].head == end_of(vertices_[task].line, kNone) + vertices_[task].setup)
            consider(task);
    }
    for (const Index task : sources_) {
        if (vertices_[task].head == links_[task].release) consider(task);
    }
    return drawn;
}

}  // namespace swo::schedule::coupled
