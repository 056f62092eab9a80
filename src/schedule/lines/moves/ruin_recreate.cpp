#include "schedule/lines/moves/ruin_recreate.hpp"

#include <algorithm>

#include "schedule/engine/draws.hpp"
#include "schedule/lines/moves/line_choice.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

RuinRecreate::RuinRecreate(Plan& plan, const Blame& blame, search::Random& random)
    : plan_(plan),
      plan_blame_(blame),
      random_(random),
      inserter_(plan, random),
      blame_(plan.problem().jobs.count()) {}

std::optional<Score> RuinRecreate::move(Size size, const Window& window, search::Priorities& priorities) {
    const Score before = plan_.penalised();
    const Centre centre = choose_centre(window, priorities);
    const Score limit = window.draw_limit(centre.spot.back, random_);
    const bool has_faults = before.faults > plan_.bounds().plan.faults;
    const bool thorough = random_.one_in(has_faults ? 2 : tuning::kThoroughOneIn);
    slowdown_ = thorough ? kNever : draw_slowdown(plan_.bounds(), random_);
    frozen_stay_ = !(has_faults && thorough);

    plan_.begin_trial();
    remove_around(centre, size);
    priorities.sort(removed_);
    for (const Index job : removed_) blame_[job] = 0;
    if (thorough) reinsert_thoroughly(centre.time);
    const bool complete = thorough || reinsert_within(centre.time, before + limit);
    priorities.promote_among(removed_, blame_, random_);

    if (complete) return plan_.keep_trial_within(limit);
    plan_.undo_trial();
    return std::nullopt;
}

RuinRecreate::Centre RuinRecreate::draw_centre(const Window& window) {
    const Spot spot = draw_spot(plan_, window, random_);
    if (spot.line != kNone) {
        return {spot, spot.line, plan_.line(spot.line).slots[spot.position].end.time,
                plan_blame_.at(spot.line, spot.position)};
    }
    const Index index = draw_any_line(plan_, spot.job, random_);
    const LinePlan& line = plan_.line(index);
    const Index latest = line.position_at(plan_.problem().jobs[spot.job].deadline);
    const Index position = random_.between(std::max(0, latest - window.depth()), latest);
    return {spot, index, line.slots[position].end.time, plan_blame_.scale().of_left_out(spot.job)};
}

// The more blamed of two jobs. Always taking the worst would dwell on jobs that every good plan sacrifices.
RuinRecreate::Centre RuinRecreate::choose_centre(const Window& window, search::Priorities& priorities) {
    const Centre one = draw_centre(window);
    const Centre other = draw_centre(window);
    const bool is_other =
        priorities.heeded(other.spot.job, other.blame) > priorities.heeded(one.spot.job, one.blame);
    priorities.learn(one.spot.job, one.blame);
    return is_other ? other : one;
}

void RuinRecreate::remove_around(const Centre& centre, Size size) {
    removed_.clear();
    lines_.clear();
    if (plan_.line_of(centre.spot.job) == kNone) removed_.push_back(centre.spot.job);
    const Index strings = random_.between(1, size.strings);
    const Index longest = random_.between(1, size.length);
    remove_string(centre.line, centre.time, longest);
    for (Index string = 1; string < strings; ++string) {
        const Index job = removed_.empty() ? centre.spot.job : random_.among(removed_);
        const Index rival = draw_line(plan_, job, slowdown_, random_);
        if (!lines_.contains(rival)) {
            const bool anywhere = !plan_.problem().jobs[job].minds_time();
            remove_string(rival, anywhere ? random_.among(plan_.line(rival).slots).end.time : centre.time,
                          longest);
        } else if (plan_.problem().eligibility.lines_of(job).count() == 1 && string <= 2) {
            // A job with one line has its rivals at other times.
            const LinePlan& line = plan_.line(rival);
            const Index position =
                line.position_at(centre.time) + random_.between(-tuning::kPositions, tuning::kPositions);
            remove_string(rival, line.slots[std::clamp(position, 0, line.last())].end.time, longest);
        }
    }
    add_left_out();
}

void RuinRecreate::remove_string(Index index, Time time, Index longest) {
    const LinePlan& line = plan_.line(index);
    lines_.push_back(index);
    const Positions free{1 + (frozen_stay_ ? line.frozen_head : 0), line.slots.count()};
    // The last job that ends by then, or the one after it.
    const Index anchor = line.position_at(time) + random_.below(2);
    const auto [from, to] = draw_string(free, anchor, longest, random_);
    for (Index position = from; position < to; ++position) removed_.push_back(line.slots[position].job);
    plan_.remove(index, from, to - from);
}

void RuinRecreate::add_left_out() {
    const FlatArray<Index>& left_out = plan_.left_out();
    const Index left_out_before = left_out.count() - removed_.count();
    Index wanted = tuning::kMostAdded;
    for (Index tries = std::min(4 * left_out_before, tuning::kMostDrawsToAdd); tries > 0 && wanted > 0;
         --tries) {
        const Index job = random_.among(left_out);
        const auto makes_it = [&](Index line) {
            return plan_.problem().eligibility.duration(job, line) != kCannotMake;
        };
        if (removed_.contains(job) || std::none_of(lines_.begin(), lines_.end(), makes_it)) continue;
        removed_.push_back(job);
        --wanted;
    }
}

Score RuinRecreate::most_gain_of(Index index) const {
    const Job& job = plan_.problem().jobs[index];
    const Score release{job.is_frozen() ? Score::kReleased : 0};
    return score_of_leaving_out(job) + release - plan_.bounds().least_for(job, index);
}

// A job seldom makes its line cheaper, so a move that has spent its allowance is given up at once.
bool RuinRecreate::reinsert_within(Time time, const Score& ceiling) {
    Score most_gain;
    for (const Index job : removed_) most_gain += most_gain_of(job);
    const auto least_outcome = [&] {
        Score least = plan_.penalised() - most_gain;
        least.faults %= Score::kBroken;  // a job that is still to come may mend it
        return least;
    };
    for (const Index job : removed_) {
        most_gain -= most_gain_of(job);
        const Score if_left_out = inserter_.score_if_left_out(job);
        const Score room = ceiling - (least_outcome() - if_left_out);
        if (!reinsert(job, time, std::min(room, if_left_out)) && ceiling < least_outcome()) return false;
    }
    return true;
}

// What the quick way cannot find: jobs that pay only in company, by bridging a forbidden changeover or by
// sharing a long one.
void RuinRecreate::reinsert_thoroughly(Time time) {
    const bool forces_optional = random_.one_in(2);
    for (const Index job : removed_) {
        const bool is_forced =
            forces_optional && plan_.problem().jobs[job].optional && !random_.one_in(tuning::kUnforcedOneIn);
        reinsert(
            job, time,
            is_forced ? Score{0, 0, std::numeric_limits<Cost>::max()} : inserter_.score_if_left_out(job));
    }
    for (const Index job : removed_) {
        if (plan_.line_of(job) == kNone) reinsert(job, time, inserter_.score_if_left_out(job));
    }
}

// A job's blame is what it cost to reinsert, above its lower bound: the hard ones go earlier next time.
bool RuinRecreate::reinsert(Index job, Time time, const Score& limit) {
    const Index lines = plan_.problem().eligibility.lines_of(job).count();
    const Index positions = plan_.problem().jobs[job].minds_time()
                                ? std::max(tuning::kLeastPositions, tuning::kPositions / lines)
                                : tuning::kPositions;
    const auto insertion = inserter_.find(
        job, {time, positions, plan_.bounds().jobs[job].duration + slowdown_}, limit, tuning::kBlinkOneIn);
    const Score excess = insertion ? insertion->change : limit;
    blame_[job] = plan_blame_.scale().of_placing(job, excess);
    if (insertion) plan_.insert(job, *insertion);
    return insertion.has_value();
}

}  // namespace swo::schedule::independent
