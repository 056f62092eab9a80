#include "schedule/lines/memetic/line_layout.hpp"

#include <algorithm>
#include <utility>

#include "schedule/engine/blame_scale.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

LineLayout::LineLayout(const Plan& plan, Index line)
    : plan_(plan),
      line_(line),
      last_(plan.line(line).last()),
      missed_rate_(BlameScale(plan.problem(), plan.bounds()).missed_rate),
      own_products_(plan.problem().changeovers.product_count(), kNone),
      by_position_(width() * width()),
      is_row_fresh_(width()) {
    tabulate_setups();
    products_.assign(static_cast<std::size_t>(width()), stride_ - 1);
    for (auto* row : {&setups_after_, &weights_, &latenesses_, &ends_, &slopes_, &costs_, &leading_costs_,
                      &other_slopes_, &near_rates_, &near_spares_}) {
        row->set_count(width());
    }
}

void LineLayout::tabulate_setups() {
    const Changeovers& changeovers = plan_.problem().changeovers;
    FlatArray<Index> products;
    for (const Slot& slot : plan_.line(line_).slots) {
        if (own_products_[slot.product] != kNone) continue;
        own_products_[slot.product] = products.count();
        products.push_back(slot.product);
    }
    stride_ = products.count() + 1;
    const auto forbidden = static_cast<float>(16 * (1 + changeovers.longest(line_)));
    float allowed = 0;
    for (const Index from : products) {
        for (const Index to : products) {
            const Changeover changeover = changeovers.between(line_, from, to);
            by_product_.push_back(changeover.forbidden ? forbidden : static_cast<float>(changeover.time));
            mean_setup_ += changeover.forbidden ? 0 : by_product_.back();
            allowed += changeover.forbidden ? 0 : 1;
        }
        by_product_.push_back(0);
    }
    mean_setup_ /= std::max(1.0F, allowed);
}

// The arrays have room for one date of each job.
Tardiness LineLayout::leading_date(Index index, Time end) const {
    const Job& job = plan_.problem().jobs[index];
    const Time hard_end = plan_.bounds().hard_end(job, index);
    return hard_end < std::max(end, job.due) ? Tardiness{hard_end, missed_rate_} : job.tardiness();
}

void LineLayout::update() {
    const Problem& problem = plan_.problem();
    const LinePlan& line = plan_.line(line_);
    const OpenTime& hours = problem.lines[line_].hours;
    const bool closes = problem.lines[line_].ever_closes();
    time_rate_ = static_cast<float>(problem.weights[Term::setup_time] + problem.weights[Term::makespan] +
                                    (line.total.score.is_broken() ? missed_rate_ : 0));
    Index last_changed = 0;
    products_[0] = own_products_[line.slots[0].product];
    for (Index position = 1; position <= last_; ++position) {
        const Slot& slot = line.slots[position];
        const Index before = position - 1;
        const Index product = own_products_[slot.product];
        if (std::exchange(products_[position], product) != product) last_changed = position;
        setups_after_[before] = setup(before, before);
        ends_[position] = static_cast<float>(slot.busy);

        const Tardiness date = leading_date(slot.job, slot.end.time);
        Time slack = date.date - slot.end.time;
        if (closes && slack > 0 && date.date != kNever)
            slack = hours.worked(hours.wait(slot.end, date.date)) - hours.worked(slot.end);
        const bool is_near =
            slack >= 0 && static_cast<double>(slack) < tuning::kNearJobs * plan_.bounds().job_time;
        const auto weight = weights_[position] = static_cast<float>(date.rate);
        latenesses_[position] = static_cast<float>(-slack);
        near_rates_[position] = near_rates_[before] + (is_near ? weight : 0);
        near_spares_[position] = near_spares_[before] - (is_near ? weight * latenesses_[position] : 0);

        Cost other_slope = 0;
        Cost other_cost = 0;
        for (const Tardiness& term : problem.jobs[slot.job].other_rates()) {
            other_slope += term.slope_at(slot.end.time);
            other_cost += term.cost_at(slot.end.time);
        }
        const Cost cost = date.cost_at(slot.end.time);
        leading_costs_[position] = leading_costs_[before] + static_cast<float>(cost);
        costs_[position] = costs_[before] + static_cast<float>(cost + other_cost);
        other_slopes_[position] = other_slopes_[before] + static_cast<float>(other_slope);
        slopes_[position] = slopes_[before] + static_cast<float>(date.slope_at(slot.end.time) + other_slope);
    }
    std::fill_n(is_row_fresh_.begin(), last_changed + 1, 0);
}

const float* LineLayout::setups_from(Index from) {
    float* const row = &by_position_[from * width()];
    if (std::exchange(is_row_fresh_[from], 1) == 0) {
        for (Index cut = from + 1; cut <= last_; ++cut) row[cut] = setup(from, cut);
    }
    return row;
}

// Of the jobs after one position, up to another.
float LineLayout::cost_of_shifting(Index from, Index to, float shift) const {
    constexpr Lanes kOffsets{0, 1, 2, 3};
    Lanes sum{};
    for (Index at = from + 1; at <= to; at += kLanes) {
        const Lanes costs = lanes_at(weights_[at]) * greater_of(lanes_at(latenesses_[at]) + shift, Lanes{});
        sum += kOffsets <= static_cast<float>(to - at) ? costs : Lanes{};
    }
    return (sum[0] + sum[1]) + (sum[2] + sum[3]) - (leading_costs_[to] - leading_costs_[from]) +
           shift * (other_slopes_[to] - other_slopes_[from]);
}

// The early piece is delayed and the late one advanced. Each is bounded by its tangent first.
bool LineLayout::might_beat(const Exchange& cuts, float rise, float limit) const {
    const auto [first, second, third] = cuts;
    const float into_late = setup(first, second) - setups_after_[second];
    const float advance = ends_[first] - ends_[second] + into_late;
    const float delay = into_late + setup(third, first) - setups_after_[first] + ends_[third] - ends_[second];
    const float late = std::max(advance * (slopes_[third] - slopes_[second]), costs_[second] - costs_[third]);
    const float rest = rise * (slopes_[last_] - slopes_[third]);
    const float near =
        delay * (near_rates_[second] - near_rates_[first]) - (near_spares_[second] - near_spares_[first]);
    const float room = limit - rise * time_rate_;
    if (late + delay * (slopes_[second] - slopes_[first]) + std::max(near, 0.0F) + rest >= room) return false;
    const float early = cost_of_shifting(first, second, delay);
    return late + early + rest < room &&
           early + cost_of_shifting(second, third, advance) + cost_of_shifting(third, last_, rise) < room;
}

}  // namespace swo::schedule::independent
