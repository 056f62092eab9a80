#include "schedule/advice/bottlenecks.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "base/text.hpp"
#include "schedule/advice/wording.hpp"

namespace swo::schedule {
namespace {

/// The whole of the stoppage or the calendar's closed time that holds the delay's moment, or else the next.
Bottleneck closure_of(const Problem& problem, const LineTimeline& timeline, const Delay& delay) {
    if (delay.at == kNever)
        return {delay.cause == DelayCause::closed ? BottleneckKind::closed : BottleneckKind::stoppage};
    const Line& line = problem.lines[delay.line];
    const OpenTime& hours = line.hours;
    Time moment = delay.at;
    if (!timeline.stoppage_at(delay.line, moment)) {
        hours.visit_open_parts({moment, kNever}, [&](Span open) {
            if (open.from == moment && open.to < hours.last_open()) moment = open.to;
            return true;
        });
    }
    if (const std::optional<Span> stoppage = timeline.stoppage_at(delay.line, moment))
        return {BottleneckKind::stoppage, kNone, {}, *stoppage};
    const Span in_service = timeline.between_stoppages(delay.line, moment);
    const bool was_open = hours.worked(hours.at(moment)) > hours.worked(hours.at(line.available));
    return {BottleneckKind::closed,
            kNone,
            {},
            {std::max(in_service.from, was_open ? hours.latest_before(moment, 1, false).to : problem.now),
             std::min(in_service.to, hours.next_open(hours.at(moment)))}};
}

Bottleneck bottleneck_of(const Problem& problem, const LineTimeline& timeline, const Delay& delay) {
    switch (delay.cause) {
        case DelayCause::resource:
            return {BottleneckKind::resource, delay.subject};
        case DelayCause::shifts:
            return {BottleneckKind::shifts, delay.subject};
        case DelayCause::material:
            return {BottleneckKind::material, delay.subject};
        case DelayCause::closed:
        case DelayCause::stoppage:
            return closure_of(problem, timeline, delay);
        case DelayCause::hold:
            return {BottleneckKind::line, delay.subject};
        case DelayCause::pin:
            return {BottleneckKind::pin, delay.subject};
        case DelayCause::release:
            return {BottleneckKind::release};
        case DelayCause::unavoidable:
            return {BottleneckKind::unavoidable};
        default:
            return {BottleneckKind::line, delay.line};
    }
}

std::string closure_text(const Problem& problem, const Bottleneck& closure) {
    const std::string state = lines_text(problem, closure.lines, 3) +
                              (closure.lines.count() == 1 ? " is" : " are") +
                              (closure.kind == BottleneckKind::closed ? " closed" : " stopped");
    if (!closure.has_period()) return state + " at other times";
    return state + " from " + moment_text(problem.clock, closure.period.from) +
           (closure.period.to == kNever ? " on" : " to " + moment_text(problem.clock, closure.period.to));
}

/// `overloads` has the greatest excess of each line.
void put_into_words(const Problem& problem, const FlatArray<Time>& overloads, Bottleneck& bottleneck) {
    const auto name = [&](const std::string& id, const char* before, const char* after) {
        bottleneck.subject_id = id;
        bottleneck.text = before + quote(id) + after;
    };
    switch (bottleneck.kind) {
        case BottleneckKind::line:
            name(problem.line_id(bottleneck.subject), "other work, changeovers and gaps on line ", "");
            if (2 * bottleneck.held > bottleneck.amount)
                name(problem.line_id(bottleneck.subject), "waits for room on line ", "");
            if (const Time excess = overloads[bottleneck.subject]; excess > 0)
                bottleneck.text += ", which is overloaded by up to " + hours_text(problem.clock, excess);
            return;
        case BottleneckKind::resource:
            return name(problem.resource_id(bottleneck.subject), "resource ", " is in use elsewhere");
        case BottleneckKind::shifts:
            return name(problem.resource_id(bottleneck.subject), "the shifts of resource ",
                        " have too few people");
        case BottleneckKind::material:
            return name(problem.material_id(bottleneck.subject), "waits for material ", "");
        case BottleneckKind::closed:
        case BottleneckKind::stoppage:
            std::ranges::sort(bottleneck.lines);
            if (bottleneck.lines.count() == 1) bottleneck.subject_id = problem.line_id(bottleneck.lines[0]);
            bottleneck.text = closure_text(problem, bottleneck);
            return;
        case BottleneckKind::release:
            bottleneck.text = "waits for releases";
            return;
        case BottleneckKind::pin:
            if (bottleneck.subject != kNone)
                return name(problem.job_id(bottleneck.subject), "the pinned start of ", "");
            bottleneck.text = "other pinned starts";
            return;
        case BottleneckKind::unavoidable:
            bottleneck.text = "the work itself, which takes too long even without a wait";
    }
}

}  // namespace

const char* bottleneck_name(BottleneckKind kind) {
    constexpr std::array kBottleneckNames{"line",   "resource", "shifts", "material",   "closed",
                                          "closed", "release",  "pin",    "unavoidable"};
    return kBottleneckNames.at(static_cast<std::size_t>(kind));
}

std::vector<Bottleneck> find_bottlenecks(const Solution& solution, const DelayTracer& tracer) {
    const Problem& problem = *solution.problem;
    std::vector<Bottleneck> bottlenecks;
    std::vector<Index> last_jobs;
    std::map<std::tuple<BottleneckKind, Index, Time, Time>, std::size_t> places;
    const auto charge_to_plant = [&](Index job, const std::vector<Delay>& delays) {
        for (const Delay& delay : delays) {
            const Bottleneck found = bottleneck_of(problem, tracer.timeline(), delay);
            const auto [place, is_new] = places.try_emplace(
                {found.kind, found.subject, found.period.from, found.period.to}, bottlenecks.size());
            if (is_new) bottlenecks.push_back(found);
            if (is_new) last_jobs.push_back(kNone);
            Bottleneck& sum = bottlenecks[place->second];
            sum.amount += delay.amount;
            sum.held += delay.cause == DelayCause::hold ? delay.amount : 0;
            sum.job_count += std::exchange(last_jobs[place->second], job) != job ? 1 : 0;
            const bool is_closure =
                sum.kind == BottleneckKind::closed || sum.kind == BottleneckKind::stoppage;
            if (is_closure && !sum.lines.contains(delay.line)) sum.lines.push_back(delay.line);
        }
    };
    FlatArray<Time> overloads(problem.lines.count(), 0);
    for (const ScheduledJob& row : solution.jobs) {
        const Index job = row.job;
        if (!tracer.is_late(job)) continue;
        const Time unavoidable = tracer.unavoidable(job);
        const Depth depth = tracer.listed_depth();
        charge_to_plant(job, tracer.unavoidable_waits(job, unavoidable, depth.steps));
        charge_to_plant(job, tracer.root_causes(
                                 tracer.last_waits(job, tracer.lateness(job) - unavoidable, depth), depth));
        if (const std::optional<Overload> overload = tracer.overload(job))
            overloads[row.line] = std::max(overloads[row.line], overload->excess());
    }
    std::ranges::stable_sort(bottlenecks, std::greater(), &Bottleneck::amount);
    for (Bottleneck& bottleneck : bottlenecks) put_into_words(problem, overloads, bottleneck);
    return bottlenecks;
}

}  // namespace swo::schedule
