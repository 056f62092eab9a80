#include "schedule/shop/order_sequence.hpp"

#include <algorithm>

#include "schedule/network/tuning.hpp"
#include "schedule/shop/tuning.hpp"
#include "search/portable_math.hpp"

namespace swo::schedule::coupled {
namespace {

// Two rounds settle a routing that does not branch or return. One that cannot keep its lags never settles.
constexpr int kMostPullRounds = 4;

}  // namespace

bool OrderSequence::suits(const Shop& shop) {
    constexpr double kMostEdges = 2e6;
    Index tight = 0;
    for (Index task = 0; task < shop.task_count(); ++task)
        tight += shop.network().step(shop.task(task).job).has_tight_links ? 1 : 0;
    return 2 * tight > shop.task_count() &&
           1.0 * shop.network().order_count() * shop.line_count() <= kMostEdges;
}

OrderSequence::OrderSequence(const Shop& shop, double work, search::Random& random)
    : shop_(shop),
      random_(random),
      last_on_line_(shop.line_count(), kNone),
      times_(shop.task_count()),
      best_(shop.original()),
      forgiven_(shop.network().order_count()),
      beam_work_(shop_tuning::kBeamShare * work) {
    for (Index task = 0; task < shop.task_count(); ++task) {
        const Index line = best_.lines[task];
        modes_.push_back({line, shop.rules(line).duration(shop.task(task).job)});
    }
    for (const Index task : best_.order) {
        if (shop.tasks_of(shop.order_of(task)).front() == task) sequence_.push_back(shop.order_of(task));
    }
    heads_.assign(sequence_.size() + 1, Edges(shop.line_count()));
    tails_ = heads_;
    for (Index line = 0; line < shop.line_count(); ++line)
        heads_[0][line] = {shop.start(line).free.time, shop.start(line).product};
    if (!has_holds_) return;
    update_heads();
    makespan_ = end_of_all(heads_.back());
    old_modes_ = modes_;
    begin_beam();
}

Time OrderSequence::leave_of(Index task) const {
    Time leave = end_of(task);
    if (!has_holds_) return leave;
    for (const Link& holder : shop_.holders(task))
        leave = std::max(leave, held_until(holder.hold, {times_[holder.job], end_of(holder.job)}));
    return leave;
}

/// While an order is timed.
OrderSequence::Edge OrderSequence::edge_of(Index line, const Edges& heads) const {
    const Index earlier = last_on_line_[line];
    return earlier == kNone ? heads[line] : Edge{leave_of(earlier), shop_.task(earlier).product};
}

void OrderSequence::choose_line(Index task, const Edges& heads) {
    Time soonest = kNever;
    for (const Shop::Mode& mode : shop_.modes(task)) {
        const Edge edge = edge_of(mode.line, heads);
        const Time changeover = setup(mode.line, edge.product, shop_.task(task).product);
        const Index earlier = last_on_line_[mode.line];
        const auto deadlocks = [&](const Link& holder) {
            return holder.job > task || (holder.job == task && (holder.hold == Hold::end || changeover > 0));
        };
        if (earlier != kNone && std::ranges::any_of(shop_.holders(earlier), deadlocks)) continue;
        const Time end = std::max(times_[task], edge.time + changeover) + mode.duration;
        if (end < soonest) modes_[task] = mode;
        soonest = std::min(soonest, end);
    }
}

/// Raises each step's start to what its line and the steps before it allow. True if a longest lag is missed.
bool OrderSequence::start_steps(std::span<const Index> tasks, const Edges& heads, bool chooses_lines) {
    bool misses = false;
    for (const Index task : tasks) {
        Time& start = times_[task];
        Time latest = kNever;
        for (const Link& link : shop_.predecessors(task)) {
            start = std::max(start, link.ready_after(end_of(link.job)));
            latest = std::min(latest, link.latest_start_after(end_of(link.job)));
        }
        if (chooses_lines && shop_.modes(task).size() > 1) choose_line(task, heads);
        const Index line = modes_[task].line;
        const Edge edge = edge_of(line, heads);
        last_on_line_[line] = task;
        start = std::max(start, edge.time + setup(line, edge.product, shop_.task(task).product));
        misses = misses || start > latest;
    }
    for (const Index task : tasks) last_on_line_[modes_[task].line] = kNone;
    work_ += static_cast<double>(tasks.size());
    return misses;
}

void OrderSequence::time_order(Index order, const Edges& heads, bool chooses_lines) {
    const std::span<const Index> tasks = shop_.tasks_of(order);
    for (const Index task : tasks) times_[task] = shop_.task(task).release;
    for (int round = 1; start_steps(tasks, heads, chooses_lines && round == 1) && round < kMostPullRounds;
         ++round) {
        for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) {
            for (const Link& link : shop_.predecessors(*task))
                times_[link.job] = std::max(
                    times_[link.job], link.earliest_origin_for(times_[*task]) - modes_[link.job].duration);
        }
    }
}

/// The mirror image of time_order(), in one round. Tails only guide, so that is enough.
void OrderSequence::measure_order(Index order, const Edges& tails) {
    const std::span<const Index> tasks = shop_.tasks_of(order);
    for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) {
        Time rest = tail_after(*task, tails);
        for (const Link& link : shop_.successors(*task))
            rest = std::max(rest, link.tail_before(times_[link.job]));
        times_[*task] = modes_[*task].duration + rest;
        if (!has_holds_) continue;
        for (const Link& link : shop_.predecessors(*task)) {
            const Time held = held_until(link.hold, {0, modes_[*task].duration});
            times_[*task] = std::max(times_[*task], held + tail_after(link.job, tails));
        }
    }
    for (const Index task : tasks) {
        for (const Link& link : shop_.predecessors(task))
            times_[task] = std::max(times_[task],
                                    link.earliest_origin_for(times_[link.job] - modes_[link.job].duration));
    }
    work_ += static_cast<double>(tasks.size());
}

void OrderSequence::update_heads() {
    for (; known_heads_ < sequence_.count(); ++known_heads_) {
        const Index order = sequence_[known_heads_];
        time_order(order, heads_[known_heads_], false);
        Edges& next = heads_[known_heads_ + 1] = heads_[known_heads_];
        for (const Index task : shop_.tasks_of(order))
            next[modes_[task].line] = {leave_of(task), shop_.task(task).product};
    }
}

void OrderSequence::update_tails() {
    for (; known_tails_ < sequence_.count(); ++known_tails_) {
        const Index order = sequence_[sequence_.count() - 1 - known_tails_];
        measure_order(order, tails_[known_tails_]);
        Edges& next = tails_[known_tails_ + 1] = tails_[known_tails_];
        for (auto task = shop_.tasks_of(order).rbegin(); task != shop_.tasks_of(order).rend(); ++task)
            next[modes_[*task].line] = {times_[*task], shop_.task(*task).product};
    }
}

/// So many orders before a change, and after it, are as they were.
void OrderSequence::note_change(Index before, Index after) {
    known_heads_ = std::min(known_heads_, before);
    known_tails_ = std::min(known_tails_, after);
}

void OrderSequence::take_out(Index place) {
    taken_.push_back(sequence_[place]);
    sequence_.erase(sequence_.begin() + place);
    note_change(place, sequence_.count() - place);
}

[[gnu::flatten]] void OrderSequence::put_back(Index order) {
    update_heads();
    update_tails();
    const Index count = sequence_.count();
    Index best_place = 0;
    Time least = kNever;
    for (Index turn = 0, place = random_.below(count + 1); turn <= count;
         ++turn, place = place == count ? 0 : place + 1) {
        time_order(order, heads_[place], true);
        const Edges& tails = tails_[count - place];
        Time makespan = 0;
        for (const Index task : shop_.tasks_of(order))
            makespan = std::max(makespan, leave_of(task) + tail_after(task, tails));
        if (makespan < least) best_place = place;
        least = std::min(least, makespan);
    }
    time_order(order, heads_[best_place], true);
    sequence_.insert(sequence_.begin() + best_place, order);
    note_change(best_place, count - best_place);
}

double OrderSequence::step(double progress) {
    if (!beam_.empty()) {
        extend_beam();
        return 1 + tuning::kWorkPerTask * std::exchange(work_, 0);
    }
    old_sequence_ = sequence_;
    old_modes_ = modes_;
    taken_.clear();
    Index place = random_.below(sequence_.count());
    for (Index count = random_.between(1, tuning::kMostOrdersTaken); count > 0 && !sequence_.empty();
         --count) {
        if (place == sequence_.count() || random_.one_in(tuning::kNewStringOneIn))
            place = random_.below(sequence_.count());
        take_out(place);
    }
    random_.shuffle(taken_);
    for (const Index order : taken_) put_back(order);
    update_heads();
    const Time makespan = end_of_all(heads_.back());
    const double temperature =
        shop_.network().bounds().job_time *
        search::geometric_between(tuning::kSequenceHottest, tuning::kSequenceColdest, progress);
    if (static_cast<double>(makespan - makespan_) <= temperature * random_.exponential()) {
        makespan_ = makespan;
        if (makespan < best_makespan_) write_best();
    } else {
        sequence_.swap(old_sequence_);
        modes_.swap(old_modes_);
        note_change(0, 0);
    }
    return 1 + tuning::kWorkPerTask * std::exchange(work_, 0);
}

// Order by order, each step pulls only those of its own order when this becomes a plan.
void OrderSequence::write_best() {
    best_makespan_ = makespan_;
    best_.order.clear();
    for (Index place = 0; place < sequence_.count(); ++place) {
        time_order(sequence_[place], heads_[place], false);
        for (const Index task : shop_.tasks_of(sequence_[place])) {
            best_.order.push_back(task);
            best_.lines[task] = modes_[task].line;
            best_.starts[task] = times_[task];
            best_.ends[task] = end_of(task);
        }
    }
    shop_.price(best_);
}

}  // namespace swo::schedule::coupled
