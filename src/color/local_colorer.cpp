#include "color/local_colorer.hpp"

#include <algorithm>
#include <utility>

#include "search/priorities.hpp"

namespace swo::color {
namespace {

constexpr double kLooksPerIteration = 300'000;  // about a quarter of a millisecond
constexpr double kCliqueShare = 0.02;
constexpr double kLeastShare = 0.15;

}  // namespace

LocalColorer::LocalColorer(const Graph& graph, const Peeling& peeling, search::Random random,
                           const ColorAnswer& start)
    : graph_(graph),
      random_(random),
      weighted_(graph, peeling, random_),
      crossing_(graph, random_),
      cliques_(graph, peeling) {
    adopt(start.colors);
}

void LocalColorer::adopt(Colors colors) {
    best_ = std::move(colors);
    count_ = close_gaps(best_);
    if (count_ < 2) return;
    weighted_.aim_below(best_, count_);
    can_cross_ = can_cross_ || TabuSearch::suits(graph_, count_);
    if (can_cross_) crossing_.aim_below(best_, count_);
}

double LocalColorer::share_of_weighted() const {
    if (!can_cross_) return 1;
    return std::clamp((1 + weighted_wins_) / (2 + weighted_wins_ + crossing_wins_), kLeastShare,
                      1 - kLeastShare);
}

bool LocalColorer::iterate(const search::Budget& /*budget*/, const search::Outlook& /*outlook*/) {
    const auto looks = [](double share) { return static_cast<std::int64_t>(kLooksPerIteration * share); };
    const double share = share_of_weighted();
    ++iterations_;
    cliques_.search(looks(kCliqueShare), random_);
    if (weighted_.search(looks(share))) {
        weighted_wins_ = weighted_wins_ / 2 + iterations_;
        crossing_wins_ /= 2;
        adopt(weighted_.colors());
    } else if (can_cross_ && crossing_.search(looks(1 - share))) {
        crossing_wins_ = crossing_wins_ / 2 + iterations_;
        weighted_wins_ /= 2;
        adopt(crossing_.colors());
    }
    return true;
}

// Class by class, which a greedy colouring needs no more colours for; the class of the hardest node first.
std::shared_ptr<const search::Answer> LocalColorer::best() const {
    FlatArray<double> hardest(count_);
    for (Index node = 0; node < best_.count(); ++node) {
        hardest[best_[node]] =
            std::min(hardest[best_[node]], -static_cast<double>(weighted_.weights()[node]));
    }
    const FlatArray<Index> classes = search::order_by_key(hardest);
    FlatArray<double> turns(count_);
    for (Index turn = 0; turn < count_; ++turn) turns[classes[turn]] = turn;
    FlatArray<double> keys;
    for (const Index color : best_) keys.push_back(turns[color]);
    return make_answer(best_, search::order_by_key(keys), true);
}

std::optional<search::Sample> LocalColorer::sample() {
    search::Sample sample{0, static_cast<double>(count_), {}, {}};
    FlatArray<double> keys;
    for (const std::int64_t weight : weighted_.weights()) {
        sample.blame.push_back(static_cast<double>(weight - 1));
        keys.push_back(-sample.blame.back());
    }
    sample.order = search::order_by_key(keys);
    return sample;
}

void LocalColorer::hear(const std::shared_ptr<const search::Answer>& best) {
    if (as_colors(*best).count() < count_) adopt(as_colors(*best).colors);
}

}  // namespace swo::color
