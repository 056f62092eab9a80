#include "schedule/lines/memetic/exchange_descent.hpp"

#include <algorithm>
#include <optional>

#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

void ExchangeDescent::begin(search::Random& random) {
    active_.clear();
    next_ = random.below(layout_.last());
    fruitless_ = 0;
    most_rise_ = static_cast<float>(tuning::kMostRise * layout_.mean_setup() * (0.5 + random.exponential()));
    layout_.update();
}

void ExchangeDescent::activate(Index position) {
    const Index job = plan_.line(line_).slots[position].job;
    if (!active_.contains(job)) active_.push_back(job);
}

double ExchangeDescent::step() {
    work_ = layout_.last();
    const std::int64_t before = plan_.priced();
    if (has_active()) {
        try_active();
    } else if (try_exchanges(next_) || try_swaps(next_)) {
        fruitless_ = 0;
        layout_.update();
    } else {
        ++fruitless_;
        next_ = (next_ + 1) % layout_.last();
    }
    return work_ + tuning::kWorkPerExchange * static_cast<double>(plan_.priced() - before);
}

bool ExchangeDescent::attempt() {
    return plan_.try_move(move_, least_gain()).has_value();
}

void ExchangeDescent::write(const Exchange& cuts) {
    move_.exchange_within(line_, plan_.line(line_), {cuts.first + 1, cuts.second + 1},
                          {cuts.second + 1, cuts.third + 1});
}

// The best exchange that cuts there. The job after `second` becomes its new follower.
void ExchangeDescent::try_active() {
    const Index last = layout_.last();
    Index cut = last;
    while (plan_.line(line_).slots[cut].job != active_.back()) --cut;
    active_.pop_back();
    for (Index from = 0; from <= last; ++from)
        into_cut_[from] = layout_.setup(from, cut) - layout_.setup_after(from);
    Score limit = least_gain();
    std::optional<Exchange> best;
    for (Index second = 0; second <= last; ++second) {
        const float replacement = layout_.setup(cut, second);
        const float first_rise = replacement - layout_.setup_after(cut);
        if (first_rise > tuning::kFirstRise * most_rise_ || second == cut ||
            replacement > tuning::kLongestReplacement * layout_.mean_setup())
            continue;
        const float base = first_rise - layout_.setup_after(second);
        const auto look = [&](Index from, Index to, auto cuts_with) {
            work_ += tuning::kWorkPerLook * (to - from);
            const Index count =
                layout_.list_short_setups(second, from, to, into_cut_, most_rise_ - base, thirds_);
            for (Index i = 0; i < count; ++i) {
                const Index third = thirds_[i];
                const float rise = base + layout_.setup(second, third) + into_cut_[third];
                if (!layout_.might_beat(cuts_with(third), rise, static_cast<float>(limit.cost))) continue;
                write(cuts_with(third));
                if (const auto change = plan_.price(move_, limit)) {
                    limit = *change;
                    best = cuts_with(third);
                }
            }
        };
        if (second < cut) {
            look(second + 1, cut, [&](Index third) { return Exchange{second, third, cut}; });
        } else {
            look(second + 1, last + 1, [&](Index third) { return Exchange{cut, second, third}; });
            look(0, cut, [&](Index third) { return Exchange{third, cut, second}; });
        }
    }
    if (!best) return;
    for (const Index position : {best->first, best->second, best->third}) activate(position);
    write(*best);
    plan_.apply(move_, limit);
    layout_.update();
}

bool ExchangeDescent::try_exchanges(Index first) {
    float most_saved = 0;
    for (Index third = first + 1; third <= layout_.last(); ++third) {
        into_cut_[third] = layout_.setup(third, first) - layout_.setup_after(first);
        most_saved = std::max(most_saved, layout_.setup_after(third) - into_cut_[third]);
    }
    const auto take = [this](const Exchange& cuts) {
        write(cuts);
        return attempt();
    };
    for (Index second = first + 1; second < layout_.last(); ++second) {
        if (layout_.setup(first, second) - layout_.setup_after(second) - most_saved > most_rise_) continue;
        work_ += 1 + tuning::kWorkPerLook * (layout_.last() - second);
        if (layout_.filter(first, second, into_cut_, most_rise_, take)) return true;
    }
    return false;
}

bool ExchangeDescent::try_swaps(Index first) {
    const LinePlan& line = plan_.line(line_);
    const Index one = first + 1;
    for (Index other = one + 2; other <= layout_.last(); ++other) {
        const float made = layout_.setup(first, other - 1) + layout_.setup(other, one) +
                           layout_.setup(other - 1, first) + layout_.setup(one, other);
        const float undone = layout_.setup_after(first) + layout_.setup_after(one) +
                             layout_.setup_after(other - 1) + layout_.setup_after(other);
        if (made - undone > most_rise_) continue;
        move_.exchange_within(line_, line, {one, one + 1}, {other, other + 1});
        if (attempt()) return true;
    }
    return false;
}

}  // namespace swo::schedule::independent
