#pragma once

#include <optional>

#include "schedule/independent/plan.hpp"

namespace swo::schedule {

/// Takes a plan of one line down to where no exchange of two neighbouring pieces, of any lengths, and no swap
/// of two jobs improves it.
///
/// That is n³/6 moves, so they go through a sieve before the evaluator sees any. The line is laid out in plain
/// arrays by position, from which vector instructions bound several exchanges at once. The bound holds for
/// lateness on a line that never stands idle; elsewhere it may miss a move, but never makes a wrong one.
class Descender {
public:
    explicit Descender(Plan& plan) : plan_(plan) {}

    /// Begins with the plan as it stands.
    void begin(search::Random& random);

    /// Tries only the moves that undo the changeover after this position, and then those that they make.
    void suspect(Index position) { suspects_.push_back(plan_.line(0).slots[position].job); }
    [[nodiscard]] bool has_suspects() const { return !suspects_.empty(); }

    /// Tries the moves that start at one position. Returns the work done, in insertions priced.
    double step();

    [[nodiscard]] bool is_at_bottom() const { return fruitless_ >= count_; }

private:
    void lay_out();
    bool try_exchanges(Index first);
    void try_suspect(Index cut);
    void write_exchange(Index first, Index second, Index third);
    [[nodiscard]] float cost_of(Index from, Index to, float shift) const;
    [[nodiscard]] bool might_beat(Index first, Index second, Index third, float rise, float limit) const;
    bool try_swaps(Index first);
    bool attempt(Index last_moved);

    /// From the job at one position to the job after another.
    [[nodiscard]] float setup(Index from, Index cut) const {
        return by_product_[products_[from] * stride_ + products_[cut + 1]];
    }
    const float* setups_from(Index from);

    Plan& plan_;
    Move move_;
    Index count_ = 0;
    Index width_ = 0;
    Index stride_ = 0;
    Index next_ = 0;
    Index fruitless_ = 0;
    double work_ = 0;
    double mean_setup_ = 0;
    float most_rise_ = 0;
    FlatArray<float> by_product_;
    FlatArray<Index> products_;
    FlatArray<Index> suspects_;
    float time_rate_ = 0;
    FlatArray<float> setups_;
    FlatArray<char> is_laid_out_;
    FlatArray<float> setups_into_;

    // By position: the changeover after it, and sums up to it.
    FlatArray<float> arcs_;
    FlatArray<float> ends_;
    FlatArray<float> slopes_;
    FlatArray<float> costs_;
    FlatArray<float> rates_;
    FlatArray<float> spares_;
    FlatArray<float> weights_;
    FlatArray<float> latenesses_;
};

}  // namespace swo::schedule
