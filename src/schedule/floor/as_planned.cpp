#include "schedule/floor/as_planned.hpp"

#include "schedule/result/timetable.hpp"
#include "schedule/schedule_domain.hpp"

namespace swo::schedule {
namespace {

/// The solver's plan, repaired for the edits so far. Without a solver, the plan that one would begin with.
std::shared_ptr<const Solution> plan_in_hand(const Editor& editor) {
    std::shared_ptr<const Solution> plan = editor.timetable();
    if (!plan && editor.plan())
        plan = std::make_shared<const Solution>(bare_timetable(editor.base(), *editor.plan()));
    if (plan && !editor.has_events && !editor.has_changes) return plan;
    const std::shared_ptr<const Problem> edited = compile(editor.result(), editor.base().get());
    Precedent earlier = plan ? Precedent(*plan, true).carried_to(*edited) : Precedent(*edited);
    earlier.seed.is_binding = plan && !editor.has_changes;
    earlier.seed.knows_planned = editor.plan() && editor.plan()->warm && editor.keeps_baseline();
    const ScheduleDomain repaired(edited, std::move(earlier));
    return repaired.timetable_of(repaired.plan_in_hand());
}

Time length_from(const std::vector<Span>& parts, Time from) {
    Time length = 0;
    for (const Span& part : parts) length += std::max<Time>(0, part.to - std::max(part.from, from));
    return length;
}

class Replay {
public:
    Replay(ShopFloor& floor, const Problem& problem)
        : floor_(floor), editor_(floor.editor()), problem_(problem) {}

    void begin_changeover(const ScheduledJob& row) {
        const std::string& line = problem_.line_id(row.line);
        JobSpec& job = editor_.jobs[problem_.job_id(row.job)];
        if (job.running) return;
        // The row has only what is left of a changeover that was under way, but the line has counted it
        // whole.
        const Cleaning& cleaning = problem_.lines[row.line].cleaning;
        const bool was_cleaned = job.setting_up && cleaning.can_be_due() && cleaning.worked == 0;
        floor_.count_changeover(line, was_cleaned ? cleaning.time : row.changeover.time);
        floor_.mount_tools(line, job.product);
        if (has_started(row)) return floor_.take_from_stock(job);
        if (!row.leads_load) return;
        const Time left = length_from(problem_.setup_hours(row.line).open_parts(row.setup), floor_.now());
        job.setting_up = {.line = line, .remaining = left};
    }

    void work(const ScheduledJob& row) {
        if (!has_started(row)) return;
        const std::string& line = problem_.line_id(row.line);
        JobSpec& job = editor_.jobs[problem_.job_id(row.job)];
        const Time left =
            length_from(row.stretches.empty() ? std::vector{row.work} : row.stretches, floor_.now());
        if (row.leads_load) floor_.count_work(line, row.duration - left);
        job.setting_up.reset();
        job.lock.reset();
        if (!job.running) job.running = {.line = line};
        job.running->remaining = left;
        if (row.mode != kNone) job.running->mode = problem_.mode_id(row.job, row.mode);
        if (row.work.to > floor_.now()) return;
        job.running->start.reset();
        mark_done(job, {floor_.written(row.work.to)});
        editor_.set_up(line, job.product);
    }

    [[nodiscard]] bool has_started(const ScheduledJob& row) const {
        return row.work.from < floor_.now() || row.work.to <= floor_.now();
    }

private:
    ShopFloor& floor_;
    Editor& editor_;
    const Problem& problem_;
};

}  // namespace

void advance_as_planned(ShopFloor& floor, Time until) {
    const std::shared_ptr<const Solution> timetable = plan_in_hand(floor.editor());
    const Solution& plan = *timetable;
    floor.set_now(until);
    Replay replay(floor, *plan.problem);
    std::vector<const ScheduledJob*> begun;
    for (const ScheduledJob& row : plan.jobs) {
        if (row.setup.from < until || replay.has_started(row)) begun.push_back(&row);
    }
    // The plan keeps every stock from falling below 0, so only the sums matter, and what comes goes first.
    for (const MaterialSpec& material : plan.problem->spec.materials) floor.receive_deliveries(material.id);
    for (const ScheduledJob* row : begun) {
        if (row->work.to <= until) floor.add_to_stock(plan.problem->job_spec(row->job).makes);
    }
    // Tools go from line to line in the order of time.
    std::ranges::stable_sort(begun, {}, [](const ScheduledJob* row) { return row->setup.from; });
    std::unordered_map<std::string, Time> starts;
    for (const ScheduledJob* row : begun) {
        replay.begin_changeover(*row);
        replay.work(*row);
        if (replay.has_started(*row) && plan.problem->jobs[row->job].state == JobState::waiting)
            starts.emplace(plan.problem->job_id(row->job), row->work.from);
    }
    floor.keep_lags_from(starts);
}

}  // namespace swo::schedule
