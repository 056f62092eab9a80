#include "schedule/coupled/coupled_mover.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

constexpr Index kPositions = 5;  // to either side, on each line
constexpr Index kMostStrings = 3;
constexpr Index kLongestString = 3;
constexpr Index kLongestRouting = 5;
constexpr Index kBlindOneIn = 128;
constexpr double kNoisePerTemperature = 0.3;

}  // namespace

CoupledMover::CoupledMover(CoupledPlan& plan, const Analysis& analysis, Placer& placer,
                           search::Random& random)
    : plan_(plan),
      analysis_(analysis),
      placer_(placer),
      random_(random),
      depth_(plan.problem().jobs.count()),
      ceilings_(depth_.count()),
      blame_(depth_.count()) {
    for (Index depth = 0; depth < depth_.count(); ++depth) {
        depth_[plan.problem().coupling.order[depth]] = depth;
    }
}

std::optional<Score> CoupledMover::move(Kind kind, const Score& limit, Cost temperature,
                                        search::Priorities& priorities) {
    const Score before = plan_.energy();
    const Index job = draw_job();
    troubled_ = before.faults > plan_.floors().plan.faults;
    noise_ = temperature * kNoisePerTemperature;
    bool made = false;
    if (plan_.is_placed(job) && (kind == Kind::relocate || kind == Kind::jostle)) {
        made = kind == Kind::relocate ? relocate(job) : jostle(job);
    } else {
        taken_.clear();
        if (kind == Kind::routing) {
            take_routing(job);
        } else {
            take_strings(job);
        }
        take_left_out_steps();
        made = put_back(priorities);
    }
    // Foresight can be wrong, so now and then a trial is seen through.
    const Foresight foresight = analysis_.foresight();
    if (!made || !plan_.settle(limit, random_.one_in(kBlindOneIn) ? nullptr : &foresight)) {
        plan_.undo();
        return std::nullopt;
    }
    plan_.keep();
    return plan_.energy() - before;
}

std::optional<Cost> CoupledMover::sample_regret() {
    const Index job = draw_job();
    if (!plan_.is_placed(job)) return analysis_.scale().of_left_out(job);
    taken_.clear();
    noise_ = 0;
    const OpeningQuery query = other_place_for(job);
    plan_.lift(job);
    const std::optional<Opening> other = placer_.find(query);
    const std::optional<Cost> present = placer_.estimate(job, query.not_line, query.not_after);
    plan_.undo();
    return other && present ? std::optional(other->estimate - *present) : std::nullopt;
}

Index CoupledMover::draw_job() {
    const bool critical = !analysis_.critical().empty() && random_.one_in(3);
    return random_.among(critical ? analysis_.critical() : plan_.floors().placeable);
}

Turn CoupledMover::before_successors(Index job) const {
    Turn first = ResourceBook::kLastTurn;
    for (const Link& link : plan_.problem().coupling.successors[job]) {
        if (plan_.is_placed(link.job)) {
            first = std::min(first, plan_.turn(link.job));
        } else if (taken_.contains(link.job)) {
            first = std::min(first, ceilings_[link.job]);
        }
    }
    return first;
}

OpeningQuery CoupledMover::other_place_for(Index job) const {
    const Node& node = plan_.node(job);
    return {.job = job,
            .before = before_successors(job),
            .around = node.key,
            .positions = kPositions,
            .noise = noise_,
            .not_line = node.line,
            .not_after = node.before};
}

bool CoupledMover::put(const OpeningQuery& query, Restraint restraint) {
    const std::optional<Opening> opening = placer_.find(query);
    if (opening) plan_.put(query.job, opening->line, opening->key, restraint);
    return opening.has_value();
}

bool CoupledMover::relocate(Index job) {
    taken_.clear();
    OpeningQuery query = other_place_for(job);
    if (random_.one_in(8)) query.positions *= 8;
    plan_.lift(job);
    return put(query);
}

bool CoupledMover::jostle(Index job) {
    taken_.clear();
    if (plan_.node(job).cause == Cause::resource && plan_.is_placed(plan_.node(job).held_by) &&
        !random_.one_in(4)) {
        return overtake(job);
    }
    const Index line = random_.among(plan_.problem().eligibility.lines_of(job));
    const double spread = plan_.floors().job_time * 4 * random_.fraction() * random_.exponential();
    const double wish = plan_.node(job).key + (random_.one_in(2) ? spread : -spread);
    const std::optional<double> key =
        key_between(placer_.after_predecessors(job).key, before_successors(job).key, wish);
    if (!key) return false;
    plan_.lift(job);
    plan_.put(job, line, *key);
    return true;
}

// The job goes before the holder, or the holder after the job. Where a link forbids both, the holder's
// changeover can still be put off.
bool CoupledMover::overtake(Index job) {
    const Node waiting = plan_.node(job);
    const Index holder = waiting.held_by;
    const Node holding = plan_.node(holder);
    if (waiting.held_by_setup && random_.one_in(3)) {
        const Claim& claim = waiting.booking.setup.wanted_from < waiting.booking.setup.span.from
                                 ? waiting.booking.setup
                                 : waiting.booking.work;
        plan_.lift(holder);
        plan_.put(holder, holding.line, holding.key,
                  {claim.wanted_from + claim.span.to - claim.span.from, -kNever});
        return true;
    }
    const bool advance = random_.one_in(2);
    const Index mover = advance ? job : holder;
    const double low = std::max(placer_.after_predecessors(mover).key,
                                advance ? std::numeric_limits<double>::lowest() : waiting.key);
    const double high =
        std::min(before_successors(mover).key, advance ? holding.key : std::numeric_limits<double>::max());
    const std::optional<double> key = key_between(low, high, advance ? holding.key : waiting.key);
    if (!key) return false;
    plan_.lift(mover);
    plan_.put(mover, advance ? waiting.line : holding.line, *key);
    return true;
}

void CoupledMover::take(Index job) {
    if (taken_.contains(job) || !plan_.floors().jobs[job].placeable) return;
    taken_.push_back(job);
    if (plan_.is_placed(job)) plan_.lift(job);
}

void CoupledMover::take_string(Index line, double key, Index longest) {
    const FlatArray<Index>& jobs = plan_.jobs_on(line);
    const Index first_free = troubled_ ? 0 : plan_.frozen_head(line);
    const Index length = std::min(random_.between(1, longest), jobs.count() - first_free);
    if (length <= 0) return;
    const Index first =
        std::clamp(plan_.position_of(line, {key}) - random_.below(length), first_free, jobs.count() - length);
    for (Index position = first + length - 1; position >= first; --position) take(jobs[position]);
}

void CoupledMover::take_strings(Index job) {
    const Problem& problem = plan_.problem();
    Index line = plan_.node(job).line;
    around_ = plan_.node(job).key;
    if (line == kNone) {
        line = random_.among(problem.eligibility.lines_of(job));
        around_ = plan_.jobs_on(line).empty() ? 0 : plan_.node(random_.among(plan_.jobs_on(line))).key;
        take(job);
    }
    const Index longest = random_.between(1, kLongestString);
    take_string(line, around_, longest);
    for (Index strings = random_.below(kMostStrings); strings > 0; --strings) {
        take_string(random_.among(problem.eligibility.lines_of(taken_.empty() ? job : random_.among(taken_))),
                    around_, longest);
    }
}

void CoupledMover::take_routing(Index job) {
    const Coupling& coupling = plan_.problem().coupling;
    const Index most = random_.between(2, kLongestRouting);
    take(job);
    for (Index i = 0; i < taken_.count(); ++i) {
        for (const auto* links : {&coupling.predecessors[taken_[i]], &coupling.successors[taken_[i]]}) {
            for (const Link& link : *links) {
                if (taken_.count() < most) take(link.job);
            }
        }
    }
    // Lifted jobs keep their keys. The steps go back one after the other, from near the first one's.
    around_ = plan_.node(job).key;
    for (const Index step : taken_) around_ = std::min(around_, plan_.node(step).key);
    if (random_.one_in(2)) {
        around_ += plan_.floors().job_time * 8 * (random_.fraction() - 0.5) * random_.exponential();
    }
}

// A job that is left out can come in only with the steps before it, and pays only with those after it.
void CoupledMover::take_left_out_steps() {
    constexpr Index kMostTaken = 200;
    const Coupling& coupling = plan_.problem().coupling;
    const Index stranger = random_.among(plan_.floors().placeable);
    if (!plan_.is_placed(stranger)) take(stranger);
    for (Index i = 0; i < taken_.count() && taken_.count() < kMostTaken; ++i) {
        for (const auto* links : {&coupling.predecessors[taken_[i]], &coupling.successors[taken_[i]]}) {
            for (const Link& link : *links) {
                if (!plan_.is_placed(link.job)) take(link.job);
            }
        }
    }
}

bool CoupledMover::put_back(search::Priorities& priorities) {
    const Coupling& coupling = plan_.problem().coupling;
    std::sort(taken_.begin(), taken_.end(), [&](Index a, Index b) { return depth_[a] > depth_[b]; });
    for (const Index job : taken_) {
        ceilings_[job] = before_successors(job);
        blame_[job] = 0;
    }
    priorities.sort(taken_);
    waiting_ = taken_;
    const auto can_go = [&](Index job) {
        const FlatArray<Link>& links = coupling.predecessors[job];
        return std::none_of(links.begin(), links.end(),
                            [&](const Link& link) { return waiting_.contains(link.job); });
    };
    bool whole = true;
    while (whole && !waiting_.empty()) {
        const auto next = std::find_if(waiting_.begin(), waiting_.end(), can_go);
        const Index job = *next;
        waiting_.erase(next);
        whole = put_back_one(job) || leave_out_later_steps(job);
    }
    priorities.promote_among(taken_, blame_, random_);
    return whole;
}

bool CoupledMover::put_back_one(Index job) {
    const Problem& problem = plan_.problem();
    const FlatArray<Link>& links = problem.coupling.predecessors[job];
    if (!std::all_of(links.begin(), links.end(),
                     [&](const Link& link) { return plan_.is_placed(link.job); })) {
        return false;
    }
    // Now and then a place is taken by chance, to get past what the estimates cannot see.
    const Cost noise = random_.one_in(troubled_ ? 4 : 64) ? analysis_.scale().unplaced : noise_;
    const std::optional<Opening> opening = placer_.find(
        {.job = job, .before = ceilings_[job], .around = around_, .positions = kPositions, .noise = noise});
    blame_[job] = opening ? analysis_.scale().of_placing(job, {0, 0, opening->estimate})
                          : analysis_.scale().of_left_out(job);
    if (!opening) return false;
    const Job& details = problem.jobs[job];
    const bool seems_to_pay =
        opening->estimate < details.skip_cost || !plan_.is_last_step(job) || details.is_frozen();
    if (details.optional && seems_to_pay == random_.one_in(seems_to_pay ? 8 : 3)) return false;
    plan_.put(job, opening->line, opening->key);
    return true;
}

/// False if that gives up a required job, in a plan that has no fault which it might mend.
bool CoupledMover::leave_out_later_steps(Index job) {
    const Problem& problem = plan_.problem();
    leaving_.assign(1, job);
    while (!leaving_.empty()) {
        const Index next = leaving_.back();
        leaving_.pop_back();
        if (!troubled_ && !problem.jobs[next].optional) return false;
        for (const Link& link : problem.coupling.successors[next]) {
            if (!plan_.is_placed(link.job)) continue;
            plan_.lift(link.job);
            leaving_.push_back(link.job);
        }
    }
    return true;
}

}  // namespace swo::schedule
