#include "schedule/engine/priority_order.hpp"

#include <algorithm>
#include <limits>

#include "schedule/engine/tuning.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {
namespace {

/// Guesses the line of one job after another. It keeps a few guesses for each, and settles on one some jobs
/// later.
class LineGuesser {
public:
    LineGuesser(const Problem& problem, const LowerBounds& bounds)
        : problem_(problem), bounds_(bounds), sequences_(problem.lines.count()) {
        for (Index line = 0; line < problem.lines.count(); ++line)
            products_.push_back(LineRules(problem, line).first_product());
    }

    void add(Index job) {
        FlatArray<Guess> guesses;
        for (const Index line : problem_.eligibility.lines_of(job)) guesses.push_back(best_way_to(job, line));
        std::ranges::stable_sort(guesses, {}, &Guess::doubt);
        guesses.set_count(std::min(guesses.count(), shared_tuning::kGuessesKept));
        open_.push_back({job, std::move(guesses)});
        // A line's last job must be settled before the next wave reaches that line.
        if (open_.count() > sequences_.count() + 1) settle(open_.count() / 2);
    }

    Sequences finish() {
        settle(open_.count());
        return std::move(sequences_);
    }

private:
    struct Guess {
        Index line;
        Index before;  // the guess for the job before, by its place
        double doubt;  // of the whole chain, as a negative logarithm of its odds
    };

    struct Step {
        Index job;
        FlatArray<Guess> guesses;  // the likeliest first
    };

    [[nodiscard]] double doubt_of_changeover(Index line, Index product, Index job) const {
        const Changeover changeover = problem_.changeovers.between(line, product, problem_.jobs[job].product);
        const double length =
            changeover.forbidden ? 1 : std::min(1.0, static_cast<double>(changeover.time) / bounds_.job_time);
        return shared_tuning::kSetupDoubt * length;
    }

    [[nodiscard]] Guess best_way_to(Index job, Index line) const {
        const Time excess = problem_.eligibility.duration(job, line) - bounds_.jobs[job].duration;
        const double slowness =
            shared_tuning::kSlownessDoubt * static_cast<double>(excess) / bounds_.job_time;
        const double entering = doubt_of_changeover(line, products_[line], job);
        if (open_.empty()) return {line, kNone, slowness + entering};
        const Step& last = open_.back();
        Guess best{line, kNone, std::numeric_limits<double>::max()};
        for (Index place = 0; place < last.guesses.count(); ++place) {
            const Guess& before = last.guesses[place];
            const Index skipped = (line - before.line - 1 + sequences_.count()) % sequences_.count();
            const double step = line == before.line
                                    ? doubt_of_changeover(line, problem_.jobs[last.job].product, job)
                                    : entering + shared_tuning::kSkipDoubt * skipped;
            if (before.doubt + step + slowness < best.doubt)
                best = {line, place, before.doubt + step + slowness};
        }
        return best;
    }

    /// Gives the first so many open jobs their lines.
    void settle(Index count) {
        FlatArray<Index> lines(open_.count());
        Index place = 0;
        for (Index step = open_.count() - 1; step >= 0; --step) {
            lines[step] = open_[step].guesses[place].line;
            place = open_[step].guesses[place].before;
        }
        for (Index step = 0; step < count; ++step) {
            sequences_[lines[step]].push_back(open_[step].job);
            products_[lines[step]] = problem_.jobs[open_[step].job].product;
        }
        open_.erase(open_.begin(), open_.begin() + count);
    }

    const Problem& problem_;
    const LowerBounds& bounds_;
    Sequences sequences_;
    FlatArray<Index> products_;  // by line: of its last settled job
    FlatArray<Step> open_;
};

}  // namespace

FlatArray<Index> order_of_plan(const Sequences& sequences, const FlatArray<double>& starts,
                               const FlatArray<Index>& all) {
    const FlatArray<Index> by_start = search::order_by_key(starts);
    FlatArray<Index> waves(starts.count());
    for (Index place = 0; place < by_start.count(); ++place)
        waves[by_start[place]] = place / (shared_tuning::kWaveDepth * std::max(1, sequences.count()));
    FlatArray<Index> order;
    for (const FlatArray<Index>& jobs : sequences) order.insert(order.end(), jobs.begin(), jobs.end());
    std::ranges::stable_sort(order, {}, [&](Index job) { return waves[job]; });
    const FlatArray<Index> lines = lines_by_job(sequences, starts.count());
    std::ranges::copy_if(all, std::back_inserter(order), [&](Index job) { return lines[job] == kNone; });
    return order;
}

Sequences plan_of_order(const Problem& problem, const LowerBounds& bounds, const FlatArray<Index>& order) {
    LineGuesser guesser(problem, bounds);
    for (const Index job : order) {
        if (bounds.jobs[job].placeable) guesser.add(job);
    }
    return guesser.finish();
}

}  // namespace swo::schedule
