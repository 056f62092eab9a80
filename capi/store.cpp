#include "store/store.hpp"

#include "handles.hpp"
#include "io/stored_problem.hpp"
#include "store/edited_list.hpp"
#include "store/recorder.hpp"
#include "table.hpp"

using namespace swo;
using namespace swo::capi;
using store::Database;

static_assert(SWO_RUN_PUBLISHED == store::kPublishedRun && SWO_RUN_LATEST == store::kLatestRun);

namespace {

store::Store& opened(swo_store* store) {
    return *need(store, "store").store;
}

std::unique_ptr<store::Subject> subject_of(const swo_solver& solver) {
    if (solver.scheduler) return store::schedule_subject(*solver.scheduler);
    return solver.search->kind() == search::kColoring ? store::coloring_subject(*solver.search)
                                                      : store::custom_subject(*solver.search);
}

Database::Access access_for(int32_t mode) {
    if (mode == SWO_STORE_CREATE) return Database::Access::create;
    if (mode == SWO_STORE_EXISTING) return Database::Access::existing;
    if (mode != SWO_STORE_READ_ONLY) fail_argument("mode", "must be one of the SWO_STORE_ values");
    return Database::Access::read_only;
}

store::Purpose purpose_for(int32_t purpose) {
    if (purpose == SWO_PUBLISH) return store::Purpose::publish;
    if (purpose == SWO_WHAT_IF) return store::Purpose::what_if;
    if (purpose != SWO_PUBLISH_ANYWAY)
        fail_argument("purpose", "must be SWO_PUBLISH, SWO_WHAT_IF or SWO_PUBLISH_ANYWAY");
    return store::Purpose::publish_anyway;
}

std::shared_ptr<store::Recorder> attached(const swo_solver* solver, const char* action) {
    search_of(solver);
    if (std::shared_ptr<store::Recorder> recorder = recorder_of(solver)) return recorder;
    throw Error(ErrorKind::state,
                std::string("cannot ") + action + " before a store is attached to the solver");
}

void hand_over(const store::SavedRun& saved, int64_t* run) {
    if (run != nullptr) *run = saved.id;
    if (saved.held_back) throw HeldBack(saved.id, *saved.held_back);
}

std::optional<std::string> optional_label(const char* label) {
    std::optional<std::string> name = optional_text(label, "label");
    if (name && name->empty()) fail_argument("label", "must not be empty; give NULL for none");
    return name;
}

}  // namespace

swo_status swo_store_open(const char* path, int32_t mode, swo_store** out, swo_error** error) {
    return create(out, error,
                  [&] { return std::make_shared<store::Store>(text(path, "path"), access_for(mode)); });
}

swo_status swo_solver_attach_store(swo_solver* solver, swo_store* store, const char* plant, int32_t purpose,
                                   swo_error** error) {
    return guarded(error, [&] {
        // Attaching can call a custom solver's host, which may call back, so no lock is held meanwhile.
        const std::shared_ptr<search::Solver> search = search_of(solver);
        auto recorder = store::Recorder::attach(*search, subject_of(*solver), need(store, "store").store,
                                                text(plant, "plant"), purpose_for(purpose));
        const std::lock_guard lock(solver->mutex);
        solver->recorder = std::move(recorder);
    });
}

swo_status swo_solver_set_label(swo_solver* solver, const char* label, swo_error** error) {
    return guarded(error, [&] { attached(solver, "set a label")->set_label(optional_label(label)); });
}

swo_status swo_solver_save(swo_solver* solver, int64_t* run, swo_error** error) {
    return guarded(error, [&] {
        const std::shared_ptr<store::Recorder> recorder = attached(solver, "save");
        const store::SavedRun saved = recorder->save(*solver->search);
        // The run is saved whatever happens here, and the next use of the solver would try again.
        if (solver->search->snapshot().running) guarded(nullptr, [&] { recorder->catch_up_with_store(); });
        hand_over(saved, run);
    });
}

swo_status swo_solver_hold_reason(swo_solver* solver, swo_text** out, swo_error** error) {
    return create(out, error,
                  [&] { return attached(solver, "save")->hold_reason(*solver->search).value_or(""); });
}

swo_status swo_store_plants(swo_store* store, swo_table** out, swo_error** error) {
    return create(out, error, [&] { return opened(store).plants(); });
}

swo_status swo_store_runs(swo_store* store, const char* plant, swo_table** out, swo_error** error) {
    return create(out, error, [&] { return opened(store).runs(text(plant, "plant")); });
}

swo_status swo_store_run(swo_store* store, const char* plant, int64_t run, swo_table** out,
                         swo_error** error) {
    return create(out, error, [&] { return opened(store).run(text(plant, "plant"), run); });
}

swo_status swo_store_schedule(swo_store* store, const char* plant, int64_t run, swo_table** out,
                              swo_error** error) {
    return create(out, error, [&] { return opened(store).schedule(text(plant, "plant"), run); });
}

swo_status swo_store_progress(swo_store* store, const char* plant, int64_t run, swo_table** out,
                              swo_error** error) {
    return create(out, error, [&] { return opened(store).progress(text(plant, "plant"), run); });
}

swo_status swo_store_learned(swo_store* store, const char* plant, swo_table** out, swo_error** error) {
    return create(out, error, [&] { return opened(store).learned(text(plant, "plant")); });
}

swo_status swo_store_locks(swo_store* store, const char* plant, swo_table** out, swo_error** error) {
    return create(out, error, [&] { return opened(store).locks(text(plant, "plant")); });
}

swo_status swo_store_lift_locks(swo_store* store, const char* plant, const char* job, int64_t* lifted,
                                swo_error** error) {
    return guarded(error, [&] {
        const int64_t count = opened(store).lift_locks(text(plant, "plant"), optional_text(job, "job"));
        if (lifted != nullptr) *lifted = count;
    });
}

swo_status swo_store_query(swo_store* store, const char* sql, swo_table** out, swo_error** error) {
    return create(out, error, [&] {
        store::Query query(text(sql, "sql"), store::Query::Unset::is_null);
        return opened(store).query(query);
    });
}

swo_status swo_store_solution(swo_store* store, const char* plant, int64_t run, swo_solution** out,
                              swo_error** error) {
    return create(out, error, [&] { return opened(store).solution(text(plant, "plant"), run); });
}

swo_status swo_store_export_problem(swo_store* store, const char* plant, int64_t run, swo_text** out,
                                    swo_error** error) {
    return create(out, error,
                  [&] { return io::readable_again(opened(store).problem_json(text(plant, "plant"), run)); });
}

swo_status swo_store_export_solution(swo_store* store, const char* plant, int64_t run, swo_text** out,
                                     swo_error** error) {
    return create(out, error, [&] { return opened(store).solution_json(text(plant, "plant"), run); });
}

swo_status swo_store_publish(swo_store* store, const char* plant, int64_t run, swo_error** error) {
    return guarded(error, [&] { opened(store).publish(text(plant, "plant"), run); });
}

swo_status swo_store_publish_list(swo_store* store, const char* plant, const char* list, size_t size,
                                  const char* label, int64_t* run, swo_error** error) {
    return guarded(error, [&] {
        hand_over(store::publish_edited_list(need(store, "store").store, text(plant, "plant"),
                                             bytes(list, size, "list"), optional_label(label)),
                  run);
    });
}

swo_status swo_store_prune(swo_store* store, const char* plant, int64_t keep, int64_t* removed,
                           swo_error** error) {
    return guarded(error, [&] {
        const int64_t count = opened(store).prune(optional_text(plant, "plant"), keep);
        if (removed != nullptr) *removed = count;
    });
}

swo_status swo_store_backup(swo_store* store, const char* path, swo_error** error) {
    return guarded(error, [&] { opened(store).backup(text(path, "path")); });
}

swo_status swo_store_restore(swo_store* backup, const char* path, swo_error** error) {
    return guarded(error, [&] { need(backup, "backup").store->restore_to(text(path, "path")); });
}

void swo_store_free(swo_store* store) {
    delete store;
}
