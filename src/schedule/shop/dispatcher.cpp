#include "schedule/shop/dispatcher.hpp"

#include <algorithm>
#include <map>
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {
namespace {

// A queue that few tasks use would cost its lines more looks than it saves.
constexpr Index kLeastTasksToShare = 16;

}  // namespace

Dispatcher::Dispatcher(const Shop& shop)
    : shop_(shop),
      has_resources_(shop.problem().uses(Rule::resources)),
      lines_compete_(has_resources_),
      shared_queue_(shop.task_count(), kNone),
      queues_(shop.line_count()),
      line_events_(shop.line_count()),
      lines_(shop.line_count()) {
    for (Index line = 0; line < shop.line_count(); ++line) queues_of_.emplace_back(1, line);
    for (Index task = 0; task < shop.task_count(); ++task) {
        const std::span<const Link> after = shop.successors(task);
        tasks_.push_back({.mode = shop.modes(task).front(),
                          .lag = after.empty() ? 0 : after.front().lag,
                          .successor = after.empty() ? kNone : after.front().job,
                          .product = shop.task(task).product,
                          .has_choice = shop.modes(task).size() > 1,
                          .has_more = after.size() > 1,
                          .uninterrupted = shop.network().step(shop.task(task).job).uninterrupted});
    }
    share_queues();
}

void Dispatcher::share_queues() {
    std::map<std::vector<Index>, FlatArray<Index>> tasks_by_lines;
    std::vector<Index> lines;
    for (Index task = 0; task < shop_.task_count(); ++task) {
        lines.clear();
        for (const Shop::Mode& mode : shop_.modes(task)) lines.push_back(mode.line);
        if (lines.size() > 1) tasks_by_lines[lines].push_back(task);
    }
    lines_compete_ = lines_compete_ || !tasks_by_lines.empty();
    for (const auto& [shared, tasks] : tasks_by_lines) {
        if (tasks.count() < std::max(kLeastTasksToShare, shop_.task_count() / shop_.line_count() / 4))
            continue;
        for (const Index task : tasks) shared_queue_[task] = queues_.count();
        for (const Index line : shared) queues_of_[line].push_back(queues_.count());
        queues_.emplace_back();
    }
}

[[gnu::flatten]] void Dispatcher::run(const FlatArray<double>& keys, ShopSchedule& schedule) {
    schedule_ = &schedule;
    schedule.set_count(shop_.task_count());
    std::fill(schedule.lines.begin(), schedule.lines.end(), kNone);
    for (MinHeap<double>& queue : queues_) queue.clear();
    room_ = shop_.problem().coupling.capacities;
    begun_ = 0;
    for (Index line = 0; line < shop_.line_count(); ++line) {
        lines_[line] = {shop_.start(line).free, shop_.start(line).product};
        line_events_.set(line, shop_.rules(line).next_open(lines_[line].free));
    }
    for (Index task = 0; task < shop_.task_count(); ++task) {
        TaskState& state = tasks_[task];
        state.key = keys[task];
        state.missing = static_cast<Index>(shop_.predecessors(task).size());
        state.ready = shop_.task(task).release;
        if (state.missing == 0) events_.push(state.ready, shop_.line_count() + task);
    }
    while (!events_.empty() || line_events_.first_time() != LineEvents::kNoEvent) {
        take_events();
        if (lines_compete_) {
            auction_tasks();
        } else {
            serve_lines();
        }
    }
    assert(begun_ == shop_.task_count());
    shop_.price(schedule);
}

/// Moves on to the next moment at which something happens.
void Dispatcher::take_events() {
    now_ =
        events_.empty() ? line_events_.first_time() : std::min(line_events_.first_time(), events_.top().key);
    while (line_events_.first_time() == now_) {
        const Index line = line_events_.first_line();
        line_events_.set(line, LineEvents::kNoEvent);
        free_line(line);
    }
    while (!events_.empty() && events_.top().key == now_) {
        const Index event = events_.pop().index;
        if (event < shop_.line_count()) {
            hold(shop_.rules(event).setup_needs(), -1);
        } else {
            enqueue(event - shop_.line_count());
        }
    }
}

void Dispatcher::free_line(Index index) {
    LineState& line = lines_[index];
    line.state = State::idle;
    call(index);
    const Index task = std::exchange(line.task, kNone);
    if (task == kNone) return;
    if (has_resources_) hold(shop_.needs(task), -1);
    const TaskState& state = tasks_[task];
    if (state.has_more) {
        for (const Link& link : shop_.successors(task)) pass_on(link.job, link.ready_after(now_));
    } else if (state.successor != kNone) {
        pass_on(state.successor, now_ + state.lag);
    }
}

/// One of its predecessors has ended.
void Dispatcher::pass_on(Index task, Time ready) {
    TaskState& state = tasks_[task];
    state.ready = std::max(state.ready, ready);
    if (--state.missing > 0) return;
    if (state.ready <= now_) {
        enqueue(task);
    } else {
        events_.push(state.ready, shop_.line_count() + task);
    }
}

void Dispatcher::enqueue(Index task) {
    const TaskState& state = tasks_[task];
    const Index shared = state.has_choice ? shared_queue_[task] : kNone;
    if (shared != kNone) queues_[shared].push(state.key, task);
    for (const Shop::Mode& mode : state.has_choice ? shop_.modes(task) : std::span(&state.mode, 1)) {
        if (shared == kNone) queues_[mode.line].push(state.key, task);
        call(mode.line);
    }
}

void Dispatcher::call(Index line) {
    if (lines_[line].state != State::idle) return;
    lines_[line].state = State::called;
    called_.push_back(line);
}

/// The queue with a line's best task on top, or kNone.
Index Dispatcher::best_queue(Index line) {
    Index best = kNone;
    for (const Index index : queues_of_[line]) {
        MinHeap<double>& queue = queues_[index];
        while (!queue.empty() && schedule_->lines[queue.top().index] != kNone) queue.pop();
        if (!queue.empty() && (best == kNone || queues_[best].top() > queue.top())) best = index;
    }
    return best;
}

/// If it is not, the line counts as busy until it opens.
bool Dispatcher::is_open(Index line) {
    const LineRules& rules = shop_.rules(line);
    const Time opens = rules.next_open(rules.wait(lines_[line].free, now_));
    if (opens <= now_) return true;
    lines_[line].state = State::busy;
    line_events_.set(line, opens);
    return false;
}

void Dispatcher::serve_lines() {
    for (const Index line : called_) {
        if (queues_[line].empty()) {
            lines_[line].state = State::idle;
        } else if (is_open(line)) {
            begin(queues_[line].pop().index, line);
        }
    }
    called_.clear();
}

// Lines bid with their best tasks, so that the best task of all gets its resources and its fastest free line.
void Dispatcher::auction_tasks() {
    const auto bid = [&](Index line) {
        const Index queue = best_queue(line);
        lines_[line].state = queue == kNone ? State::idle : State::called;
        if (queue != kNone) bids_.push(queues_[queue].top().key, line);
    };
    for (const Index line : called_) {
        if (lines_[line].state == State::called && is_open(line)) bid(line);
    }
    called_.clear();
    while (!bids_.empty()) {
        const auto [key, line] = bids_.pop();
        if (lines_[line].state == State::busy) continue;
        const Index index = best_queue(line);
        if (index == kNone || queues_[index].top().key != key) {
            bid(line);
            continue;
        }
        MinHeap<double>& queue = queues_[index];
        passed_over_.clear();
        while (has_resources_ && !queue.empty() && passed_over_.count() < tuning::kMostPassedOver &&
               (schedule_->lines[queue.top().index] != kNone || !has_room(queue.top().index, line))) {
            passed_over_.push_back(queue.pop());
        }
        if (passed_over_.empty() || (!queue.empty() && schedule_->lines[queue.top().index] == kNone &&
                                     has_room(queue.top().index, line))) {
            begin(queue.pop().index, line);
        }
        for (const auto& entry : passed_over_) queue.push(entry.key, entry.index);
        if (lines_[line].state == State::busy) continue;
        if (passed_over_.empty()) {
            bid(line);
        } else {
            called_.push_back(line);
        }
    }
}

// A changeover may need more people than there ever are. It then takes all of them, so that every task gets a
// line. The true plan refuses it.
bool Dispatcher::has_room(Index task, Index line) const {
    const FlatArray<Amount>& capacities = shop_.problem().coupling.capacities;
    const auto fits = [&](const Need& need) {
        return std::min(need.amount, capacities[need.resource]) <= room_[need.resource];
    };
    const Needs& for_setup = shop_.rules(line).setup_needs();
    return std::ranges::all_of(shop_.needs(task), fits) &&
           (std::ranges::all_of(for_setup, fits) ||
            shop_.setup(line, lines_[line].product, shop_.task(task).product) == 0);
}

void Dispatcher::hold(const Needs& needs, Amount sign) {
    for (const Need& need : needs) room_[need.resource] -= sign * need.amount;
}

void Dispatcher::begin(Index index, Index offered) {
    const TaskState& task = tasks_[index];
    const auto time_on = [&](const Shop::Mode& mode) {
        const bool is_free = mode.line == offered || (lines_[mode.line].state == State::called &&
                                                      (!has_resources_ || has_room(index, mode.line)));
        return is_free ? mode.duration + shop_.setup(mode.line, lines_[mode.line].product, task.product)
                       : kNever;
    };
    const Shop::Mode mode = task.has_choice ? std::ranges::min(shop_.modes(index), {}, time_on) : task.mode;
    const LineRules& rules = shop_.rules(mode.line);
    LineState& line = lines_[mode.line];
    const Time setup = shop_.setup(mode.line, std::exchange(line.product, task.product), task.product);
    if (has_resources_) hold(shop_.needs(index), 1);
    if (setup > 0 && !rules.setup_needs().empty()) {
        line.free = rules.after_setup(rules.wait(line.free, now_), setup);
        hold(rules.setup_needs(), 1);
        events_.push(line.free.time, mode.line);
    } else {
        line.free = rules.after_setup(line.free, setup);
    }
    line.free = rules.wait(line.free, now_);
    schedule_->starts[index] = rules.work(line.free, mode.duration, task.uninterrupted);
    schedule_->ends[index] = line.free.time;
    schedule_->lines[index] = mode.line;
    schedule_->order[begun_++] = index;
    line.task = index;
    line.state = State::busy;
    line_events_.set(mode.line, line.free.time);
}

}  // namespace swo::schedule::coupled
