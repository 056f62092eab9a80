#include "schedule/advice/explainer.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/text.hpp"
#include "schedule/advice/wording.hpp"

namespace swo::schedule {
namespace {

/// Adds up the delays that differ only in their time, and keeps them in the order in which they first came.
class DelaySums {
public:
    [[nodiscard]] bool has(const Delay& delay) const { return places_.contains(key_of(delay)); }

    /// Returns the place of its sum.
    std::size_t add(const Delay& delay) {
        const auto [place, is_new] = places_.try_emplace(key_of(delay), sums.size());
        if (is_new) {
            sums.push_back(delay);
        } else {
            sums[place->second].amount += delay.amount;
            sums[place->second].wait += delay.wait;
        }
        return place->second;
    }

    std::vector<Delay> sums;

private:
    using Key = std::tuple<DelayCause, Index, Index, Index, bool>;

    static Key key_of(const Delay& delay) {
        return {delay.cause, delay.subject, delay.job, delay.line, delay.is_own};
    }

    std::map<Key, std::size_t> places_;
};

/// The largest `count` sums, and then the others, summed again once `blur` has taken some detail from them.
template <class Blur>
std::vector<Delay> largest_and_rest(const std::vector<Delay>& delays, std::size_t count, Blur blur) {
    DelaySums all;
    for (const Delay& delay : delays) all.add(delay);
    std::ranges::stable_sort(all.sums, std::greater(), &Delay::amount);
    DelaySums shown;
    for (const Delay& delay : all.sums)
        shown.add(shown.sums.size() < count || all.sums.size() - 1 == count ? delay : blur(delay));
    return std::move(shown.sums);
}

}  // namespace

Explainer::Explainer(const Solution& solution, TimeLimit* limit)
    : solution_(solution),
      problem_(*solution.problem),
      tracer_(solution, limit),
      left_out_(problem_.jobs.count()) {
    for (const UnscheduledJob& row : solution.unscheduled) left_out_[row.job] = &row;
}

Explanation Explainer::explain(Index job, std::size_t most_named) const {
    Explanation explanation;
    explanation.job = job;
    explanation.row = tracer_.row_of(job);
    explanation.due = tracer_.wanted_end(job);
    if (explanation.row == nullptr) {
        if (std::ranges::binary_search(solution_.not_chosen, job)) {
            explanation.state = "not_chosen";
            explanation.text = "is not needed, since its order takes another route";
            return explanation;
        }
        explanation.state = left_out_[job] != nullptr ? "unscheduled" : "done";
        explanation.text = left_out_[job] != nullptr ? "is left out: " + left_out_[job]->reason : "is done";
        return explanation;
    }
    const Clock& clock = problem_.clock;
    const auto [due, needed_by] = explanation.due;
    explanation.earliest_end = tracer_.earliest_end(job);
    explanation.lateness = tracer_.lateness(job);
    explanation.state = explanation.lateness > 0 ? "late" : "in_time";
    explanation.text = "ends at " + moment_text(clock, explanation.row->work.to) + " on line " +
                       quote(problem_.line_id(explanation.row->line));
    if (due != kNever) {
        explanation.text +=
            ", " +
            (explanation.lateness > 0 ? duration_text(clock, explanation.lateness) + " after "
                                      : "in time for ") +
            (needed_by == kNone ? date_text(problem_, job) : moment_text(clock, due)) +
            (needed_by != kNone ? ", when " + quote(problem_.job_id(needed_by)) + " needs it" : "");
    }
    if (const std::optional<Overload> overload = tracer_.overload(job)) {
        explanation.overload = overload_text(problem_, explanation.row->line, *overload);
        explanation.text += "; " + explanation.overload;
    }
    if (explanation.lateness > 0) split_lateness(explanation, most_named);
    return explanation;
}

DelayShare Explainer::share_of(const Delay& delay, Index explained) const {
    DelayShare share{delay.cause, "", delay.amount, delay_text(problem_, delay, explained)};
    const bool is_about_line = delay.cause == DelayCause::slow_line || delay.cause == DelayCause::closed ||
                               delay.cause == DelayCause::stoppage;
    if ((is_about_line || delay.cause == DelayCause::cleaning || delay.cause == DelayCause::load) &&
        delay.line != kNone)
        share.subject = problem_.line_id(delay.line);
    if (delay.subject != kNone) share.subject = subject_of(problem_, delay.cause, delay.subject);
    if (delay.wait < delay.amount && delay.cause != DelayCause::predecessor &&
        delay.cause != DelayCause::closed)
        share.text +=
            " (" + duration_text(problem_.clock, delay.wait) + ", which carries the work past closed time)";
    return share;
}

/// The largest first, and then the rest of each kind. A queue of many jobs on one line counts as one cause.
std::vector<DelayShare> Explainer::causes_of(const std::vector<Delay>& delays, Index explained,
                                             std::size_t most_named) const {
    const auto without_other_job = [](Delay delay) {
        if (is_about_job(delay.cause) && !delay.is_own) delay.subject = kNone;
        return delay;
    };
    const auto only_kind = [](const Delay& delay) {
        return Delay{delay.cause, kNone, kNone, kNone, delay.amount, 0, false, delay.wait};
    };
    const std::vector<Delay> queues = largest_and_rest(delays, most_named, without_other_job);
    std::vector<DelayShare> causes;
    for (const Delay& delay : largest_and_rest(queues, most_named, only_kind)) {
        causes.push_back(share_of(delay, explained));
        if (delay.job != kNone) causes.back().job = problem_.job_id(delay.job);
    }
    return causes;
}

DelayPart Explainer::unavoidable_part(Index job, std::size_t most_named, const Depth& depth) const {
    const Clock& clock = problem_.clock;
    const Time amount = tracer_.unavoidable(job);
    DelayPart part{{DelayCause::unavoidable, "", amount,
                    (problem_.routes.of(job) == kNone ? "no plan could end it before "
                                                      : "no plan on this route could end it before ") +
                        moment_text(clock, tracer_.earliest_end(job))}};
    part.causes = causes_of(tracer_.unavoidable_waits(job, amount, depth.steps), job, most_named);
    const auto is_named = [](const DelayShare& cause) { return cause.cause != DelayCause::unavoidable; };
    const auto chief = std::ranges::find_if(part.causes, is_named);
    const Time release = problem_.jobs[job].release;
    if (release > problem_.now) part.text += ", since it cannot start before " + moment_text(clock, release);
    if (chief == part.causes.end()) {
        part.causes.clear();
    } else if (chief->job != problem_.job_id(job) ||
               (chief->cause != DelayCause::release && chief->cause != DelayCause::pin)) {
        part.text += (release > problem_.now ? " and " : ", since ") + chief->text;
    }
    return part;
}

void Explainer::split_lateness(Explanation& explanation, std::size_t most_named) const {
    const Index job = explanation.job;
    const Depth depth = most_named == SIZE_MAX ? tracer_.full_depth() : tracer_.listed_depth();
    const Time unavoidable = tracer_.unavoidable(job);
    if (unavoidable > 0) explanation.parts.push_back(unavoidable_part(job, most_named, depth));
    DelaySums parts;
    std::map<std::size_t, std::vector<Delay>> awaited;  // by part
    std::size_t names_left = most_named;
    for (const Delay& delay : tracer_.last_waits(job, explanation.lateness - unavoidable, depth)) {
        Delay shown = delay;
        if (!delay.is_own && delay.subject != kNone && is_about_job(delay.cause) && !parts.has(delay)) {
            shown.subject = names_left > 0 ? delay.subject : kNone;
            names_left -= names_left > 0 ? 1 : 0;
        }
        const std::size_t place = parts.add(shown);
        if (delay.cause == DelayCause::predecessor) awaited[place].push_back(delay);
    }
    for (std::size_t place = 0; place < parts.sums.size(); ++place) {
        DelayPart& part = explanation.parts.emplace_back(DelayPart{share_of(parts.sums[place], job)});
        if (part.cause != DelayCause::predecessor) continue;
        part.causes = causes_of(tracer_.root_causes(awaited[place], depth), job, most_named);
    }
}

std::vector<Explanation> Explainer::explain_troubled() const {
    constexpr std::size_t kMostNamed = 8;
    std::vector<Explanation> explanations;
    for (const Index job : troubled_jobs()) explanations.push_back(explain(job, kMostNamed));
    return explanations;
}

std::vector<Index> Explainer::troubled_jobs() const {
    std::vector<Index> late;
    for (const ScheduledJob& row : solution_.jobs) {
        if (tracer_.is_late(row.job)) late.push_back(row.job);
    }
    const auto harm = [&](Index job) { return charge(problem_.job_spec(job).weight, tracer_.lateness(job)); };
    std::stable_sort(late.begin(), late.end(), [&](Index a, Index b) { return harm(a) > harm(b); });
    std::vector<Index> jobs;
    jobs.reserve(solution_.unscheduled.size() + late.size());
    for (const UnscheduledJob& row : solution_.unscheduled) jobs.push_back(row.job);
    jobs.insert(jobs.end(), late.begin(), late.end());
    return jobs;
}

}  // namespace swo::schedule
