#include "schedule/result/replay.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>
#include <numeric>
#include <tuple>

#include "base/min_heap.hpp"
#include "schedule/result/holdings.hpp"
#include "schedule/result/rows.hpp"
#include "search/random.hpp"

namespace swo::schedule {
namespace {

// With 100 replays a chance is right to within 5 points, and with 2,000 to within 1.
constexpr Index kLeastReplays = 100;
constexpr Index kMostReplays = 2000;
constexpr Index kJobsReplayed = 400'000;

/// Equally likely factors for a job's work, whose mean is 1.
using Factors = std::array<double, 256>;

/// The middles of equal slices of the standard normal distribution.
Factors normal_quantiles() {
    Factors quantiles{};
    for (std::size_t slice = 0; slice < quantiles.size(); ++slice) {
        const double below = (static_cast<double>(slice) + 0.5) / static_cast<double>(quantiles.size());
        double& z = quantiles[slice];
        for (int halving = 0; halving < 24; ++halving)
            z += std::ldexp(std::erfc(-z / std::sqrt(2.0)) / 2 < below ? 2.0 : -2.0, -halving);
    }
    return quantiles;
}

Factors log_normal_factors(Factors factors, double variability) {
    const double spread = std::sqrt(std::log1p(variability * variability));
    for (double& factor : factors) factor = std::exp(spread * factor);
    const double mean =
        std::accumulate(factors.begin(), factors.end(), 0.0) / static_cast<double>(factors.size());
    for (double& factor : factors) factor /= mean;
    return factors;
}

/// A resource, handed out first come, first served.
class Pool {
public:
    /// When `amount` more fits within `capacity`.
    Time make_room(Amount amount, Amount capacity) {
        while (used_ + amount > capacity && !holders_.empty()) {
            const auto [end, holder] = holders_.pop();
            used_ -= amounts_[holder];
            free_ = std::max(free_, end);
        }
        return free_;
    }

    void hold(Amount amount, Time until) {
        holders_.push(until, amounts_.count());
        amounts_.push_back(amount);
        used_ += amount;
    }

    /// What is still held after this time. Times must not fall from call to call.
    Amount used_after(Time time) {
        while (!holders_.empty() && holders_.top().key <= time) used_ -= amounts_[holders_.pop().index];
        return used_;
    }

private:
    MinHeap<Time> holders_;
    FlatArray<Amount> amounts_;
    Amount used_ = 0;
    Time free_ = -kNever;
};

/// What adds to a material's stock: a job, or else a supply at a fixed time.
struct Source {
    Time planned;
    Index job;
    Quantity amount;
};

/// A changeover, or the work on a job or a load.
struct Activity {
    LoadRows load;
    bool is_setup;
    const OpenTime* hours;
    Time length;
    Time earliest;
    FlatArray<std::pair<Need, Amount>> needs{};     // each with the capacity that it has to fit in
    FlatArray<std::pair<Index, Index>> supplies{};  // a material, and how many of its sources it waits for
    FlatArray<Index> waits_for{};  // jobs that must have left their lines: its own, or one that has its tool

    [[nodiscard]] Span planned() const { return is_setup ? load.front().setup : load.front().work; }
};

/// What every replay reads of an activity. It is small, since a large plan's do not fit in a cache.
struct Step {
    const OpenTime* hours;
    Time length;
    Time earliest;
    Index line;
    Index job;  // the first of its load
    bool is_setup;
    bool is_whole;
    bool is_alone;  // one job, which waits for nothing but its line
};

class Floor {
public:
    explicit Floor(const Solution& plan)
        : problem_(*plan.problem), work_(problem_.jobs.count(), {-kNever, -kNever}) {
        FlatArray<Index> first_activities;  // by row
        for (const LoadRows load : loads_of(plan.jobs)) {
            first_activities.insert(first_activities.end(), load.size(), activities_.count());
            add_activities(load);
        }
        find_holds(plan, first_activities);
        hand_over_tools(plan, first_activities);
        std::ranges::stable_sort(activities_, {}, [](const Activity& activity) {
            return std::pair(activity.planned().from, activity.planned().to);
        });
        find_capacities();
        find_sources(plan);
        for (const Activity& activity : activities_) steps_.push_back(step_of(activity));
        const Factors quantiles = normal_quantiles();
        for (const Line& line : problem_.lines) {
            const double variability = line.pace.variability;
            if (!factors_.contains(variability))
                factors_[variability] = log_normal_factors(quantiles, variability);
            factors_of_line_.push_back(&factors_[variability]);
        }
    }

    const FlatArray<Span>& work_once() {
        free_.assign(problem_.lines.size(), problem_.now);
        pools_.assign(problem_.coupling.capacities.size(), {});
        arrivals_.assign(sources_.size(), {0, problem_.now});
        is_carried_out_.assign(line_of_.size(), 0);
        last_ends_.assign(problem_.lines.size(), {});
        for (Index index = 0; index < steps_.count(); ++index) carry_out(steps_[index], activities_[index]);
        return work_;
    }

private:
    [[nodiscard]] Time earliest_start(const ScheduledJob& row) const {
        const Job& job = problem_.jobs[row.job];
        if (job.state == JobState::running || problem_.holds_jobs_back()) return row.work.from;
        // The release then stands for a job that is running, which may end sooner.
        const auto sets_release = [&](const SettledLink& settled) {
            return settled.counts_waiting && settled.link.ready_after(settled.end) == job.release;
        };
        const bool is_derived = !job.has_pinned_start() &&
                                std::ranges::any_of(problem_.coupling.settled_links[row.job], sets_release);
        return std::max(problem_.lines[row.line].available, is_derived ? job.flow_from : job.release);
    }

    void add_activities(LoadRows load) {
        const ScheduledJob& first = load.front();
        Time earliest = -kNever;
        for (const ScheduledJob& row : load) {
            work_[row.job] = row.work;
            earliest = std::max(earliest, earliest_start(row));
        }
        if (first.changeover.time > 0) {
            activities_.push_back(
                {load, true, &problem_.setup_hours(first.line), first.changeover.time,
                 // Nobody sets a line up long before its job can begin.
                 std::max(problem_.lines[first.line].available,
                          std::min(first.setup.from, earliest - (first.work.from - first.setup.from)))});
        }
        activities_.push_back({load, false, &hours_of(problem_, load), first.duration, earliest});
    }

    void find_holds(const Solution& plan, const FlatArray<Index>& first_activities) {
        line_of_ = FlatArray<Index>(problem_.jobs.count(), kNone);
        for (const ScheduledJob& row : plan.jobs) line_of_[row.job] = row.line;
        holders_.set_count(problem_.jobs.count());
        const auto add = [&](const Holder& holder) {
            if (line_of_[holder.job] != kNone) holders_[holder.held].push_back(holder);
        };
        std::ranges::for_each(problem_.coupling.holders, add);
        LoadRows before;
        for (const LoadRows load : loads_of(plan.jobs)) {
            const Line& line = problem_.lines[load.front().line];
            FlatArray<Index>& waits_for =
                activities_[first_activities[static_cast<Index>(load.data() - plan.jobs.data())]].waits_for;
            if (!before.empty() && before.front().line == load.front().line) {
                for (const ScheduledJob& row : before) {
                    if (!line.unlimited && !holders_[row.job].empty()) waits_for.push_back(row.job);
                }
            } else {
                for (const Holder& holder : line.holders) {
                    if (problem_.jobs[holder.held].state != JobState::done) continue;
                    add(holder);
                    waits_for.push_back(holder.held);
                }
            }
            before = load;
        }
    }

    /// Each mounting takes the copy of its tool that the plan frees first.
    void hand_over_tools(const Solution& plan, const FlatArray<Index>& first_activities) {
        std::vector<Mounting> stays = mountings(problem_, plan.jobs);
        std::ranges::stable_sort(
            stays, {}, [](const Mounting& stay) { return std::pair(stay.span.from, stay.span.to); });
        FlatArray<MinHeap<Time>> copies(problem_.coupling.capacities.count());
        FlatArray<Amount> spare = problem_.coupling.capacities;
        for (const Mounting& stay : stays) {
            MinHeap<Time>& in_use = copies[stay.resource];
            if (--spare[stay.resource] < 0 && in_use.top().key <= stay.span.from)
                activities_[first_activities[stay.first_row]].waits_for.push_back(in_use.pop().index);
            in_use.push(stay.span.to, plan.jobs[static_cast<std::size_t>(stay.last_row)].job);
        }
    }

    // People come and go, and let go of work that pauses. What the plan has in use at a start is always
    // possible.
    void find_capacities() {
        const Coupling& coupling = problem_.coupling;
        FlatArray<Pool> planned(coupling.capacities.count());
        for (Activity& activity : activities_) {
            const Span span = activity.planned();
            const ScheduledJob& row = activity.load.front();
            if (activity.length == 0) continue;
            for (const Need& need :
                 activity.is_setup ? coupling.setup_needs[row.line] : needs_of(problem_, activity.load)) {
                Amount capacity = coupling.capacities[need.resource];
                if (coupling.staffing.has_shifts(need.resource)) {
                    const CapacitySteps& steps = coupling.staffing.capacities[need.resource];
                    capacity =
                        (std::ranges::upper_bound(steps, span.from, {}, &CapacityStep::from) - 1)->capacity;
                }
                Pool& pool = planned[need.resource];
                activity.needs.emplace_back(need,
                                            std::max(capacity, pool.used_after(span.from) + need.amount));
                pool.hold(need.amount, span.to);
            }
        }
    }

    void find_sources(const Solution& plan) {
        const Materials& materials = problem_.coupling.materials;
        if (!problem_.uses(Rule::materials)) return;
        for (const Material& material : materials.all) {
            FlatArray<Source>& sources = sources_.emplace_back();
            for (const Supply& supply : material.supplies)
                sources.push_back({supply.at, kNone, supply.amount});
        }
        for (const ScheduledJob& row : plan.jobs) {
            for (const Flow& flow : materials.flows[row.job]) {
                if (flow.made > 0) sources_[flow.material].push_back({row.work.to, row.job, flow.made});
            }
        }
        for (FlatArray<Source>& sources : sources_) std::ranges::stable_sort(sources, {}, &Source::planned);
        FlatArray<Quantity> stocks(sources_.count());
        FlatArray<Index> arrived(sources_.count());
        for (Activity& activity : activities_) {
            if (activity.is_setup) continue;
            FlatArray<Flow> flows;
            for (const ScheduledJob& row : activity.load)
                std::ranges::copy(materials.flows[row.job], std::back_inserter(flows));
            for (const Flow& flow : flows) {
                if (flow.used == 0) continue;
                const FlatArray<Source>& sources = sources_[flow.material];
                Index& count = arrived[flow.material];
                Quantity& stock = stocks[flow.material];
                for (stock -= flow.used; stock < 0 && count < sources.count(); ++count)
                    stock += sources[count].amount;
                activity.supplies.emplace_back(flow.material, count);
            }
        }
    }

    /// When the first `count` sources of a material are all there.
    Time arrival_of(Index material, Index count) {
        Index& arrived = arrivals_[material].first;
        Time& time = arrivals_[material].second;
        for (; arrived < count; ++arrived) {
            const Source& source = sources_[material][arrived];
            time = std::max(time, source.job == kNone ? source.planned : work_[source.job].to);
        }
        return time;
    }

    /// When its predecessors let a job start and end. Those of other routes have no times.
    [[nodiscard]] Span allowed_by_links(Index job) const {
        Span least{-kNever, problem_.jobs[job].least_end};
        for (const Link& link : problem_.coupling.predecessors[job]) {
            least.from = std::max(least.from, link.ready_after(work_[link.job]));
            least.to = std::max(least.to, link.least_end_after(work_[link.job]));
        }
        for (const SettledLink& settled : problem_.coupling.settled_links[job]) {
            if (settled.counts_waiting)
                least.from = std::max(least.from, settled.link.ready_after(work_[settled.link.job]));
        }
        return least;
    }

    [[nodiscard]] Time leave_time(Index job) const {
        Time leave = work_[job].to;
        for (const Holder& holder : holders_[job]) {
            // Where jobs swap lines at one instant, one of them has to be taken up before the other.
            const Time until = is_carried_out_[holder.job] != 0
                                   ? held_until(holder.until, work_[holder.job])
                                   : std::max(allowed_by_links(holder.job).from, free_[line_of_[holder.job]]);
            leave = std::max(leave, until);
        }
        return leave;
    }

    [[nodiscard]] Step step_of(const Activity& activity) const {
        const ScheduledJob& first = activity.load.front();
        const auto is_uninterrupted = [&](const ScheduledJob& row) {
            return problem_.jobs[row.job].uninterrupted && problem_.jobs[row.job].state != JobState::running;
        };
        const bool has_links = problem_.jobs[first.job].least_end != -kNever ||
                               !problem_.coupling.predecessors[first.job].empty() ||
                               !problem_.coupling.settled_links[first.job].empty();
        return {.hours = activity.hours,
                .length = activity.length,
                .earliest = activity.earliest,
                .line = first.line,
                .job = first.job,
                .is_setup = activity.is_setup,
                .is_whole = activity.is_setup ? problem_.lines[first.line].uninterrupted_setups
                                              : std::ranges::any_of(activity.load, is_uninterrupted),
                .is_alone = activity.load.size() == 1 && activity.needs.empty() &&
                            activity.supplies.empty() && activity.waits_for.empty() &&
                            (activity.is_setup || !has_links)};
    }

    /// When other jobs, resources and materials let it start and end.
    Span allowed_by_others(const Activity& activity) {
        Span least{-kNever, -kNever};
        for (const Index job : activity.waits_for) least.from = std::max(least.from, leave_time(job));
        for (const auto& [need, capacity] : activity.needs)
            least.from = std::max(least.from, pools_[need.resource].make_room(need.amount, capacity));
        if (activity.is_setup) return least;
        for (const auto& [material, count] : activity.supplies)
            least.from = std::max(least.from, arrival_of(material, count));
        for (const ScheduledJob& row : activity.load) {
            const Span linked = allowed_by_links(row.job);
            least = {std::max(least.from, linked.from), std::max(least.to, linked.to)};
        }
        return least;
    }

    void carry_out(const Step& step, const Activity& activity) {
        const Span least = step.is_alone ? Span{-kNever, -kNever} : allowed_by_others(activity);
        const Time ready = std::max({step.earliest, free_[step.line], least.from});
        Time length = step.length;
        if (!step.is_setup) {
            const double factor = (*factors_of_line_[step.line])[random_.bits() % Factors().size()];
            length = std::llround(factor * static_cast<double>(length));
        }
        const OpenTime& hours = *step.hours;
        auto& [last_hours, last_end] = last_ends_[step.line];
        Moment start =
            last_hours == &hours && last_end.time <= ready ? hours.wait(last_end, ready) : hours.at(ready);
        // It is begun where its planned length fits, and pauses if it then overruns.
        if (step.is_whole) start = hours.at(hours.finish(start, step.length, true).time - step.length);
        last_hours = &hours;
        last_end = hours.finish(start, length);
        const Span work{length > 0 ? hours.next_open(start) : start.time, std::max(last_end.time, least.to)};
        if (!problem_.lines[step.line].unlimited) free_[step.line] = work.to;
        const auto note = [&](Index job) {
            if (step.is_setup) return;
            work_[job] = work;
            is_carried_out_[job] = 1;
        };
        if (step.is_alone) return note(step.job);
        for (const auto& entry : activity.needs)
            pools_[entry.first.resource].hold(entry.first.amount, work.to);
        for (const ScheduledJob& row : activity.load) note(row.job);
    }

    const Problem& problem_;
    FlatArray<Activity> activities_;        // by planned start
    FlatArray<Step> steps_;                 // one for each
    FlatArray<FlatArray<Source>> sources_;  // by material, in planned order
    FlatArray<FlatArray<Holder>> holders_;  // by the job that is held; only those that are in the plan
    FlatArray<Index> line_of_;
    std::map<double, Factors> factors_;
    FlatArray<const Factors*> factors_of_line_;
    search::Random random_{1};

    FlatArray<Span> work_;
    FlatArray<char> is_carried_out_;
    FlatArray<Time> free_;
    FlatArray<std::pair<const OpenTime*, Moment>> last_ends_;  // by line: where to look in its hours
    FlatArray<Pool> pools_;
    FlatArray<std::pair<Index, Time>>
        arrivals_;  // by material: how many sources were waited for, and until when
};

}  // namespace

void replay(const Solution& plan, const std::function<void(const FlatArray<Span>&)>& visit) {
    Floor floor(plan);
    const Index jobs = std::max(1, static_cast<Index>(plan.jobs.size()));
    for (Index left = std::clamp(kJobsReplayed / jobs, kLeastReplays, kMostReplays); left > 0; --left)
        visit(floor.work_once());
}

}  // namespace swo::schedule
