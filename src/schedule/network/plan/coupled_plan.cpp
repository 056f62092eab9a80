// The plan's sequences, its score and its trials. How jobs are timed is in coupled_timing.cpp.

#include "schedule/network/plan/coupled_plan.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>
#include <utility>

#include "base/nearly_sorted.hpp"
#include "schedule/engine/route_choice.hpp"
#include "schedule/network/tuning.hpp"

namespace swo::schedule::coupled {

CoupledPlan::CoupledPlan(const Network& network)
    : network_(network),
      positions_(network.job_count()),
      soft_dates_(network.job_count()),
      resources_(network.problem()),
      stock_(network.problem()),
      uses_whole_nodes_(network.has_plant_rules() || problem().uses(Rule::max_lags)),
      next_label_(network.job_count()),
      saved_at_(network.job_count(), kNone),
      turns_(network.job_count()),
      agenda_(network.job_count()),
      postponable_(network.job_count()) {
    for (Index line = 0; line < problem().lines.count(); ++line) {
        const LineRules& rules = rules_.emplace_back(problem(), line);
        lines_.push_back({.first_free = rules.first_free(),
                          .first_product = rules.first_product(),
                          .head = FrozenHead(line)});
    }
    clear(jobs_not_chosen(problem(), bounds(), {}));
}

void CoupledPlan::clear(const FlatArray<Index>& not_chosen) {
    assert(!is_in_trial());
    nodes_.assign(positions_.size(), Node());
    ranks_.assign(positions_.size(), kNone);
    by_rank_.clear();
    resources_.clear();
    stock_.clear();
    counts_idle_time_ = false;
    for (const Index job : not_chosen) nodes_[job].is_chosen = false;
    score_ = bounds().settled;
    for (const Index job : bounds().placeable) {
        nodes_[job].breaks_lock = problem().locks.line_of(job) != kNone;
        score_ += score_of(job, nodes_[job]);
    }
    for (const Index job : bounds().avoidable) score_ += score_of(job, nodes_[job]);
    for (Index index = 0; index < line_count(); ++index) {
        LineState& line = lines_[index];
        line.jobs.clear();
        line.unchanged = 0;
        line.tools_until = problem().now;
        ++line.version;
        find_first_free(index);
        measure_frozen_head(index, 0);
        score_.faults += line.released * Score::kReleased;
    }
}

void CoupledPlan::make_room_to_save() {
    saved_.set_count(2 * saved_count_ + 16);
}

void CoupledPlan::catch_up_with(const CoupledPlan& source) {
    assert(!is_in_trial() && !source.is_in_trial() && !problem().has_choice_of_times());
    const auto copy_job = [&](Index job) {
        nodes_[job] = source.nodes_[job];
        positions_[job] = source.positions_[job];
        soft_dates_[job] = source.soft_dates_[job];
    };
    for (Index index = 0; index < line_count(); ++index) {
        LineState& line = lines_[index];
        const LineState& wanted = source.lines_[index];
        const Index same = std::min(line.unchanged, wanted.unchanged);
        // The source may have left out some of this plan's jobs.
        for (Index position = same; position < line.jobs.count(); ++position) {
            if (!source.is_placed(line.jobs[position])) copy_job(line.jobs[position]);
        }
        for (Index position = same; position < wanted.jobs.count(); ++position)
            copy_job(wanted.jobs[position]);
        line = wanted;
    }
    by_rank_ = source.by_rank_;
    ranks_ = source.ranks_;
    score_ = source.score_;
    line_change_price_ = source.line_change_price_;
    mark_unchanged();
}

void CoupledPlan::mark_unchanged() {
    for (LineState& line : lines_) line.unchanged = line.jobs.count();
}

// Most of what the search does is near the ends of the lines, so it looks there first.
Index CoupledPlan::position_at(Index line, Time time) const {
    constexpr Index kNearTheEnd = 16;
    const FlatArray<Index>& jobs = lines_[line].jobs;
    const auto is_before = [&](Index job) { return nodes_[job].end - nodes_[job].duration / 2 < time; };
    const Index near = jobs.count() - kNearTheEnd;
    Index first = near > 0 && is_before(jobs[near]) ? near + 1 : 0;
    Index count = jobs.count() - first;
    if (count == 0) return first;
    // A binary search without branches, since the processor could not predict them.
    while (count > 1) {
        const Index half = count / 2;
        first += half * static_cast<Index>(is_before(jobs[first + half - 1]));
        count -= half;
    }
    return first + static_cast<Index>(is_before(jobs[first]));
}

Time CoupledPlan::ready_time(Index job) const {
    const Network::Step& step = network_.step(job);
    Time ready = step.release;
    if (!step.has_timing_rules) {
        for (const Link& link : network_.predecessors(job))
            ready = std::max(ready, link.ready_after(nodes_[link.job].end));
        return ready;
    }
    const Time length = bounds().jobs[job].duration;
    for (const Link& link : network_.predecessors(job)) {
        if (nodes_[link.job].end != -kNever)
            ready = std::max(ready, link.ready_after(nodes_[link.job].work(), length));
    }
    for (const Link& link : network_.successors(job)) {
        if (link.has_max_lag())
            ready = std::max(
                ready, link.earliest_origin_for(nodes_[link.job].pull) - (link.from_start ? 0 : length));
    }
    if (!step.has_flows || nodes_[job].has_stock) return ready;
    const Time stocked = stock_.wait_for_stock(job, {ready, ready + length}).time;
    return (keeps_turns_ || step.is_pinned) && stocked < kNever ? ready : std::max(ready, stocked);
}

PlanAnswer CoupledPlan::answer() const {
    PlanAnswer answer;
    answer.sequences.set_count(line_count());
    answer.times.set_count(network_.job_count());
    for (Index line = 0; line < line_count(); ++line) copy_line_to(line, answer);
    answer.not_chosen = not_chosen();
    return answer;
}

void CoupledPlan::copy_line_to(Index line, PlanAnswer& answer) const {
    answer.sequences[line] = jobs_on(line);
    for (const Index job : jobs_on(line)) answer.times[job] = {nodes_[job].changeover(), nodes_[job].work()};
    if (problem().lines[line].unlimited) {
        std::ranges::stable_sort(answer.sequences[line], {},
                                 [&](Index job) { return std::pair(nodes_[job].start, nodes_[job].tie); });
    }
    if (problem().modes.empty()) return;
    answer.modes.resize(nodes_.size(), kNone);
    for (const Index job : jobs_on(line)) answer.modes[job] = nodes_[job].mode;
}

Time CoupledPlan::makespan() const {
    Time last_end = 0;
    for (Index index = 0; index < line_count(); ++index) {
        const Line& line = problem().lines[index];
        if (line.running != kNone) last_end = std::max(last_end, line.running_span.to);
        const FlatArray<Index>& jobs = lines_[index].jobs;
        for (Index position = line.unlimited ? 0 : std::max(0, jobs.count() - 1); position < jobs.count();
             ++position)
            last_end = std::max(last_end, nodes_[jobs[position]].end);
    }
    return last_end;
}

Score CoupledPlan::running_score() const {
    const Cost rate = problem().weights[Term::makespan];
    return score_ + Score{0, 0, rate > 0 ? charge(rate, makespan()) : 0};
}

Score CoupledPlan::score() const {
    Cost cost = bounds().settled.cost + charge(problem().weights[Term::makespan], makespan());
    for (const Index job : bounds().placeable) cost += score_of(job, nodes_[job]).cost;
    for (const Index job : bounds().avoidable) cost += score_of(job, nodes_[job]).cost;
    if (problem().uses(Rule::idle_time)) {
        for (const Index job : bounds().placeable) cost += score_of_slack(job).cost;
    }
    return {score_.faults, score_.missed, cost, score_.unplaced_weight, score_.urgency};
}

Score CoupledPlan::score_of(Index job, const Node& node) const {
    Score score;
    if (node.is_placed()) {
        score = network_.score_of_times(job, node.work());
        score.cost += node.fixed_cost;
    } else if (node.is_chosen) {
        score = score_of_leaving_out(problem().jobs[job]);
    }
    score.faults += node.breaks_lock ? Score::kReleased : 0;
    return score;
}

template <class NodeOf>
Score CoupledPlan::score_of_slack(Index job, NodeOf node_of) const {
    const Node& node = node_of(job);
    if (!node.is_placed()) return {};
    const LinkTotals links = problem().coupling.link_totals(
        job, node.start, [&](Index earlier) { return node_of(earlier).work(); });
    if (!problem().uses(Rule::idle_time)) return {0, links.missed, 0};
    return {0, links.missed,
            problem().jobs[job].cost_of_earliness(node.end) +
                charge(problem().weights[Term::waiting], links.waiting)};
}

Score CoupledPlan::score_of_slack(Index job) const {
    return score_of_slack(job, [&](Index other) -> const Node& { return nodes_[other]; });
}

// A job whose predecessor has moved has been timed again, so the jobs saved have all the links that changed.
Score CoupledPlan::change_in_slack() const {
    const auto old_node = [&](Index job) -> const Node& {
        return saved_at_[job] == kNone ? nodes_[job] : saved_[saved_at_[job]].node;
    };
    Score change;
    for (const Saved& saved : saved()) {
        const Network::Step& step = network_.step(saved.job);
        if (problem().uses(Rule::idle_time) || step.has_max_lags)
            change += score_of_slack(saved.job) - score_of_slack(saved.job, old_node);
    }
    return change;
}

Cost CoupledPlan::guidance_of(Index job, const Node& node) const {
    if (!node.is_placed()) return 0;
    return price_of_time(job, node) + soft_dates_[job].cost_at(node.end);
}

Cost CoupledPlan::price_of_holding(Index line, Span held) const {
    const LineRules& rules = rules_[line];
    Moment moment = rules.wait({-kNever, 0}, held.from);
    return charge(tuning::kHeldTimePrice * lines_[line].price.work, rules.idle_until(moment, held.to));
}

std::span<const Index> CoupledPlan::sort_latest(Index count) {
    assert(!is_in_trial());
    const Index first = std::max(0, by_rank_.count() - count);
    const auto is_earlier = [&](Index a, Index b) {
        return std::tie(nodes_[a].start, nodes_[a].tie) < std::tie(nodes_[b].start, nodes_[b].tie);
    };
    sort_nearly_sorted({by_rank_.begin() + first, by_rank_.end()}, is_earlier);
    for (Index rank = first; rank < by_rank_.count(); ++rank) ranks_[by_rank_[rank]] = rank;
    return {by_rank_.begin() + first, by_rank_.end()};
}

void CoupledPlan::replace(Index line, Index from, Index to, std::span<const Index> jobs) {
    FlatArray<Index>& sequence = lines_[line].jobs;
    const Index growth = static_cast<Index>(jobs.size()) - (to - from);
    if (growth > 0) sequence.insert(sequence.begin() + to, static_cast<std::size_t>(growth), kNone);
    if (growth < 0) sequence.erase(sequence.begin() + to + growth, sequence.begin() + to);
    std::copy(jobs.begin(), jobs.end(), sequence.begin() + from);
    const Index last = growth == 0 ? to : sequence.count();
    for (Index position = from; position < last; ++position) positions_[sequence[position]] = position;
}

void CoupledPlan::take_out(Index job) {
    spliced_out_.push_back(job);
    give_up_resources(job);
    Node& node = touch(job);
    const Network::Step& step = network_.step(job);
    if (step.has_timing_rules) {
        give_up_stock(job);
        give_up_mounts(job);
        if (step.has_max_lags) let_go_of_predecessors(job);
        node.held_back = -kNever;
        node.joins = false;
    }
    if (step.holds_lines) {
        for (const Link& link : network_.predecessors(job)) {
            if (link.hold != Hold::none) unsketched_.push_back(link.job);
        }
        for (const Index line : network_.lines_held_by(job)) {
            if (!held_lines_.contains(line)) held_lines_.push_back(line);
        }
    }
    node.line = kNone;
    node.end = node.leave = -kNever;
    node.stretch = 0;
}

void CoupledPlan::splice(Index line, Index from, Index to, std::span<const Index> jobs) {
    Index before = job_at(line, from - 1);
    const Index after = job_at(line, to);
    for (Index position = from; position < to; ++position) take_out(lines_[line].jobs[position]);
    splices_.push_back({line, from, static_cast<Index>(jobs.size()), to - from});
    replace(line, from, to, jobs);
    const bool is_unlimited = network_.has_plant_rules() && problem().lines[line].unlimited;
    for (const Index job : jobs) {
        Node& node = touch(job);
        assert(!node.is_placed() && node.is_chosen);
        node.line = line;
        node.after = kNone;
        node.duration = rules_[line].duration(job);
        assert(node.duration != kCannotMake);
        node.is_moved = true;
        turns_[job] = {kNever, kNever};
        if (network_.step(job).has_plant_rules) take_up_work(job, node);
        if (ranks_[job] == kNone) {
            ranks_[job] = by_rank_.count();
            by_rank_.push_back(job);
        }
        join(line, is_unlimited ? kNone : std::exchange(before, job), job);
    }
    if (!is_unlimited) join(line, before, after);
}

void CoupledPlan::join(Index line, Index before, Index job) {
    const bool makes_loads = network_.has_plant_rules() && problem().lines[line].makes_loads();
    if (before != kNone) touch(before).after = job;
    if (before != kNone && makes_loads) unformed_.push_back(before);
    if (job == kNone) return;
    give_up_resources(job);
    Node& node = touch(job);
    node.before = before;
    if (makes_loads) unformed_.push_back(job);
    if (network_.step(job).has_plant_rules) {
        give_up_mounts(job);
        node.joins = node.joins && before != kNone;
        price_changeover(job, node);
    } else {
        const Changeover changeover =
            rules_[line].changeover(product_after(line, before), network_.step(job).product);
        node.setup = changeover.time;
        node.is_forbidden = changeover.forbidden;
        node.fixed_cost = rules_[line].fixed_cost(changeover, job, node.duration);
    }
    unsketched_.push_back(job);
    rejoined_.push_back(job);
}

bool CoupledPlan::is_whole() const {
    const auto is_lacking = [&](const Link& link) { return is_missing(link.job); };
    for (const Index job : rejoined_) {
        const Node& node = nodes_[job];
        if (!node.is_placed()) continue;
        if (node.is_forbidden || std::ranges::any_of(network_.predecessors(job), is_lacking)) return false;
        if (network_.step(job).may_lack_steps &&
            std::ranges::any_of(problem().coupling.predecessors[job], is_lacking))
            return false;
    }
    const auto is_there = [&](const Link& link) { return is_placed(link.job); };
    return std::ranges::none_of(spliced_out_, [&](Index job) {
        return is_missing(job) && std::ranges::any_of(network_.successors(job), is_there);
    });
}

std::optional<Score> CoupledPlan::settle(bool may_cycle) {
    // Without a cycle a job is timed again only where the ranks are out of date, which is seldom this often.
    // Pulls take some rounds more. Stock, overlaps, turns and the plant's rules can form cycles that no
    // caller foresees.
    constexpr Index kMostVisits = 12;
    constexpr Index kMostVisitsWithPulls = 60;
    const bool is_unforeseen = network_.has_plant_rules() || problem().has_bookings() ||
                               problem().rules.has_any_of({Rule::max_lags, Rule::overlaps});
    const Index most_visits = may_cycle
                                  ? (problem().uses(Rule::max_lags) ? kMostVisitsWithPulls : kMostVisits)
                                  : (is_unforeseen ? kMostVisitsCounted : kMostIndex);
    form_loads();
    if (!is_whole()) return std::nullopt;
    sketch();
    if (!propagate(most_visits) || !settle_stock(most_visits)) return std::nullopt;
    if (counts_idle_time_ && !holds_none_back_ && !postpone(tuning::kMostPostponed, most_visits))
        return std::nullopt;
    change_ = {};
    if (problem().uses(Rule::locks)) check_locks();
    for (const Splice& splice : splices_)
        change_.faults += measure_frozen_head(splice.line, splice.from) * Score::kReleased;
    Cost guidance = 0;
    for (const auto& [old, job] : saved()) {
        const Node& node = nodes_[job];
        if (overruns_ && node.is_placed() && overruns(job, node)) return std::nullopt;
        change_ += score_of(job, node) - score_of(job, old);
        guidance += guidance_of(job, node) - guidance_of(job, old);
    }
    if (problem().holds_jobs_back()) {
        const Score slack = change_in_slack();
        change_ += slack;
        guidance -= counts_idle_time_ ? 0 : slack.cost;
    }
    assert(is_valid());
    return change_ + Score{0, 0, guidance};
}

void CoupledPlan::keep() {
    score_ += change_;
    for (const auto& [old, job] : saved()) {
        Node& node = nodes_[job];
        node.visits = node.pulls = 0;
        node.is_moved = false;
        mark_changed(job);
        if (node.may_miss && !misses_max_lag(job)) node.may_miss = false;
        if (node.is_placed() && (node.work() != old.work() || node.changeover() != old.changeover() ||
                                 (uses_whole_nodes_ && node.mode != old.mode)))
            ++lines_[node.line].version;
    }
    for (const Splice& splice : splices_) {
        LineState& line = lines_[splice.line];
        ++line.version;
        line.unchanged = std::min(line.unchanged, splice.from);
    }
    end_trial();
}

void CoupledPlan::undo_bookings() {
    const auto has_moved = [&](Index job, const Node& old) {
        const Node& node = nodes_[job];
        return node.is_booked != old.is_booked || node.line != old.line || node.work() != old.work() ||
               node.changeover() != old.changeover() ||
               (uses_whole_nodes_ && (node.needs != old.needs || node.crew != old.crew));
    };
    for (const auto& [old, job] : saved()) {
        const Node& node = nodes_[job];
        if (node.is_booked && has_moved(job, old)) cancel(job, node);
        if (node.is_mounted) cancel_mounts(job, node);
        if (node.has_stock == old.has_stock && node.work() == old.work()) continue;
        if (node.has_stock) stock_.cancel(job, node.work());
        if (old.has_stock) stock_.book(job, old.work());
    }
    for (const auto& [old, job] : saved()) {
        if (old.is_booked && has_moved(job, old)) book(job, old);
        if (old.is_mounted) book_mounts(job, old);
    }
}

void CoupledPlan::undo() {
    if (problem().has_bookings()) undo_bookings();
    for (const auto& [old, job] : saved()) copy_node(nodes_[job], old);
    auto end = spliced_out_.end();
    for (auto splice = splices_.rbegin(); splice != splices_.rend(); end -= splice->count_out, ++splice) {
        replace(splice->line, splice->from, splice->from + splice->count_in, {end - splice->count_out, end});
    }
    for (const Splice& splice : splices_) measure_frozen_head(splice.line, splice.from);
    agenda_.clear();
    const FlatArray<Index> held_lines = held_lines_;
    end_trial();
    for (const Index line : held_lines) find_first_free(line);
}

void CoupledPlan::end_trial() {
    for (const Saved& saved : saved()) saved_at_[saved.job] = kNone;
    saved_count_ = 0;
    unformed_.clear();
    held_lines_.clear();
    splices_.clear();
    spliced_out_.clear();
    unsketched_.clear();
    rejoined_.clear();
    restraints_.clear();
    maybe_short_.clear();
    change_ = {};
    overruns_ = is_circling_ = holds_none_back_ = keeps_turns_ = false;
    pulls_ = true;
}

}  // namespace swo::schedule::coupled
