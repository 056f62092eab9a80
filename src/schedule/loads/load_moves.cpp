#include "schedule/loads/load_moves.hpp"

#include <algorithm>
#include <limits>

#include "schedule/engine/draws.hpp"
#include "schedule/loads/tuning.hpp"

namespace swo::schedule::loads {

bool LoadMoves::propose() {
    constexpr Index kWorkPerMove = 8;
    constexpr Index kLeavesOutOneIn = 8;
    plan_.count_work(kWorkPerMove);
    const Index job = random_.among(plan_.jobs());
    const Batch* const home = plan_.load_of(job);
    if (home == nullptr) return random_.one_in(2) ? join_another(job) : split_off(job);
    if (plan_.problem().jobs[job].optional && random_.one_in(kLeavesOutOneIn)) {
        plan_.take_out(job);
        return true;
    }
    double draw = random_.fraction();
    const auto is_drawn = [&](double share) { return (draw -= share) < 0; };
    if (is_drawn(tuning::kJoinShare)) return join_another(job);
    if (is_drawn(tuning::kSplitShare)) return split_off(job);
    if (is_drawn(tuning::kMergeShare)) return merge(*home);
    return is_drawn(tuning::kSwapShare) ? swap(*home, draw_spot(job)) : move_to(*home, draw_spot(job));
}

LoadMoves::Spot LoadMoves::draw_spot(Index job) {
    const Job& details = plan_.problem().jobs[job];
    const Index line = random_.among(plan_.problem().eligibility.lines_of(job));
    const FlatArray<Batch*>& loads = plan_.loads_on(line);
    const Batch* const home = plan_.load_of(job);
    const double draw = random_.fraction();
    const bool is_near = draw < tuning::kNearShare && home != nullptr;
    if (!is_near && (draw > tuning::kNearShare + tuning::kDatedShare || details.wanted_end() == kNever))
        return {line, random_.below(loads.count() + 1)};
    const Time time =
        is_near ? home->end.time
                : details.release +
                      static_cast<Time>(random_.fraction() *
                                        static_cast<double>(details.wanted_end() - details.release));
    const auto position = static_cast<Index>(
        std::ranges::partition_point(loads, [&](const Batch* load) { return load->end.time < time; }) -
        loads.begin());
    const Index away = is_near ? draw_distance(2 * tuning::kReach, random_) : random_.below(2);
    return {line, std::clamp(random_.one_in(2) ? position + away : position - away + 1, 0, loads.count())};
}

/// Another load that suits the job, by what it would add to the job's cost and the load's. Null if there is
/// none.
const Batch* LoadMoves::best_load_near(Index job, Spot spot, bool needs_room) {
    const Line& line = plan_.problem().lines[spot.line];
    const FlatArray<Batch*>& loads = plan_.loads_on(spot.line);
    const Fill fill = plan_.fill_of(job, spot.line);
    const Time release = plan_.problem().jobs[job].release;
    const Index reach = needs_room ? tuning::kReach : random_.between(1, tuning::kReach);
    const Index last = std::min(loads.count(), spot.position + reach);
    const Batch* best = nullptr;
    Cost least = std::numeric_limits<Cost>::infinity();
    Index ties = 0;
    plan_.count_work(reach / 2);
    for (Index position = std::max(0, spot.position - reach); position < last; ++position) {
        const Batch& load = *loads[position];
        if (!(needs_room ? load.fill.has_room_for(fill, line) : load.fill.suits(fill)) ||
            &load == plan_.load_of(job) || random_.one_in(tuning::kPassesOverOneIn))
            continue;
        // To wait a long time for a job would hold up the whole line.
        if (release > load.end.time && !random_.one_in(tuning::kReach)) continue;
        plan_.count_work(1);
        const Time longer = std::max<Time>(0, fill.duration - load.fill.duration);
        const Cost cost =
            charge(line.cost_per_unit, longer) +
            plan_.cost_of_ending(job, std::max(load.end.time, release + load.fill.duration) + longer);
        ties = cost < least ? 1 : ties + (cost == least ? 1 : 0);
        if (cost > least || !random_.one_in(ties)) continue;
        least = cost;
        best = &load;
    }
    return best;
}

// The jobs that it displaces take its place, or join other loads, or else form one of their own.
bool LoadMoves::join_another(Index job) {
    const Spot spot = draw_spot(job);
    const Batch* load = random_.one_in(tuning::kEjectsOneIn) ? nullptr : best_load_near(job, spot, true);
    const bool ejects = load == nullptr;
    if (ejects) load = best_load_near(job, spot, false);
    if (load == nullptr) return false;
    plan_.take_out(job);
    ejected_.clear();
    while ((ejects && ejected_.empty()) || !plan_.join(job, *load)) {
        if (ejected_.count() == tuning::kMostEjected) return false;
        ejected_.push_back(random_.among(plan_.edited(*load).jobs));
        plan_.take_out(ejected_.back(), load);
    }
    const Batch* const home = plan_.load_of(job);
    const Batch* spare = nullptr;
    for (const Index other : ejected_) {
        if (home == nullptr && random_.one_in(2)) continue;
        if (home != nullptr && !random_.one_in(tuning::kPassesOverOneIn) && plan_.join(other, *home))
            continue;
        const Spot elsewhere = draw_spot(other);
        const Batch* const third = best_load_near(other, elsewhere, true);
        if ((third != nullptr && plan_.join(other, *third)) ||
            (spare != nullptr && plan_.join(other, *spare)))
            continue;
        spare = &plan_.open(elsewhere.line, elsewhere.position);
        plan_.join(other, *spare);
    }
    return true;
}

// It may take along the jobs of its load that are no longer, are wanted no later or come no later than
// itself.
bool LoadMoves::split_off(Index job) {
    const Spot spot = draw_spot(job);
    const Batch& load = plan_.open(spot.line, spot.position);
    plan_.take_out(job);
    plan_.join(job, load);
    const Batch* const home = plan_.load_of(job);
    if (home == nullptr || random_.one_in(2)) return true;
    const Index aspect = random_.below(3);
    const auto measure = [&](Index other) {
        const Job& details = plan_.problem().jobs[other];
        if (aspect == 0) return plan_.fill_of(other, home->line).duration;
        return aspect == 1 ? details.wanted_end() : details.release;
    };
    const bool takes_lower = random_.one_in(2);
    for (const Index other : home->jobs) {
        if (other == job || (measure(other) <= measure(job)) != takes_lower) continue;
        plan_.take_out(other);
        if (!plan_.join(other, load)) plan_.join(other, *home);
    }
    return true;
}

bool LoadMoves::merge(const Batch& load) {
    const Batch* target = nullptr;
    bool has_moved = false;
    for (const Index job : load.jobs) {
        plan_.take_out(job);
        bool has_joined = target != nullptr && plan_.join(job, *target);
        if (!has_joined) {
            target = best_load_near(job, draw_spot(job), true);
            has_joined = target != nullptr && plan_.join(job, *target);
        }
        if (!has_joined && !has_moved) return false;
        if (!has_joined) plan_.join(job, load);
        has_moved = true;
    }
    return true;
}

bool LoadMoves::move_to(const Batch& load, Spot spot) {
    if (spot.line == load.line && (spot.position == load.position || spot.position == load.position + 1))
        return false;
    return plan_.move(load, spot.line, spot.position);
}

bool LoadMoves::swap(const Batch& load, Spot spot) {
    const FlatArray<Batch*>& loads = plan_.loads_on(spot.line);
    if (loads.empty()) return false;
    const Batch& other = *loads[std::min(spot.position, loads.count() - 1)];
    return &other != &load && plan_.move(load, other.line, other.position) &&
           plan_.move(other, load.line, load.position);
}

}  // namespace swo::schedule::loads
