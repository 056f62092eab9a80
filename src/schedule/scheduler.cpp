#include "schedule/scheduler.hpp"

#include <utility>

#include "schedule/model/review.hpp"
#include "schedule/result/timetable.hpp"

namespace swo::schedule {
namespace {

using ProblemPtr = Scheduler::ProblemPtr;

constexpr std::size_t kMostUndone = 20;  // each keeps a whole plan

const ScheduleDomain& domain_of(const search::Snapshot& snapshot) {
    return static_cast<const ScheduleDomain&>(*snapshot.domain);
}

/// An inherited baseline is held in units, so it has to follow when an edit moves the origin.
void carry_baseline(const Clock& old_clock, ProblemSpec& spec) {
    const Clock clock = spec.time ? Clock(*spec.time) : Clock();
    for (JobSpec& job : spec.jobs) {
        if (!job.planned || !job.planned->inherited) continue;
        if (clock.has_dates() != old_clock.has_dates()) {
            job.planned.reset();
        } else if (clock.has_dates()) {
            job.planned->start = clock.convert(old_clock.not_before(job.planned->start, {}), old_clock);
            job.planned->end = clock.convert(old_clock.not_before(job.planned->end, {}), old_clock);
        }
    }
}

ProblemPtr compile_edited(const Editor& editor) {
    ProblemSpec spec = editor.result();
    if (spec.time != editor.base()->spec.time) carry_baseline(editor.base()->clock, spec);
    ProblemPtr edited = compile(std::move(spec));
    // Events and locks bring in no names and no dates that could be doubted.
    if (editor.has_changes) admit_change(*editor.base(), *edited);
    return edited;
}

Editor editor_of(const search::Snapshot& snapshot) {
    return Editor(domain_of(snapshot).problem(), std::static_pointer_cast<const PlanAnswer>(snapshot.best));
}

Recollection plan_of(const search::Snapshot& snapshot) {
    return recollect(*domain_of(snapshot).problem(), as_plan(*snapshot.best));
}

std::size_t broken_promises(const Solution& plan) {
    return plan.released.size() + plan.broken_locks.size();
}

}  // namespace

Solution solution_of(const search::Snapshot& snapshot) {
    const ScheduleDomain& domain = domain_of(snapshot);
    Solution solution = make_timetable(domain.problem(), as_plan(*snapshot.best));
    solution.stats = search::stats_of(snapshot);
    solution.course = search::course_of(snapshot);
    solution.warm_start = domain.warm_report();
    return solution;
}

Scheduler::Scheduler(ProblemPtr problem) : search_(std::make_shared<ScheduleDomain>(std::move(problem))) {}

ProblemPtr Scheduler::problem() const {
    return domain_of(search_.snapshot()).problem();
}

void Scheduler::warm_start(const Recollection& earlier, const Heritage& heritage,
                           const std::function<void()>& on_success) {
    const std::lock_guard lock(edit_mutex_);
    const auto make_domain = [&]() -> std::shared_ptr<const search::Domain> {
        if (earlier.plan.empty() && earlier.priorities.empty() && heritage.empty()) return nullptr;
        return std::make_shared<ScheduleDomain>(with_heritage(problem(), heritage), earlier);
    };
    search_.start_again(make_domain, on_success);
    forerunners_.clear();
}

void Scheduler::inherit(const Heritage& heritage) {
    const std::lock_guard lock(edit_mutex_);
    const search::Snapshot now = search_.snapshot();
    const ProblemPtr old = domain_of(now).problem();
    std::erase_if(forerunners_, [](const auto& problem) { return problem.expired(); });
    forerunners_.emplace_back(old);
    search_.replace_domain(std::make_shared<ScheduleDomain>(with_heritage(old, heritage), plan_of(now)));
}

Editor Scheduler::begin_edit() const {
    return editor_of(search_.snapshot());
}

void Scheduler::commit(Editor& editor) {
    const std::lock_guard lock(edit_mutex_);
    const ProblemPtr present = problem();
    const auto is_base = [&](const std::weak_ptr<const Problem>& old) { return old.lock() == editor.base(); };
    if (!editor.plan() || (editor.base() != present && std::ranges::none_of(forerunners_, is_base)))
        throw Error(ErrorKind::state,
                    "the edit did not begin from the solver's present problem; begin it again");
    if (editor.base() == present) return apply(editor);
    Editor rebased = editor;
    rebased.rebase(present, std::static_pointer_cast<const PlanAnswer>(search_.snapshot().best));
    apply(rebased);
    editor = std::move(rebased);
}

void Scheduler::edit(const std::function<void(Editor&)>& change) {
    const std::lock_guard lock(edit_mutex_);
    Editor editor = begin_edit();
    change(editor);
    apply(editor);
}

void Scheduler::apply(Editor& editor) {
    const ProblemPtr edited = compile_edited(editor);
    // The floor has followed the plan that the events were reckoned from, whatever was found since.
    const std::shared_ptr<const search::Answer> best =
        editor.has_events ? editor.plan() : search_.snapshot().best;
    Recollection earlier;
    if (best->warm || editor.has_events) earlier = recollect(*editor.base(), as_plan(*best));
    earlier.is_binding = editor.has_events && !editor.has_changes;
    const auto domain = std::make_shared<ScheduleDomain>(edited, earlier);
    Editor next(edited, std::static_pointer_cast<const PlanAnswer>(domain->quick_answer()));
    search_.replace_domain(domain);
    forerunners_.clear();
    editor = std::move(next);
}

Outcome Scheduler::move(const std::string& job, const std::string& line,
                        const std::optional<std::string>& before) {
    const std::lock_guard lock(edit_mutex_);
    const search::Snapshot now = search_.snapshot();
    Reversal reversal{plan_of(now)};
    Rearrangement change(*domain_of(now).problem(), reversal.plan);
    change.move(job, line, before);
    return decide(now, editor_of(now), change, std::move(reversal),
                  [&](const Solution& plan) { change.confirm(plan); });
}

Outcome Scheduler::follow(const Placements& plan, const std::vector<ListedJob>& rows) {
    const std::lock_guard lock(edit_mutex_);
    const search::Snapshot now = search_.snapshot();
    Reversal reversal{plan_of(now)};
    Rearrangement change(*domain_of(now).problem(), {plan, reversal.plan.priorities});
    change.follow(rows);
    return decide(now, editor_of(now), change, std::move(reversal),
                  [&](const Solution& made) { change.confirm(made); });
}

Outcome Scheduler::accept(const std::vector<JobSpec>& order, const Offer& offer) {
    if (!offer.last_row)
        throw Error(ErrorKind::argument, "the offer is not possible: " + offer.refusal, "offer");
    const std::lock_guard lock(edit_mutex_);
    const search::Snapshot now = search_.snapshot();
    const auto refuse = [] {
        throw Error(ErrorKind::state,
                    "the offer no longer holds, since the problem has changed; quote again");
    };
    Editor editor = editor_of(now);
    if (editor.spec.time != offer.solution.problem->spec.time) refuse();
    Reversal reversal{plan_of(now)};
    for (const JobSpec& job : order) {
        editor.jobs.add(job);
        reversal.added_jobs.push_back(job.id);
    }
    editor.has_changes = true;
    const ProblemPtr with_order = compile_edited(editor);
    Rearrangement change(*with_order, {placements_of(offer.solution), reversal.plan.priorities});
    for (const JobSpec& job : order) change.adopt(job.id);
    const Index first_new = with_order->jobs.count() - static_cast<Index>(order.size());
    const auto judge = [&](const Solution& plan) {
        const Time promised = offer.solution.jobs[*offer.last_row].work.to;
        const auto is_late = [&](const ScheduledJob& row) {
            return row.job >= first_new && row.work.to > promised;
        };
        const auto is_new = [&](const UnscheduledJob& row) { return row.job >= first_new; };
        if (std::ranges::any_of(plan.jobs, is_late) || std::ranges::any_of(plan.unscheduled, is_new) ||
            broken_promises(plan) >
                std::max(broken_promises(offer.solution), broken_promises(solution_of(now))))
            refuse();
    };
    return decide(now, Editor(with_order), change, std::move(reversal), judge);
}

Outcome Scheduler::undo() {
    const std::lock_guard lock(edit_mutex_);
    if (reversals_.empty()) throw Error(ErrorKind::state, "there is no move or accepted offer to undo");
    const search::Snapshot now = search_.snapshot();
    Editor editor = editor_of(now);
    const auto is_waiting = [&](const std::string& id) {
        return editor.jobs.contains(id) && !editor.jobs.get(id).running && !editor.jobs.get(id).done;
    };
    Reversal& reversal = reversals_.back();
    for (const auto& [id, old] : reversal.locks) {
        if (is_waiting(id)) editor.jobs[id].lock = old;
    }
    for (const auto& [id, old] : reversal.planned) {
        const bool is_in_same_units = editor.spec.time == reversal.time;
        if (is_waiting(id) && is_in_same_units && editor.jobs.get(id).planned != old)
            editor.jobs[id].planned = old;
    }
    for (const std::string& id : reversal.added_jobs) {
        if (!editor.jobs.contains(id)) continue;
        if (!is_waiting(id))
            throw Error(ErrorKind::state, "job " + quote(id) + " of the accepted order has started");
        editor.jobs.remove(id);
    }
    reversal.plan.is_binding = true;
    Outcome outcome = impose(now, editor, reversal.plan, [](const Solution& /*plan*/) {});
    reversals_.pop_back();
    return outcome;
}

Outcome Scheduler::decide(const search::Snapshot& before, Editor editor, const Rearrangement& change,
                          Reversal reversal, const Judge& judge) {
    const Recollection wanted = change.wanted();
    const auto old = [base = editor.base()](const std::string& id) -> const JobSpec& {
        return base->job_spec(base->job_ids.find(id));
    };
    reversal.time = editor.spec.time;
    for (const std::string& id : change.lock(editor)) reversal.locks.emplace_back(id, old(id).lock);
    for (const std::string& id : change.jobs_on_changed_lines())
        reversal.planned.emplace_back(id, old(id).planned);
    // Its place is made first, since nothing may fail once the plan is changed.
    std::list<Reversal> newest;
    newest.push_back(std::move(reversal));
    Outcome outcome = impose(before, editor, wanted, judge);
    reversals_.splice(reversals_.end(), newest);
    if (reversals_.size() > kMostUndone) reversals_.pop_front();
    return outcome;
}

Outcome Scheduler::impose(const search::Snapshot& before, const Editor& editor, const Recollection& plan,
                          const Judge& judge) {
    const auto domain = std::make_shared<ScheduleDomain>(compile_edited(editor), plan);
    Outcome outcome{make_timetable(domain->problem(), as_plan(*domain->quick_answer()))};
    judge(outcome.plan);
    outcome.added_cost = outcome.plan.cost - before.cost;
    outcome.plan.stats = search::stats_of(before);
    outcome.plan.stats->stopped_by = search::stop_reason_name(search::StopReason::none);
    outcome.plan.warm_start = domain->warm_report();
    search_.replace_domain(domain);
    forerunners_.clear();
    return outcome;
}

}  // namespace swo::schedule
