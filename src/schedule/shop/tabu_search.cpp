#include "schedule/shop/tabu_search.hpp"

#include <algorithm>

namespace swo::schedule::coupled {
namespace {

constexpr unsigned kTabuBits = 14;

}  // namespace

ShopTabuSearch::ShopTabuSearch(const Shop& shop, Aim aim, search::Random& random)
    : GraphImprover(shop, random), aim_(aim), tabu_(1 << kTabuBits) {}

double ShopTabuSearch::useful_work() const {
    return tuning::kTabuStepsPerTask * shop_.task_count() * shop_.task_count() / 8.0;
}

void ShopTabuSearch::resume(const ShopSchedule& schedule) {
    best_ = schedule;
    steps_ += tuning::kTabuPatience;  // so that nothing is tabu any more
    go_back_to_best();
}

void ShopTabuSearch::go_back_to_best() {
    if (aim_ == Aim::dates) set_targets();
    graph_.load(best_);
    shortest_ = graph_.makespan();
    gives_up_at_ = steps_ + (aim_ == Aim::dates ? tuning::kStepsPerTarget : tuning::kTabuPatience);
}

void ShopTabuSearch::set_targets() {
    const double job_time = shop_.network().bounds().job_time;
    const FlatArray<double> urgencies = shop_.log_urgencies();
    for (Index task = 0; task < shop_.task_count(); ++task) graph_.set_tail(task, 0);
    const double tilt = tuning::kTargetTilt * job_time * random_.exponential();
    const Time last = best_.makespan + static_cast<Time>(shop_.span());
    for (Index at = 0; at < urgencies.count(); ++at) {
        const Index task = shop_.timed_tasks()[at];
        const Time due = shop_.problem().jobs[shop_.task(task).job].last_free_end();
        const Time target = std::max(due + static_cast<Time>(tuning::kTargetGive * job_time),
                                     best_.ends[task] - static_cast<Time>(tilt * urgencies[at]));
        graph_.set_tail(task, std::max<Time>(0, last - target));
    }
}

void ShopTabuSearch::keep_if_best() {
    const bool is_shorter = graph_.makespan() < shortest_;
    if (is_shorter) shortest_ = graph_.makespan();
    if (is_shorter && aim_ == Aim::makespan) gives_up_at_ = steps_ + tuning::kTabuPatience;
    const auto span_of = [&](Index task) { return Span{graph_[task].head, graph_[task].end()}; };
    const auto best_span_of = [&](Index task) { return Span{best_.starts[task], best_.ends[task]}; };
    if (aim_ == Aim::makespan ? !is_shorter : shop_.timed_cost(span_of) >= shop_.timed_cost(best_span_of))
        return;
    graph_.save(present_);
    if (present_.cost < best_.cost) std::swap(best_, present_);
}

std::int64_t& ShopTabuSearch::tabu_until(Index early, Index late) {
    const std::uint32_t hash =
        static_cast<std::uint32_t>(early) * 0x9E3779B1U + static_cast<std::uint32_t>(late) * 0x85EBCA77U;
    return tabu_[static_cast<Index>(hash >> (32 - kTabuBits))];
}

void ShopTabuSearch::find_path() {
    path_.clear();
    for (Index task = graph_.draw_critical_start(random_); task != kNone;) {
        path_.push_back(task);
        const DisjunctiveGraph::Vertex& vertex = graph_[task];
        Index next = kNone;
        Index count = 0;
        if (vertex.after != kNone &&
            graph_[vertex.after].setup + graph_[vertex.after].rest() == vertex.tail) {
            next = vertex.after;
            ++count;
        }
        for (const Link& link : shop_.successors(task)) {
            if (link.tail_before(graph_[link.job].rest()) == vertex.tail &&
                (++count == 1 || random_.one_in(count)))
                next = link.job;
        }
        task = next;
    }
}

/// Whether no step after a task can lead to the other. A path would show in the heads, the tails and the
/// ranks.
bool ShopTabuSearch::may_follow(Index task, Index other) const {
    const DisjunctiveGraph::Vertex& to = graph_[other];
    return std::ranges::none_of(shop_.successors(task), [&](const Link& link) {
        const DisjunctiveGraph::Vertex& from = graph_[link.job];
        return link.job == other || (from.tail >= to.rest() && from.end() <= to.head && from.rank < to.rank);
    });
}

bool ShopTabuSearch::may_precede(Index task, Index other) const {
    const DisjunctiveGraph::Vertex& from = graph_[other];
    return std::ranges::none_of(shop_.predecessors(task), [&](const Link& link) {
        const DisjunctiveGraph::Vertex& to = graph_[link.job];
        return link.job == other || (from.end() <= to.head && from.tail >= to.rest() && from.rank < to.rank);
    });
}

void ShopTabuSearch::consider(const Move& move, Time estimate, bool is_tabu) {
    if (is_tabu && estimate >= shortest_) {
        if (random_.one_in(++tabu_count_)) fallback_ = move;
        return;
    }
    if (estimate < least_) ties_ = 0;
    if (estimate > least_ || !random_.one_in(++ties_)) return;
    least_ = estimate;
    chosen_ = move;
}

// The task at `from` on the path goes to `to`, and those between move up by one.
void ShopTabuSearch::try_shift(Index from, Index to) {
    const Index task = path_[from];
    const bool is_forward = from < to;
    if (!(is_forward ? may_follow(task, path_[to]) : may_precede(task, path_[to]))) return;
    const Index first = std::min(from, to);
    const Index last = std::max(from, to);
    const Index step = is_forward ? 1 : -1;
    const auto task_at = [&](Index at) { return at == to ? task : path_[at + step]; };
    const Index line = graph_[task].line;
    Index before = graph_[path_[first]].before;
    const Move move{task, {line, graph_[task].duration}, is_forward ? path_[to] : before, from, to};
    Time end = graph_.end_of(line, before);
    Time estimate = -kNever;
    for (Index at = first; at <= last; ++at) {
        const Index next = task_at(at);
        const DisjunctiveGraph::Vertex& vertex = graph_[next];
        end = std::max(vertex.link_head, end + graph_.setup(line, std::exchange(before, next), next)) +
              vertex.duration;
        estimate = std::max(estimate, end + vertex.link_tail);
        if (estimate > least_) break;
    }
    looked_ += 2 + (last - first) / 2;
    const Index after = graph_[path_[last]].after;
    estimate = std::max(estimate, end + graph_.setup(line, before, after) + graph_.rest_of(after));
    if (estimate > least_) return;
    bool is_tabu = false;
    for (Index at = from + step; at != to + step && !is_tabu; at += step) {
        is_tabu = (is_forward ? tabu_until(path_[at], task) : tabu_until(task, path_[at])) > steps_;
    }
    consider(move, estimate, is_tabu);
}

// Without changeovers, a path gets shorter only if a block gets a new first or last task. Nothing is to be
// gained before the first block, nor after the last.
void ShopTabuSearch::try_block(Index first, Index last) {
    const DisjunctiveGraph::Vertex& head = graph_[path_[first]];
    const bool front = shop_.has_changeovers() || first > 0 || head.head > graph_.end_of(head.line, kNone);
    const bool back = shop_.has_changeovers() || last + 1 < path_.count() || graph_[path_[last]].tail > 0;
    const Index reach = tuning::kBlockReach;
    for (Index at = first + 1; front && at <= std::min(last, first + reach); ++at) {
        try_shift(at, first);
        if (at > first + 1) try_shift(first, at);
    }
    for (Index at = last - 1; back && at >= std::max(front ? first + 1 : first, last - reach); --at) {
        try_shift(at, last);
        if (at < last - 1) try_shift(last, at);
    }
    for (Index at = first + 1; shop_.has_changeovers() && at + 1 < last; ++at) try_shift(at, at + 1);
}

// The places worth a look lie between the last task that would not delay it, and the first that it would not
// delay. `bypass` is the path that remains on its old line.
void ShopTabuSearch::try_other_lines(Index at) {
    const Index task = path_[at];
    const DisjunctiveGraph::Vertex& vertex = graph_[task];
    if (shop_.modes(task).size() == 1) return;
    const Time bypass = vertex.after == kNone ? -kNever
                                              : graph_.end_of(vertex.line, vertex.before) +
                                                    graph_.setup(vertex.line, vertex.before, vertex.after) +
                                                    graph_.rest_of(vertex.after);
    for (const Shop::Mode& mode : shop_.modes(task)) {
        if (mode.line == vertex.line || vertex.link_head + mode.duration + vertex.link_tail > least_)
            continue;
        const bool is_tabu = tabu_until(task, -1 - mode.line) > steps_;
        Index before = kNone;
        Index after = graph_.first_on(mode.line);
        for (; after != kNone && graph_[after].end() <= vertex.link_head &&
               graph_[after].rest() > vertex.link_tail;
             after = graph_[after].after) {
            before = after;
            ++looked_;
        }
        for (; before == kNone || may_follow(task, before); after = graph_[after].after) {
            looked_ += 3;
            const Time end = std::max(vertex.link_head, graph_.end_of(mode.line, before) +
                                                            graph_.setup(mode.line, before, task)) +
                             mode.duration;
            if (end + vertex.link_tail > least_) break;
            const Time rest = graph_.setup(mode.line, task, after) + graph_.rest_of(after);
            const Time estimate = std::max(bypass, end + std::max(vertex.link_tail, rest));
            if (estimate <= least_ && (after == kNone || may_precede(task, after)))
                consider({task, mode, before}, estimate, is_tabu);
            if (after == kNone || rest <= vertex.link_tail) break;
            before = after;
        }
    }
}

void ShopTabuSearch::make(const Move& move) {
    const std::int64_t until = steps_ + tuning::kLeastTenure + random_.below(1 + tuning::kTenureSpread);
    const Index line = graph_[move.task].line;
    if (move.mode.line != line) tabu_until(move.task, -1 - line) = until;
    for (Index at = move.from + 1; at <= move.to; ++at) tabu_until(move.task, path_[at]) = until;
    for (Index at = move.to; at < move.from; ++at) tabu_until(path_[at], move.task) = until;
    graph_.move(move.task, move.mode, move.before);
}

[[gnu::flatten]] double ShopTabuSearch::step(double /*progress*/) {
    ++steps_;
    looked_ = 0;
    chosen_ = fallback_ = {};
    least_ = kNever;
    ties_ = tabu_count_ = 0;
    find_path();
    for (Index first = 0, last = 0; first < path_.count(); first = ++last) {
        while (last + 1 < path_.count() && graph_[path_[last]].after == path_[last + 1]) ++last;
        if (last > first) try_block(first, last);
    }
    for (Index at = 0; at < path_.count(); ++at) try_other_lines(at);
    if (chosen_.task != kNone || fallback_.task != kNone) make(chosen_.task != kNone ? chosen_ : fallback_);
    keep_if_best();
    if (steps_ >= gives_up_at_) go_back_to_best();
    return static_cast<double>(shop_.task_count() + 4 * path_.count() + looked_) / 16;
}

}  // namespace swo::schedule::coupled
