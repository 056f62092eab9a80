#include "schedule/independent/rebuilder.hpp"

#include <algorithm>

#include "schedule/independent/line_choice.hpp"

namespace swo::schedule {
namespace {

constexpr Index kThoroughOneIn = 16;
constexpr Index kBlinkOneIn = 20;

// A job is tried this many positions to either side of the rebuild, shared among its lines, but never fewer
// than the least on each.
constexpr Index kPositions = 24;
constexpr Index kLeastPositions = 4;

constexpr Index kMostInvited = 4;
constexpr Index kMostInvitations = 32;

}  // namespace

Rebuilder::Rebuilder(Plan& plan, const Blame& blame, search::Random& random)
    : plan_(plan),
      blamer_(blame),
      random_(random),
      inserter_(plan, random),
      blame_(plan.problem().jobs.count()) {}

std::optional<Score> Rebuilder::rebuild(Size size, const Focus& focus, search::Priorities& priorities) {
    const Score before = plan_.energy();
    const Centre centre = choose_centre(focus, priorities);
    const Score limit = focus.draw_limit(centre.spot, random_);
    const bool troubled = before.faults > plan_.floors().plan.faults;
    const bool thorough = random_.one_in(troubled ? 2 : kThoroughOneIn);
    patience_ = thorough ? kNever : draw_patience(plan_.floors(), random_);
    frozen_stay_ = !(troubled && thorough);

    plan_.begin_trial();
    lift_around(centre, size);
    priorities.sort(lifted_);
    for (const Index job : lifted_) blame_[job] = 0;
    if (thorough) put_back_thoroughly(centre.time);
    const bool complete = thorough || put_back_within(centre.time, before + limit);
    priorities.promote_among(lifted_, blame_, random_);

    const Score change = plan_.energy() - before;
    if (!complete || limit < change) {
        plan_.undo_trial();
        return std::nullopt;
    }
    plan_.keep_trial();
    return change;
}

Rebuilder::Centre Rebuilder::draw_centre(const Focus& focus) {
    const Spot spot = focus.draw(random_);
    if (spot.line != kNone) {
        return {spot, spot.line, plan_.line(spot.line).slots[spot.position].end.time,
                blamer_.at(spot.line, spot.position)};
    }
    const Index index = random_.among(plan_.problem().eligibility.lines_of(spot.job));
    const LinePlan& line = plan_.line(index);
    const Index latest = line.position_at(plan_.problem().jobs[spot.job].deadline);
    const Index position = random_.between(std::max(0, latest - focus.depth()), latest);
    return {spot, index, line.slots[position].end.time, blamer_.scale().of_left_out(spot.job)};
}

// The squeakier of two wheels. Always taking the worst would dwell on jobs that every good plan sacrifices.
Rebuilder::Centre Rebuilder::choose_centre(const Focus& focus, search::Priorities& priorities) {
    const Centre one = draw_centre(focus);
    const Centre other = draw_centre(focus);
    const bool is_other =
        priorities.heeded(other.spot.job, other.blame) > priorities.heeded(one.spot.job, one.blame);
    priorities.learn(one.spot.job, one.blame);
    return is_other ? other : one;
}

void Rebuilder::lift_around(const Centre& centre, Size size) {
    lifted_.clear();
    lines_.clear();
    if (plan_.line_of(centre.spot.job) == kNone) lifted_.push_back(centre.spot.job);
    const Index strings = random_.between(1, size.strings);
    const Index longest = random_.between(1, size.length);
    lift_string(centre.line, centre.time, longest);
    for (Index string = 1; string < strings; ++string) {
        const Index job = lifted_.empty() ? centre.spot.job : random_.among(lifted_);
        const Index rival = draw_line(plan_, job, patience_, random_);
        if (!lines_.contains(rival)) {
            const bool anywhere = !plan_.problem().jobs[job].minds_time();
            lift_string(rival, anywhere ? random_.among(plan_.line(rival).slots).end.time : centre.time,
                        longest);
        } else if (plan_.problem().eligibility.lines_of(job).count() == 1 && string <= 2) {
            // A job with one line has its rivals at other times.
            const LinePlan& line = plan_.line(rival);
            const Index position = line.position_at(centre.time) + random_.between(-kPositions, kPositions);
            lift_string(rival, line.slots[std::clamp(position, 0, line.last())].end.time, longest);
        }
    }
    invite_left_out();
}

void Rebuilder::lift_string(Index index, Time time, Index longest) {
    const LinePlan& line = plan_.line(index);
    lines_.push_back(index);
    const Index first_free = 1 + (frozen_stay_ ? line.frozen_head : 0);
    const Index length = std::min(random_.between(1, longest), line.last() - first_free + 1);
    if (length <= 0) return;
    const Index first = std::clamp(line.position_at(time) + 1 - random_.between(0, length), first_free,
                                   line.last() - length + 1);
    for (Index position = first; position < first + length; ++position) {
        lifted_.push_back(line.slots[position].job);
    }
    plan_.lift(index, first, length);
}

void Rebuilder::invite_left_out() {
    const FlatArray<Index>& left_out = plan_.left_out();
    const Index strangers = left_out.count() - lifted_.count();
    Index wanted = kMostInvited;
    for (Index tries = std::min(4 * strangers, kMostInvitations); tries > 0 && wanted > 0; --tries) {
        const Index job = random_.among(left_out);
        const auto makes_it = [&](Index line) {
            return plan_.problem().eligibility.duration(job, line) != kCannotMake;
        };
        if (lifted_.contains(job) || std::none_of(lines_.begin(), lines_.end(), makes_it)) continue;
        lifted_.push_back(job);
        --wanted;
    }
}

Score Rebuilder::hope_in(Index index) const {
    const Job& job = plan_.problem().jobs[index];
    const Score release{job.is_frozen() ? Score::kReleased : 0};
    return score_of_leaving_out(job) + release - plan_.floors().least_for(job, index);
}

// A job seldom makes its line cheaper, so a rebuild that has spent its allowance is given up at once.
bool Rebuilder::put_back_within(Time time, const Score& ceiling) {
    Score hope;
    for (const Index job : lifted_) hope += hope_in(job);
    const auto least_outcome = [&] {
        Score least = plan_.energy() - hope;
        least.faults %= Score::kBroken;  // a job that is still to come may mend it
        return least;
    };
    for (const Index job : lifted_) {
        hope -= hope_in(job);
        const Score worth = inserter_.worth_of(job);
        const Score room = ceiling - (least_outcome() - worth);
        if (!put_back(job, time, std::min(room, worth)) && ceiling < least_outcome()) return false;
    }
    return true;
}

// What the quick way cannot find: jobs that pay only in company, by bridging a forbidden changeover or by
// sharing a long one.
void Rebuilder::put_back_thoroughly(Time time) {
    const bool generous = random_.one_in(2);
    for (const Index job : lifted_) {
        const bool on_credit = generous && plan_.problem().jobs[job].optional && !random_.one_in(4);
        put_back(job, time,
                 on_credit ? Score{0, 0, std::numeric_limits<Cost>::max()} : inserter_.worth_of(job));
    }
    for (const Index job : lifted_) {
        if (plan_.line_of(job) == kNone) put_back(job, time, inserter_.worth_of(job));
    }
}

// A job's blame is what it cost to put back, above its floor: the hard ones go earlier next time.
bool Rebuilder::put_back(Index job, Time time, const Score& limit) {
    const Index lines = plan_.problem().eligibility.lines_of(job).count();
    const Index positions =
        plan_.problem().jobs[job].minds_time() ? std::max(kLeastPositions, kPositions / lines) : kPositions;
    const auto insertion = inserter_.find(
        job, {time, positions, plan_.floors().jobs[job].duration + patience_}, limit, kBlinkOneIn);
    const Score excess = insertion ? insertion->change : limit;
    blame_[job] = blamer_.scale().of_placing(job, excess);
    if (insertion) plan_.insert(job, *insertion);
    return insertion.has_value();
}

}  // namespace swo::schedule
