#include "schedule/lines/moves/neighbour_moves.hpp"

#include <algorithm>

#include "schedule/lines/plan/exhaustive.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

bool NeighbourMoves::suits(const Problem& problem, const LowerBounds& bounds) {
    const double products = problem.changeovers.product_count();
    const double jobs = bounds.placeable.count();
    return 2 * products > jobs && jobs > kMostJobsSearchedThrough && jobs <= tuning::kMostJobsForLists &&
           products * problem.lines.count() <= tuning::kMostLists;
}

const FlatArray<Index>& NeighbourMoves::neighbours(Index line, Index product) {
    const Problem& problem = plan_.problem();
    FlatArray<Index>& jobs = neighbours_[line * problem.changeovers.product_count() + product];
    if (!jobs.empty()) return jobs;
    FlatArray<std::pair<Time, Index>> ranked;
    for (const Index job : plan_.bounds().placeable) {
        const Time duration = problem.eligibility.duration(job, line);
        if (duration == kCannotMake) continue;
        const Changeover changeover = problem.changeovers.between(line, product, problem.jobs[job].product);
        const Time loss = changeover.time + duration - plan_.bounds().jobs[job].duration;
        ranked.emplace_back(changeover.forbidden ? kNever : loss, job);
    }
    const Index count = std::min(ranked.count(), tuning::kNeighbours);
    std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
    for (Index i = 0; i < count; ++i) jobs.push_back(ranked[i].second);
    return jobs;
}

Index NeighbourMoves::position_of(Index job, Index index) {
    const LinePlan& line = plan_.line(index);
    const Index known = positions_[job];
    if (known <= line.last() && line.slots[known].job == job) return known;
    for (Index position = 1; position <= line.last(); ++position)
        positions_[line.slots[position].job] = position;
    return positions_[job];
}

bool NeighbourMoves::attempt() {
    change_ = plan_.try_move(move_, limit_);
    return change_.has_value();
}

std::optional<Score> NeighbourMoves::move(const Window& window) {
    change_.reset();
    // Most planners never make this move, so the lists wait until one does.
    neighbours_.set_count(plan_.line_count() * plan_.problem().changeovers.product_count());
    positions_.set_count(plan_.problem().jobs.count());
    const Spot spot = draw_spot(plan_, window, random_);
    if (spot.line == kNone) return change_;
    limit_ = window.draw_limit(spot.back, random_);
    const Index cut = random_.between(0, plan_.line(spot.line).last()) == 0 ? 0 : spot.position;
    const FlatArray<Index>& jobs = neighbours(spot.line, plan_.line(spot.line).slots[cut].product);
    const Index job = jobs[std::min(random_.below(jobs.count()), random_.below(jobs.count()))];
    const Index index = plan_.line_of(job);
    if (index == kNone || !plan_.own_lines().contain(index)) return change_;
    const Index position = position_of(job, index);
    if (index != spot.line) {
        try_between(spot.line, cut, index, position);
    } else if (position != cut && position != cut + 1) {
        try_within(index, cut, position - 1);
    }
    return change_;
}

// Of the changeover from the job at one position to the job at another, which may be past the end.
Time NeighbourMoves::setup_between(Index index, Index from, Index to) const {
    const LinePlan& line = plan_.line(index);
    if (to > line.last()) return 0;
    return plan_.problem().changeovers.between(index, line.slots[from].product, line.slots[to].product).time;
}

// A line is cut after three positions, and the two middle pieces trade places. The new pair of neighbours
// fixes two of the cuts, and the third is tried wherever it lies after the second, going round.
void NeighbourMoves::try_within(Index index, Index cut, Index second_cut) {
    const LinePlan& line = plan_.line(index);
    const auto setup_after = [&](Index position) {
        return position < line.last() ? line.slots[position + 1].setup : 0;
    };
    const Time rise = setup_between(index, cut, second_cut + 1) - setup_after(cut) - setup_after(second_cut);
    const double most_rise =
        usual_rise_ + tuning::kRiseMargin * plan_.bounds().job_time * random_.exponential();

    const Index count = line.slots.count();
    Index third = second_cut;
    while (true) {
        third = third + 1 == count ? 0 : third + 1;
        if (third == cut) return;
        const Time total = rise + setup_between(index, second_cut, third + 1) +
                           setup_between(index, third, cut + 1) - setup_after(third);
        if (static_cast<double>(total) > most_rise) continue;
        if (try_exchange(index, cut, second_cut, third)) {
            const double step = tuning::kRiseStep * plan_.bounds().job_time;
            usual_rise_ += static_cast<double>(total) > usual_rise_ ? step * tuning::kRiseQuantile
                                                                    : -step * (1 - tuning::kRiseQuantile);
            return;
        }
    }
}

bool NeighbourMoves::try_exchange(Index index, Index first, Index second, Index third) {
    const Index early = std::min({first, second, third});
    const Index late = std::max({first, second, third});
    const Index middle = first + second + third - early - late;
    move_.exchange_within(index, plan_.line(index), {early + 1, middle + 1}, {middle + 1, late + 1});
    return attempt();
}

void NeighbourMoves::try_between(Index index, Index cut, Index other_index, Index from) {
    const LinePlan& line = plan_.line(index);
    const LinePlan& other = plan_.line(other_index);

    for (Index to = from + 1; to <= std::min(from + 2, other.slots.count()); ++to) {
        for (Index end = cut + 1; end <= std::min(cut + 2, line.slots.count()); ++end) {
            move_.exchange_between(index, line, {cut + 1, end}, other_index, other, {from, to});
            if (attempt()) return;
        }
    }
}

}  // namespace swo::schedule::independent
