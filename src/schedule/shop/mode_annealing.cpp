#include "schedule/shop/mode_annealing.hpp"

#include <algorithm>

#include "base/nearly_sorted.hpp"
#include "schedule/shop/tuning.hpp"
#include "search/portable_math.hpp"

namespace swo::schedule::coupled {

ModeAnnealing::ModeAnnealing(const Shop& shop, const ShopSchedule& start, search::Random& random)
    : shop_(shop),
      random_(random),
      none_(shop.task_count()),
      vertices_(none_ + 1),
      saved_(none_),
      present_(start) {
    vertices_[none_].rank = none_;
    present_.modes.set_count(none_);
    find_modes();
    find_units();
    by_time_.order_by_time(present_);
    load(present_);
    review();
}

void ModeAnnealing::find_modes() {
    for (Index task = 0; task < none_; ++task) {
        FlatArray<Option>& options = options_.emplace_back();
        const std::size_t most =
            static_cast<std::size_t>(shop_tuning::kMostChoices) / shop_.modes(task).size();
        for (const auto& [line, duration] : shop_.modes(task)) {
            const std::span<const ModeChoice> all = shop_.problem().modes.on(shop_.task(task).job, line);
            if (all.empty()) options.push_back({line, kNone, kNone, duration});
            FlatArray<ModeChoice> choices;
            choices.assign(all.begin(), all.end());
            // Among equals each task gets other modes, or all would crowd onto the same few.
            random_.shuffle(choices);
            std::ranges::stable_sort(choices, {}, &ModeChoice::duration);
            choices.resize(std::min(most, choices.size()));
            for (const ModeChoice& choice : choices)
                options.push_back({line, choice.mode, kNone, choice.duration});
        }
    }
}

void ModeAnnealing::find_units() {
    const auto needs_of = [&](Index task, const Option& option) -> const Needs& {
        return shop_.problem().needs_of(shop_.task(task).job, option.mode);
    };
    const FlatArray<Amount>& capacities = shop_.problem().coupling.capacities;
    FlatArray<Amount> greatest(capacities.count(), 1);
    for (Index task = 0; task < none_; ++task) {
        for (const Option& option : options_[task]) {
            for (const Need& need : needs_of(task, option))
                greatest[need.resource] = std::max(greatest[need.resource], need.amount);
        }
    }
    // A resource that could serve all lines at once needs no units.
    FlatArray<Index> first_units(1, shop_.line_count());
    for (Index resource = 0; resource < capacities.count(); ++resource) {
        const Amount units = std::max<Amount>(1, capacities[resource] / greatest[resource]);
        first_units.push_back(first_units.back() +
                              (units < shop_.line_count() ? static_cast<Index>(units) : 0));
    }
    sequences_.assign(static_cast<std::size_t>(first_units.back()), FlatArray<Index>(2, none_));
    for (Index task = 0; task < none_; ++task) {
        const Index most = std::max(1, shop_tuning::kMostOptions / std::max(1, options_[task].count()));
        for (Option option : std::exchange(options_[task], {})) {
            Index first = kNone;
            Index count = 1;
            for (const Need& need : needs_of(task, option)) {
                const Index units = first_units[need.resource + 1] - first_units[need.resource];
                if (units == 0 || option.duration == 0 || (first != kNone && units >= count)) continue;
                first = first_units[need.resource];
                count = units;
            }
            const Index offset = count > most ? random_.below(count) : 0;
            for (Index unit = 0; unit < std::min(count, most); ++unit) {
                option.unit = first + (offset + unit) % count;
                options_[task].push_back(option);
            }
        }
    }
}

// Each task keeps its line, and takes the mode and unit with which it ends first.
void ModeAnnealing::load(const ShopSchedule& schedule) {
    list_ = schedule.order;
    FlatArray<Time> free(sequences_.count(), -kNever);
    for (Index rank = 0; rank < none_; ++rank) {
        const Index task = list_[rank];
        const Index line = schedule.lines[task];
        const Time ready = std::max({schedule.starts[task], free[line], link_head(task)});
        const auto start_with = [&](const Option& option) {
            return option.unit == kNone ? ready : std::max(ready, free[option.unit]);
        };
        Vertex& vertex = vertices_[task];
        vertex.option = std::ranges::min(options_[task], {}, [&](const Option& option) {
            return std::tuple(option.line != line, start_with(option) + option.duration);
        });
        vertex.rank = rank;
        vertex.end = free[line] = start_with(vertex.option) + vertex.option.duration;
        if (vertex.option.unit != kNone) free[vertex.option.unit] = vertex.end;
        put_in(task);
    }
}

Time ModeAnnealing::setup(Index line, Index before, Index task) const {
    return task == none_ ? 0 : links_.setup(line, before == none_ ? kNone : before, task);
}

Time ModeAnnealing::free_after(Index line, Index before, Index task) const {
    return std::max(shop_.start(line).free.time, vertices_[before].end) + setup(line, before, task);
}

Time ModeAnnealing::needed_before(Index line, Index task, Index after) const {
    return setup(line, task, after) + vertices_[after].rest;
}

Time ModeAnnealing::link_head(Index task) const {
    return links_.ready_time(task, [&](Index other) { return vertices_[other].end; });
}

Time ModeAnnealing::link_tail(Index task) const {
    return links_.link_tail(task, [&](Index other) { return vertices_[other].rest; });
}

/// True if it has changed, as for the next.
bool ModeAnnealing::find_end(Index task) {
    Vertex& vertex = vertices_[task];
    const Time end = vertex.option.duration +
                     std::max({link_head(task), free_after(vertex.option.line, vertex.before[0], task),
                               vertices_[vertex.before[1]].end});
    return std::exchange(vertex.end, end) != end;
}

bool ModeAnnealing::find_rest(Index task) {
    Vertex& vertex = vertices_[task];
    const Time rest = vertex.option.duration +
                      std::max({link_tail(task), needed_before(vertex.option.line, task, vertex.after[0]),
                                vertices_[vertex.after[1]].rest});
    return std::exchange(vertex.rest, rest) != rest;
}

/// After a change between two ranks. A pass ends once a long run of tasks has stayed as it was; the next
/// review mends what that misses.
void ModeAnnealing::retime(Index first, Index last) {
    const Index run = shop_tuning::kQuietRunPerLine * shop_.line_count();
    Index rank = first;
    for (Index changed = last; rank < std::min(none_, changed + run); ++rank)
        changed = find_end(list_[rank]) ? std::max(last, rank) : changed;
    work_ += rank - first;
    rank = last;
    for (Index changed = first; rank >= std::max(0, changed - run); --rank)
        changed = find_rest(list_[rank]) ? std::min(first, rank) : changed;
    work_ += last - rank;
}

// The list is sorted by the middle of each task's earliest start and latest end. That keeps all sequences,
// and the places between a task's links are then those near it in time.
void ModeAnnealing::review() {
    moves_ = 0;
    retime(0, none_ - 1);
    const auto key = [&](Index task) { return vertices_[task].end - vertices_[task].rest; };
    sort_nearly_sorted(list_, [&](Index a, Index b) { return key(a) < key(b); });
    makespan_ = -kNever;
    for (const Index task : list_) makespan_ = std::max(makespan_, vertices_[task].through());
    critical_.clear();
    for (Index rank = 0; rank < none_; ++rank) {
        vertices_[list_[rank]].rank = rank;
        if (vertices_[list_[rank]].through() == makespan_) critical_.push_back(list_[rank]);
    }
    work_ += 2 * std::int64_t{none_};
    if (makespan_ >= shortest_) return;
    shortest_ = makespan_;
    for (Index task = 0; task < none_; ++task) {
        const Vertex& vertex = vertices_[task];
        present_.lines[task] = vertex.option.line;
        present_.modes[task] = vertex.option.mode;
        present_.starts[task] = vertex.end - vertex.option.duration;
        present_.ends[task] = vertex.end;
    }
    by_time_.order_by_time(present_);
    shop_.price(present_);
    if (best_.order.empty() || present_.cost < best_.cost) best_ = present_;
}

/// The position in a sequence of its first task from this rank on.
Index ModeAnnealing::seek(Index sequence, Index rank) const {
    const FlatArray<Index>& tasks = sequences_[sequence];
    Index at = 1;
    for (Index count = tasks.count() - 1; count > 1; count -= count / 2)
        at += vertices_[tasks[at + count / 2 - 1]].rank < rank ? count / 2 : 0;
    return at;
}

void ModeAnnealing::take_out(Index task) {
    const Vertex& vertex = vertices_[task];
    for (std::size_t side = 0; side < (vertex.option.unit == kNone ? 1 : 2); ++side) {
        const Index sequence = side == 0 ? vertex.option.line : vertex.option.unit;
        sequences_[sequence].erase(sequences_[sequence].begin() + seek(sequence, vertex.rank));
        vertices_[vertex.before[side]].after[side] = vertex.after[side];
        vertices_[vertex.after[side]].before[side] = vertex.before[side];
    }
}

/// By its option and its rank.
void ModeAnnealing::put_in(Index task) {
    Vertex& vertex = vertices_[task];
    vertex.before = vertex.after = {none_, none_};
    for (std::size_t side = 0; side < (vertex.option.unit == kNone ? 1 : 2); ++side) {
        const Index sequence = side == 0 ? vertex.option.line : vertex.option.unit;
        FlatArray<Index>& tasks = sequences_[sequence];
        const Index at = seek(sequence, vertex.rank);
        vertex.before[side] = tasks[at - 1];
        vertex.after[side] = tasks[at];
        vertices_[tasks[at - 1]].after[side] = vertices_[tasks[at]].before[side] = task;
        tasks.insert(tasks.begin() + at, task);
    }
}

/// `limit` is for the head and the tail together.
void ModeAnnealing::try_option(const Window& window, const Option& option, Time limit) {
    const Index task = window.task;
    const Index line = option.line;
    const Vertex& vertex = vertices_[task];
    const std::array no_unit{none_, none_};
    const Index* on_line = &sequences_[line][seek(line, window.first)];
    const Index* on_unit =
        option.unit == kNone ? &no_unit[1] : &sequences_[option.unit][seek(option.unit, window.first)];
    const bool is_present = option == vertex.option;
    for (work_ += 4;; ++work_) {
        const Time head =
            std::max({window.head, free_after(line, on_line[-1], task), vertices_[on_unit[-1]].end});
        if (head + window.tail > limit) return;
        const Time tail =
            std::max({window.tail, needed_before(line, task, *on_line), vertices_[*on_unit].rest});
        const Index rank = std::min(vertices_[*on_line].rank, vertices_[*on_unit].rank);
        if (head + tail <= limit && !(is_present && vertex.after == std::array{*on_line, *on_unit}) &&
            random_.one_in(++choices_)) {
            chosen_ = option;
            chosen_rank_ = std::min(rank, window.last);
        }
        if (rank >= window.last || tail == window.tail) return;
        on_line += vertices_[*on_line].rank == rank ? 1 : 0;
        on_unit += vertices_[*on_unit].rank == rank ? 1 : 0;
    }
}

/// `limit` is for the longest path through it, at its present duration. What a line alone allows rules out
/// most of its slower modes.
void ModeAnnealing::try_task(const Window& window, Time limit) {
    const Index task = window.task;
    const Time duration = vertices_[task].option.duration;
    const double price = random_.one_in(shop_tuning::kFreeWorkOneIn) ? 0 : shop_tuning::kWorkPrice;
    Index line = kNone;
    Time least = 0;
    for (const Option& option : options_[task]) {
        if (std::exchange(line, option.line) != option.line) {
            least = kNever;
            for (const Index* next = &sequences_[line][seek(line, window.first)];; ++next) {
                least = std::min(least, std::max(window.head, free_after(line, next[-1], task)) +
                                            std::max(window.tail, needed_before(line, task, *next)));
                ++work_;
                if (vertices_[*next].rank >= window.last) break;
            }
        }
        const auto added = static_cast<double>(std::max<Time>(0, option.duration - duration));
        const Time room = limit - option.duration - static_cast<Time>(price * added);
        if (least <= room) try_option(window, option, room);
    }
    work_ += options_[task].count() / 2;
}

ModeAnnealing::Window ModeAnnealing::window_of(Index task) const {
    const Index rank = vertices_[task].rank;
    const Index reach = shop_tuning::kReachPerLine * shop_.line_count();
    Window window{task, std::max(0, rank - reach), std::min(none_, rank + reach), link_head(task),
                  link_tail(task)};
    for (const Link& link : shop_.predecessors(task))
        window.first = std::max(window.first, vertices_[link.job].rank + 1);
    for (const Link& link : shop_.successors(task))
        window.last = std::min(window.last, vertices_[link.job].rank);
    return window;
}

void ModeAnnealing::make_chosen_move(const Window& window) {
    Vertex& vertex = vertices_[window.task];
    const Index to = chosen_rank_ - (chosen_rank_ > vertex.rank ? 1 : 0);
    for (const Index way = to > vertex.rank ? 1 : -1; vertex.rank != to; vertex.rank += way) {
        list_[vertex.rank] = list_[vertex.rank + way];
        vertices_[list_[vertex.rank]].rank = vertex.rank;
    }
    list_[to] = window.task;
    vertex.option = chosen_;
    put_in(window.task);
    retime(window.first, window.last - 1);
    if (++moves_ >= shop_tuning::kLeastMovesPerReview + none_ / shop_tuning::kTasksPerMoveMore) review();
}

[[gnu::flatten]] double ModeAnnealing::step(double progress) {
    const Index task =
        random_.fraction() < shop_tuning::kCriticalShare ? random_.among(critical_) : random_.below(none_);
    const Vertex& vertex = vertices_[task];
    const double temperature =
        shop_.network().bounds().job_time *
        search::geometric_between(shop_tuning::kModesHottest, shop_tuning::kModesColdest, progress);
    const auto slack = static_cast<double>(std::max<Time>(0, makespan_ - vertex.through()));
    const Time limit = vertex.through() + static_cast<Time>(shop_tuning::kSlackShare * slack +
                                                            temperature * random_.exponential());

    // Within the window, the others are timed as if the task were gone.
    const Window window = window_of(task);
    const Index from = vertex.rank;
    take_out(task);
    for (Index rank = from + 1; rank < window.last; ++rank) {
        saved_[rank] = vertices_[list_[rank]].end;
        find_end(list_[rank]);
    }
    for (Index rank = from - 1; rank >= window.first; --rank) {
        saved_[rank] = vertices_[list_[rank]].rest;
        find_rest(list_[rank]);
    }
    work_ += 30 + window.last - window.first;

    choices_ = 0;
    try_task(window, limit);
    if (choices_ > 0) {
        make_chosen_move(window);
    } else {
        for (Index rank = from + 1; rank < window.last; ++rank) vertices_[list_[rank]].end = saved_[rank];
        for (Index rank = from - 1; rank >= window.first; --rank) vertices_[list_[rank]].rest = saved_[rank];
        put_in(task);
    }
    return static_cast<double>(std::exchange(work_, 0)) / 16;
}

}  // namespace swo::schedule::coupled
