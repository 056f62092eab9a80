#include "schedule/network/plan/drafts.hpp"

#include <algorithm>
#include <tuple>

#include "schedule/engine/route_choice.hpp"

namespace swo::schedule::coupled {
namespace {

FlatArray<Index> by_start(const Network& network, const Sequences& sequences,
                          const FlatArray<Restraint>& starts) {
    // Among jobs that start together, those that take no time must still follow their lines and links.
    FlatArray<Index> next_on_line(network.job_count(), kNone);
    FlatArray<Index> waits_for(network.job_count(), kNone);
    const auto has_order = [&](Index line) { return !network.problem().lines[line].unlimited; };
    for (Index line = 0; line < sequences.count(); ++line) {
        const FlatArray<Index>& jobs = sequences[line];
        for (Index i = 0; i < jobs.count(); ++i) {
            waits_for[jobs[i]] = i > 0 && has_order(line) ? 1 : 0;
            if (waits_for[jobs[i]] > 0) next_on_line[jobs[i - 1]] = jobs[i];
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
    for (Index line = 0; line < sequences.count(); ++line) {
        Time start = -kNever;
        Index turn = 0;
        for (const Index job : sequences[line]) {
            start = std::max(has_order(line) ? start : -kNever, starts.empty() ? -kNever : starts[job].work);
            turn = std::max(has_order(line) ? turn : 0, turns[job]);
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

/// Jobs that start together on a batch line have the first of them as their label.
FlatArray<Index> labels_of(const Problem& problem, const Seed& seed) {
    if (!problem.uses(Rule::batches) || seed.starts.empty()) return {};
    FlatArray<Index> labels(problem.jobs.count(), kNone);
    for (const FlatArray<Index>& jobs : seed.sequences) {
        Index first = kNone;
        for (const Index job : jobs) {
            if (first == kNone || seed.starts[first].work != seed.starts[job].work) first = job;
            labels[job] = first;
        }
    }
    return labels;
}

Draft without_routes(const Network& network, const Seed& seed) {
    return {.order = by_start(network, seed.sequences, seed.starts),
            .lines = lines_by_job(seed.sequences, network.job_count()),
            .restraints = seed.starts,
            .modes = seed.modes,
            .labels = labels_of(network.problem(), seed)};
}

}  // namespace

Draft draft_of(const Network& network, const Seed& seed) {
    Draft draft = without_routes(network, seed);
    FlatArray<Index> chosen = draft.order;
    chosen.insert(chosen.end(), seed.left_out.begin(), seed.left_out.end());
    draft.not_chosen = jobs_not_chosen(network.problem(), network.bounds(), chosen);
    return draft;
}

Draft draft_of(const Network& network, const PlanAnswer& answer) {
    Seed seed{.sequences = answer.sequences, .modes = answer.modes};
    for (const JobTimes& job : answer.times) seed.starts.push_back({job.setup.from, job.work.from});
    Draft draft = without_routes(network, seed);
    draft.not_chosen = answer.not_chosen;
    if (!network.problem().has_choice_of_times()) draft.restraints.clear();
    return draft;
}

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
            if (!timing.line().unlimited) free = passage.end;
            product = job.product;
        }
    }
    return starts;
}

}  // namespace swo::schedule::coupled
