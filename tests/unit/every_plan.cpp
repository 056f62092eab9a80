#include "every_plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

#include "helpers.hpp"
#include "support/tiny_problem.hpp"

namespace swo::testing {

using namespace schedule;  // NOLINT(google-build-using-namespace): the test reads the whole model

namespace {

using Units = std::uint32_t;  // a bit for each unit of time

Units units_of(Span span) {
    return (Units{1} << span.to) - (Units{1} << span.from);
}

Units units_of(const OpenTime& hours) {
    Units units = 0;
    for (const Span& span : hours.open_parts({0, kLastUnit})) units |= units_of(span);
    return units;
}

/// When work that begins at `start` ends.
std::optional<Time> end_of_work(Units open, Time start, Time length, bool whole) {
    Time end = start;
    for (; length > 0; ++end) {
        const bool is_open = (open >> end & 1U) != 0;
        if (end == kLastUnit || (!is_open && (whole || end == start))) return std::nullopt;
        length -= is_open ? 1 : 0;
    }
    return end;
}

/// One way to make a job, as if it were alone in its load.
struct Way {
    Index line;
    Index mode;
    Span work;
    Time duration;
    Units open;
    Time least_missed;
    Cost least_cost;
};

/// Decides whether jobs can be made in the ways that were picked for them, and finds their changeovers.
// NOLINTBEGIN(misc-no-recursion): as deep as the problem is large, and it is tiny
class PlanJudge {
public:
    explicit PlanJudge(const Problem& problem) : problem_(problem), work_(problem.jobs.count()) {
        for (Index line = 0; line < problem.lines.count(); ++line)
            setup_units_.push_back(units_of(problem.setup_hours(line)));
        for (Index resource = 0; resource < problem.coupling.capacities.count(); ++resource) {
            Room& room = capacities_.emplace_back();
            room.fill(problem.coupling.capacities[resource]);
            if (!problem.coupling.staffing.has_shifts(resource)) continue;
            for (const CapacityStep& step : capacity_steps(problem, resource, kLastUnit))
                std::fill(room.begin() + std::clamp<Time>(step.from, 0, kLastUnit), room.end(),
                          step.capacity);
        }
    }

    /// The cost of the plan's changeovers and running time, if each line by itself can do its part.
    std::optional<Cost> price(const FlatArray<const Way*>& ways) {
        ways_ = &ways;
        if (!form_loads()) return std::nullopt;
        Cost cost = 0;
        for (Index first = 0, last = 0; first < loads_.count(); first = last) {
            while (last < loads_.count() && loads_[last].line == loads_[first].line) ++last;
            if (!walk_line(first, last, cost)) return std::nullopt;
        }
        return cost;
    }

    /// After price(): whether the lines can do so together.
    bool fits() {
        if (!keeps_links() || !keeps_stocks()) return false;
        room_ = capacities_;
        for (const bool running : {true, false}) {
            for (const Load& load : loads_) {
                if (load.is_running == running && !take_needs(load) && !running) return false;
            }
            for (Room& room : room_) {
                for (Amount& amount : room) amount = std::max<Amount>(amount, 0);
            }
        }
        return place_changeovers(0);
    }

    /// After fits().
    [[nodiscard]] std::vector<ScheduledJob> rows() const {
        std::vector<ScheduledJob> rows;
        for (const Load& load : loads_) {
            for (const Index job : jobs_of(load)) {
                rows.push_back({job, load.line, load.setup, load.work, load.changeover, {}});
                rows.back().mode = way_of(job).mode;
                rows.back().cleaned = load.is_cleaned;
            }
        }
        return rows;
    }

private:
    using Room = std::array<Amount, kLastUnit>;

    struct Load {
        Index line;
        Index first;  // in `jobs_`
        Index count;
        bool is_running;
        Span work{};
        Time duration = 0;
        Units open = ~Units{0};
        Time free = 0;  // its line, before it
        Changeover changeover{};
        bool is_cleaned = false;
        Span setup{};
    };

    [[nodiscard]] const Way& way_of(Index job) const { return *(*ways_)[job]; }
    [[nodiscard]] bool is_placed(Index job) const { return (*ways_)[job] != nullptr; }
    [[nodiscard]] bool is_running(Index job) const { return problem_.jobs[job].state == JobState::running; }
    [[nodiscard]] std::span<const Index> jobs_of(const Load& load) const {
        return {jobs_.data() + load.first, static_cast<std::size_t>(load.count)};
    }

    bool form_loads() {
        jobs_.clear();
        loads_.clear();
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (is_placed(job)) jobs_.push_back(job);
        }
        const auto place = [&](Index job) {
            return std::tuple(way_of(job).line, !is_running(job), way_of(job).work.from);
        };
        std::ranges::sort(jobs_, {}, place);
        for (Index i = 0; i < jobs_.count(); ++i) {
            const Index line = way_of(jobs_[i]).line;
            if (i > 0 && problem_.lines[line].makes_loads() && place(jobs_[i]) == place(jobs_[i - 1])) {
                ++loads_.back().count;
            } else {
                loads_.push_back({line, i, 1, is_running(jobs_[i])});
            }
        }
        return std::all_of(loads_.begin(), loads_.end(), [&](Load& load) { return time_load(load); });
    }

    bool time_load(Load& load) {
        const Index first = jobs_[load.first];
        bool is_whole = false;
        Quantity size = 0;
        Time most = kNever;
        for (const Index job : jobs_of(load)) {
            load.duration = std::max(load.duration, way_of(job).duration);
            load.open &= way_of(job).open;
            is_whole = is_whole || (problem_.jobs[job].uninterrupted && !load.is_running);
            size += problem_.jobs[job].size;
            most = std::min(most, problem_.jobs[job].max_duration);
            if (job != first && !load.is_running &&
                problem_.load_keys.of(job, load.line) != problem_.load_keys.of(first, load.line))
                return false;
        }
        if (load.count > 1 && !load.is_running &&
            (size > problem_.lines[load.line].batch_capacity || load.duration > most))
            return false;
        const Time start = way_of(first).work.from;
        const std::optional<Time> end = end_of_work(load.open, start, load.duration, is_whole);
        if (!end) return false;
        load.work = {start, *end};
        for (const Index job : jobs_of(load)) work_[job] = load.work;
        return true;
    }

    [[nodiscard]] Time moment_of(const Holder& holder) const {
        if (!is_placed(holder.job)) return 0;
        return holder.until == Hold::start ? work_[holder.job].from : work_[holder.job].to;
    }

    [[nodiscard]] Time leave_of(const Load& load) const {
        Time leave = load.work.to;
        for (const Holder& holder : problem_.coupling.holders) {
            if (std::ranges::count(jobs_of(load), holder.held) > 0)
                leave = std::max(leave, moment_of(holder));
        }
        return leave;
    }

    bool walk_line(Index first, Index last, Cost& cost) {
        const Index index = loads_[first].line;
        const Line& line = problem_.lines[index];
        const Cleaning& cleaning = line.cleaning;
        Time free = line.available;
        for (const Holder& holder : line.holders) free = std::max(free, moment_of(holder));
        Index product = problem_.changeovers.initial_product(index);
        Time worked = cleaning.worked;
        for (Index i = first; i < last; ++i) {
            Load& load = loads_[i];
            const Index next = problem_.jobs[jobs_[load.first]].product;
            if (!load.is_running) {
                load.free = free;
                load.changeover = problem_.changeovers.between(index, product, next);
                if (load.changeover.time >= cleaning.time) worked = 0;
                load.is_cleaned = worked > 0 && worked + load.duration > cleaning.every;
                if (load.is_cleaned) {
                    load.changeover = {cleaning.time, load.changeover.cost + cleaning.cost,
                                       load.changeover.forbidden};
                    worked = 0;
                }
                worked += load.duration;
                if (load.changeover.forbidden || free + load.changeover.time > load.work.from) return false;
            }
            cost += charge(problem_.weights[Term::setup_time], load.changeover.time) + load.changeover.cost +
                    charge(line.cost_per_unit, load.duration);
            product = next;
            if (!line.unlimited) free = std::max(free, leave_of(load));
        }
        return true;
    }

    [[nodiscard]] bool keeps_links() const {
        return std::ranges::all_of(jobs_, [&](Index job) {
            const auto is_kept = [&](const Link& link) {
                const Span earlier = work_[link.job];
                return !is_placed(link.job) ||
                       (work_[job].to >= earlier.to && !link.never_runs_out(earlier) &&
                        work_[job].from >= link.ready_after(earlier));
            };
            return work_[job].to >= problem_.jobs[job].least_end &&
                   std::ranges::all_of(problem_.coupling.predecessors[job], is_kept);
        });
    }

    [[nodiscard]] Quantity stock_at(Index material, Time time) const {
        Quantity stock = 0;
        for (const Supply& supply : problem_.coupling.materials.all[material].supplies)
            stock += supply.at <= time ? supply.amount : 0;
        for (const Index job : jobs_) {
            for (const Flow& flow : problem_.coupling.materials.flows[job]) {
                if (flow.material == material)
                    stock +=
                        (work_[job].to <= time ? flow.made : 0) - (work_[job].from <= time ? flow.used : 0);
            }
        }
        return stock;
    }

    [[nodiscard]] bool keeps_stocks() const {
        return std::ranges::all_of(jobs_, [&](Index job) {
            return std::ranges::all_of(problem_.coupling.materials.flows[job], [&](const Flow& flow) {
                return stock_at(flow.material, work_[job].from) >= 0;
            });
        });
    }

    /// Takes it in any case, and returns whether it was there.
    bool take(Index resource, Amount amount, Span span, Units open) {
        bool was_there = true;
        Units units = units_of(span) & (problem_.coupling.staffing.has_shifts(resource) ? open : ~Units{0});
        for (; units != 0; units &= units - 1) {
            Amount& left = room_[resource][static_cast<std::size_t>(std::countr_zero(units))];
            left -= amount;
            was_there = was_there && left >= 0;
        }
        return was_there;
    }

    bool take_all(const Needs& needs, Amount sign, Span span, Units open) {
        bool was_there = true;
        for (const Need& need : needs)
            was_there = take(need.resource, sign * need.amount, span, open) && was_there;
        return was_there;
    }

    bool take_needs(const Load& load) {
        needs_.clear();
        for (const Index job : jobs_of(load)) raise_needs(needs_, problem_.needs_of(job, way_of(job).mode));
        return take_all(needs_, 1, {load.is_running ? 0 : load.work.from, load.work.to}, load.open);
    }

    bool place_changeovers(Index index) {
        if (index == loads_.count()) return mounts_fit();
        Load& load = loads_[index];
        load.setup = {load.work.from, load.work.from};
        if (load.changeover.time == 0) return place_changeovers(index + 1);
        const Needs& needs = problem_.coupling.setup_needs[load.line];
        const Units open = setup_units_[load.line];
        for (Time start = load.work.from - 1; start >= load.free; --start) {
            const std::optional<Time> end = end_of_work(open, start, load.changeover.time,
                                                        problem_.lines[load.line].uninterrupted_setups);
            if (!end || *end > load.work.from) continue;
            load.setup = {start, *end};
            if (take_all(needs, 1, load.setup, open) && place_changeovers(index + 1)) return true;
            take_all(needs, -1, load.setup, open);
            // An earlier start can only help with the setters.
            if (needs.empty()) break;
        }
        return false;
    }

    [[nodiscard]] bool mounts(const Load& load, Index tool) const {
        return !problem_.lines[load.line].unlimited && std::ranges::any_of(jobs_of(load), [&](Index job) {
            return std::ranges::count(problem_.coupling.mounts.of_job(job), tool) > 0;
        });
    }

    [[nodiscard]] bool mounts_fit() const {
        for (Index tool = 0; tool < capacities_.count() && problem_.uses(Rule::mounts); ++tool) {
            Room room = capacities_[tool];
            Time since = 0;
            for (Index i = 0; i < loads_.count(); ++i) {
                const Load& load = loads_[i];
                if (!mounts(load, tool)) continue;
                if (i == 0 || loads_[i - 1].line != load.line) {
                    since = std::ranges::count(problem_.coupling.mounts.at_now(load.line), tool) > 0
                                ? 0
                                : load.setup.from;
                } else if (!mounts(loads_[i - 1], tool)) {
                    since = load.setup.from;
                }
                for (const Time leave = leave_of(load); since < leave; ++since) {
                    if (--room[static_cast<std::size_t>(since)] < 0) return false;
                }
            }
        }
        return true;
    }

    const Problem& problem_;
    FlatArray<Units> setup_units_;
    FlatArray<Room> capacities_;
    const FlatArray<const Way*>* ways_ = nullptr;
    FlatArray<Index> jobs_;  // those that are placed, line by line
    FlatArray<Load> loads_;
    FlatArray<Span> work_;
    FlatArray<Room> room_;
    Needs needs_;
};

/// Picks a route for each order and a way for each job, and gives up on a pick that cannot beat the best.
class EveryPlan {
public:
    explicit EveryPlan(const std::shared_ptr<const Problem>& problem)
        : shared_(problem),
          problem_(*problem),
          judge_(*problem),
          picked_(problem->jobs.count()),
          routes_(problem->routes.orders.count()) {
        for (Index job = 0; job < problem_.jobs.count(); ++job) ways_.push_back(ways_of(job));
    }

    Solution best() {
        pick_route(0);
        return best_;
    }

private:
    void add_ways(Index index, const ModeChoice& choice, std::vector<Way>& ways) const {
        const Job& job = problem_.jobs[index];
        const Units open = units_of(problem_.hours_with(problem_.crew_of(index, choice.mode), choice.line));
        const auto add = [&](Span work) {
            // In a load it may end later, and so be less early.
            const Cost early = problem_.lines[choice.line].makes_loads() ? 0 : job.cost_of_earliness(work.to);
            const Cost moved = job.changes_line(choice.line) ? problem_.weights[Term::line_change] : 0;
            ways.push_back(
                {choice.line, choice.mode, work, choice.duration, open,
                 job.past_deadline(work.to) + job.past_pin(work.from),
                 job.cost_of_ending(work.to) + early + moved + problem_.mode_cost(index, choice.mode)});
        };
        if (const std::optional<Span> running = problem_.running_span(index)) add(*running);
        if (job.state == JobState::running) return;
        for (Time start = std::max(job.release, problem_.lines[choice.line].available); start < kLastUnit;
             ++start) {
            if (const std::optional<Time> end = end_of_work(open, start, choice.duration, job.uninterrupted))
                add({start, *end});
        }
    }

    [[nodiscard]] std::vector<Way> ways_of(Index job) const {
        std::vector<Way> ways;
        for (const Index line : problem_.eligibility.lines_of(job)) {
            if (problem_.modes.count(job) == 0)
                add_ways(job, {line, kNone, problem_.eligibility.duration(job, line)}, ways);
            for (const ModeChoice& choice : problem_.modes.on(job, line)) add_ways(job, choice, ways);
        }
        std::ranges::stable_sort(ways, {}, [](const Way& way) {
            return std::tuple(way.least_missed, way.least_cost, way.work.to);
        });
        return ways;
    }

    void pick_route(Index order) {
        if (order == routes_.count()) return pick_way(0, {}, 0);
        const RoutedOrder& choice = problem_.routes.orders[order];
        for (const Index route : choice.routes) {
            routes_[order] = route;
            if (choice.forced == kNone || choice.forced == route) pick_route(order + 1);
        }
    }

    [[nodiscard]] bool is_chosen(Index job) const {
        const Index route = problem_.routes.of(job);
        return route == kNone || routes_.contains(route);
    }

    /// Adds what the job's links cost and miss at least. False if it clashes with a job that has its way.
    bool add_links(Index job, const Way& way, search::Rank& rank) const {
        const Line& line = problem_.lines[way.line];
        for (const Way* other : picked_) {
            if (other == nullptr || other->line != way.line || line.unlimited) continue;
            const bool may_share = line.makes_loads() && other->work.from == way.work.from;
            if (!may_share && other->work.from < way.work.to && way.work.from < other->work.to) return false;
        }
        for (const Link& link : problem_.coupling.predecessors[job]) {
            if (!is_chosen(link.job)) continue;
            const Way* const earlier = picked_[link.job];
            if (earlier == nullptr || way.work.from < link.ready_after(earlier->work)) return false;
            if (problem_.lines[earlier->line].makes_loads()) continue;
            rank.cost += charge(problem_.weights[Term::waiting], link.waiting(earlier->work, way.work.from));
            rank.missed += link.missed(earlier->work, way.work.from);
        }
        for (const SettledLink& settled : problem_.coupling.settled_links[job]) {
            const Span earlier{settled.end, settled.end};
            if (settled.counts_waiting)
                rank.cost +=
                    charge(problem_.weights[Term::waiting], settled.link.waiting(earlier, way.work.from));
            rank.missed += settled.link.missed(earlier, way.work.from);
        }
        return true;
    }

    /// The released jobs and broken locks that follow from its line alone.
    [[nodiscard]] Index lost_places(Index index, Index line) const {
        const Job& job = problem_.jobs[index];
        const Index locked = problem_.locks.line_of(index);
        return (job.is_frozen() && job.planned_line != line ? 1 : 0) +
               ((locked != kNone && locked != line) || problem_.locks.lost.contains(index) ? 1 : 0);
    }

    [[nodiscard]] bool may_beat_best(const search::Rank& rank, Cost more) const {
        return !best_rank_ || rank.with_cost(rank.cost + more + 1e-9).beats(*best_rank_);
    }

    void pick_way(Index turn, search::Rank rank, Time makespan) {
        const Cost for_makespan = charge(problem_.weights[Term::makespan], makespan);
        if (turn == problem_.jobs.count()) return finish(rank.with_cost(rank.cost + for_makespan));
        if (!may_beat_best(rank, for_makespan)) return;
        const Index index = problem_.coupling.order[turn];
        const Job& job = problem_.jobs[index];
        const bool is_wanted = job.state != JobState::done && is_chosen(index);
        for (const Way& way : is_wanted ? std::span(ways_[index]) : std::span<Way>()) {
            search::Rank next = rank;
            next.cost += way.least_cost;
            next.missed += way.least_missed;
            next.released += lost_places(index, way.line);
            if (!add_links(index, way, next)) continue;
            picked_[index] = &way;
            pick_way(turn + 1, next, std::max(makespan, way.work.to));
            picked_[index] = nullptr;
        }
        if (problem_.running_span(index)) return;
        rank.released += lost_places(index, kNone);
        if (is_wanted && job.optional) rank.cost += job.skip_cost;
        if (is_wanted && !job.optional) {
            ++rank.unplaced;
            rank.unplaced_weight += job.unplaced_weight;
            rank.unplaced_urgency += job.urgency;
        }
        pick_way(turn + 1, rank, makespan);
    }

    void finish(const search::Rank& least) {
        if (!may_beat_best(least, 0)) return;
        const std::optional<Cost> cost = judge_.price(picked_);
        if (!cost || !may_beat_best(least, *cost) || !judge_.fits()) return;
        Solution plan;
        plan.problem = shared_;
        plan.jobs = judge_.rows();
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (picked_[job] != nullptr || problem_.jobs[job].state == JobState::done) continue;
            if (is_chosen(job)) {
                plan.unscheduled.push_back({job, "stated", "the best plan leaves it out"});
            } else {
                plan.not_chosen.push_back(job);
            }
        }
        appraise(plan);
        if (best_rank_ && !rank_of(plan).beats(*best_rank_)) return;
        best_rank_ = rank_of(plan);
        best_ = std::move(plan);
    }

    std::shared_ptr<const Problem> shared_;
    const Problem& problem_;
    PlanJudge judge_;
    FlatArray<std::vector<Way>> ways_;
    FlatArray<const Way*> picked_;
    FlatArray<Index> routes_;  // by order
    std::optional<search::Rank> best_rank_;
    Solution best_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

Solution best_of_every_plan(const std::shared_ptr<const Problem>& problem) {
    return EveryPlan(problem).best();
}

}  // namespace swo::testing
