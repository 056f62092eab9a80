#pragma once

#include <cstring>

#include "schedule/lines/plan/plan.hpp"

namespace swo::schedule::independent {

/// A line is cut after three positions, and the two middle pieces trade places.
struct Exchange {
    Index first;
    Index second;
    Index third;
};

/// Four floats, which every 64-bit processor handles at once.
inline constexpr Index kLanes = 4;
using Lanes = float __attribute__((vector_size(kLanes * sizeof(float))));

inline Lanes lanes_at(const float& first) {
    Lanes lanes;
    std::memcpy(&lanes, &first, sizeof lanes);
    return lanes;
}

inline Lanes greater_of(Lanes a, Lanes b) {
    return a > b ? a : b;
}

/// One line of a plan in plain arrays by position, from which SIMD instructions bound several exchanges at
/// once.
///
/// An exchange cuts after positions a < b < c. The *late* piece (b, c] moves by `advance`, which is negative,
/// the *early* piece (a, b] by `delay`, and the rest by `rise`, which is the changeover time added. Tardiness
/// is convex in a shift, so with S the summed slopes and C the summed costs of a piece, the change in cost is
/// at least
///
///     max(advance * S(late), -C(late))
///       + delay * S(early) + max(0, delay * R(early) - W(early))
///       + rise * (S(rest) + time_rate)
///
/// R sums the rates of the jobs that are nearly late, and W their rates times their slacks. This holds for a
/// line that never stands idle or closes, and is an estimate for others. A deadline or a pin counts as a dear
/// due date, and a forbidden changeover as a very long one. An estimate may lose a move, but the evaluator
/// prices every one that is made.
class LineLayout {
public:
    /// For any order of the jobs that the line now has.
    LineLayout(const Plan& plan, Index line);

    /// Reads the line as it stands.
    void update();

    [[nodiscard]] Index last() const { return last_; }
    [[nodiscard]] float mean_setup() const { return mean_setup_; }

    /// From the job at one position to the job after another. Past the end there is no changeover.
    [[nodiscard]] float setup(Index from, Index cut) const {
        return by_product_[products_[from] * stride_ + products_[cut + 1]];
    }
    [[nodiscard]] float setup_after(Index position) const { return setups_after_[position]; }

    /// Whether an exchange, which adds `rise` to the changeovers, might change the cost by less than `limit`.
    [[nodiscard]] bool might_beat(const Exchange& cuts, float rise, float limit) const;

    /// Offers `take` each exchange with these two cuts that might pay and adds at most `most_rise` to the
    /// changeovers, until it returns true. `into_first` is, by third cut, what the changeover after the first
    /// cut would grow by if it came from there.
    template <class Take>
    bool filter(Index first, Index second, const FlatArray<float>& into_first, float most_rise, Take take) {
        const float into_late = setup(first, second) - setups_after_[second];
        const float advance = ends_[first] - ends_[second] + into_late;
        const float early_slope = slopes_[second] - slopes_[first];
        const float early_rate = near_rates_[second] - near_rates_[first];
        const float early_spare = near_spares_[second] - near_spares_[first];
        const float last_slope = slopes_[last_] + time_rate_;
        const float* const out = setups_from(second);
        for (Index third = second + 1; third <= last_; third += kLanes) {
            const Lanes into_early = into_late + lanes_at(into_first[third]);
            const Lanes rise = into_early + lanes_at(out[third]) - lanes_at(setups_after_[third]);
            const Lanes delay = into_early + lanes_at(ends_[third]) - ends_[second];
            const Lanes slopes = lanes_at(slopes_[third]);
            const Lanes late =
                greater_of(advance * (slopes - slopes_[second]), costs_[second] - lanes_at(costs_[third]));
            const Lanes early = delay * early_slope + greater_of(delay * early_rate - early_spare, Lanes{});
            const auto passes = (late + early + rise * (last_slope - slopes) < 0) & (rise <= most_rise);
            std::array<std::uint64_t, 2> any{};
            std::memcpy(any.data(), &passes, sizeof any);
            if ((any[0] | any[1]) == 0) continue;
            for (Index lane = 0; lane < kLanes && third + lane <= last_; ++lane) {
                const Exchange cuts{first, second, third + lane};
                if (passes[lane] != 0 && might_beat(cuts, rise[lane], 0) && take(cuts)) return true;
            }
        }
        return false;
    }

    /// Lists the cuts from `from` up to `to` at which the changeover from the job at `second`, and `extra` by
    /// that cut, come to at most `most`. Returns how many there are.
    Index list_short_setups(Index second, Index from, Index to, const FlatArray<float>& extra, float most,
                            FlatArray<Index>& cuts) const {
        const float* const row = &by_product_[products_[second] * stride_];
        Index count = 0;
        for (Index cut = from; cut < to; ++cut) {
            cuts[count] = cut;
            count += row[products_[cut + 1]] + extra[cut] <= most ? 1 : 0;
        }
        return count;
    }

    /// The length of an array by position, with room for a last vector.
    [[nodiscard]] Index width() const { return last_ + 1 + kLanes; }

private:
    void tabulate_setups();
    [[nodiscard]] Tardiness leading_date(Index index, Time end) const;
    const float* setups_from(Index from);
    [[nodiscard]] float cost_of_shifting(Index from, Index to, float shift) const;

    const Plan& plan_;
    Index line_;
    Index last_;
    Index stride_ = 0;
    float time_rate_ = 0;
    Cost missed_rate_;
    float mean_setup_ = 0;
    FlatArray<Index> own_products_;  // by product of the problem: its row and column in `by_product_`
    FlatArray<float> by_product_;
    FlatArray<float> by_position_;  // a row is made when it is next needed
    FlatArray<char> is_row_fresh_;

    FlatArray<Index> products_;
    FlatArray<float> setups_after_;
    FlatArray<float> weights_;
    FlatArray<float> latenesses_;

    // Sums up to a position.
    FlatArray<float> ends_;
    FlatArray<float> slopes_;
    FlatArray<float> costs_;
    FlatArray<float> leading_costs_;  // the part of the costs that comes from `weights_`
    FlatArray<float> other_slopes_;   // the part of the slopes that does not

    // The same of the jobs that are nearly late: R and W above.
    FlatArray<float> near_rates_;
    FlatArray<float> near_spares_;
};

}  // namespace swo::schedule::independent
