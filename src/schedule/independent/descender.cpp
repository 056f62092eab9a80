#include "schedule/independent/descender.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/knob.hpp"

namespace swo::schedule {
namespace {

constexpr Index kLanes = 4;
using Lanes = float __attribute__((vector_size(kLanes * sizeof(float))));

Lanes lanes_at(const float* values) {
    Lanes lanes;
    std::memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

Lanes greater_of(Lanes a, Lanes b) {
    return a > b ? a : b;
}

constexpr float kBarred = 1e15F;

}  // namespace

void Descender::begin(search::Random& random) {
    const Changeovers& changeovers = plan_.problem().changeovers;
    if (by_product_.empty()) {
        for (Index from = 0; from < changeovers.product_count(); ++from) {
            for (Index to = 0; to < changeovers.product_count(); ++to) {
                const Changeover changeover = changeovers.between(0, from, to);
                mean_setup_ += static_cast<double>(changeover.time) / changeovers.product_count() / changeovers.product_count();
                by_product_.push_back(changeover.forbidden ? kBarred : static_cast<float>(changeover.time));
            }
            by_product_.push_back(0);
        }
    }
    count_ = plan_.line(0).last();
    width_ = count_ + 1 + kLanes;
    for (auto* row : {&arcs_, &ends_, &slopes_, &costs_, &rates_, &spares_, &weights_, &latenesses_, &setups_into_}) row->assign(width_, 0);
    stride_ = changeovers.product_count() + 1;
    if (setups_.count() != width_ * width_) setups_.assign(width_ * width_, kBarred);
    is_laid_out_.assign(count_ + 1, 0);
    products_.set_count(count_ + 2);
    suspects_.clear();
    time_rate_ = static_cast<float>(plan_.problem().weights[Term::setup_time] + plan_.problem().weights[Term::makespan]);
    next_ = random.below(count_);
    fruitless_ = 0;
    most_rise_ = static_cast<float>(KNOB(DS_SLACK, 0.25) * mean_setup_ * (KNOB(DS_BASE, 0.5) + random.exponential()));
    lay_out();
}

void Descender::lay_out() {
    const LinePlan& line = plan_.line(0);
    const Index product_count = plan_.problem().changeovers.product_count();
    Cost rate = 0;
    Cost spare = 0;
    for (Index position = 0; position <= count_; ++position) {
        const Slot& slot = line.slots[position];
        if (position > 0) {
            const Job& job = plan_.problem().jobs[slot.job];
            weights_[position] = static_cast<float>(job.tardiness_rate);
            latenesses_[position] = static_cast<float>(slot.end.time - job.due);
            if (job.due >= slot.end.time && static_cast<double>(job.due - slot.end.time) < KNOB(DS_NEAR, 8) * plan_.floors().job_time) {
                const Time slack = job.due - slot.end.time;
                rate += job.tardiness_rate;
                spare += charge(job.tardiness_rate, slack);
            }
        }
        products_[position] = slot.product;
        ends_[position] = static_cast<float>(slot.busy);
        slopes_[position] = static_cast<float>(slot.slope);
        costs_[position] = static_cast<float>(slot.timed);
        rates_[position] = static_cast<float>(rate);
        spares_[position] = static_cast<float>(spare);
    }
    products_[count_ + 1] = product_count;
    for (Index from = 0; from <= count_; ++from) arcs_[from] = setup(from, from);
    work_ += count_ / 2.0;
}

const float* Descender::setups_from(Index from) {
    float* row = &setups_[from * width_];
    if (std::exchange(is_laid_out_[from], 1) == 0) {
        for (Index cut = from + 1; cut <= count_; ++cut) row[cut] = setup(from, cut);
    }
    return row;
}

double Descender::step() {
    work_ = 0;
    const std::int64_t before = plan_.priced();
    if (has_suspects()) {
        const Index job = suspects_.back();
        suspects_.pop_back();
        Index cut = count_;
        while (plan_.line(0).slots[cut].job != job) --cut;
        try_suspect(cut);
    } else if (try_exchanges(next_) || try_swaps(next_)) {
        fruitless_ = 0;
        lay_out();
    } else {
        ++fruitless_;
        next_ = (next_ + 1) % count_;
    }
    return work_ + 3.0 * static_cast<double>(plan_.priced() - before);
}

bool Descender::attempt(Index last_moved) {
    const std::optional<Score> change = plan_.price(move_, {0, 0, -1e-9 * (1 + plan_.energy().cost)});
    if (!change) return false;
    plan_.apply(move_, *change);
    std::fill_n(is_laid_out_.begin(), last_moved + 1, 0);
    return true;
}

void Descender::write_exchange(Index first, Index second, Index third) {
    const LinePlan& line = plan_.line(0);
    Edit& edit = move_.edits[0];
    edit.reset(0, first);
    edit.then_own(line, second + 1, third + 1);
    edit.then_own(line, first + 1, second + 1);
    edit.then_rest(line, third + 1);
}

// The change in the lateness costs of the jobs after one position, up to another.
float Descender::cost_of(Index from, Index to, float shift) const {
    constexpr Lanes kOffsets{0, 1, 2, 3};
    Lanes sum{};
    for (Index at = from + 1; at <= to; at += kLanes) {
        const Lanes costs = lanes_at(&weights_[at]) * greater_of(lanes_at(&latenesses_[at]) + shift, Lanes{});
        sum += kOffsets <= static_cast<float>(to - at) ? costs : Lanes{};
    }
    return (sum[0] + sum[1]) + (sum[2] + sum[3]) - (costs_[to] - costs_[from]);
}

bool Descender::might_beat(Index first, Index second, Index third, float rise, float limit) const {
    const float into_late = setup(first, second) - arcs_[second];
    const float advance = ends_[first] - ends_[second] + into_late;
    const float delay = into_late + setup(third, first) - arcs_[first] + ends_[third] - ends_[second];
    const float late = std::max(advance * (slopes_[third] - slopes_[second]), costs_[second] - costs_[third]);
    const float rest = rise * (slopes_[count_] - slopes_[third]);
    float early = delay * (slopes_[second] - slopes_[first]) +
                  std::max(delay * (rates_[second] - rates_[first]) - (spares_[second] - spares_[first]), 0.0F);
    const float room = limit - rise * time_rate_;
    if (late + early + rest >= room) return false;
    early = cost_of(first, second, delay);
    return late + early + rest < room && early + cost_of(second, third, advance) + cost_of(third, count_, rise) < room;
}

void Descender::try_suspect(Index cut) {
    for (Index from = 0; from <= count_; ++from) setups_into_[from] = setup(from, cut) - arcs_[from];
    Score limit{0, 0, -1e-9 * (1 + plan_.energy().cost)};
    std::optional<std::array<Index, 3>> best;
    const auto share = static_cast<float>(KNOB(DS_FIRST, 0.2));
    for (Index second = 0; second <= count_; ++second) {
        const float first_rise = setup(cut, second) - arcs_[cut];
        if (first_rise > most_rise_ * share || second == cut || setup(cut, second) > KNOB(DS_CAP, 0.7) * mean_setup_) continue;
        const float base = first_rise - arcs_[second];
        const float* row = &by_product_[products_[second] * stride_];
        const auto look = [&](Index from, Index to, auto cuts_of) {
            work_ += (to - from) / 16.0;
            for (Index third = from; third < to; ++third) {
                const float rise = base + row[products_[third + 1]] + setups_into_[third];
                if (rise > most_rise_) continue;
                const std::array<Index, 3> cuts = cuts_of(third);
                if (!might_beat(cuts[0], cuts[1], cuts[2], rise, static_cast<float>(limit.cost))) continue;
                write_exchange(cuts[0], cuts[1], cuts[2]);
                if (const auto change = plan_.price(move_, limit)) {
                    limit = *change;
                    best = cuts;
                }
            }
        };
        if (second < cut) {
            look(second + 1, cut, [&](Index third) { return std::array{second, third, cut}; });
        } else {
            look(second + 1, count_ + 1, [&](Index third) { return std::array{cut, second, third}; });
            look(0, cut, [&](Index third) { return std::array{third, cut, second}; });
        }
    }
    work_ += count_ / 4.0;
    if (!best) return;
    for (const Index position : *best) {
        if (!suspects_.contains(plan_.line(0).slots[position].job)) suspect(position);
    }
    write_exchange((*best)[0], (*best)[1], (*best)[2]);
    plan_.apply(move_, limit);
    lay_out();
}

// The line is cut after `first`, `second` and `third`; the early piece is delayed and the late one advanced.
bool Descender::try_exchanges(Index first) {
    float most_saved = 0;
    for (Index third = first + 1; third <= count_; ++third) {
        setups_into_[third] = setup(third, first) - arcs_[first];
        most_saved = std::max(most_saved, arcs_[third] - setups_into_[third]);
    }
    for (Index second = first + 1; second < count_; ++second) {
        const float into_late = setup(first, second) - arcs_[second];
        if (into_late - most_saved > most_rise_) continue;
        const float advance = ends_[first] - ends_[second] + into_late;
        const float early_slope = slopes_[second] - slopes_[first];
        const float early_rate = rates_[second] - rates_[first];
        const float early_spare = spares_[second] - spares_[first];
        const float last_slope = slopes_[count_] + time_rate_;
        const float* out = setups_from(second);
        work_ += 1 + (count_ - second) / 16.0;
        for (Index third = second + 1; third <= count_; third += kLanes) {
            const Lanes into_early = into_late + lanes_at(&setups_into_[third]);
            const Lanes rise = into_early + lanes_at(out + third) - lanes_at(&arcs_[third]);
            const Lanes delay = into_early + lanes_at(&ends_[third]) - ends_[second];
            const Lanes slopes = lanes_at(&slopes_[third]);
            const Lanes least = greater_of(advance * (slopes - slopes_[second]), costs_[second] - lanes_at(&costs_[third])) +
                                delay * early_slope + greater_of(delay * early_rate - early_spare, Lanes{}) + rise * (last_slope - slopes);
            const auto passes = (least < 0) & (rise <= most_rise_);
            std::array<std::uint64_t, 2> any;
            std::memcpy(any.data(), &passes, sizeof any);
            if ((any[0] | any[1]) == 0) continue;
            for (Index lane = 0; lane < kLanes; ++lane) {
                if (passes[lane] == 0 || !might_beat(first, second, third + lane, rise[lane], 0)) continue;
                write_exchange(first, second, third + lane);
                if (attempt(third + lane)) return true;
            }
        }
    }
    return false;
}

bool Descender::try_swaps(Index first) {
    const LinePlan& line = plan_.line(0);
    const Index one = first + 1;
    for (Index other = one + 2; other <= count_; ++other) {
        const float rise = setup(first, other - 1) + setup(other, one) + setup(other - 1, first) + setup(one, other) -
                           arcs_[first] - arcs_[one] - arcs_[other - 1] - arcs_[other];
        if (rise > most_rise_) continue;
        Edit& edit = move_.edits[0];
        edit.reset(0, first);
        edit.then_own(line, other, other + 1);
        edit.then_own(line, one + 1, other);
        edit.then_own(line, one, one + 1);
        edit.then_rest(line, other + 1);
        if (attempt(other)) return true;
    }
    work_ += (count_ - first) / 8.0;
    return false;
}

}  // namespace swo::schedule
