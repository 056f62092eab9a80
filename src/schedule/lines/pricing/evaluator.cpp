#include "schedule/lines/pricing/evaluator.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "schedule/lines/pricing/line_pricer.hpp"
#include "schedule/lines/pricing/line_refresher.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {
namespace {

/// About as far as removing a few jobs advances the ones behind them.
Time typical_advance(const LowerBounds& bounds) {
    return static_cast<Time>(tuning::kTypicalAdvance * bounds.job_time);
}

template <class F>
class FeatureEvaluator final : public Evaluator {
public:
    FeatureEvaluator(const Problem& problem, const LowerBounds& bounds)
        : problem_(problem),
          reach_(F::kCalendars || problem.weights[Term::late_jobs] > 0 ? typical_advance(bounds) : kNever) {}

    [[nodiscard]] bool is_plain() const override { return !F::kRich; }
    [[nodiscard]] bool heeds_calendars() const override { return F::kCalendars; }

    void reset(Index index, LinePlan& line) const override {
        line.slots.assign(1, LineRefresher<F>(problem_, index, line, reach_).first_slot());
        refresh(index, line, 0);
    }

    void refresh(Index index, LinePlan& line, Index keep) const override {
        LineRefresher<F>(problem_, index, line, reach_).refresh(keep);
        const LinePricer<F> pricer(problem_, index, line, reach_);
        line.total = pricer.close(pricer.after(line.last()), line.last() > 0, line.released);
    }

    [[gnu::flatten]] std::optional<Score> price(const FlatArray<LinePlan>& lines, const Guidance& guidance,
                                                const Move& move, const Score& limit) override {
        count_priced(1);
        const std::size_t count = move.two_lines ? 2 : 1;
        std::array<LineTotal, 2> least;
        Score change = move.left_out;
        for (std::size_t i = 0; i < count; ++i) {
            const Edit& edit = move.edits[i];
            if (!pricer(lines, edit.line()).bound(edit, least[i])) return std::nullopt;
            assert(is_bound(lines, edit, least[i]));
            change += guidance.penalised(least[i]) - lines[edit.line()].penalised;
        }
        for (std::size_t i = 0; i < count; ++i) {
            if (!sharpen(lines, guidance, move.edits[i], least[i], limit, change)) return std::nullopt;
        }
        return change;
    }

    std::optional<Insertion> cheapest(const FlatArray<LinePlan>& lines, const Guidance& guidance,
                                      const LineChangePrice& line_change, const InsertionQuery& query,
                                      search::Random& random) override {
        collect_insertions(lines, guidance, line_change, query);
        std::optional<Insertion> best;
        Score limit = query.limit;
        std::uint64_t best_draw = 0;
        for (Index i = 0; i < candidate_count_; ++i) {
            const auto [line, after, least] = candidates_[i];
            if (least > cost_ceiling(limit)) continue;
            const Time duration = problem_.eligibility.duration(query.job, line);
            const LineTotal bound = pricer(lines, line).bound_insertion(query.job, duration, after);
            assert(is_bound(lines, insertion_edit(lines, query.job, line, after), bound));
            Score change = guidance.penalised(bound) - lines[line].penalised;
            change.cost += line_change.of(query.job, line);
            if (limit < change) continue;
            // A random draw breaks ties. To draw first spares the pricing of one that could only tie and
            // lose.
            const std::uint64_t draw = random.bits();
            if ((change == limit && draw < best_draw) || (query.blink > 0 && random.one_in(query.blink))) {
                continue;
            }
            if (!sharpen(lines, guidance, insertion_edit(lines, query.job, line, after), bound, limit,
                         change)) {
                continue;
            }
            if (change == limit && draw < best_draw) continue;
            best = {line, after, change};
            limit = change;
            best_draw = draw;
        }
        return best;
    }

private:
    struct Candidate {
        Index line;
        Index after;
        Cost least;
    };

    /// The cost above which an insertion that mends nothing exceeds the limit.
    static Cost cost_ceiling(const Score& limit) {
        if (limit.has_violations_of({})) {
            return std::min(limit.cost + 1e-9 * (1 + std::abs(limit.cost)), std::numeric_limits<Cost>::max());
        }
        return limit < Score{0, 0, limit.cost} ? std::numeric_limits<Cost>::lowest()
                                               : std::numeric_limits<Cost>::max();
    }

    [[nodiscard]] LinePricer<F> pricer(const FlatArray<LinePlan>& lines, Index index) const {
        return {problem_, index, lines[index], reach_};
    }

    /// Replaces one line's bound in `change` by its exact share. False if `change` then exceeds the limit.
    bool sharpen(const FlatArray<LinePlan>& lines, const Guidance& guidance, const Edit& edit,
                 const LineTotal& bound, const Score& limit, Score& change) const {
        if (limit < change) return false;
        const bool cost_decides = change.has_violations_of(limit);
        const Cost ceiling = cost_decides ? bound.score.cost + (limit.cost - change.cost) : kNoCeiling;
        LineTotal exact;
        if (!pricer(lines, edit.line()).exact(edit, ceiling * (1 + 1e-12), exact)) return false;
        change += guidance.penalised(exact) - guidance.penalised(bound);
        return !(limit < change);
    }

    /// Collects the insertions that might be within the limit, the most promising first.
    [[gnu::flatten]] void collect_insertions(const FlatArray<LinePlan>& lines, const Guidance& guidance,
                                             const LineChangePrice& line_change,
                                             const InsertionQuery& query) {
        const Job job = problem_.jobs[query.job];
        const Cost ceiling = cost_ceiling(query.limit);
        Index count = 0;
        Index leader = 0;
        Cost lead = ceiling;
        for (const PositionRange& range : query.ranges) {
            const LinePlan& line = lines[range.line];
            const LinePricer<F> line_pricer = pricer(lines, range.line);
            const Time duration = problem_.eligibility.duration(query.job, range.line);
            const Cost surcharge = line_change.of(query.job, range.line);
            const Index width = range.last - range.first + 1;
            count_priced(width);
            if (count + width > candidates_.count()) candidates_.set_count(count + width);
            for (Index after = range.first; after <= range.last; ++after) {
                // Only among the frozen jobs can an insertion that delays others still mend something.
                const bool mends = F::kRich && line.released > 0 && after <= line.frozen_head;
                const Cost least =
                    mends ? -kNoCeiling
                          : line_pricer.quick_insertion_bound(job, duration, after,
                                                              guidance.busy_rate * line.total.price_factor) +
                                surcharge;
                assert(is_quick_bound(lines, guidance, insertion_edit(lines, query.job, range.line, after),
                                      least - surcharge));
                candidates_[count] = {range.line, after, least};
                if (least < lead && least != -kNoCeiling) [[unlikely]] {
                    lead = least;
                    leader = count;
                }
                count += least <= ceiling ? 1 : 0;
            }
        }
        candidate_count_ = count;
        if (leader < count) std::swap(candidates_[0], candidates_[leader]);
    }

    const Edit& insertion_edit(const FlatArray<LinePlan>& lines, Index job, Index line, Index after) {
        loose_.job = job;
        edit_.reset(line, after);
        edit_.then_loose(loose_);
        edit_.then_rest(lines[line], after + 1);
        return edit_;
    }

    [[nodiscard]] bool is_bound(const FlatArray<LinePlan>& lines, const Edit& edit,
                                const LineTotal& bound) const {
        LineTotal exact;
        pricer(lines, edit.line()).exact(edit, kNoCeiling, exact);
        const Cost rounding = 1e-9 * (1 + exact.score.cost + lines[edit.line()].total.score.cost);
        return bound.score.faults <= exact.score.faults && bound.score.missed <= exact.score.missed &&
               bound.score.cost <= exact.score.cost + rounding && bound.busy == exact.busy &&
               bound.end <= exact.end;
    }

    [[nodiscard]] bool is_quick_bound(const FlatArray<LinePlan>& lines, const Guidance& guidance,
                                      const Edit& edit, Cost least) const {
        LineTotal exact;
        pricer(lines, edit.line()).exact(edit, kNoCeiling, exact);
        const Score after = guidance.penalised(exact);
        const Score change = after - lines[edit.line()].penalised;
        if (least == kNoCeiling) return exact.score.is_broken();
        return least == -kNoCeiling ||
               (change.faults >= 0 && change.missed >= 0 && least <= change.cost + 1e-9 * (1 + after.cost));
    }

    const Problem& problem_;
    Time reach_;
    FlatArray<Candidate> candidates_;
    Index candidate_count_ = 0;
    Slot loose_;
    Edit edit_;
};

template <bool Rich>
std::unique_ptr<Evaluator> create_with(const Problem& problem, const LowerBounds& bounds) {
    if (!problem.allows(Technique::open_pricing)) {
        return std::make_unique<FeatureEvaluator<Features<Rich, true>>>(problem, bounds);
    }
    return std::make_unique<FeatureEvaluator<Features<Rich, false>>>(problem, bounds);
}

}  // namespace

std::unique_ptr<Evaluator> Evaluator::create(const Problem& problem, const LowerBounds& bounds) {
    return problem.allows(Technique::plain_pricing) ? create_with<false>(problem, bounds)
                                                    : create_with<true>(problem, bounds);
}

bool nearly_equal(const Score& a, const Score& b, Cost magnitude) {
    return a.has_violations_of(b) && std::abs(a.cost - b.cost) <= 1e-9 * (1 + magnitude);
}

}  // namespace swo::schedule::independent
