#pragma once

#include "schedule/lines/memetic/line_layout.hpp"

namespace swo::schedule::independent {

/// Local search on one line, until no exchange of two neighbouring pieces, of any lengths, and no swap of two
/// jobs improves it.
///
/// That is n³/6 moves. So it looks first at the *active* jobs, whose changeovers are new (don't-look bits).
/// It skips moves that add much to the changeovers, and SIMD bounds discard most others before they are
/// priced.
class ExchangeDescent {
public:
    /// For any order of the jobs that the line now has.
    ExchangeDescent(Plan& plan, Index line)
        : plan_(plan),
          line_(line),
          layout_(plan, line),
          into_cut_(layout_.width()),
          thirds_(layout_.width()) {}

    /// Begins with the plan as it stands.
    void begin(search::Random& random);

    /// Tries first the moves that undo the changeover after this position, and then those that they make.
    void activate(Index position);
    [[nodiscard]] bool has_active() const { return !active_.empty(); }

    /// Tries the moves that start at one position. Returns the work done, in insertions priced.
    double step();

    [[nodiscard]] bool is_local_optimum() const { return fruitless_ >= layout_.last(); }

private:
    void try_active();
    bool try_exchanges(Index first);
    bool try_swaps(Index first);
    void write(const Exchange& cuts);
    [[nodiscard]] Score least_gain() const { return {0, 0, -1e-9 * (1 + plan_.line(line_).penalised.cost)}; }
    bool attempt();

    Plan& plan_;
    Index line_;
    LineLayout layout_;
    Move move_;
    FlatArray<Index> active_;
    FlatArray<float> into_cut_;
    FlatArray<Index> thirds_;
    Index next_ = 0;
    Index fruitless_ = 0;
    float most_rise_ = 0;
    double work_ = 0;
};

}  // namespace swo::schedule::independent
