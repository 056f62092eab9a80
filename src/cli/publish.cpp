#include <iostream>
#include <map>

#include "commands.hpp"
#include "comparison.hpp"
#include "files.hpp"
#include "format.hpp"
#include "plans.hpp"
#include "summary.hpp"

namespace cli {
namespace {

/// Each lock as text, by job.
std::map<std::string, std::string> locks_of(const swo::Store& store, const std::string& plant) {
    const swo::Table table = store.locks(plant);
    std::map<std::string, std::string> locks;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
        std::string& text = locks[table.text(row, "job").value_or("")];
        text = "on " + table.text(row, "line").value_or("");
        for (const std::string side : {"before", "after"}) {
            const std::string ids = table.text(row, "goes_" + side).value_or("[]");
            if (ids != "[]") text += ", " + side + " " + ids.substr(1, ids.size() - 2);
        }
    }
    return locks;
}

std::string describe_new_locks(const std::map<std::string, std::string>& before,
                               const std::map<std::string, std::string>& after) {
    constexpr std::size_t kLongestLine = 160;
    std::string text;
    for (const auto& [job, lock] : after) {
        if (const auto old = before.find(job); old != before.end() && old->second == lock) continue;
        const std::size_t cut =
            lock.size() > kLongestLine ? lock.rfind(", ", kLongestLine) : std::string::npos;
        text += harmless("Locked " + job + " " + lock.substr(0, cut)) +
                (cut == std::string::npos ? "\n" : " and more\n");
    }
    return text.empty()
               ? "No job has another line or turn, so nothing was locked. The list's times are not read.\n"
               : text;
}

}  // namespace

ExitStatus publish_list(const PublishRequest& request) {
    check_plan_output(request.out, request.format, request.store);
    check_label(request.label);
    const std::string list = read_input(request.list);
    swo::Store store(request.store, SWO_STORE_EXISTING);
    const swo::Solution before = store.solution(request.name);
    const std::map<std::string, std::string> old_locks = locks_of(store, request.name);
    int64_t run = 0;
    try {
        run = store.publish_list(request.name, list, request.label.empty() ? nullptr : request.label.c_str());
    } catch (const swo::Error& error) {
        if (error.status() == SWO_HELD_BACK) throw Failure(kHeldBack, error.what());
        if (error.status() != SWO_ERROR_INPUT) throw;
        throw Failure(kBadInput, request.list + ": " + error.what() + "\nThe published plan stays.");
    }
    const swo::Solution plan = store.solution(request.name, run);
    if (!request.quiet) {
        (request.out.empty() ? std::cout : std::cerr)
            << summarize(plan) << describe_figures(swo::Diff(before, plan))
            << describe_new_locks(old_locks, locks_of(store, request.name)) << "Saved and published as run "
            << run << std::endl;
    }
    if (!request.out.empty()) write_plan(request.out, plan, request.format, before.json());
    return plan.feasible() ? kSuccess : kViolations;
}

}  // namespace cli
