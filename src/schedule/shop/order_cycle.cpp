#include "schedule/shop/order_cycle.hpp"

#include <algorithm>
#include <numeric>

#include "search/priorities.hpp"

namespace swo::schedule::coupled {
namespace {

// The rules that the cycle tries first: the last plan's order, most work left, earliest due date, work over
// weight and Johnson's rule, plain and in blends.
constexpr std::array<std::array<double, OrderCycle::kWeights>, 11> kFirstRules{{{1, 0, 0, 0, 0, 0, 0, 1},
                                                                                {1, 0, 0, 0, 0, 0, 0, 0},
                                                                                {1, 2, 1, 0, 0, 0, 0, 0},
                                                                                {0.5, 4, 0, 1, 0, 0, 0, 0},
                                                                                {1, 4, 1, 0, 0, 0, 1, 0},
                                                                                {2, 6, 1, 0, 0, 0, 0.5, 0},
                                                                                {1, 10, 0.5, 0.5, 0, 0, 0, 0},
                                                                                {1, 0, 0, 0, 4, 0, 0, 0},
                                                                                {0.2, 0, 0, 0, 10, 0, 0, 0},
                                                                                {3, 10, 0, 0, 10, 0, 0, 0},
                                                                                {1, 4, 0, 0, 0, 0, 0, 0}}};

// How far a turn moves each weight, at most times.
constexpr std::array<double, OrderCycle::kWeights> kRuleSteps{0.5, 2, 0.2, 0.2, 2, 0.5, 0.3, 0.1};

}  // namespace

OrderCycle::OrderCycle(const Shop& shop, Dates& dates, search::Random& random, bool heeds_blame)
    : shop_(shop),
      random_(random),
      heeds_blame_(heeds_blame),
      dispatcher_(shop),
      orders_(shop.network().order_count()),
      keys_(shop.task_count()),
      dates_(orders_.count()),
      present_(dates),
      best_(shop.original()) {
    find_orders();
    if (!present_.shifts.empty()) return;
    present_.shifts.set_count(orders_.count());
    present_.last_ends.set_count(orders_.count());
    for (Index task = 0; task < shop.task_count(); ++task) {
        double& end = present_.last_ends[shop.order_of(task)];
        end = std::max(end,
                       std::min(2 * shop.span(), static_cast<double>(best_.ends[task] - shop.problem().now)));
    }
}

void OrderCycle::find_orders() {
    const Network& network = shop_.network();
    FlatArray<double> loads(shop_.line_count());
    FlatArray<Index> seen(orders_.count());
    for (Order& order : orders_) order.due = shop_.span();
    for (Index index = 0; index < shop_.task_count(); ++index) {
        const Shop::Task& task = shop_.task(index);
        const Index number = shop_.order_of(index);
        Order& order = orders_[number];
        const auto duration = static_cast<double>(task.duration);
        const Time wanted = network.bounds().jobs[task.job].wanted_end;
        order.due = std::min(order.due, static_cast<double>(wanted + task.tail - shop_.problem().now));
        order.work += duration;
        order.skew += duration *
                      (1 - (2.0 * seen[number]++ + 1) / static_cast<double>(network.steps_of(number).size()));
        order.weight = std::max(order.weight, network.urgency(task.job));
        for (const Shop::Mode& mode : shop_.modes(index))
            loads[mode.line] += duration / static_cast<double>(shop_.modes(index).size());
    }
    span_ = std::max(1.0, std::ranges::max(loads));
    FlatArray<double> ratios;
    double total = 1;
    for (const Order& order : orders_) {
        ratios.push_back(order.weight > 0 ? order.work / order.weight : search::kUnlimited);
        total += order.work;
    }
    double before = 0;
    for (const Index index : search::order_by_key(ratios)) {
        before += orders_[index].work;
        orders_[index].ratio = span_ * before / total;
    }
}

double OrderCycle::date_of(const Dates& dates, Index index) const {
    const Order& order = orders_[index];
    const std::array<double, kWeights>& weights = dates.weights;
    return weights[kDue] * order.due + weights[kRatio] * order.ratio + weights[kSkew] * order.skew +
           weights[kWork] * order.work + weights[kOverload] * std::max(0.0, order.ratio - order.due) +
           weights[kLastEnd] * dates.last_ends[index] + dates.shifts[index];
}

void OrderCycle::write_keys(const Dates& dates) {
    for (Index order = 0; order < orders_.count(); ++order) dates_[order] = date_of(dates, order);
    for (Index index = 0; index < keys_.count(); ++index) {
        const Shop::Task& task = shop_.task(index);
        keys_[index] = dates_[shop_.order_of(index)] - dates.weights[kLead] * static_cast<double>(task.tail) +
                       dates.weights[kBrevity] * static_cast<double>(task.duration);
    }
}

FlatArray<Index> OrderCycle::priorities() {
    write_keys(present_);
    FlatArray<Index> jobs = search::order_by_key(keys_);
    for (Index& job : jobs) job = shop_.task(job).job;
    return jobs;
}

// For the makespan, the orders that end last count as late.
void OrderCycle::assign_blame() {
    const Network& network = shop_.network();
    const Cost makespan_rate = shop_.problem().weights[Term::makespan];
    const Time target =
        schedule_.makespan - (makespan_rate > 0 ? static_cast<Time>(2 * network.bounds().job_time) : 0);
    blame_sums_.assign(orders_.size(), 0);
    for (Order& order : orders_) order.lateness = -static_cast<Time>(span_);
    for (Index task = 0; task < shop_.task_count(); ++task) {
        const Index job = shop_.task(task).job;
        const Network::Step& step = network.step(job);
        if (!step.is_last && step.is_plain && step.tardiness.date == kNever) continue;
        const Span work{schedule_.starts[task], schedule_.ends[task]};
        Order& order = orders_[shop_.order_of(task)];
        order.lateness =
            std::max(order.lateness, work.to - std::min(shop_.problem().jobs[job].wanted_end(), target));
        blame_sums_[shop_.order_of(task)] +=
            std::max(0.0, network.penalised_cost(job, work) - network.bounds().jobs[job].own) +
            charge(makespan_rate, std::max<Time>(0, work.to - target));
    }
    std::partial_sum(blame_sums_.begin(), blame_sums_.end(), blame_sums_.begin());
}

Index OrderCycle::draw_blamed() {
    if (!heeds_blame_ || blame_sums_.back() <= 0) return random_.below(orders_.count());
    const auto found =
        std::upper_bound(blame_sums_.begin(), blame_sums_.end() - 1, random_.fraction() * blame_sums_.back());
    return static_cast<Index>(found - blame_sums_.begin());
}

// From a few jobs' time to much of the plan's, with each doubling equally likely.
double OrderCycle::draw_stride() {
    const double least = tuning::kLeastStride * shop_.network().bounds().job_time;
    return least *
           search::rough_exp(random_.fraction() * search::rough_log(1 + tuning::kMostStride * span_ / least));
}

// Mostly in proportion to what each kind has lately gained.
OrderCycle::Change OrderCycle::draw_change() {
    const double total = std::accumulate(gains_.begin(), gains_.end(), 0.0);
    if (total <= 0 || random_.one_in(tuning::kAnyChangeOneIn))
        return static_cast<Change>(random_.below(kChanges));
    double left = random_.fraction() * total;
    std::size_t change = 0;
    for (; change + 1 < kChanges && left >= gains_[change]; ++change) left -= gains_[change];
    return static_cast<Change>(change);
}

void OrderCycle::vary_rule() {
    const double size = search::rough_exp(-3 * random_.fraction());
    do {
        const auto index = static_cast<std::size_t>(random_.below(kWeights));
        double& weight = trial_.weights[index];
        const double sign = draw_sign();
        weight += sign * size * random_.exponential() * (kRuleSteps[index] + 0.3 * std::abs(weight));
    } while (random_.one_in(tuning::kOneMoreWeightOneIn));
}

// The published step: many orders move at once, each by its blame. Those with time to spare give some of it
// up.
void OrderCycle::feed_back() {
    const double rate = search::rough_exp(-4 * random_.fraction());
    const double share = search::rough_exp(-3 * random_.fraction());
    const bool moves_late_ones = random_.one_in(2);
    const double stride = draw_stride();
    Cost mean_weight = 0;
    for (const Order& order : orders_) mean_weight += order.weight / orders_.count();
    for (Index index = 0; index < orders_.count(); ++index) {
        if (random_.fraction() > share) continue;
        const Order& order = orders_[index];
        const double lateness = heeds_blame_ ? static_cast<double>(order.lateness) : draw_sign() * stride;
        if (lateness < 0) {
            trial_.shifts[index] -= rate * lateness;
        } else if (moves_late_ones) {
            trial_.shifts[index] -=
                rate * std::min(lateness, stride) * (mean_weight > 0 ? order.weight / mean_weight : 1);
        }
    }
}

// An order trades dates with one that is about a stride ahead of it.
void OrderCycle::exchange() {
    const Index one = random_.one_in(2) ? draw_blamed() : random_.below(orders_.count());
    const double date = date_of(present_, one);
    const double wanted = date - draw_stride();
    Index other = one;
    double least = search::kUnlimited;
    for (Index index = 0; index < orders_.count(); ++index) {
        const double distance = std::abs(date_of(present_, index) - wanted);
        if (index == one || distance >= least) continue;
        other = index;
        least = distance;
    }
    const double apart = date - date_of(present_, other);
    trial_.shifts[one] -= apart;
    trial_.shifts[other] += apart;
}

void OrderCycle::make(Change change) {
    switch (change) {
        case Change::rule:
            return vary_rule();
        case Change::feedback:
            return feed_back();
        case Change::exchange:
            return exchange();
        case Change::promote: {
            const Index order = draw_blamed();
            trial_.shifts[order] -= draw_stride();
            return;
        }
        case Change::demote: {
            // An order with time to spare gives some of it up. A late one may be worth sacrificing.
            const Index order = random_.below(orders_.count());
            const auto spare = static_cast<double>(-orders_[order].lateness);
            trial_.shifts[order] += heeds_blame_ && spare > 0 ? random_.fraction() * spare : draw_stride();
            return;
        }
    }
}

double OrderCycle::step(double progress) {
    const auto turn = static_cast<std::size_t>(present_.turns++);
    const bool seeks_rule = present_.turns < tuning::kRuleTurns;
    const Change change = seeks_rule ? Change::rule : draw_change();
    trial_ = present_;
    if (turn < kFirstRules.size()) {
        trial_.weights = kFirstRules[turn];
    } else if (has_built_) {
        make(change);
    }
    write_keys(trial_);
    dispatcher_.run(keys_, schedule_);
    if (schedule_.cost < best_.cost) best_ = schedule_;
    const Cost rise = has_built_ ? schedule_.cost - present_cost_ : 0;
    has_built_ = true;
    Cost limit = 0;
    if (!seeks_rule) {
        double& gain = gains_[static_cast<std::size_t>(change)];
        gain += 0.02 * (std::max(0.0, -rise) - gain);
        typical_rise_.note(rise);
        limit = tuning::kCycleTemperature * (1 - progress) * typical_rise_.value() * random_.exponential();
    }
    if (rise <= limit) {
        std::swap(present_, trial_);
        present_cost_ = schedule_.cost;
        assign_blame();
    }
    return shop_.task_count() + orders_.count();
}

}  // namespace swo::schedule::coupled
