#include <algorithm>
#include <iostream>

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

}  // namespace

ExitStatus list_store(const StoreRequest& request) {
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    if (request.name.empty()) {
        const swo::Table plants = store.plants();
        write_output("-", tabulate(plants, plants.columns()));
    } else {
        write_output("-", tabulate(store.runs(request.name),
                                   {"run", "saved_at", "problem_version", "finished", "what_if", "published",
                                    "status", "cost", "scheduled", "seconds", "held_back"}));
    }
    return kSuccess;
}

ExitStatus show_run(const StoreRequest& request) {
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    const swo::Table run = store.run(request.name, run_id(request.run));
    std::vector<std::vector<std::string>> facts;
    for (const std::string& name : run.columns()) facts.push_back({name, cell(run, 0, name)});
    if (run.text(0, "kind") != "schedule") {
        write_output("-", columns(facts));
        return kSuccess;
    }
    const std::string twin = run.text(0, "origin") ? "_at" : "";
    const swo::Table schedule = store.schedule(request.name, static_cast<int64_t>(run.number(0, "run")));
    write_output("-", columns(facts) + "\n" +
                          tabulate(schedule, {"line", "position", "job", "family", "setup_start" + twin,
                                              "job_start" + twin, "job_end" + twin, "tardiness"}));
    return kSuccess;
}

ExitStatus show_learned(const StoreRequest& request) {
    const swo::Table lines = swo::Store(request.store, SWO_STORE_READ_ONLY).learned(request.name);
    write_output("-", lines.row_count() == 0
                          ? "Nothing is learned yet: no finished job has said where and when it was made.\n"
                          : tabulate(lines, {"line", "efficiency", "variability", "jobs", "observations"}));
    return kSuccess;
}

ExitStatus export_run(const StoreRequest& request) {
    check_output(request.out, {request.store});
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    const int64_t run = run_id(request.run);
    write_output(request.out, request.problem ? store.export_problem(request.name, run)
                                              : store.export_solution(request.name, run));
    return kSuccess;
}

ExitStatus publish_run(const StoreRequest& request) {
    swo::Store store(request.store, SWO_STORE_EXISTING);
    store.publish(request.name, run_id(request.run));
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
