#include "schedule/loads/load_plan.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace swo::schedule::loads {
namespace {

constexpr Cost kImpossible = std::numeric_limits<Cost>::infinity();

}  // namespace

LoadPlan::LoadPlan(const coupled::CoupledPlan& plan)
    : problem_(plan.problem()), scale_(plan.network().scale()), homes_(problem_.jobs.count()) {
    best_.lines.assign(homes_.size(), kNone);
    best_.labels.assign(homes_.size(), kNone);
    for (Index line = 0; line < plan.line_count(); ++line) {
        const Index last_frozen = plan.job_at(line, plan.frozen_head(line) - 1);
        lines_.push_back(
            {plan.rules(line), plan.free_after(line, last_frozen), plan.product_after(line, last_frozen)});
        for (const Index job : plan.jobs_on(line)) {
            if (plan.position(job) >= plan.frozen_head(line)) {
                add(plan.node(job).joins ? *edits_.back().load : new_edit(line, 0, nullptr), job);
                continue;
            }
            best_.order.push_back(job);
            best_.lines[job] = line;
            best_.labels[job] = plan.head_of(job);
        }
        keep();
    }
    frozen_count_ = best_.order.count();
    std::ranges::copy_if(plan.bounds().placeable, std::back_inserter(jobs_),
                         [&](Index job) { return best_.lines[job] == kNone; });
}

const Batch& LoadPlan::edited(const Batch& load) const {
    const auto found = std::ranges::find(edits_, &load, &Edit::replaced);
    return found == edits_.end() ? load : *found->load;
}

Batch& LoadPlan::new_edit(Index line, Index position, Batch* replaced) {
    if (unused_.empty()) unused_.push_back(&store_.emplace_back());
    Batch& load = *unused_.back();
    unused_.pop_back();
    load.line = line;
    load.position = position;
    load.jobs.clear();
    edits_.push_back({&load, replaced});
    return load;
}

const Batch& LoadPlan::open(Index line, Index position) {
    return new_edit(line, position, nullptr);
}

Batch& LoadPlan::edit(const Batch& load) {
    for (const Edit& edit : edits_) {
        if (edit.load == &load || edit.replaced == &load) return *edit.load;
    }
    return new_edit(load.line, load.position, lines_[load.line].loads[load.position]) = load;
}

bool LoadPlan::add(Batch& load, Index job) {
    ++work_;
    const LineRules& timing = lines_[load.line].timing;
    const Job& details = problem_.jobs[job];
    const Fill fill = fill_of(job, load.line);
    if (fill.duration == kCannotMake) return false;
    if (load.jobs.empty()) {
        load.fill = fill;
        load.product = details.product;
        load.release = details.release;
        load.running_cost = timing.running_cost(details, fill.duration);
        load.volume = 0;
    } else {
        if (!load.fill.has_room_for(fill, timing.line())) return false;
        load.running_cost +=
            timing.running_cost(details, std::max<Time>(0, fill.duration - load.fill.duration));
        load.fill.add(fill);
        load.release = std::max(load.release, details.release);
    }
    load.volume += static_cast<double>(fill.size) * static_cast<double>(fill.duration);
    load.steady = {kNever, -kNever};
    load.jobs.push_back(job);
    return true;
}

Cost LoadPlan::cost_of_leaving_out(Index job) const {
    const Job& details = problem_.jobs[job];
    return details.optional ? details.skip_cost : scale_.unplaced * (1 + details.unplaced_weight);
}

void LoadPlan::take_out(Index job, const Batch* load) {
    left_out_.push_back(job);
    if (load == nullptr) {
        was_left_out_ += cost_of_leaving_out(job);
        return;
    }
    Batch& rest = edit(*load);
    const Index first = left_out_.count();
    left_out_.insert(left_out_.end(), rest.jobs.begin(), rest.jobs.end());
    rest.jobs.clear();
    for (Index index = first; index < left_out_.count(); ++index) {
        if (left_out_[index] != job) add(rest, left_out_[index]);
    }
    left_out_.set_count(first);
}

bool LoadPlan::join(Index job, const Batch& load) {
    if (!add(edit(load), job)) return false;
    std::erase(left_out_, job);
    return true;
}

bool LoadPlan::move(const Batch& load, Index line, Index position) {
    new_edit(load.line, load.position, lines_[load.line].loads[load.position]);
    Batch& moved = new_edit(line, position, nullptr);
    if (line != load.line) return std::ranges::all_of(load.jobs, [&](Index job) { return add(moved, job); });
    moved = load;
    moved.position = position;
    return true;
}

Cost LoadPlan::cost_of_jobs(const Batch& load, Span work) {
    work_ += load.jobs.count();
    Cost cost = load.running_cost;
    for (const Index job : load.jobs)
        cost +=
            cost_of_ending(job, work.to) + charge(scale_.missed_rate, problem_.jobs[job].past_pin(work.from));
    return cost;
}

void LoadPlan::find_steady_span(Batch& load, Span work) {
    Span steady{-kNever, kNever};
    const auto note = [&](Time date) {
        if (work.to <= date) {
            steady.to = std::min(steady.to, date);
        } else {
            steady.from = std::max(steady.from, date + 1);
        }
    };
    load.slope = 0;
    for (const Index job : load.jobs) {
        const Job& details = problem_.jobs[job];
        load.slope += details.slope_at(work.to) + (work.to > details.deadline ? scale_.missed_rate : 0);
        note(details.due);
        note(details.deadline);
        for (const Tardiness& term : details.other_rates()) note(term.rate > 0 ? term.date : kNever);
        if (details.has_pinned_start()) return;
    }
    load.steady = {std::max(steady.from, load.release), steady.to};
    load.job_cost = cost_of_jobs(load, work) - charge(load.slope, work.to - load.steady.from);
}

/// Makes a load next on its line, and returns what it costs there.
template <LoadPlan::Walk kind>
Cost LoadPlan::time(const LineState& line, Batch& load, Moment& free, Index& product) {
    ++work_;
    const LineRules& timing = line.timing;
    const Changeover changeover = timing.changeover(std::exchange(product, load.product), load.product);
    free = timing.wait(timing.after_setup(free, changeover.time), load.release);
    const Time start = timing.work(free, load.fill.duration, load.fill.is_whole);
    if (changeover.forbidden || timing.overruns(free.time)) return kImpossible;
    const bool is_steady = load.steady.from <= free.time && free.time <= load.steady.to;
    const Cost cost = timing.changeover_cost(changeover) +
                      (is_steady ? load.job_cost + charge(load.slope, free.time - load.steady.from)
                                 : cost_of_jobs(load, {start, free.time}));
    if constexpr (kind == Walk::kept) {
        load.end = free;
        load.cost = cost;
        if (!is_steady) find_steady_span(load, {start, free.time});
    }
    return cost;
}

/// The change on one line. It may stop at any sum above the limit that can only rise.
template <LoadPlan::Walk kind>
Cost LoadPlan::walk_line(std::span<const Edit> edits, Cost limit) {
    const LineState& line = lines_[edits.front().load->line];
    Cost change = 0;
    Moment free;
    Index product = kNone;
    bool is_as_before = true;
    auto edit = edits.begin();
    for (Index position = 0; change < kImpossible;) {
        if (is_as_before) {
            if (edit == edits.end()) break;
            const Batch* const before =
                edit->load->position == 0 ? nullptr : line.loads[edit->load->position - 1];
            if (product == kNone || edit->load->position > position) {
                free = before == nullptr ? line.first_free : before->end;
                product = before == nullptr ? line.first_product : before->product;
            }
            position = edit->load->position;
        }
        for (; edit != edits.end() && edit->load->position == position; ++edit) {
            if (!edit->load->jobs.empty()) change += time<kind>(line, *edit->load, free, product);
            if (edit->replaced != nullptr) change -= line.loads[position++]->cost;
        }
        if (position == line.loads.count()) break;
        Batch& load = *line.loads[position++];
        const Time old_end = load.end.time;
        change -= load.cost;
        change += time<kind>(line, load, free, product);
        is_as_before = kind == Walk::local || free.time == old_end;
        if (edit == edits.end() && free.time > old_end && change > limit) break;
    }
    return change;
}

template <LoadPlan::Walk kind>
Cost LoadPlan::walk(Cost limit) {
    // An insertion sort, since edits are few, and new loads at one position must keep their order.
    const auto place = [](const Edit& edit) {
        return std::tuple(edit.load->line, edit.load->position, edit.replaced != nullptr);
    };
    for (Index next = 1; next < edits_.count(); ++next) {
        for (Index at = next; at > 0 && place(edits_[at]) < place(edits_[at - 1]); --at)
            std::swap(edits_[at], edits_[at - 1]);
    }
    Cost change = -was_left_out_;
    for (const Index job : left_out_) change += cost_of_leaving_out(job);
    for (auto first = edits_.begin(); first != edits_.end() && change < kImpossible;) {
        const auto last = std::find_if(
            first, edits_.end(), [&](const Edit& edit) { return edit.load->line != first->load->line; });
        change += walk_line<kind>({first, last}, last == edits_.end() ? limit - change : kImpossible);
        first = last;
    }
    return change;
}

Cost LoadPlan::local_change() {
    return walk<Walk::local>(kImpossible);
}

Cost LoadPlan::reward_for_fullness() const {
    const auto reward = [&](const Batch* load) -> Cost {
        if (load == nullptr || load->jobs.empty() || load->volume == 0) return 0;
        const Line& line = problem_.lines[load->line];
        if (!line.makes_loads()) return 0;
        const double used = load->volume / static_cast<double>(line.batch_capacity);
        return line.cost_per_unit * used * used / static_cast<double>(load->fill.duration);
    };
    Cost change = 0;
    for (const Edit& edit : edits_) change += reward(edit.load) - reward(edit.replaced);
    return change;
}

bool LoadPlan::keep_within(Cost limit) {
    const Cost change = walk<Walk::whole>(limit);
    if (change > limit || change == kImpossible) {
        undo();
        return false;
    }
    if (change > 0) std::ignore = best();
    keep();
    cost_ += change;
    is_best_unsaved_ = is_best_unsaved_ || cost_ < least_cost_;
    least_cost_ = std::min(least_cost_, cost_);
    return true;
}

void LoadPlan::keep() {
    walk<Walk::kept>(kImpossible);
    for (const Index job : left_out_) homes_[job] = nullptr;
    // From the last, so that the positions of the others still hold.
    for (auto edit = edits_.rbegin(); edit != edits_.rend(); ++edit) {
        const auto [load, replaced] = *edit;
        FlatArray<Batch*>& loads = lines_[load->line].loads;
        const Index first = load->position;
        for (const Index job : load->jobs) homes_[job] = load;
        if (load->jobs.empty()) unused_.push_back(load);
        if (replaced != nullptr) unused_.push_back(replaced);
        if (replaced != nullptr && !load->jobs.empty()) {
            loads[first] = load;
            continue;
        }
        if (replaced != nullptr) loads.erase(loads.begin() + first);
        if (!load->jobs.empty()) loads.insert(loads.begin() + first, load);
        for (Index position = first; position < loads.count(); ++position)
            loads[position]->position = position;
        work_ += (loads.count() - first) / 8;
    }
    edits_.clear();
    undo();
}

void LoadPlan::undo() {
    for (const Edit& edit : edits_) unused_.push_back(edit.load);
    edits_.clear();
    left_out_.clear();
    was_left_out_ = 0;
}

const Draft& LoadPlan::best() {
    if (!std::exchange(is_best_unsaved_, false)) return best_;
    best_.order.set_count(frozen_count_);
    for (const LineState& line : lines_) {
        for (const Batch* load : line.loads) {
            for (const Index job : load->jobs) {
                best_.order.push_back(job);
                best_.lines[job] = load->line;
                best_.labels[job] = load->jobs.front();
            }
        }
    }
    work_ += jobs_.count() / 4;
    return best_;
}

}  // namespace swo::schedule::loads
