#include "schedule/lines/moves/selection.hpp"

#include <algorithm>
#include <limits>

#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {
namespace {

constexpr Cost kEndless = std::numeric_limits<Cost>::infinity();

// Orders the jobs that share a key.
constexpr double kJitter = 0.01;

bool can_be_given_up(const Job& job) {
    return (job.optional || job.late_charge > 0) && job.wanted_end() != kNever && !job.is_frozen() &&
           !job.has_pinned_start();
}

}  // namespace

bool Selection::suits(const Problem& problem, const LowerBounds& bounds) {
    const auto count = std::ranges::count_if(bounds.placeable,
                                             [&](Index job) { return can_be_given_up(problem.jobs[job]); });
    return static_cast<double>(count) > tuning::kLeastShareToSelect * bounds.placeable.count();
}

std::optional<Score> Selection::move(const Window& window) {
    labels_priced_ = 0;
    const Spot spot = draw_spot(plan_, window, random_);
    if (spot.line == kNone) return std::nullopt;
    const Score limit = window.draw_limit(spot.back, random_);
    line_ = spot.line;
    const LinePlan& line = plan_.line(line_);
    const Index longest = std::min(window.depth(), tuning::kLongestSelection);
    const Positions stretch =
        draw_string({line.frozen_head + 1, line.slots.count()}, spot.position, longest, random_);
    const Positions whole{line.frozen_head + 1, line.slots.count()};
    const Positions chosen = whole.to - whole.from <= longest && random_.one_in(2) ? whole : stretch;
    if (chosen.from >= chosen.to) return std::nullopt;
    list_entries(chosen, std::clamp(spot.position, chosen.from, chosen.to - 1));

    const LineRules timing(plan_.problem(), line_);
    const Slot& before = line.slots[chosen.from - 1];
    labels_.assign(1, {before.end, 0, before.product, kNone});
    choices_.clear();
    for (Index entry = 0; entry < entries_.count() && !labels_.empty(); ++entry) extend_labels(timing, entry);
    const Label* const best = best_label(timing, chosen.to);
    if (best == nullptr) return std::nullopt;
    plan_.begin_trial();
    rewrite_line(chosen, *best);
    return plan_.keep_trial_within(limit);
}

Selection::Entry Selection::entry_for(Index job, double key) const {
    const Job& details = plan_.problem().jobs[job];
    if (!can_be_given_up(details)) return {key, job, kEndless, false};
    const LinePlan& line = plan_.line(line_);
    const Time duration = plan_.problem().eligibility.duration(job, line_);
    const Time last_end = line.total.end + (plan_.line_of(job) == line_ ? 0 : duration);
    const Cost if_last = details.late_charge > 0 && last_end <= details.deadline
                             ? details.cost_of_ending(std::max(last_end, details.due + 1)) +
                                   charge(plan_.guidance().busy_rate * line.total.price_factor, duration)
                             : kEndless;
    if (details.optional && details.skip_cost <= if_last) return {key, job, details.skip_cost, false};
    return {key, job, if_last, if_last < kEndless};
}

void Selection::list_entries(Positions stretch, Index anchor) {
    const Problem& problem = plan_.problem();
    const LinePlan& line = plan_.line(line_);
    const Span span{line.slots[stretch.from - 1].end.time, line.slots[stretch.to - 1].end.time};

    is_by_date_ =
        random_.one_in(has_changeovers() ? tuning::kByDateWithChangeoversOneIn : tuning::kByDateOneIn);
    is_listed_.set_count(problem.jobs.count());
    for (const Entry& entry : entries_) is_listed_[entry.job] = 0;
    entries_.clear();
    campaign_keys_.assign(static_cast<std::size_t>(problem.changeovers.product_count()), kEndless);
    const bool moves_campaign = has_changeovers() && random_.fraction() < tuning::kMovesCampaign;
    const Positions moved = moves_campaign ? line.campaign_at(anchor) : Positions{0, 0};
    jobs_.clear();
    for (Index position = stretch.from; position < stretch.to; ++position) {
        const Slot& slot = line.slots[position];
        const Job& job = problem.jobs[slot.job];
        const bool is_given_up = job.late_charge > 0 && slot.end.time > job.due;
        if (can_be_given_up(job) && (is_given_up || (position >= moved.from && position < moved.to))) {
            jobs_.push_back(slot.job);
            continue;
        }
        const Time key = is_by_date_ && job.wanted_end() != kNever ? job.wanted_end() : slot.end.time;
        entries_.push_back(entry_for(slot.job, static_cast<double>(key) + kJitter * random_.fraction()));
        if (campaign_keys_[slot.product] == kEndless || random_.one_in(2))
            campaign_keys_[slot.product] = static_cast<double>(slot.end.time);
    }
    if (moves_campaign) campaign_keys_[line.slots[anchor].product] = kEndless;
    random_.shuffle(jobs_);
    for (const Index job : jobs_) add_candidate(job, span);
    add_jobs_given_up(stretch, span);
    for (const Entry& entry : entries_) is_listed_[entry.job] = 1;
    std::ranges::sort(entries_, {}, [](const Entry& entry) { return std::pair(entry.key, entry.job); });
}

void Selection::add_jobs_given_up(Positions stretch, Span span) {
    const Problem& problem = plan_.problem();
    const LinePlan& line = plan_.line(line_);
    jobs_ = plan_.left_out();
    for (Index position = stretch.to; position <= line.last(); ++position) {
        const Slot& slot = line.slots[position];
        const Job& job = problem.jobs[slot.job];
        if (job.late_charge > 0 && slot.end.time > job.due) jobs_.push_back(slot.job);
    }
    labels_priced_ += jobs_.count();
    std::erase_if(jobs_, [&](Index index) {
        const Job& job = problem.jobs[index];
        return !can_be_given_up(job) || problem.eligibility.duration(index, line_) == kCannotMake ||
               job.wanted_end() <= span.from || job.release > span.to;
    });
    random_.shuffle(jobs_);
    jobs_.set_count(std::min(jobs_.count(), tuning::kCandidatesPerJob * (stretch.to - stretch.from + 1)));
    for (const Index job : jobs_) add_candidate(job, span);
}

// A new campaign goes between two others, since inside one it would cost a further changeover.
double Selection::draw_key(Span span) {
    const auto time =
        span.from + static_cast<Time>(random_.fraction() * static_cast<double>(span.to - span.from + 1));
    const LinePlan& line = plan_.line(line_);
    if (!has_changeovers()) return static_cast<double>(time) + random_.fraction();
    const Index position =
        time >= line.total.end ? line.last() : line.campaign_at(line.position_at(time) + 1).from - 1;
    return static_cast<double>(line.slots[position].end.time) + kJitter +
           (1 - 2 * kJitter) * random_.fraction();
}

// The jobs of a product share one key, as far as their own dates allow, and so form a campaign.
void Selection::add_candidate(Index index, Span span) {
    const Job& job = plan_.problem().jobs[index];
    auto key = static_cast<double>(job.wanted_end());
    if (!is_by_date_) {
        const Time last = std::clamp(job.wanted_end(), span.from, span.to);
        const Time first = std::clamp(plan_.bounds().jobs[index].end, span.from, last);
        double& shared = campaign_keys_[job.product];
        const bool is_new = shared == kEndless;
        if (is_new) shared = draw_key({first, last});
        const bool joins =
            has_changeovers() && shared < static_cast<double>(last + 1) &&
            shared + tuning::kCampaignReach * plan_.bounds().job_time >= static_cast<double>(first);
        key = is_new || joins ? shared : draw_key({first, last});
    }
    entries_.push_back(entry_for(index, key + kJitter * random_.fraction()));
}

void Selection::extend_labels(const LineRules& timing, Index entry_index) {
    const Entry& entry = entries_[entry_index];
    const Job& job = timing.job(entry.job);
    const Time duration = timing.duration(entry.job);
    const Cost busy_rate = plan_.guidance().busy_rate * plan_.line(line_).total.price_factor;
    const bool is_forced = entry.if_given_up == kEndless;
    const Cost missed_rate = scale_.missed_rate;
    extended_.clear();
    for (const Label& label : labels_) {
        const auto [changeover, ready, end] = timing.pass(label.end, label.product, job, duration);
        if (changeover.forbidden) continue;
        dearest_changeover_ = std::max(dearest_changeover_, timing.changeover_cost(changeover));

        const Time missed = timing.missed(ready, end, job, duration);
        if (timing.overruns(end.time) || (missed > 0 && !is_forced)) continue;
        const Cost timed = job.cost_of_ending(end.time) + charge(busy_rate, duration);
        if (!is_forced && timed >= entry.if_given_up && !plan_.problem().changeovers.has_bans(line_))
            continue;
        const Cost cost = timed + timing.fixed_cost(changeover, job, duration) +
                          charge(busy_rate, changeover.time) + charge(missed_rate, missed);
        extended_.push_back(
            {end, label.cost + cost - (is_forced ? 0 : entry.if_given_up), job.product, label.choice});
    }
    labels_priced_ += labels_.count();
    const auto is_before = [](const Label& a, const Label& b) {
        return std::tie(a.end.time, a.cost, a.choice) < std::tie(b.end.time, b.cost, b.choice);
    };
    if (!std::ranges::is_sorted(extended_, is_before)) std::ranges::sort(extended_, is_before);
    Cost least = kEndless;
    std::erase_if(extended_, [&](const Label& label) {
        return label.cost >= std::exchange(least, std::min(least, label.cost));
    });
    for (Label& label : extended_) {
        choices_.push_back({entry_index, label.choice});
        label.choice = choices_.count() - 1;
    }
    if (is_forced) labels_.clear();
    merged_.clear();
    std::ranges::merge(labels_, extended_, std::back_inserter(merged_), is_before);
    drop_dominated_labels();
    if (labels_.count() > (has_changeovers() ? tuning::kMostLabelsWithChangeovers : tuning::kMostLabels))
        thin_labels();
}

// A label beats one of another product once it is ahead by the longest changeover, and cheaper by the
// dearest. Whether that changeover is allowed is left aside.
void Selection::drop_dominated_labels() {
    const Time longest = plan_.problem().changeovers.longest(line_);
    least_costs_.set_count(plan_.problem().changeovers.product_count());
    for (const Label& label : merged_) least_costs_[label.product] = kEndless;
    labels_.clear();
    Cost least_ahead = kEndless;
    Index ahead = 0;
    for (const Label& label : merged_) {
        for (; ahead < labels_.count() && labels_[ahead].end.time + longest <= label.end.time; ++ahead)
            least_ahead = std::min(least_ahead, labels_[ahead].cost);
        if (label.cost >= least_costs_[label.product] || label.cost >= least_ahead + dearest_changeover_)
            continue;
        least_costs_[label.product] = label.cost;
        labels_.push_back(label);
    }
}

// Of each two neighbours it keeps the one that is better when time has its mean price.
void Selection::thin_labels() {
    const Cost price = std::max(0.0, labels_.front().cost - labels_.back().cost) /
                       static_cast<double>(1 + labels_.back().end.time - labels_.front().end.time);
    Index kept = 1;
    for (Index one = 1; one < labels_.count(); one += 2) {
        const Label& early = labels_[one];
        const Label& late = labels_[std::min(one + 1, labels_.count() - 1)];
        labels_[kept++] =
            late.cost + charge(price, late.end.time - early.end.time) < early.cost ? late : early;
    }
    labels_.set_count(kept);
}

// The jobs behind the stretch pay their slopes for a shift, and none that is in time may become late.
const Selection::Label* Selection::best_label(const LineRules& timing, Index next) const {
    const LinePlan& line = plan_.line(line_);
    const Slot& last = line.slots[next - 1];
    const Slot* follower = nullptr;
    Time room = kNever;
    Time freed = 0;
    Cost slope = 0;
    for (Index position = next; position <= line.last(); ++position) {
        const Slot& slot = line.slots[position];
        const Job& job = timing.job(slot.job);
        if (is_listed_[slot.job] != 0) {
            freed += slot.duration;
            continue;
        }
        if (follower == nullptr) follower = &slot;
        slope += job.slope_at(slot.end.time);
        const Time limit = job.late_charge > 0 && slot.end.time <= job.due ? job.wanted_end() : job.deadline;
        const Time idle = timing.worked(slot.end) - timing.worked(last.end) - (slot.busy - last.busy);
        if (limit != kNever) room = std::min(room, std::max<Time>(0, limit - slot.end.time) + idle + freed);
    }
    const Label* best = nullptr;
    Cost least = kEndless;
    for (const Label& label : labels_) {
        Cost cost = label.cost;
        if (follower != nullptr) {
            const Changeover changeover = timing.changeover(label.product, follower->product);
            const Time shift =
                timing.worked(label.end) + changeover.time - timing.worked(last.end) - follower->setup;
            if (changeover.forbidden || shift > room) continue;
            cost += timing.changeover_cost(changeover) + charge(slope, shift);
        }
        if (cost < std::exchange(least, std::min(least, cost))) best = &label;
    }
    return best;
}

void Selection::rewrite_line(Positions stretch, const Label& label) {
    const LinePlan& line = plan_.line(line_);
    jobs_.clear();
    for (Index choice = label.choice; choice != kNone; choice = choices_[choice].earlier) {
        Entry& entry = entries_[choices_[choice].entry];
        entry.goes_last = false;
        jobs_.push_back(entry.job);
    }
    std::ranges::reverse(jobs_);
    for (Index position = stretch.to; position <= line.last(); ++position) {
        if (is_listed_[line.slots[position].job] == 0) jobs_.push_back(line.slots[position].job);
    }
    const Index first_late = jobs_.count();
    for (const Entry& entry : entries_) {
        if (entry.goes_last) jobs_.push_back(entry.job);
    }
    std::stable_sort(jobs_.begin() + first_late, jobs_.end(), [&](Index a, Index b) {
        return plan_.problem().jobs[a].product < plan_.problem().jobs[b].product;
    });
    plan_.remove(line_, stretch.from, line.slots.count() - stretch.from);
    plan_.append(jobs_, line_);
    labels_priced_ += jobs_.count();
}

}  // namespace swo::schedule::independent
