#include "schedule/independent/line_dealer.hpp"

#include <algorithm>
#include <numeric>

#include "search/thread_pool.hpp"

namespace swo::schedule {
namespace {

// A smaller problem is soon at the end of what one line of search finds, and gains more from several.
constexpr Index kFewestJobsToDeal = 100;
constexpr Index kFewestLinesEach = 5;

constexpr Index kShortestRound = 12;
constexpr Index kJobsCopiedPerIteration = 300;

}  // namespace

int LineDealer::useful_threads(const Problem& problem, const Floors& floors, int threads) {
    if (floors.placeable.count() < kFewestJobsToDeal) return 1;
    return std::clamp(problem.lines.count() / kFewestLinesEach, 1, threads);
}

std::int64_t LineDealer::round_length(const Floors& floors) {
    return std::max(kShortestRound, floors.placeable.count() / kJobsCopiedPerIteration);
}

void LineDealer::deal() {
    for (const auto& hand : hands_) {
        hand->lines.clear();
        hand->left_out.clear();
    }
    lines_.set_count(plan_.line_count());
    std::iota(lines_.begin(), lines_.end(), 0);
    random_.shuffle(lines_);
    for (Index place = 0; place < lines_.count(); ++place)
        hands_[place % hands_.count()]->lines.push_back(lines_[place]);
    for (const Index job : plan_.left_out()) random_.among(hands_)->left_out.push_back(job);
}

void LineDealer::play_round(const Focus& focus, search::Priorities& priorities,
                            const search::Budget& budget) {
    while (hands_.count() <= budget.helpers()->size())
        hands_.push_back(std::make_unique<Hand>(plan_, random_.bits(), priorities));
    deal();
    budget.helpers()->run_all(hands_.count(), [&](int index) {
        Hand& hand = *hands_[index];
        hand.plan.copy_part(plan_, hand.lines, hand.left_out);
        const Focus own = focus.within(hand.plan, hand.jobs);
        for (std::int64_t left = round_length(plan_.floors());
             left > 0 && !hand.jobs.empty() && !budget.spent(); --left) {
            hand.improver.improve(own, index == 0 ? priorities : hand.priorities, [] {});
        }
    });
    for (const auto& hand : hands_) plan_.merge_part(hand->plan);
}

}  // namespace swo::schedule
