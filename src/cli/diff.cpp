#include "commands.hpp"
#include "comparison.hpp"
#include "files.hpp"
#include "plans.hpp"

namespace cli {
namespace {

swo::Diff compare_files(const DiffRequest& request) {
    for (const std::string& plan : {request.before, request.after}) require_json(plan, "a plan to compare");
    const std::string before = read_input(request.before);
    return {before, read_input(request.after)};
}

swo::Diff compare_runs(const DiffRequest& request) {
    const swo::Store store(request.store, SWO_STORE_READ_ONLY);
    const swo::Solution before = store.solution(request.name, run_id(store, request.name, request.before));
    return {before, store.solution(request.name, run_id(store, request.name, request.after))};
}

}  // namespace

ExitStatus diff(const DiffRequest& request) {
    check_output(request.out, {request.before, request.after, request.store});
    const swo::Diff changes = request.store.empty() ? compare_files(request) : compare_runs(request);
    if (request.out.empty()) {
        write_output("-", describe_figures(changes) + "\n" + describe_changes(changes));
    } else {
        write_output(request.out, changes.json());
    }
    return kSuccess;
}

}  // namespace cli
