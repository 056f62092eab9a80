#include "schedule/scheduler.hpp"

#include <utility>

#include "schedule/model/review.hpp"
#include "schedule/result/risk.hpp"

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
    ProblemPtr edited = compile(std::move(spec), editor.base().get());
    // Events and locks bring in no names and no dates that could be doubted.
    if (editor.has_changes) admit_change(*editor.base(), *edited);
    return edited;
}

Editor editor_of(const search::Snapshot& snapshot) {
    const ScheduleDomain& domain = domain_of(snapshot);
    return Editor(domain.problem(), std::static_pointer_cast<const PlanAnswer>(snapshot.best),
                  domain.known_timetable(snapshot.best));
}

Precedent plan_of(const search::Snapshot& snapshot) {
    return {*domain_of(snapshot).timetable_of(snapshot.best), snapshot.best->warm};
}

/// Another plan, with the priorities of the present one.
Precedent instead_of(const Precedent& present, Placements plan, const Problem& problem) {
    Precedent other(problem, {std::move(plan), {}});
    other.seed.priorities = present.carried_to(problem).seed.priorities;
    return other;
}

std::size_t broken_promises(const Solution& plan) {
    return plan.released.size() + plan.broken_locks.size();
}

}  // namespace

Solution solution_of(const search::Snapshot& snapshot) {
    const ScheduleDomain& domain = domain_of(snapshot);
    Solution solution = *domain.timetable_of(snapshot.best);
    assess_risk(solution);
    solution.stats = search::stats_of(snapshot);
    solution.course = search::course_of(snapshot);
    solution.warm_start = domain.warm_report();
    return solution;
}

Scheduler::Scheduler(const ProblemPtr& problem) : search_(std::make_shared<ScheduleDomain>(problem)) {}

ProblemPtr Scheduler::problem() const {
    return domain_of(search_.snapshot()).problem();
}

void Scheduler::warm_start(const Recollection& earlier, const Heritage& heritage,
                           const std::function<void()>& on_success) {
    const std::lock_guard lock(edit_mutex_);
    const auto make_domain = [&]() -> std::shared_ptr<const search::Domain> {
        if (earlier.plan.empty() && earlier.priorities.empty() && heritage.empty()) return nullptr;
        return std::make_shared<ScheduleDomain>(with_heritage(problem(), heritage), earlier,
                                                search_.until_cancelled());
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
    const ProblemPtr heir = with_heritage(old, heritage);
    go_over_to(std::make_shared<ScheduleDomain>(heir, plan_of(now).carried_to(*heir)));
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
    search::Snapshot now = search_.snapshot();
    if (editor.has_events) now.best = editor.plan();
    Precedent earlier =
        now.best->warm || editor.has_events ? plan_of(now).carried_to(*edited) : Precedent(*edited);
    earlier.seed.is_binding = editor.has_events && !editor.has_changes;
    earlier.seed.knows_planned = now.best->warm && editor.keeps_baseline();
    const auto domain = std::make_shared<ScheduleDomain>(edited, std::move(earlier));
    Editor next(edited, domain->plan_in_hand(), domain->known_timetable(domain->plan_in_hand()));
    go_over_to(domain);
    forerunners_.clear();
    editor = std::move(next);
}

void Scheduler::go_over_to(const std::shared_ptr<const ScheduleDomain>& domain) {
    if (domain->preview()) return search_.replace_domain_with_preview(domain, domain->preview());
    search_.replace_domain(domain);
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
    Rearrangement change(*domain_of(now).problem(),
                         instead_of(reversal.plan, plan, *domain_of(now).problem()));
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
    Rearrangement change(*with_order, instead_of(reversal.plan, placements_of(offer.solution), *with_order));
    for (const JobSpec& job : order) change.adopt(job.id);
    const Index first_new = with_order->jobs.count() - static_cast<Index>(order.size());
    const auto judge = [&](const Solution& plan) {
        const Time promised = offer.solution.jobs[*offer.last_row].work.to;
        const auto is_late = [&](const ScheduledJob& row) {
            return row.job >= first_new && row.work.to > promised;
        };
        const auto is_new = [&](const UnscheduledJob& row) { return row.job >= first_new; };
        if (std::ranges::any_of(plan.jobs, is_late) || std::ranges::any_of(plan.unscheduled, is_new) ||
            broken_promises(plan) > std::max(broken_promises(offer.solution),
                                             broken_promises(*domain_of(now).timetable_of(now.best))))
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
        const bool is_in_same_units = editor.spec.time == reversal.plan.spec->time;
        if (is_waiting(id) && is_in_same_units && editor.jobs.get(id).planned != old)
            editor.jobs[id].planned = old;
    }
    for (const std::string& id : reversal.added_jobs) {
        if (!editor.jobs.contains(id)) continue;
        if (!is_waiting(id))
            throw Error(ErrorKind::state, "job " + quote(id) + " of the accepted order has started");
        editor.jobs.remove(id);
    }
    reversal.plan.seed.is_binding = true;
    Outcome outcome = impose(now, editor, reversal.plan, [](const Solution& /*plan*/) {});
    reversals_.pop_back();
    return outcome;
}

Outcome Scheduler::decide(const search::Snapshot& before, Editor editor, const Rearrangement& change,
                          Reversal reversal, const Judge& judge) {
    const Precedent wanted = change.wanted();
    const auto old = [base = editor.base()](const std::string& id) -> const JobSpec& {
        return base->job_spec(base->job_ids.find(id));
    };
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

Outcome Scheduler::impose(const search::Snapshot& before, const Editor& editor, const Precedent& plan,
                          const Judge& judge) {
    const ProblemPtr edited = compile_edited(editor);
    const auto domain = std::make_shared<ScheduleDomain>(edited, plan.carried_to(*edited));
    Outcome outcome{*domain->timetable_of(domain->plan_in_hand())};
    judge(outcome.plan);
    assess_risk(outcome.plan);
    outcome.added_cost = outcome.plan.cost - before.cost;
    outcome.plan.stats = search::stats_of(before);
    outcome.plan.stats->stopped_by = search::stop_reason_name(search::StopReason::none);
    outcome.plan.warm_start = domain->warm_report();
    go_over_to(domain);
    forerunners_.clear();
    return outcome;
}

}  // namespace swo::schedule
