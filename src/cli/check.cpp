#include <algorithm>
#include <iostream>

#include "commands.hpp"
#include "files.hpp"
#include "format.hpp"
#include "summary.hpp"

namespace cli {
namespace {

constexpr std::size_t kMostListed = 50;

void list_faults(const std::vector<swo_fault>& faults) {
    for (std::size_t i = 0; i < std::min(faults.size(), kMostListed); ++i) {
        std::cerr << "wrong: " << faults[i].message << '\n';
    }
    if (faults.size() > kMostListed) std::cerr << "and " << faults.size() - kMostListed << " more\n";
}

}  // namespace

ExitStatus check(const CheckRequest& request) {
    check_output(request.out, {request.problem});
    const swo::Problem problem = read_problem(request.problem);
    const swo::Verdict verdict =
        as_input(request.solution, [&] { return problem.check(read_input(request.solution)); });
    const std::vector<swo_fault> faults = verdict.faults();
    list_faults(faults);
    if (std::any_of(faults.begin(), faults.end(),
                    [](const swo_fault& fault) { return fault.kind == std::string_view("rule"); })) {
        throw Failure(kFailure, "the plan cannot be carried out: " + count_of(faults.size(), "fault"));
    }
    const swo::Solution solution = verdict.solution();
    if (!request.out.empty()) write_output(request.out, solution.json());
    if (!request.quiet) (request.out.empty() ? std::cout : std::cerr) << summarize(solution) << std::flush;
    if (!faults.empty()) {
        throw Failure(
            kFailure,
            "the plan can be carried out, but misstates its figures; --out writes it with the right ones");
    }
    return solution.feasible() ? kSuccess : kViolations;
}

}  // namespace cli
