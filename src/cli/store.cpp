#include <algorithm>
#include <iostream>
#include <set>

#include "commands.hpp"
#include "files.hpp"
#include "format.hpp"
#include "plans.hpp"

namespace cli {
namespace {

std::string cell(const swo::Table& table, std::size_t row, const std::string& column) {
    const double number = table.number(row, column);
    return std::isnan(number) ? table.text(row, column).value_or("-")
                              : decimal(number, column == "efficiency" ? 3 : 2);
}

std::string tabulate(const swo::Table& table, std::vector<std::string> names) {
    // A store of an older format lacks some.
    const std::vector<std::string> present = table.columns();
    std::erase_if(names,
                  [&](const std::string& name) { return std::ranges::find(present, name) == present.end(); });
    std::vector<std::vector<std::string>> rows{names};
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        rows.emplace_back();
        for (const std::string& name : names) rows.back().push_back(cell(table, row, name));
    }
    return columns(rows);
}

/// Whether some row has more there than nothing or 0.
bool is_in_use(const swo::Table& table, const std::string& column) {
    if (std::ranges::count(table.columns(), column) == 0) return false;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        if (table.text(row, column) && table.number(row, column) != 0) return true;
    }
    return false;
}

}  // namespace

ExitStatus list_store(const StoreRequest& request) {
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    if (request.name.empty()) {
        const swo::Table plants = store.plants();
        write_output("-", tabulate(plants, plants.columns()));
    } else {
        write_output("-", tabulate(store.runs(request.name),
                                   {"run", "label", "saved_at", "problem_version", "finished", "what_if",
                                    "published", "status", "cost", "scheduled", "seconds", "held_back"}));
    }
    return kSuccess;
}

ExitStatus show_run(const StoreRequest& request) {
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    const swo::Table run = store.run(request.name, run_id(store, request.name, request.run));
    std::vector<std::vector<std::string>> facts;
    for (const std::string& name : run.columns()) facts.push_back({name, cell(run, 0, name)});
    if (run.text(0, "kind") != "schedule") {
        write_output("-", columns(facts));
        return kSuccess;
    }
    const std::string twin = run.text(0, "origin") ? "_at" : "";
    const swo::Table schedule = store.schedule(request.name, static_cast<int64_t>(run.number(0, "run")));
    std::vector<std::string> shown{"line",           "position",           "job",
                                   "family",         "setup_start" + twin, "job_start" + twin,
                                   "job_end" + twin, "tardiness"};
    for (const char* name : {"load", "mode", "route", "cleaned", "locked"}) {
        if (is_in_use(schedule, name)) shown.emplace_back(name);
    }
    write_output("-", columns(facts) + "\n" + tabulate(schedule, shown));
    return kSuccess;
}

ExitStatus show_learned(const StoreRequest& request) {
    const swo::Table lines = swo::Store(request.store, SWO_STORE_READ_ONLY).learned(request.name);
    write_output("-", lines.row_count() == 0
                          ? "Nothing is learned yet: no finished job has said where and when it was made.\n"
                          : tabulate(lines, {"line", "efficiency", "variability", "jobs", "observations"}));
    return kSuccess;
}

ExitStatus list_locks(const StoreRequest& request) {
    const swo::Table locks = swo::Store(request.store, SWO_STORE_READ_ONLY).locks(request.name);
    write_output("-", locks.row_count() == 0
                          ? "Nothing is locked.\n"
                          : tabulate(locks, {"line", "job", "broken", "goes_before", "goes_after"}));
    return kSuccess;
}

ExitStatus lift_locks(const StoreRequest& request) {
    if (!request.all && request.jobs.empty())
        throw Failure(kBadInput, "name the jobs to unlock, or give --all");
    swo::Store store(request.store, SWO_STORE_EXISTING);
    std::set<std::string> jobs(request.jobs.begin(), request.jobs.end());
    std::set<std::string> unknown = jobs;
    const swo::Table locks = store.locks(request.name);
    for (std::size_t row = 0; row < locks.row_count(); ++row)
        unknown.erase(locks.text(row, "job").value_or(""));
    if (!unknown.empty())
        throw Failure(kBadInput,
                      "job \"" + harmless(*unknown.begin()) + "\" has no lock; nothing was lifted");
    int64_t lifted = request.all ? store.lift_locks(request.name, nullptr) : 0;
    for (const std::string& job : jobs) lifted += store.lift_locks(request.name, job);
    std::cerr << "Lifted " << count_of(static_cast<std::size_t>(lifted), "lock") << '\n';
    return kSuccess;
}

ExitStatus export_run(const StoreRequest& request) {
    check_output(request.out, {request.store});
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    const int64_t run = run_id(store, request.name, request.run);
    write_output(request.out, request.problem ? store.export_problem(request.name, run)
                                              : store.export_solution(request.name, run));
    return kSuccess;
}

ExitStatus publish_run(const StoreRequest& request) {
    swo::Store store(request.store, SWO_STORE_EXISTING);
    store.publish(request.name, run_id(store, request.name, request.run));
    std::cerr << "Published run " << cell(store.run(request.name), 0, "run") << '\n';
    return kSuccess;
}

ExitStatus back_up_store(const StoreRequest& request) {
    swo::Store(request.store, SWO_STORE_READ_ONLY).backup(request.copy);
    return kSuccess;
}

ExitStatus restore_store(const StoreRequest& request) {
    swo::Store(request.copy, SWO_STORE_READ_ONLY).restore_to(request.store);
    return kSuccess;
}

ExitStatus prune_store(const StoreRequest& request) {
    swo::Store store(request.store, SWO_STORE_EXISTING);
    const int64_t removed = store.prune(request.name.empty() ? nullptr : request.name.c_str(), request.keep);
    if (!request.quiet) std::cerr << "Removed " << count_of(static_cast<std::size_t>(removed), "run") << '\n';
    return kSuccess;
}

}  // namespace cli
