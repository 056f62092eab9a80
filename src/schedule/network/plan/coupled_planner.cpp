#include "schedule/network/plan/coupled_planner.hpp"

#include <algorithm>

#include "schedule/network/plan/blame.hpp"
#include "schedule/network/plan/order_acceptance.hpp"
#include "schedule/network/plan/right_shift.hpp"
#include "schedule/network/tuning.hpp"
#include "search/priorities.hpp"

namespace swo::schedule::coupled {
namespace {

using Care = CoupledBuilder::Care;

FlatArray<Restraint> starts_of(const FlatArray<JobTimes>& times) {
    FlatArray<Restraint> starts;
    for (const JobTimes& job : times) starts.push_back({job.setup.from, job.work.from});
    return starts;
}

/// When the jobs would start if no line waited for another. This stands in for the times of an old plan of
/// which only the sequences are known.
FlatArray<Restraint> unlinked_starts(const Network& network, const Sequences& sequences) {
    FlatArray<Restraint> starts(network.job_count());
    for (Index line = 0; line < sequences.count(); ++line) {
        const LineRules timing(network.problem(), line);
        Moment free = timing.first_free();
        Index product = timing.first_product();
        for (const Index index : sequences[line]) {
            const JobBounds& bound = network.bounds().jobs[index];
            starts[index].work = free.time;
            if (!bound.placeable || timing.duration(index) == kCannotMake) continue;
            Job job = timing.job(index);
            job.release = std::max(job.release, bound.start);
            const Passage passage = timing.pass(free, product, job, timing.duration(index));
            starts[index].work = passage.ready.time;
            free = passage.end;
            product = job.product;
        }
    }
    return starts;
}

/// The jobs by their starts, if there are any, with each line's order kept whatever those say. A job's
/// predecessors come before it unless the two orders contradict each other.
FlatArray<Index> by_start(const Network& network, const Sequences& sequences,
                          const FlatArray<Restraint>& starts) {
    // Among jobs that start together, those that take no time must still follow their lines and links.
    FlatArray<Index> next_on_line(network.job_count(), kNone);
    FlatArray<Index> waits_for(network.job_count(), kNone);
    for (const FlatArray<Index>& jobs : sequences) {
        for (Index i = 0; i < jobs.count(); ++i) {
            waits_for[jobs[i]] = i > 0 ? 1 : 0;
            if (i > 0) next_on_line[jobs[i - 1]] = jobs[i];
        }
    }
    FlatArray<Index> reached;
    for (const Index job : network.topological_order()) {
        if (waits_for[job] == kNone) continue;
        for (const Link& link : network.predecessors(job))
            waits_for[job] += waits_for[link.job] == kNone ? 0 : 1;
        if (waits_for[job] == 0) reached.push_back(job);
    }
    FlatArray<Index> turns(network.job_count(), kMostIndex);
    for (Index turn = 0; turn < reached.count(); ++turn) {
        const Index job = reached[turn];
        turns[job] = turn;
        const auto release = [&](Index next) {
            if (next != kNone && waits_for[next] > 0 && --waits_for[next] == 0) reached.push_back(next);
        };
        release(next_on_line[job]);
        for (const Link& link : network.successors(job)) release(link.job);
    }

    FlatArray<std::tuple<Time, Index, Index>> timed;
    for (const FlatArray<Index>& jobs : sequences) {
        Time start = -kNever;
        Index turn = 0;
        for (const Index job : jobs) {
            start = starts.empty() ? start : std::max(start, starts[job].work);
            turn = std::max(turn, turns[job]);
            timed.emplace_back(start, turn, job);
        }
    }
    std::stable_sort(timed.begin(), timed.end(), [](const auto& a, const auto& b) {
        return std::tie(std::get<0>(a), std::get<1>(a)) < std::tie(std::get<0>(b), std::get<1>(b));
    });
    FlatArray<Index> order;
    for (const auto& entry : timed) order.push_back(std::get<2>(entry));
    return order;
}

}  // namespace

CoupledPlanner::CoupledPlanner(const Problem& problem, const LowerBounds& bounds, Style style,
                               search::Random& random)
    : network(problem, bounds),
      placer(plan, quick_bounds, estimator, random),
      style_(style),
      blame_(problem.jobs.count()),
      best_versions_(problem.lines.count()) {
    best_.sequences.set_count(problem.lines.count());
    best_.times.set_count(problem.jobs.count());
}

void CoupledPlanner::set_priorities(const FlatArray<Index>& jobs) {
    priorities_ = search::completed_order(jobs, network.job_count());
}

void CoupledPlanner::apply(const Guidance& guidance) {
    applied_ = guidance;
    for (Index line = 0; line < plan.line_count(); ++line)
        plan.set_price(line, {guidance.busy_rate, guidance.busy_rate});
    for (const Index job : network.bounds().placeable) {
        const bool counts = guidance.overrun_rate > 0 && network.step(job).is_last;
        plan.set_soft_date(job, counts ? SoftDate{0, {guidance.target, guidance.overrun_rate}} : SoftDate{});
    }
    plan.set_line_change_price({});
    placer.set_least_step_dates(guidance.target, guidance.overrun_rate);
}

void CoupledPlanner::start_afresh() {
    plan.clear();
    // Estimates cannot tell which job will end last, so even the published style measures from the lower
    // bound.
    guidance_.target = network.bounds().makespan;
    apply(guidance_);
}

Care CoupledPlanner::affordable_care() const {
    const FlatArray<Index>& jobs = network.bounds().placeable;
    const auto left_out =
        std::count_if(jobs.begin(), jobs.end(), [&](Index job) { return !plan.is_placed(job); });
    return static_cast<double>(left_out) * jobs.count() <= tuning::kMostRetimings ? Care::thorough
                                                                                  : Care::quick;
}

bool CoupledPlanner::construct(const FlatArray<Index>& order, const search::Budget& budget) {
    start_afresh();
    if (!builder.complete(order, style_ == Style::published ? Care::thorough : affordable_care(), budget)) {
        return false;
    }
    builder.close_gaps();
    finish();
    return double_back(budget);
}

const FlatArray<double>& CoupledPlanner::blame() {
    assign_blame(plan, sensitivity, blame_);
    return blame_;
}

bool CoupledPlanner::build_quickly(const FlatArray<Index>& order, const search::Budget& budget) {
    start_afresh();
    if (!builder.complete(order, Care::quick, budget)) return false;
    finish();
    return true;
}

// Shared resources can be handed out in a worse order when everything moves up, so the old plan is also tried
// with no job sooner than it was.
void CoupledPlanner::repair(const Seed& seed, const FlatArray<Index>& order) {
    FlatArray<Index> turns = by_start(network, seed.sequences, seed.starts);
    const FlatArray<Index> lines = lines_by_job(seed.sequences, network.job_count());
    const auto complete = [&] {
        builder.close_gaps();
        offer();
        builder.complete(order, affordable_care(), {});
        finish();
    };
    const auto try_with = [&](const FlatArray<Restraint>& restraints) {
        start_afresh();
        builder.replay(turns, lines, restraints, {});
        complete();
    };
    try_with({});
    if (network.problem().has_choice_of_times() && !seed.starts.empty()) try_with(seed.starts);
    if (network.problem().uses(Rule::links)) {
        start_afresh();
        const auto replay_by = [&](const FlatArray<Restraint>& starts) {
            return builder.replay_without_blocking(turns, lines, starts);
        };
        if (seed.starts.empty() ? replay_by(unlinked_starts(network, seed.sequences))
                                : replay_by(seed.starts))
            complete();
    }
    if (record().value().score.faults > network.bounds().plan.faults) {
        turns.insert(turns.end(), order.begin(), order.end());
        build_quickly(turns, {});
    }
}

bool CoupledPlanner::replay(const FlatArray<Index>& order, const FlatArray<Index>& lines,
                            const FlatArray<Restraint>& restraints, const search::Budget& budget) {
    if (!builder.replay(order, lines, restraints, budget)) return false;
    builder.close_gaps();
    finish();
    return true;
}

bool CoupledPlanner::load(const PlanAnswer& answer, const search::Budget& budget) {
    FlatArray<Restraint> starts = starts_of(answer.times);
    const FlatArray<Index> order = by_start(network, answer.sequences, starts);
    if (!network.problem().has_choice_of_times()) starts.clear();
    return replay(order, lines_by_job(answer.sequences, network.job_count()), starts, budget);
}

bool CoupledPlanner::load_best(const search::Budget& budget) {
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (best_versions_[line] != plan.version(line)) return load(best_, budget);
    }
    return true;
}

bool CoupledPlanner::adopt(const PlanAnswer& answer, const search::Budget& budget) {
    apply({});
    if (!load(answer, budget)) return false;
    FlatArray<std::pair<Time, Index>> by_ready_time;
    for (const Index job : network.bounds().placeable) {
        if (!plan.is_placed(job)) by_ready_time.emplace_back(plan.ready_time(job), job);
    }
    std::ranges::sort(by_ready_time);
    FlatArray<Index> missing;
    for (const auto& [ready, job] : by_ready_time) missing.push_back(job);
    if (!builder.complete_required(missing, budget)) return false;
    finish();
    return true;
}

bool CoupledPlanner::is_led_by_makespan() const {
    const Cost cost = charge(network.problem().weights[Term::makespan], record().value().makespan);
    return cost > 0 && cost >= tuning::kLeadingMakespan * record().value().score.cost;
}

bool CoupledPlanner::is_led_by_slack() const {
    if (!network.problem().uses(Rule::idle_time)) return false;
    Cost slack = 0;
    for (const Index job : network.bounds().placeable) slack += plan.score_of_slack(job).cost;
    return slack > tuning::kLeadingSlack * plan.running_score().cost;
}

/// Crawford's doubleback: shift everything right, then rebuild left in that order. Jobs with room to spare
/// drift to the back, and the critical ones come first for the resources.
bool CoupledPlanner::double_back(const search::Budget& budget) {
    if (network.problem().weights[Term::makespan] == 0 || !network.problem().uses(Rule::resources))
        return true;
    const PlanAnswer present = plan.answer();
    const Score before = plan.score();
    FlatArray<JobTimes> shifted = present.times;
    RightShift(network.problem(), present.sequences, shifted).shift_all(plan.makespan());
    const FlatArray<Index> order = by_start(network, present.sequences, starts_of(shifted));
    if (!replay(order, lines_by_job(present.sequences, network.job_count()), {}, budget)) return false;
    return !(before < plan.score()) || load(present, budget);
}

Cost CoupledPlanner::shadow_price() const {
    Cost sum = 0;
    for (const Index job : sensitivity.critical()) sum += sensitivity.slope(job);
    return std::max(sum / std::max(1, sensitivity.analyzed().count()),
                    tuning::kAcceptancePrice * OrderAcceptance(plan).price_of_time());
}

void CoupledPlanner::copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const {
    answer = plan.answer();
    for (const FlatArray<Index>& jobs : answer.sequences) {
        for (const Index job : jobs) ends[job] = answer.times[job].work.to;
    }
}

void CoupledPlanner::finish() {
    if (network.problem().uses(Rule::idle_time)) {
        offer();
        plan.insert_idle_time();
        sensitivity.refresh();
    }
    offer();
}

// A new best costs only the lines that changed since the last.
void CoupledPlanner::offer() {
    if (!is_new_record(plan)) return;
    for (Index line = 0; line < plan.line_count(); ++line) {
        if (std::exchange(best_versions_[line], plan.version(line)) != plan.version(line))
            plan.copy_line_to(line, best_);
    }
}

void CoupledPlanner::write_best(PlanAnswer& answer) const {
    answer.sequences = best_.sequences;
    answer.times = best_.times;
}

}  // namespace swo::schedule::coupled
