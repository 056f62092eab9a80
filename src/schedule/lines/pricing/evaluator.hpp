#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "schedule/engine/line_change_price.hpp"
#include "schedule/engine/lower_bounds.hpp"
#include "schedule/lines/plan/move.hpp"
#include "search/random.hpp"

namespace swo::schedule::independent {

/// The positions on one line after which a job may be put in.
struct PositionRange {
    Index line;
    Index first;
    Index last;
};

struct Insertion {
    Index line;
    Index after;
    Score change;  // in the line's penalised cost, with the price on a line change
};

struct InsertionQuery {
    Index job;
    const FlatArray<PositionRange>& ranges;
    Score limit;
    Index blink = 0;  // pass over one position in this many, or 0 for none
};

/// The one place where moves are priced. It is made for the features that its problem uses.
class Evaluator {
public:
    static std::unique_ptr<Evaluator> create(const Problem& problem, const LowerBounds& bounds);
    virtual ~Evaluator() = default;

    [[nodiscard]] virtual bool is_plain() const = 0;
    [[nodiscard]] virtual bool heeds_calendars() const = 0;

    /// Empties a line.
    virtual void reset(Index index, LinePlan& line) const = 0;

    /// Recomputes a line whose slots after `keep` hold only `job` and `duration`.
    virtual void refresh(Index index, LinePlan& line, Index keep) const = 0;

    /// The change in the penalised cost, unless it exceeds `limit` or a line cannot make one of its jobs.
    virtual std::optional<Score> price(const FlatArray<LinePlan>& lines, const Guidance& guidance,
                                       const Move& move, const Score& limit) = 0;

    /// The cheapest insertion within the limit. Ties are broken at random.
    virtual std::optional<Insertion> cheapest(const FlatArray<LinePlan>& lines, const Guidance& guidance,
                                              const LineChangePrice& line_change, const InsertionQuery& query,
                                              search::Random& random) = 0;

    /// Moves and insertions priced so far: a measure of work that is the same on every machine.
    [[nodiscard]] std::int64_t priced() const { return priced_; }

protected:
    void count_priced(std::int64_t count) { priced_ += count; }

private:
    std::int64_t priced_ = 0;
};

/// Whether two sums of the same costs agree, given that they were added in different orders.
bool nearly_equal(const Score& a, const Score& b, Cost magnitude);

}  // namespace swo::schedule::independent
