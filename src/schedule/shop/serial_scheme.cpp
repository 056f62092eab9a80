#include "schedule/shop/serial_scheme.hpp"

#include <algorithm>

namespace swo::schedule::coupled {
namespace {

/// The last of some sorted items that `is_reached` holds for, or -1. Most are near the end.
template <class Item, class Test>
Index last_where(const FlatArray<Item>& items, Test is_reached) {
    Index first = items.count();
    Index count = 4;
    for (; first > 0; count *= 4) {
        first = std::max(0, first - count);
        if (is_reached(items[first])) break;
        if (first == 0) return -1;
    }
    for (count = std::min(count, items.count() - first); count > 1;) {
        const Index half = count / 2;
        first += is_reached(items[first + half]) ? half : 0;
        count -= half;
    }
    return items.empty() ? -1 : first;
}

}  // namespace

SerialScheme::SerialScheme(const Shop& shop)
    : shop_(shop), demands_(shop.task_count()), lines_(shop.line_count()) {
    const FlatArray<Amount>& capacities = shop.problem().coupling.capacities;
    constexpr auto kSize = static_cast<Index>(kBundle);
    capacities_.set_count((capacities.count() + kSize - 1) / kSize);
    profiles_.set_count(capacities_.count());
    for (Index resource = 0; resource < capacities.count(); ++resource) {
        capacities_[resource / kSize][static_cast<std::size_t>(resource % kSize)] = capacities[resource];
    }
    for (Index task = 0; task < shop.task_count(); ++task) {
        FlatArray<Demand>& demands = demands_[task];
        for (const Need& need : shop.needs(task)) {
            auto demand = std::ranges::find(demands, need.resource / kSize, &Demand::bundle);
            if (demand == demands.end()) demand = demands.insert(demand, {need.resource / kSize, {}});
            demand->amounts[static_cast<std::size_t>(need.resource % kSize)] = need.amount;
        }
    }
}

double SerialScheme::run(const FlatArray<Index>& list, bool backwards, ShopSchedule& schedule) {
    for (Index bundle = 0; bundle < profiles_.count(); ++bundle) {
        profiles_[bundle].assign({{-4 * kNever, capacities_[bundle]}, {4 * kNever, capacities_[bundle]}});
    }
    for (FlatArray<Busy>& line : lines_) line.clear();
    if (backwards) {
        run<true>(list, schedule);
    } else {
        run<false>(list, schedule);
    }
    return static_cast<double>(std::exchange(steps_, 0)) / 30;
}

template <bool Backwards>
[[gnu::flatten]] void SerialScheme::run(const FlatArray<Index>& list, ShopSchedule& schedule) {
    for (const Index task : list) {
        Time ready = Backwards ? 0 : shop_.task(task).release;
        for (const Link& link : Backwards ? shop_.successors(task) : shop_.predecessors(task)) {
            ready = std::max(ready, link.ready_after(schedule.ends[link.job]));
        }
        Fit best{{0, 4 * kNever}, 0};
        for (const Shop::Mode& mode : shop_.modes(task)) {
            if (ready + mode.duration >= best.span.to) continue;
            const Fit found = fit<Backwards>(task, mode, ready);
            if (found.span.to >= best.span.to) continue;
            best = found;
            schedule.lines[task] = mode.line;
        }
        schedule.starts[task] = best.span.from;
        schedule.ends[task] = best.span.to;
        FlatArray<Busy>& line = lines_[schedule.lines[task]];
        line.insert(line.begin() + best.position, {best.span.from, best.span.to, shop_.task(task).product});
        for (const Demand& demand : demands_[task]) take(demand, best.span);
    }
    steps_ += 12 * std::int64_t{list.count()};
}

template <bool Backwards>
SerialScheme::Fit SerialScheme::fit(Index index, const Shop::Mode& mode, Time ready) {
    const Shop::Task& task = shop_.task(index);
    const LineRules& rules = shop_.rules(mode.line);
    const FlatArray<Busy>& line = lines_[mode.line];
    const auto setup = [&](Index from, Index to) {
        return Backwards ? shop_.setup(mode.line, to, from) : shop_.setup(mode.line, from, to);
    };
    steps_ += 4;
    for (Index position = 1 + last_where(line, [&](const Busy& busy) { return busy.from <= ready; });;) {
        ++steps_;
        Span span{ready, 0};
        if (position > 0) {
            span.from =
                std::max(ready, line[position - 1].to + setup(line[position - 1].product, task.product));
        } else if (!Backwards) {
            const Shop::Start& start = shop_.start(mode.line);
            span.from = std::max(ready, start.free.time + setup(start.product, task.product));
        }
        span.to = span.from + mode.duration;
        if (!Backwards && rules.ever_closes()) {
            Moment moment = rules.hours().at(span.from);
            span.from = rules.work(moment, mode.duration, shop_.network().step(task.job).uninterrupted);
            span.to = moment.time;
        }
        if (position < line.count() &&
            span.to + setup(task.product, line[position].product) > line[position].from) {
            ++position;
            continue;
        }
        Time from = span.from;
        for (const Demand& demand : demands_[index])
            from = std::max(from, first_room(demand, span.from, span.to - span.from));
        if (from == span.from) return {span, position};
        ready = from;
        // One demand that has found room needs no second look.
        if (demands_[index].count() == 1 && position == line.count() && !rules.ever_closes()) {
            return {{from, from + mode.duration}, position};
        }
    }
}

Time SerialScheme::first_room(const Demand& demand, Time from, Time length) {
    if (length == 0) return from;
    const FlatArray<Level>& profile = profiles_[demand.bundle];
    const Index first = last_where(profile, [&](const Level& level) { return level.from <= from; });
    Index index = first;
    for (; profile[index].from < from + length; ++index) {
        Amount lack = 0;
        for (std::size_t lane = 0; lane < kBundle; ++lane)
            lack |= profile[index].room[lane] - demand.amounts[lane];
        from = lack < 0 ? profile[index + 1].from : from;
    }
    steps_ += 4 + (index - first) / 2;
    return from;
}

void SerialScheme::take(const Demand& demand, Span span) {
    if (span.from == span.to) return;
    FlatArray<Level>& profile = profiles_[demand.bundle];
    Index index = last_where(profile, [&](const Level& level) { return level.from <= span.from; });
    if (profile[index].from < span.from) {
        profile.insert(profile.begin() + index + 1, {span.from, profile[index].room});
        ++index;
    }
    for (; profile[index].from < span.to; ++index) {
        if (profile[index + 1].from > span.to)
            profile.insert(profile.begin() + index + 1, {span.to, profile[index].room});
        for (std::size_t lane = 0; lane < kBundle; ++lane) profile[index].room[lane] -= demand.amounts[lane];
    }
    steps_ += 8;
}

}  // namespace swo::schedule::coupled
