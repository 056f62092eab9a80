#include "schedule/lines/plan/plan.hpp"

#include <algorithm>
#include <cassert>

namespace swo::schedule::independent {

Plan::Plan(const Problem& problem, const LowerBounds& bounds)
    : problem_(problem),
      bounds_(bounds),
      evaluator_(Evaluator::create(problem, bounds)),
      lines_(problem.lines.count()),
      line_of_(problem.jobs.count(), kNone),
      left_out_(bounds.placeable),
      place_in_left_out_(problem.jobs.count(), kNone),
      place_in_saved_(lines_.count()) {
    for (Index place = 0; place < left_out_.count(); ++place) place_in_left_out_[left_out_[place]] = place;
    for (Index index = 0; index < lines_.count(); ++index) {
        evaluator_->reset(index, lines_[index]);
        if (const Index running = problem.lines[index].running; running != kNone) line_of_[running] = index;
    }
    for (Index job = 0; job < line_of_.count(); ++job) {
        if (line_of_[job] == kNone && !bounds.jobs[job].placeable) {
            never_placed_ += score_of_leaving_out(problem.jobs[job]);
        }
    }
    guide({});
}

Time Plan::makespan() const {
    Time last_end = 0;
    for (const LinePlan& line : lines_) last_end = std::max(last_end, line.total.end);
    return last_end;
}

Score Plan::with_makespan(Score score) const {
    if (const Cost rate = problem_.weights[Term::makespan]; rate > 0) score.cost += charge(rate, makespan());
    return score;
}

Score Plan::score() const {
    Score sum = left_out_score();
    for (const LinePlan& line : lines_) sum += line.total.score;
    return with_makespan(sum);
}

Score Plan::left_out_score() const {
    Score sum = never_placed_;
    for (const Index job : left_out_) sum += score_of_leaving_out(problem_.jobs[job]);
    return sum;
}

void Plan::guide(const Guidance& guidance) {
    assert(!in_trial_);
    guidance_ = guidance;
    totals_.score = totals_.penalised = left_out_score();
    for (LinePlan& line : lines_) {
        line.penalised = guidance_.penalised(line.total);
        totals_.score += line.total.score;
        totals_.penalised += line.penalised;
    }
}

void Plan::retarget(Time target) {
    assert(!in_trial_);
    guidance_.target = target;
    for (LinePlan& line : lines_) {
        totals_.penalised -= line.penalised;
        line.penalised = guidance_.penalised(line.total);
        totals_.penalised += line.penalised;
    }
}

std::optional<Score> Plan::price_with_line_changes(const Move& move, const Score& limit) {
    Score added;
    for (const Slot& slot : move.leaving) added.cost -= line_change_price_.of(slot.job, line_of_[slot.job]);
    for (const Edit& edit : std::span(move.edits.data(), move.two_lines ? 2 : 1)) {
        for (const Piece& piece : edit.pieces()) {
            for (const Slot* slot = piece.begin; !piece.native && slot != piece.end; ++slot) {
                added.cost += line_change_price_.of(slot->job, edit.line()) -
                              line_change_price_.of(slot->job, line_of_[slot->job]);
            }
        }
    }
    const std::optional<Score> change = evaluator_->price(lines_, guidance_, move, limit - added);
    return change ? std::optional(*change + added) : std::nullopt;
}

void Plan::gather(const Edit& edit, FlatArray<Entry>& entries) const {
    entries.clear();
    for (const Piece& piece : edit.pieces()) {
        for (const Slot* slot = piece.begin; slot != piece.end; ++slot) {
            entries.push_back({slot->job, piece.native
                                              ? slot->duration
                                              : problem_.eligibility.duration(slot->job, edit.line())});
        }
    }
}

void Plan::apply(const Move& move, [[maybe_unused]] const Score& predicted) {
    [[maybe_unused]] const Score before = totals_.penalised;
    const std::size_t count = move.two_lines ? 2 : 1;
    // The pieces point into the lines, so all are read before any line is written.
    for (std::size_t i = 0; i < count; ++i) gather(move.edits[i], entries_[i]);
    for (const Slot& slot : move.leaving) assign(slot.job, kNone);
    for (std::size_t i = 0; i < count; ++i) {
        const Index index = move.edits[i].line();
        Index position = move.edits[i].keep();
        before_change(index, position);
        FlatArray<Slot>& slots = lines_[index].slots;
        slots.set_count(position + 1 + entries_[i].count());
        for (const Entry& entry : entries_[i]) {
            slots[++position].job = entry.job;
            slots[position].duration = entry.duration;
            assign(entry.job, index);
        }
        after_change(index, move.edits[i].keep());
    }
    assert(nearly_equal(totals_.penalised - before, predicted, before.cost + totals_.penalised.cost));
}

void Plan::insert(Index job, const Insertion& insertion) {
    [[maybe_unused]] const Score before = lines_[insertion.line].penalised;
    put(job, insertion.line, insertion.after);
    [[maybe_unused]] const Score after =
        lines_[insertion.line].penalised + Score{0, 0, line_change_price_.of(job, insertion.line)};
    assert(nearly_equal(after - before, insertion.change, before.cost + after.cost));
}

void Plan::append(Index job, Index line) {
    put(job, line, lines_[line].last());
}

// Only a slot's job and duration are moved along; the refresh writes the rest.
void Plan::put(Index job, Index line, Index after) {
    before_change(line, after);
    FlatArray<Slot>& slots = lines_[line].slots;
    slots.emplace_back();
    for (Index position = slots.count() - 1; position > after + 1; --position) {
        slots[position].job = slots[position - 1].job;
        slots[position].duration = slots[position - 1].duration;
    }
    slots[after + 1].job = job;
    slots[after + 1].duration = problem_.eligibility.duration(job, line);
    assign(job, line);
    after_change(line, after);
}

void Plan::remove(Index line, Index first, Index count) {
    if (count == 0) return;
    before_change(line, first - 1);
    FlatArray<Slot>& slots = lines_[line].slots;
    for (Index position = first; position < first + count; ++position) assign(slots[position].job, kNone);
    for (Index position = first; position + count < slots.count(); ++position) {
        slots[position].job = slots[position + count].job;
        slots[position].duration = slots[position + count].duration;
    }
    slots.set_count(slots.count() - count);
    after_change(line, first - 1);
}

void Plan::append(const FlatArray<Index>& jobs, Index line) {
    const Index kept = lines_[line].last();
    before_change(line, kept);
    for (const Index job : jobs) {
        assert(line_of_[job] == kNone);
        lines_[line].slots.push_back({.job = job, .duration = problem_.eligibility.duration(job, line)});
        assign(job, line);
    }
    after_change(line, kept);
}

void Plan::load(Index line, const FlatArray<Index>& jobs) {
    remove(line, 1, lines_[line].last());
    append(jobs, line);
}

void Plan::load(const Sequences& sequences) {
    clear();
    for (Index line = 0; line < lines_.count(); ++line) load(line, sequences[line]);
    guide(guidance_);
}

void Plan::clear() {
    for (Index line = 0; line < lines_.count(); ++line) remove(line, 1, lines_[line].last());
}

void Plan::copy_jobs(Index line, FlatArray<Index>& jobs) const {
    const FlatArray<Slot>& slots = lines_[line].slots;
    jobs.set_count(slots.count() - 1);
    for (Index position = 1; position < slots.count(); ++position) jobs[position - 1] = slots[position].job;
}

Sequences Plan::sequences() const {
    Sequences sequences(line_count());
    for (Index line = 0; line < line_count(); ++line) copy_jobs(line, sequences[line]);
    return sequences;
}

void Plan::withhold_left_out() {
    left_out_.clear();
    guide(guidance_);
}

void Plan::admit(Index job) {
    place_in_left_out_[job] = left_out_.count();
    left_out_.push_back(job);
    totals_.score += score_of_leaving_out(problem_.jobs[job]);
    totals_.penalised += score_of_leaving_out(problem_.jobs[job]);
}

void Plan::admit_all() {
    left_out_.clear();
    for (const Index job : bounds_.placeable) {
        if (line_of_[job] == kNone) admit(job);
    }
    guide(guidance_);
}

void Plan::set_price_factors(const FlatArray<Cost>& factors) {
    for (Index line = 0; line < lines_.count(); ++line) lines_[line].total.price_factor = factors[line];
}

void Plan::catch_up_with(const Plan& source, const OwnLines& lines) {
    own_lines_ = lines;
    line_change_price_ = source.line_change_price_;
    guidance_ = source.guidance_;
    tails_.set_count(line_count());
    for (Index line = 0; line < line_count(); ++line) {
        lines_[line].total.price_factor = source.lines_[line].total.price_factor;
        cut_back_to(source, line, std::min(lines_[line].unchanged, source.lines_[line].unchanged),
                    tails_[line]);
    }
    withhold_left_out();
    for (Index line = 0; line < line_count(); ++line) {
        for (const Index job : tails_[line]) admit(job);
        append(tails_[line], line);
    }
    for (const Index job : source.left_out_) {
        if (lines.may_move(problem_.eligibility, job, kNone)) admit(job);
    }
    mark_unchanged();
}

void Plan::cut_back_to(const Plan& source, Index index, Index same, FlatArray<Index>& tail) {
    const LinePlan& own = lines_[index];
    const LinePlan& wanted = source.lines_[index];
    const Index shorter = std::min(own.last(), wanted.last());
    same = std::min(same, shorter);
    while (same < shorter && own.slots[same + 1].job == wanted.slots[same + 1].job) ++same;
    remove(index, same + 1, own.last() - same);
    tail.clear();
    for (Index position = same + 1; position <= wanted.last(); ++position)
        tail.push_back(wanted.slots[position].job);
}

void Plan::mark_unchanged() {
    for (LinePlan& line : lines_) line.unchanged = line.last();
}

void Plan::save_for_trial(Index index, Index keep) {
    const LinePlan& line = lines_[index];
    if (line.version <= version_before_trial_) {
        if (saved_count_ == saved_lines_.count()) saved_lines_.emplace_back();
        place_in_saved_[index] = saved_count_;
        SavedLine& fresh = saved_lines_[saved_count_++];
        fresh.index = index;
        fresh.keep = line.last();
        fresh.version = line.version;
        fresh.entries.clear();
    }
    for (SavedLine& saved = saved_lines_[place_in_saved_[index]]; saved.keep > keep; --saved.keep) {
        saved.entries.push_back({line.slots[saved.keep].job, line.slots[saved.keep].duration});
    }
}

void Plan::before_change(Index index, Index keep) {
    if (in_trial_) save_for_trial(index, keep);
    const LinePlan& line = lines_[index];
    totals_.score -= line.total.score;
    totals_.penalised -= line.penalised;
}

void Plan::after_change(Index index, Index keep) {
    LinePlan& line = lines_[index];
    evaluator_->refresh(index, line, keep);
    line.penalised = guidance_.penalised(line.total);
    line.version = ++versions_;
    line.unchanged = std::min(line.unchanged, keep);
    totals_.score += line.total.score;
    totals_.penalised += line.penalised;
}

void Plan::assign(Index job, Index line) {
    const Index old_line = line_of_[job];
    if (old_line == line) return;
    if (in_trial_) saved_lines_of_.emplace_back(job, old_line);
    line_of_[job] = line;
    totals_.penalised.cost += line_change_price_.of(job, line) - line_change_price_.of(job, old_line);
    if (old_line != kNone && line != kNone) return;

    if (line == kNone) return admit(job);
    totals_.score -= score_of_leaving_out(problem_.jobs[job]);
    totals_.penalised -= score_of_leaving_out(problem_.jobs[job]);
    const Index place = place_in_left_out_[job];
    left_out_[place] = left_out_.back();
    place_in_left_out_[left_out_[place]] = place;
    left_out_.pop_back();
}

void Plan::begin_trial() {
    in_trial_ = true;
    totals_before_trial_ = totals_;
    version_before_trial_ = versions_;
    saved_count_ = 0;
    saved_lines_of_.clear();
}

std::optional<Score> Plan::keep_trial_within(const Score& limit) {
    const Score change = totals_.penalised - totals_before_trial_.penalised;
    if (limit < change) {
        undo_trial();
        return std::nullopt;
    }
    keep_trial();
    return change;
}

void Plan::undo_trial() {
    in_trial_ = false;
    for (Index i = 0; i < saved_count_; ++i) {
        const SavedLine& saved = saved_lines_[i];
        LinePlan& line = lines_[saved.index];
        Index position = saved.keep + saved.entries.count();
        line.slots.set_count(position + 1);
        for (const Entry& entry : saved.entries) {
            line.slots[position].job = entry.job;
            line.slots[position--].duration = entry.duration;
        }
        after_change(saved.index, saved.keep);
        line.version = saved.version;
    }
    for (auto saved = saved_lines_of_.rbegin(); saved != saved_lines_of_.rend(); ++saved) {
        assign(saved->first, saved->second);
    }
    totals_ = totals_before_trial_;
}

}  // namespace swo::schedule::independent
