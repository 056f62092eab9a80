#include "handles.hpp"
#include "io/csv/trace_list.hpp"
#include "io/graph_json.hpp"
#include "io/patch.hpp"
#include "io/solution_reader.hpp"
#include "search/custom_domain.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Scheduler;

namespace {

std::shared_ptr<Scheduler> scheduler_of(const swo_solver* solver) {
    snapshot_of(solver, search::kSchedule);
    return solver->scheduler;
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
    return guarded(error, [&] { search_of(solver)->run(seconds); });
}

swo_status swo_solver_start(swo_solver* solver, double seconds, swo_error** error) {
    return guarded(error, [&] { search_of(solver)->start(seconds); });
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
        scheduler->warm_start(earlier, earlier.plan);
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
    if (solver == nullptr || solver->search->runs_in_another_process()) return;
    swo_solver_cancel(solver);
    delete solver;
}
