// The plan's structure and its trials. How jobs are timed is in coupled_timing.cpp.

#include "schedule/coupled/coupled_plan.hpp"

#include <algorithm>
#include <cassert>

#include "schedule/model/frozen_head.hpp"

namespace swo::schedule {

CoupledPlan::CoupledPlan(const Problem& problem, const Floors& floors)
    : problem_(problem),
      floors_(floors),
      resources_(problem),
      saved_at_(problem.jobs.count(), kNone),
      awake_(problem.jobs.count()),
      expected_(problem.jobs.count()) {
    for (const FlatArray<Link>& links : problem.coupling.successors) {
        const auto is_required = [&](const Link& link) {
            return floors.jobs[link.job].placeable && !problem.jobs[link.job].optional;
        };
        last_steps_.push_back(std::none_of(links.begin(), links.end(), is_required) ? 1 : 0);
    }
    for (Index line = 0; line < problem.lines.count(); ++line) {
        const LineTiming<AllFeatures> timing(problem, line);
        lines_.push_back({timing, timing.first_free(), timing.first_product(), {}});
    }
    clear();
}

void CoupledPlan::clear() {
    nodes_.assign(problem_.jobs.size(), Node());
    for (const Index job : floors_.placeable) nodes_[job].score = score_of_leaving_out(problem_.jobs[job]);
    for (Index line = 0; line < lines_.count(); ++line) {
        lines_[line].jobs.clear();
        measure_frozen_head(line);
    }
    resources_.clear();
    guide(guidance_);
}

void CoupledPlan::guide(const Guidance& guidance) {
    assert(saved_.empty());
    guidance_ = guidance;
    score_ = floors_.settled;
    guided_ = 0;
    for (const Index job : floors_.placeable) {
        Node& node = nodes_[job];
        if (node.line != kNone) node.guidance = guidance_for(job, node);
        score_ += node.score;
        guided_ += node.guidance;
    }
    for (const LineState& line : lines_) score_.faults += line.released * Score::kReleased;
    keep();
}

void CoupledPlan::rekey(const FlatArray<Index>& jobs, const FlatArray<double>& keys) {
    assert(saved_.empty());
    for (Index i = 0; i < jobs.count(); ++i) nodes_[jobs[i]].key = nodes_[jobs[i]].booking.key = keys[i];
    resources_.rekey([&](Index job) { return nodes_[job].key; });
}

Index CoupledPlan::position_of(Index line, Turn limit) const {
    const FlatArray<Index>& jobs = lines_[line].jobs;
    return static_cast<Index>(
        std::partition_point(jobs.begin(), jobs.end(), [&](Index job) { return turn(job) < limit; }) -
        jobs.begin());
}

Time CoupledPlan::line_end(Index line) const {
    if (!lines_[line].jobs.empty()) return nodes_[lines_[line].jobs.back()].end.time;
    return problem_.lines[line].running == kNone ? -kNever : problem_.lines[line].running_span.to;
}

Time CoupledPlan::makespan() const {
    Time last_end = 0;
    for (Index line = 0; line < lines_.count(); ++line) last_end = std::max(last_end, line_end(line));
    return last_end;
}

Score CoupledPlan::running_score() const {
    const Cost rate = problem_.weights[Term::makespan];
    return score_ + Score{0, 0, rate > 0 ? charge(rate, makespan()) : 0};
}

Score CoupledPlan::score() const {
    Cost cost = floors_.settled.cost + charge(problem_.weights[Term::makespan], makespan());
    for (const Index job : floors_.placeable) cost += nodes_[job].score.cost;
    return {score_.faults, score_.missed, cost};
}

Node& CoupledPlan::touch(Index job) {
    if (saved_at_[job] == kNone) {
        saved_at_[job] = saved_.count();
        saved_.push_back({job, nodes_[job]});
    }
    return nodes_[job];
}

void CoupledPlan::lift(Index job) {
    Node& node = touch(job);
    FlatArray<Index>& jobs = lines_[node.line].jobs;
    jobs.erase(jobs.begin() + position_of(node.line, turn(job)));
    if (node.before != kNone) touch(node.before).after = node.after;
    if (node.after != kNone) touch(node.after).before = node.before;
    changed_lines_.push_back(node.line);
    node.line = kNone;
    set_score(node, score_of_leaving_out(problem_.jobs[job]), 0);
    rebook(job, {});
    for (const Link& link : problem_.coupling.successors[job]) wake(link.job);
    sketch_from(node.after);
}

void CoupledPlan::put(Index job, Index line, double key, Restraint restraint) {
    Node& node = touch(job);
    assert(node.line == kNone);
    node.line = line;
    node.key = key;
    node.restraint = restraint;
    node.duration = problem_.eligibility.duration(job, line);
    FlatArray<Index>& jobs = lines_[line].jobs;
    const Index position = position_of(line, turn(job));
    node.before = position == 0 ? kNone : jobs[position - 1];
    node.after = position == jobs.count() ? kNone : jobs[position];
    jobs.insert(jobs.begin() + position, job);
    if (node.before != kNone) touch(node.before).after = job;
    if (node.after != kNone) touch(node.after).before = job;
    changed_lines_.push_back(line);
    set_score(node, {}, 0);
    sketch_from(job);
    sketch_from(node.after);
}

void CoupledPlan::set_score(Node& node, const Score& score, Cost guidance) {
    score_ += score - node.score;
    guided_ += guidance - node.guidance;
    node.score = score;
    node.guidance = guidance;
}

void CoupledPlan::measure_frozen_head(Index index) {
    LineState& line = lines_[index];
    const FlatArray<Index>& frozen = problem_.lines[index].frozen;
    if (frozen.empty()) return;
    FrozenHead head(index);
    line.frozen_head = 0;
    while (line.frozen_head < line.jobs.count() && head.take(problem_.jobs[line.jobs[line.frozen_head]])) {
        ++line.frozen_head;
    }
    const Index released = frozen.count() - head.kept();
    score_.faults += (released - std::exchange(line.released, released)) * Score::kReleased;
}

void CoupledPlan::keep() {
    for (const Saved& saved : saved_) saved_at_[saved.job] = kNone;
    for (const Turn& waiting : agenda_) {
        awake_[waiting.job] = 0;
        expected_[waiting.job] = 0;
    }
    saved_.clear();
    agenda_.clear();
    changed_lines_.clear();
    settling_ = false;
    expected_sum_ = 0;
    score_before_ = score_;
    guided_before_ = guided_;
}

void CoupledPlan::undo() {
    // Lines are searched by the present keys, so every job that moved leaves before any key is put back.
    returning_.clear();
    for (const auto& [job, old] : saved_) {
        const Node& node = nodes_[job];
        if (node.line == old.line && node.key == old.key) continue;
        if (node.line != kNone) {
            lines_[node.line].jobs.erase(lines_[node.line].jobs.begin() + position_of(node.line, turn(job)));
        }
        if (old.line != kNone) returning_.push_back(job);
    }
    for (const auto& [job, old] : saved_) {
        if (problem_.coupling.has_resources && nodes_[job].booking != old.booking) {
            resources_.rebook(job, nodes_[job].booking, old.booking);
        }
        nodes_[job] = old;
    }
    for (const Index job : returning_) {
        const Index line = nodes_[job].line;
        lines_[line].jobs.insert(lines_[line].jobs.begin() + position_of(line, turn(job)), job);
    }
    for (const Index line : changed_lines_) measure_frozen_head(line);
    score_ = score_before_;
    guided_ = guided_before_;
    keep();
}

}  // namespace swo::schedule
