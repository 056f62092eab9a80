#include "handles.hpp"
#include "io/csv/trace_list.hpp"
#include "io/graph_json.hpp"
#include "io/patch.hpp"
#include "io/solution_reader.hpp"
#include "search/custom_domain.hpp"
#include "store/recorder.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Scheduler;

namespace {

/// A copy, for a run.
std::shared_ptr<search::Solver> caught_up(const swo_solver* solver) {
    std::shared_ptr<search::Solver> search = search_of(solver);
    const std::shared_ptr<store::Recorder> recorder = recorder_of(solver);
    if (recorder && !search->snapshot().running) recorder->catch_up_with_store();
    return search;
}

/// The plan's handle is made first, since nothing may fail once the solver has changed.
template <class Decide>
swo_status decide(swo_solver* solver, swo_solution** out, swo_error** error, Decide make) {
    return guarded(error, [&] {
        if (out != nullptr) *out = nullptr;
        auto handle = std::make_unique<swo_solution>();
        schedule::Outcome outcome = make(*scheduler_of(solver));
        handle->solution = std::move(outcome.plan);
        handle->added_cost = outcome.added_cost;
        if (out != nullptr) *out = handle.release();
    });
}

swo_progress progress_of(const search::Snapshot& now) {
    const search::Rank& rank = now.best->rank;
    return {sizeof(swo_progress), now.running ? 1 : 0,
            now.fraction,         now.seconds,
            now.iterations,       now.cost,
            rank.unplaced,        rank.released,
            rank.missed,          search::stop_reason_name(now.stopped_by),
            rank.unplaced_weight};
}

}  // namespace

schedule::TimeLimit capi::time_limit(double seconds, swo_progress_callback callback, void* user_data) {
    const auto observer = [=](double elapsed) {
        swo_progress progress{};
        progress.struct_size = sizeof(swo_progress);
        progress.running = 1;
        progress.fraction = elapsed < seconds ? elapsed / seconds : 1;
        progress.seconds = elapsed;
        progress.stopped_by = search::stop_reason_name(search::StopReason::none);
        return callback(&progress, user_data) != 0;
    };
    return schedule::TimeLimit(seconds, callback == nullptr ? schedule::TimeLimit::Observer() : observer);
}

std::shared_ptr<search::Solver> capi::search_of(const swo_solver* solver) {
    if (need(solver, "solver").search->runs_in_another_process()) {
        throw Error(ErrorKind::state,
                    "the solver was running when this process was forked, and only the parent can use it; "
                    "make a new one");
    }
    return solver->search;
}

search::Snapshot capi::snapshot_of(const swo_solver* solver, search::Kind kind) {
    search::Snapshot now = search_of(solver)->snapshot();
    if (now.domain->kind() == kind) return now;
    throw Error(ErrorKind::state, std::string("this call is for a ") + search::kind_name(kind) +
                                      " solver, not a " + search::kind_name(now.domain->kind()) + " solver");
}

std::shared_ptr<store::Recorder> capi::recorder_of(const swo_solver* solver) {
    const std::lock_guard lock(solver->mutex);
    return solver->recorder;
}

std::shared_ptr<Scheduler> capi::scheduler_of(const swo_solver* solver) {
    snapshot_of(solver, search::kSchedule);
    if (const std::shared_ptr<store::Recorder> recorder = recorder_of(solver)) recorder->catch_up();
    return solver->scheduler;
}

swo_status swo_solver_create(const swo_problem* problem, swo_solver** out, swo_error** error) {
    return create(out, error, [&] {
        const auto scheduler = std::make_shared<Scheduler>(need(problem, "problem").problem);
        return swo_solver{{scheduler, &scheduler->search()}, scheduler};
    });
}

swo_status swo_solver_set_option(swo_solver* solver, const char* name, const char* value, swo_error** error) {
    return guarded(error, [&] { search_of(solver)->set_option(text(name, "name"), text(value, "value")); });
}

swo_status swo_solver_set_progress_callback(swo_solver* solver, swo_progress_callback callback,
                                            void* user_data, swo_error** error) {
    return guarded(error, [&] {
        const auto observer = [=](const search::Snapshot& now) {
            const swo_progress progress = progress_of(now);
            return callback(&progress, user_data) != 0;
        };
        search_of(solver)->set_observer(callback == nullptr ? search::Solver::Observer() : observer);
    });
}

swo_status swo_solver_run(swo_solver* solver, double seconds, swo_error** error) {
    return guarded(error, [&] { caught_up(solver)->run(seconds); });
}

swo_status swo_solver_start(swo_solver* solver, double seconds, swo_error** error) {
    return guarded(error, [&] { caught_up(solver)->start(seconds); });
}

swo_status swo_solver_wait(swo_solver* solver, double seconds, int32_t* finished, swo_error** error) {
    return guarded(error, [&] {
        const bool ended = search_of(solver)->wait(seconds);
        if (finished != nullptr) *finished = ended ? 1 : 0;
    });
}

swo_status swo_solver_progress(const swo_solver* solver, swo_progress* out, swo_error** error) {
    return guarded(error, [&] { fill(out, progress_of(search_of(solver)->snapshot())); });
}

void swo_solver_cancel(swo_solver* solver) {
    if (solver != nullptr) solver->search->cancel();
}

void swo_solver_clear_cancel(swo_solver* solver) {
    if (solver != nullptr) solver->search->clear_cancel();
}

swo_status swo_solver_best(const swo_solver* solver, swo_solution** out, swo_error** error) {
    return create(out, error, [&] { return schedule::solution_of(snapshot_of(solver, search::kSchedule)); });
}

swo_status swo_solver_trace(const swo_solver* solver, swo_text** out, swo_error** error) {
    return create(out, error, [&] { return io::csv::write_trace(search_of(solver)->snapshot()); });
}

swo_status swo_solver_problem(const swo_solver* solver, swo_problem** out, swo_error** error) {
    return create(out, error, [&] { return scheduler_of(solver)->problem(); });
}

swo_status swo_solver_warm_start(swo_solver* solver, const char* json, size_t size, swo_error** error) {
    return guarded(error, [&] {
        if (search_of(solver)->kind() == search::kColoring) {
            return color::warm_start(*search_of(solver),
                                     io::read_coloring(io::parse_json(bytes(json, size, "json"))));
        }
        const std::shared_ptr<Scheduler> scheduler = scheduler_of(solver);
        const schedule::StatedPlan stated = io::read_plan(bytes(json, size, "json"), *scheduler->problem());
        const schedule::Recollection earlier{schedule::placements_of(stated, scheduler->problem()->clock),
                                             stated.priorities};
        scheduler->warm_start(earlier, {.baseline = earlier.plan});
    });
}

swo_status swo_solver_set_priorities(swo_solver* solver, const char* const* ids, size_t count,
                                     swo_error** error) {
    return guarded(error, [&] {
        const std::vector<std::string> priorities = texts(ids, count, "ids");
        const std::shared_ptr<search::Solver> search = search_of(solver);
        if (search->kind() == search::kColoring) return color::warm_start(*search, {{}, priorities});
        if (search->kind() == search::kCustom) return search::warm_start(*search, priorities);
        scheduler_of(solver)->warm_start({{}, priorities}, {});
    });
}

swo_status swo_solver_begin_edit(const swo_solver* solver, swo_builder** out, swo_error** error) {
    return create(out, error, [&] { return scheduler_of(solver)->begin_edit(); });
}

swo_status swo_solver_commit_edit(swo_solver* solver, swo_builder* builder, swo_error** error) {
    return guarded(error, [&] {
        const std::lock_guard lock(need(builder, "builder").mutex);
        scheduler_of(solver)->commit(builder->editor);
    });
}

swo_status swo_solver_patch(swo_solver* solver, const char* json, size_t size, swo_error** error) {
    return guarded(error, [&] {
        const io::Json patch = io::parse_json(bytes(json, size, "json"));
        scheduler_of(solver)->edit([&](schedule::Editor& editor) { io::apply_patch(patch, editor); });
    });
}

swo_status swo_solver_move(swo_solver* solver, const char* job, const char* line, const char* before,
                           swo_solution** out, swo_error** error) {
    return decide(solver, out, error, [&](Scheduler& scheduler) {
        return scheduler.move(text(job, "job"), text(line, "line"), optional_text(before, "before"));
    });
}

swo_status swo_solver_accept(swo_solver* solver, const swo_quote* quote, int32_t offer, swo_solution** out,
                             swo_error** error) {
    return decide(solver, out, error, [&](Scheduler& scheduler) {
        return scheduler.accept(need(quote, "quote").order, offer_in(quote, offer));
    });
}

swo_status swo_solver_undo(swo_solver* solver, swo_solution** out, swo_error** error) {
    return decide(solver, out, error, [](Scheduler& scheduler) { return scheduler.undo(); });
}

void swo_solver_free(swo_solver* solver) {
    if (solver == nullptr || solver->search->runs_in_another_process()) return;
    swo_solver_cancel(solver);
    delete solver;
}
