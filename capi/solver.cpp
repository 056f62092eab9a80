#include "handles.hpp"
#include "io/patch.hpp"
#include "io/solution_reader.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Scheduler;

namespace {

// A copy, so that a callback which frees the handle does not pull the scheduler from under its own run.
std::shared_ptr<Scheduler> scheduler_of(const swo_solver* solver) {
    return need(solver, "solver").scheduler;
}

swo_progress progress_of(const search::Snapshot& now) {
    const search::Rank& rank = now.best->rank;
    return {sizeof(swo_progress), now.running ? 1 : 0,
            now.fraction,         now.seconds,
            now.iterations,       rank.cost,
            rank.faults[0],       rank.faults[1],
            rank.faults[2],       search::stop_reason_name(now.stopped_by)};
}

}  // namespace

swo_status swo_solver_create(const swo_problem* problem, swo_solver** out, swo_error** error) {
    return create(out, error, [&] { return std::make_shared<Scheduler>(need(problem, "problem").problem); });
}

swo_status swo_solver_set_option(swo_solver* solver, const char* name, const char* value, swo_error** error) {
    return guarded(
        error, [&] { scheduler_of(solver)->search().set_option(text(name, "name"), text(value, "value")); });
}

swo_status swo_solver_set_progress_callback(swo_solver* solver, swo_progress_callback callback,
                                            void* user_data, swo_error** error) {
    return guarded(error, [&] {
        const auto observer = [=](const search::Snapshot& now) {
            const swo_progress progress = progress_of(now);
            return callback(&progress, user_data) != 0;
        };
        scheduler_of(solver)->search().set_observer(callback == nullptr ? search::Solver::Observer()
                                                                        : observer);
    });
}

swo_status swo_solver_run(swo_solver* solver, double seconds, swo_error** error) {
    return guarded(error, [&] { scheduler_of(solver)->search().run(seconds); });
}

swo_status swo_solver_start(swo_solver* solver, double seconds, swo_error** error) {
    return guarded(error, [&] { scheduler_of(solver)->search().start(seconds); });
}

swo_status swo_solver_wait(swo_solver* solver, double seconds, int32_t* finished, swo_error** error) {
    return guarded(error, [&] {
        const bool ended = scheduler_of(solver)->search().wait(seconds);
        if (finished != nullptr) *finished = ended ? 1 : 0;
    });
}

swo_status swo_solver_progress(const swo_solver* solver, swo_progress* out, swo_error** error) {
    return guarded(error, [&] { fill(out, progress_of(scheduler_of(solver)->search().snapshot())); });
}

void swo_solver_cancel(swo_solver* solver) {
    if (solver != nullptr) solver->scheduler->search().cancel();
}

void swo_solver_clear_cancel(swo_solver* solver) {
    if (solver != nullptr) solver->scheduler->search().clear_cancel();
}

swo_status swo_solver_best(const swo_solver* solver, swo_solution** out, swo_error** error) {
    return create(out, error,
                  [&] { return schedule::solution_of(scheduler_of(solver)->search().snapshot()); });
}

swo_status swo_solver_problem(const swo_solver* solver, swo_problem** out, swo_error** error) {
    return create(out, error, [&] { return scheduler_of(solver)->problem(); });
}

swo_status swo_solver_warm_start(swo_solver* solver, const char* json, size_t size, swo_error** error) {
    return guarded(error, [&] {
        const std::shared_ptr<Scheduler> scheduler = scheduler_of(solver);
        const schedule::StatedPlan stated = io::read_solution(io::parse_json(bytes(json, size, "json")));
        const schedule::Recollection earlier{schedule::placements_of(stated, scheduler->problem()->clock),
                                             stated.priorities};
        scheduler->warm_start(earlier, earlier.plan);
    });
}

swo_status swo_solver_set_priorities(swo_solver* solver, const char* const* ids, size_t count,
                                     swo_error** error) {
    return guarded(error, [&] { scheduler_of(solver)->warm_start({{}, texts(ids, count, "ids")}, {}); });
}

swo_status swo_solver_begin_edit(const swo_solver* solver, swo_builder** out, swo_error** error) {
    return create(out, error, [&] {
        const Scheduler::ProblemPtr problem = scheduler_of(solver)->problem();
        return swo_builder{std::make_unique<schedule::Editor>(problem->spec), problem};
    });
}

swo_status swo_solver_commit_edit(swo_solver* solver, swo_builder* builder, swo_error** error) {
    return edit(builder, error, [&](const schedule::Editor& editor) {
        builder->edited = scheduler_of(solver)->edit([&](const Scheduler::ProblemPtr& present) {
            if (present == builder->edited.lock()) return editor.spec;
            throw Error(ErrorKind::state,
                        "the edit did not begin from the solver's present problem; begin it again");
        });
    });
}

swo_status swo_solver_patch(swo_solver* solver, const char* json, size_t size, swo_error** error) {
    return guarded(error, [&] {
        const io::Json patch = io::parse_json(bytes(json, size, "json"));
        scheduler_of(solver)->edit([&](const Scheduler::ProblemPtr& present) {
            schedule::Editor editor(present->spec);
            io::apply_patch(patch, editor);
            return std::move(editor.spec);
        });
    });
}

void swo_solver_free(swo_solver* solver) {
    swo_solver_cancel(solver);
    delete solver;
}
