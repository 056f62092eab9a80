#include "schedule/engine/lower_bounds.hpp"

#include <algorithm>

#include "schedule/engine/latest_end.hpp"
#include "schedule/model/timing.hpp"

namespace swo::schedule {
namespace {

// To find each product's cheapest changeover takes a look at every pair. Past this many looks it is taken to
// be free, which is weaker but still a bound.
constexpr std::int64_t kMostLooks = 3'000'000;

/// The least time and, apart from it, the least cost of changing over to a product.
struct LeastChangeover {
    Index jobs = 0;
    Time time = 0;
    Cost cost = 0;
};

bool is_avoidable(const Problem& problem, Index job) {
    const Index route = problem.routes.of(job);
    return route != kNone && problem.routes.orders[problem.routes.all[route].order].forced != route;
}

/// Of its cheapest mode, and by its size, its share of a load.
Cost least_running_cost(const Problem& problem, const LineRules& timing, Index line, Index job) {
    const Line& details = timing.line();
    const double share = details.makes_loads()
                             ? static_cast<double>(timing.job(job).size) /
                                   static_cast<double>(std::max<Quantity>(1, details.batch_capacity))
                             : 1;
    const std::span<const ModeChoice> modes = problem.modes.on(job, line);
    Cost least = modes.empty() ? 0 : std::numeric_limits<Cost>::max();
    for (const ModeChoice& choice : modes) least = std::min(least, problem.mode_cost(job, choice.mode));
    return least + timing.running_cost(timing.job(job), 0) +
           share * charge(details.cost_per_unit, timing.duration(job));
}

/// Lowers a job's bounds to what it would come to on this line, with nothing but its changeover before it.
void lower_for_line(const Problem& problem, const LineRules& timing, Index line,
                    const LeastChangeover& changeover_in, Index index, const Job& job, JobBounds& bound) {
    const Moment free = timing.first_free();
    const Time duration = timing.duration(index);
    const Moment ready = timing.ready(free, changeover_in.time, job);
    const Moment on_line = timing.end(ready, job, duration);
    const Time end = std::max(job.least_end, timing.staffed_end(index, ready, on_line));
    if (end == kNever || timing.overruns(end)) return;
    const Cost own = job.cost_of_ending(end) + least_running_cost(problem, timing, line, index);
    const Cost changeover = timing.line().makes_loads() ? 0 : changeover_in.cost;
    bound = {true,
             std::min(bound.missed, timing.missed(ready, on_line, job, duration) + job.past_deadline(end) -
                                        job.past_deadline(on_line.time)),
             std::min(bound.start, ready.time),
             std::min(bound.end, end),
             std::min(bound.duration, duration),
             std::min(bound.setup, changeover_in.time),
             std::min(bound.changeover, changeover),
             std::min(bound.own, own),
             std::min(bound.total, own + changeover)};
}

class LineBounds {
public:
    explicit LineBounds(const Problem& problem)
        : problem_(problem), least_changeovers_(problem.changeovers.product_count()) {}

    void lower(Index line, FlatArray<JobBounds>& bounds) {
        const LineRules timing(problem_, line);
        gather(timing);
        for (const Index product : products_) find_least_changeover(timing, product);
        for (const Index job : jobs_) {
            const LeastChangeover& changeover_in = least_changeovers_[timing.job(job).product];
            if (changeover_in.time != kNever) {
                lower_for_line(problem_, timing, line, changeover_in, job, timing.job(job), bounds[job]);
            }
        }
    }

private:
    void gather(const LineRules& timing) {
        for (const Index product : products_) least_changeovers_[product] = {};
        products_.clear();
        jobs_.clear();
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (timing.duration(job) == kCannotMake || timing.job(job).state != JobState::waiting ||
                problem_.routes.is_ruled_out(job))
                continue;
            jobs_.push_back(job);
            const Index product = timing.job(job).product;
            if (least_changeovers_[product].jobs++ == 0) products_.push_back(product);
        }
    }

    void find_least_changeover(const LineRules& timing, Index product) {
        if (looks_ > kMostLooks) return;
        LeastChangeover& changeover_in = least_changeovers_[product];
        changeover_in.time = kNever;
        changeover_in.cost = std::numeric_limits<Cost>::max();
        const auto look = [&](Index from) {
            ++looks_;
            const Changeover changeover = timing.changeover(from, product);
            if (changeover.forbidden) return;
            changeover_in.time = std::min(changeover_in.time, changeover.time);
            changeover_in.cost = std::min(changeover_in.cost, timing.changeover_cost(changeover));
        };
        look(timing.first_product());
        if (changeover_in.jobs > 1) look(product);
        for (const Index from : products_) {
            if (changeover_in.time == 0 && changeover_in.cost == 0) break;
            if (from != product) look(from);
        }
    }

    const Problem& problem_;
    FlatArray<LeastChangeover> least_changeovers_;
    FlatArray<Index> products_;
    FlatArray<Index> jobs_;
    std::int64_t looks_ = 0;
};

/// A job cannot start before its predecessors could have ended, nor at all if one of them cannot, or if a
/// material could never cover it.
void raise_by_predecessors(const Problem& problem, Index index, FlatArray<JobBounds>& bounds) {
    Job job = problem.jobs[index];
    JobBounds& bound = bounds[index];
    for (const Flow& flow : problem.coupling.materials.flows[index]) {
        if (!problem.coupling.materials.all[flow.material].could_cover(flow)) bound = {};
    }
    for (const Link& link : problem.coupling.predecessors[index]) {
        if (is_avoidable(problem, link.job) && problem.routes.of(link.job) != problem.routes.of(index))
            continue;
        const Span earlier{bounds[link.job].start, bounds[link.job].end};
        if (!bounds[link.job].placeable || link.never_runs_out(earlier)) bound = {};
        if (!bound.placeable) return;
        job.release = std::max(job.release, link.ready_after(earlier));
        job.least_end = std::max(job.least_end, link.least_end_after(earlier));
    }
    if (job.release == problem.jobs[index].release && job.least_end == problem.jobs[index].least_end) return;
    const LeastChangeover changeover_in{1, bound.setup, bound.changeover};
    bound = {};
    for (const Index line : problem.eligibility.lines_of(index)) {
        const LineRules timing(problem, line);
        lower_for_line(problem, timing, line, changeover_in, index, job, bound);
    }
}

/// Tells a job's predecessors when it wants them. It must have heard from its successors.
void pass_dates_back(const Problem& problem, Index index, FlatArray<JobBounds>& bounds) {
    JobBounds& bound = bounds[index];
    bound.wanted_end = std::min(bound.wanted_end, problem.jobs[index].wanted_end());
    if (!bound.placeable || problem.coupling.predecessors[index].empty()) return;
    const Time end = std::min(bound.wanted_end, problem.jobs[index].has_pinned_start() ? bound.end : kNever);
    const Time start = end == kNever ? kNever : latest_start_of(problem, index, end);
    for (const Link& link : problem.coupling.predecessors[index]) {
        JobBounds& earlier = bounds[link.job];
        earlier.wanted_end =
            std::min(earlier.wanted_end, latest_end_before(link, {start, end}, earlier.duration));
        earlier.tail = std::max(earlier.tail, bound.tail + link.lead(earlier.duration, bound.duration));
    }
}

/// No plan ends before a required job can, or before all required work could if it were shared evenly.
Time least_makespan(const Problem& problem, const LowerBounds& bounds) {
    Time makespan = 0;
    Time first_free = kNever;
    for (const Line& line : problem.lines) {
        first_free = std::min(first_free, line.available);
        if (line.running != kNone) makespan = std::max(makespan, line.running_span.to);
    }
    double work = 0;
    for (const Index job : bounds.placeable) {
        if (problem.jobs[job].optional || is_avoidable(problem, job)) continue;
        makespan = std::max(makespan, bounds.jobs[job].end);
        work += static_cast<double>(bounds.jobs[job].duration + bounds.jobs[job].setup);
    }
    if (work == 0 || work > static_cast<double>(kLargestNumber) || !problem.allows(Technique::work_bound))
        return makespan;
    const Time lines = problem.lines.count();
    return std::max(makespan, first_free + (static_cast<Time>(work) + lines - 1) / lines);
}

Score score_without_choice(const Problem& problem, Index index) {
    const Job& job = problem.jobs[index];
    const std::optional<Span> span = problem.running_span(index);
    if (!span) return score_of_leaving_out(job);
    const Index line = problem.running_line(index);
    const LineRules timing(problem, line);
    const bool leads_load = !timing.line().makes_loads() || timing.line().running == index;
    return {0, job.past_deadline(span->to),
            job.cost_of_ending(span->to) + job.cost_of_earliness(span->to) +
                timing.fixed_cost(
                    {index, problem.shortest_mode(index, line), {}, timing.duration(index), leads_load})};
}

}  // namespace

LowerBounds::LowerBounds(const Problem& problem) : jobs(problem.jobs.count()) {
    LineBounds line_bounds(problem);
    for (Index line = 0; line < problem.lines.count(); ++line) line_bounds.lower(line, jobs);
    for (const Index job : problem.coupling.order) raise_by_predecessors(problem, job, jobs);
    for (auto job = problem.coupling.order.rbegin(); job != problem.coupling.order.rend(); ++job) {
        pass_dates_back(problem, *job, jobs);
    }
    const bool counts_jobs = problem.allows(Technique::job_bounds);
    for (Index job = 0; job < jobs.count(); ++job) {
        if (jobs[job].placeable) {
            placeable.push_back(job);
            if (counts_jobs && !is_avoidable(problem, job)) plan += least_for(problem.jobs[job], job);
        } else {
            if (is_avoidable(problem, job)) avoidable.push_back(job);
            if (!is_avoidable(problem, job)) settled += score_without_choice(problem, job);
            settled.faults += problem.locks.line_of(job) != kNone ? Score::kReleased : 0;
            plan.faults += problem.jobs[job].is_frozen() ? Score::kReleased : 0;
        }
    }
    double work = 0;
    Index count = 0;
    for (const Index job : placeable) {
        if (problem.is_outsourced(job)) continue;
        work += static_cast<double>(jobs[job].duration);
        ++count;
    }
    job_time = std::max(1.0, work / std::max(1, count));
    settled.faults += problem.locks.lost.count() * Score::kReleased;
    plan += settled;
    makespan = least_makespan(problem, *this);
    if (counts_jobs) plan.cost += charge(problem.weights[Term::makespan], makespan);
}

Cost typical_cost(const Problem& problem, const LowerBounds& bounds) {
    Cost sum = 0;
    for (const Index job : bounds.placeable) sum += problem.jobs[job].highest_rate(bounds.job_time);
    return bounds.job_time * std::max({sum / bounds.placeable.count(), problem.weights[Term::setup_time],
                                       problem.weights[Term::makespan]});
}

}  // namespace swo::schedule
