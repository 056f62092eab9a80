#include "schedule/shop/path_annealing.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

PathAnnealing::PathAnnealing(const Shop& shop, search::Random& random)
    : GraphImprover(shop, random),
      ends_(shop.task_count() + 1),
      starts_(shop.task_count()),
      trial_ends_(ends_),
      trial_starts_(starts_) {}

double PathAnnealing::useful_work() const {
    return tuning::kPathStepsPerTask * shop_.task_count() * (2 + shop_.task_count() / 40.0);
}

void PathAnnealing::resume(const ShopSchedule& schedule) {
    graph_.load(schedule);
    best_.cost = search::kUnlimited;
    fixed_cost_ = 0;
    for (Index task = 0; task < shop_.task_count(); ++task) fixed_cost_ += fixed_cost_of(task);
    accept(retime(0));
}

Cost PathAnnealing::fixed_cost_of(Index task) const {
    if (task == kNone || !shop_.has_fixed_costs()) return 0;
    const DisjunctiveGraph::Vertex& vertex = graph_[task];
    return shop_.fixed_cost(vertex.line, graph_.product_after(vertex.line, vertex.before), task);
}

template <bool ClosedTime>
void PathAnnealing::find_ends(Index from_rank) {
    const FlatArray<Index>& order = graph_.order();
    Time* const ends = trial_ends_.data();
    for (Index rank = from_rank; rank < order.count(); ++rank) {
        const Index task = order[rank];
        const DisjunctiveGraph::Vertex& vertex = graph_[task];
        const Time ready = graph_.ready_time(task, [ends](Index other) { return ends[other]; });
        const Time free = vertex.before == kNone ? shop_.start(vertex.line).free.time : ends[vertex.before];
        if constexpr (ClosedTime) {
            const LineRules& rules = shop_.rules(vertex.line);
            Moment moment = rules.wait(
                rules.after_setup(rules.wait(shop_.start(vertex.line).free, free), vertex.setup), ready);
            trial_starts_[task] =
                rules.work(moment, vertex.duration, shop_.network().step(shop_.task(task).job).uninterrupted);
            ends[task] = moment.time;
        } else {
            ends[task] = std::max(ready, free + vertex.setup) + vertex.duration;
        }
    }
}

Span PathAnnealing::trial_span(Index task) const {
    return {shop_.has_closed_time() ? trial_starts_[task] : trial_ends_[task] - graph_[task].duration,
            trial_ends_[task]};
}

[[gnu::flatten]] Cost PathAnnealing::retime(Index from_rank) {
    if (shop_.has_closed_time()) {
        find_ends<true>(from_rank);
    } else {
        find_ends<false>(from_rank);
    }
    const Cost makespan_rate = shop_.problem().weights[Term::makespan];
    return fixed_cost_ + shop_.timed_cost([&](Index task) { return trial_span(task); }) +
           (makespan_rate > 0 ? charge(makespan_rate, std::ranges::max(trial_ends_)) : 0);
}

void PathAnnealing::accept(Cost cost) {
    cost_ = cost;
    ends_ = trial_ends_;
    if (shop_.has_closed_time()) starts_ = trial_starts_;
    path_.clear();
    late_.clear();
    for (const Index task : shop_.timed_tasks()) {
        if (shop_.network().penalised_cost(shop_.task(task).job, trial_span(task)) > 0) late_.push_back(task);
    }
    if (cost >= best_.cost) return;
    best_.cost = cost;
    best_.order = graph_.order();
    for (Index task = 0; task < shop_.task_count(); ++task) {
        best_.lines[task] = graph_[task].line;
        best_.starts[task] = trial_span(task).from;
        best_.ends[task] = ends_[task];
    }
}

// Now and then it follows an order that is in time, to make room that others can use.
void PathAnnealing::find_path() {
    path_.clear();
    Index task = late_.empty() || random_.one_in(tuning::kInTimePathOneIn)
                     ? random_.among(shop_.timed_tasks())
                     : random_.among(late_);
    while (task != kNone) {
        const DisjunctiveGraph::Vertex& vertex = graph_[task];
        Time ready = shop_.task(task).release;
        Index holder = kNone;
        for (const Link& link : shop_.predecessors(task)) {
            holder = link.ready_after(ends_[link.job]) >= ready ? link.job : holder;
            ready = std::max(ready, link.ready_after(ends_[link.job]));
        }
        const bool is_queued = vertex.before != kNone && ends_[vertex.before] + vertex.setup >= ready;
        if (is_queued || shop_.modes(task).size() > 1) path_.push_back(task);
        task = is_queued ? vertex.before : holder;
    }
}

bool PathAnnealing::may_lead(Index from, Index to) const {
    return from == to ||
           (graph_[from].rank < graph_[to].rank && ends_[from] <= ends_[to] - graph_[to].duration);
}

bool PathAnnealing::may_follow(Index task, Index other) const {
    return other == kNone || std::ranges::none_of(shop_.successors(task), [&](const Link& link) {
               return may_lead(link.job, other);
           });
}

bool PathAnnealing::may_precede(Index task, Index other) const {
    return other == kNone || std::ranges::none_of(shop_.predecessors(task), [&](const Link& link) {
               return may_lead(other, link.job);
           });
}

void PathAnnealing::put(Index task, const Shop::Mode& mode, Index before) {
    const DisjunctiveGraph::Vertex& vertex = graph_[task];
    undo_.push_back({task, {vertex.line, vertex.duration}, vertex.before});
    const std::array touched{task, vertex.after,
                             before == kNone ? graph_.first_on(mode.line) : graph_[before].after};
    for (const Index other : touched) fixed_cost_ -= fixed_cost_of(other);
    from_rank_ = std::min(from_rank_, graph_.relink(task, mode, before));
    for (const Index other : touched) fixed_cost_ += fixed_cost_of(other);
}

// Its earlier steps may follow it past the tasks that hold them up. Times are stale by then, so only the
// ranks can rule out a cycle.
void PathAnnealing::advance(Index task) {
    const auto put_before = [&](Index step, Index other) {
        put(step, {graph_[step].line, graph_[step].duration}, graph_[other].before);
    };
    Index passed = graph_[task].before;
    if (!may_precede(task, passed)) return;
    while (random_.fraction() < tuning::kPassingOdds && graph_[passed].before != kNone &&
           may_precede(task, graph_[passed].before)) {
        passed = graph_[passed].before;
    }
    put_before(task, passed);
    for (Index step = task; random_.fraction() < tuning::kChainOdds && !shop_.predecessors(step).empty();) {
        step = shop_.predecessors(step).front().job;
        const Index other = graph_[step].before;
        if (other == kNone || ends_[other] + graph_[step].setup + graph_[step].duration != ends_[step])
            continue;
        if (std::ranges::any_of(shop_.predecessors(step), [&](const Link& link) {
                return graph_[link.job].rank >= graph_[other].rank;
            }))
            break;
        put_before(step, other);
    }
}

// Its later steps may follow it behind the tasks that they would now hold up.
void PathAnnealing::defer(Index task) {
    const auto put_after = [&](Index step, Index other) {
        put(step, {graph_[step].line, graph_[step].duration}, other);
    };
    Index passed = graph_[task].after;
    const Time delay = graph_[passed].duration;
    if (!may_follow(task, passed)) return;
    while (random_.fraction() < tuning::kPassingOdds && graph_[passed].after != kNone &&
           may_follow(task, graph_[passed].after)) {
        passed = graph_[passed].after;
    }
    put_after(task, passed);
    for (Index step = task; random_.fraction() < tuning::kChainOdds && !shop_.successors(step).empty();) {
        step = shop_.successors(step).front().job;
        const Index other = graph_[step].after;
        if (other == kNone || ends_[other] - graph_[other].duration > ends_[step] + delay) break;
        if (std::ranges::any_of(shop_.successors(step), [&](const Link& link) {
                return graph_[link.job].rank <= graph_[other].rank;
            }))
            break;
        put_after(step, other);
    }
}

// It goes where it would start at some time between being ready and its present end.
void PathAnnealing::reassign(Index task) {
    const std::span<const Shop::Mode> modes = shop_.modes(task);
    const Shop::Mode& mode = modes[static_cast<std::size_t>(random_.below(static_cast<Index>(modes.size())))];
    if (mode.line == graph_[task].line) return;
    const Time ready = graph_.ready_time(task, [&](Index other) { return ends_[other]; });
    const Time time =
        ready + static_cast<Time>(random_.fraction() * static_cast<double>(ends_[task] - ready));
    Index before = kNone;
    Index after = graph_.first_on(mode.line);
    for (; after != kNone && ends_[after] <= time; after = graph_[after].after) before = after;
    if (may_follow(task, before) && may_precede(task, after)) put(task, mode, before);
}

double PathAnnealing::step(double progress) {
    undo_.clear();
    from_rank_ = shop_.task_count();
    const Cost fixed_cost = fixed_cost_;
    if (path_.empty() || random_.one_in(tuning::kStepsPerPath)) find_path();
    if (path_.empty()) return 1;
    const Index task = random_.among(path_);
    if (graph_[task].before == kNone || (shop_.modes(task).size() > 1 && random_.one_in(2))) {
        reassign(task);
    } else if (random_.one_in(2)) {
        advance(task);
    } else {
        defer(graph_[task].before);
    }
    if (undo_.empty()) return 1;

    const Cost cost = retime(from_rank_);
    typical_rise_.note(cost - cost_);
    const double factor = search::geometric_between(tuning::kPathHottest, tuning::kPathColdest, progress);
    if (cost - cost_ <= factor * typical_rise_.value() * random_.exponential()) {
        accept(cost);
    } else {
        for (auto place = undo_.rbegin(); place != undo_.rend(); ++place)
            graph_.relink(place->task, place->mode, place->before);
        fixed_cost_ = fixed_cost;
        trial_ends_ = ends_;
        if (shop_.has_closed_time()) trial_starts_ = starts_;
    }
    return 2 + (shop_.task_count() - from_rank_) / (shop_.has_closed_time() ? 5.0 : 20.0);
}

}  // namespace swo::schedule::coupled
