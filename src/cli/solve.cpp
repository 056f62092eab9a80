#include <sched.h>

#include <algorithm>
#include <exception>
#include <iostream>
#include <optional>

#include "commands.hpp"
#include "files.hpp"
#include "interrupts.hpp"
#include "progress_bar.hpp"
#include "summary.hpp"

namespace cli {
namespace {

/// The cores that this process may use, which in a container can be far fewer than the machine has.
int usable_cores() {
    constexpr int kMostThreads = 256;
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? std::clamp(CPU_COUNT(&cores), 1, kMostThreads)
                                                            : 1;
}

/// Sets the options, and returns the time limit.
double apply_options(swo::Solver& solver, std::map<std::string, std::string> options) {
    options.try_emplace("threads", std::to_string(usable_cores()));
    options.try_emplace("time", options.contains("iterations") ? "none" : "10");
    for (const auto& [name, value] : options) solver.set_option(name, value);
    return options["time"] == "none" ? SWO_NO_TIME_LIMIT : std::strtod(options["time"].c_str(), nullptr);
}

void search(swo::Solver& solver, const SolveRequest& request, double seconds) {
    ProgressBar bar;
    if (!request.quiet && ProgressBar::is_possible()) {
        solver.set_progress_callback([&bar](const swo_progress& progress) {
            bar.show(progress);
            return false;
        });
    }
    const CancelOnInterrupt interruptible(solver);
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - request.began;
    solver.run(std::max(0.0, seconds - spent.count()));
}

/// Runs a step whose failure must not keep the plan from its other destinations.
template <class Step>
bool attempt(Step step) {
    try {
        step();
        return true;
    } catch (const std::exception& failure) {
        std::cerr << "swo: " << failure.what() << '\n';
        return false;
    }
}

}  // namespace

ExitStatus solve(const SolveRequest& request) {
    catch_interrupts();
    check_output(request.out, {request.problem, request.store});
    swo::Solver solver(read_problem(request.problem));
    const double seconds = apply_options(solver, request.options);
    const std::string earlier = request.from.empty() ? "" : read_input(request.from);
    if (!request.store.empty()) {
        swo::Store store(request.store);
        solver.attach_store(store, request.name, request.what_if ? SWO_WHAT_IF : SWO_PUBLISH);
    }
    if (!request.from.empty()) as_input(request.from, [&] { solver.warm_start(earlier); });

    bool complete = attempt([&] { search(solver, request, seconds); });
    const swo::Solution best = solver.best();
    std::string report = summarize(best) + summarize_search(best);
    if (!request.out.empty()) complete &= attempt([&] { write_output(request.out, best.json()); });
    if (!request.store.empty()) {
        complete &= attempt([&] {
            const std::string run = std::to_string(solver.save());
            report +=
                (request.what_if ? "Saved, but not published, as run " : "Saved and published as run ") +
                run + "\n";
        });
    }
    // Without --out the summary is the result, and otherwise a message.
    if (!request.quiet) (request.out.empty() ? std::cout : std::cerr) << report;
    if (!complete) return kFailure;
    return best.feasible() ? kSuccess : kViolations;
}

}  // namespace cli
