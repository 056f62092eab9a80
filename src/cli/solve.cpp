#include <algorithm>
#include <exception>
#include <iostream>
#include <optional>

#include "files.hpp"
#include "format.hpp"
#include "interrupts.hpp"
#include "plans.hpp"
#include "platform.hpp"
#include "progress_bar.hpp"
#include "summary.hpp"

namespace cli {
namespace {

/// Sets the options, and returns the time limit.
double apply_options(swo::Solver& solver, std::map<std::string, std::string> options) {
    constexpr int kMostThreads = 256;
    options.try_emplace("threads", std::to_string(std::clamp(usable_cores(), 1, kMostThreads)));
    options.try_emplace("time", options.contains("iterations") ? "none" : "10");
    for (const auto& [name, value] : options) solver.set_option(name, value);
    return options["time"] == "none" ? SWO_NO_TIME_LIMIT : std::strtod(options["time"].c_str(), nullptr);
}

void search(swo::Solver& solver, const SearchRequest& request, double seconds) {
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

/// Warm-starts the solver, and returns its time limit.
double prepare(swo::Solver& solver, const SearchRequest& request, const std::string& earlier) {
    check_output(request.trace, {request.problem.path, request.store, request.out}, {".csv"});
    std::map<std::string, std::string> options = request.options;
    if (!request.trace.empty()) options.try_emplace("trace-iterations", "100");
    const double seconds = apply_options(solver, options);
    if (!request.store.empty()) {
        check_label(request.label);
        swo::Store store(request.store);
        const int32_t publishing = request.publish ? SWO_PUBLISH_ANYWAY : SWO_PUBLISH;
        solver.attach_store(store, request.name, request.what_if ? SWO_WHAT_IF : publishing);
        if (!request.label.empty()) solver.set_label(request.label);
    }
    if (!request.from.empty()) as_input(request.from, [&] { solver.warm_start(earlier); });
    return seconds;
}

/// What became of a run in the store.
struct Saving {
    bool failed = false;
    std::string note{};  // for the summary
    std::string hold{};  // why the plan is not handed out, or empty
};

Saving save(swo::Solver& solver, const SearchRequest& request) {
    if (request.store.empty()) return {};
    try {
        const std::string run = std::to_string(solver.save());
        return {.note =
                    (request.what_if ? "Saved, but not published, as run " : "Saved and published as run ") +
                    run + "\n"};
    } catch (const swo::Error& error) {
        if (error.status() == SWO_HELD_BACK) {
            return {.hold = std::string(error.what()) +
                            ".\nThe published plan stays. To publish this one anyway, "
                            "solve again with --publish, or run:\n  swo store publish \"" +
                            request.store + "\" --name \"" + request.name + "\" --run " +
                            std::to_string(error.run())};
        }
        std::cerr << "swo: " << error.what() << '\n';
    }
    // A store that fails must not cost the plan, but neither must it let a bad one through.
    Saving saving{.failed = true};
    attempt([&] { saving.hold = solver.hold_reason(); });
    if (!saving.hold.empty()) saving.hold = "the plan is held back: " + saving.hold;
    return saving;
}

/// Saves, writes and sums up a result. The store comes first, since it decides whether the plan goes out.
ExitStatus deliver(swo::Solver& solver, const SearchRequest& request, const std::string& summary,
                   const std::function<void()>& write) {
    const Saving saving = save(solver, request);
    bool complete = !saving.failed;
    if (!request.out.empty() && saving.hold.empty()) complete &= attempt(write);
    if (!request.trace.empty()) complete &= attempt([&] { write_output(request.trace, solver.trace()); });
    // Without --out the summary is the result, and otherwise a message.
    if (!request.quiet) (request.out.empty() ? std::cout : std::cerr) << summary << saving.note << std::flush;
    if (!saving.hold.empty()) {
        std::cerr << "swo: " << saving.hold << '\n';
        if (!request.out.empty()) std::cerr << "Nothing was written to " << request.out << ".\n";
    }
    if (!complete) return kFailure;
    return saving.hold.empty() ? kSuccess : kHeldBack;
}

}  // namespace

ExitStatus solve(const SearchRequest& request) {
    catch_interrupts();
    check_plan_output(request.out, request.problem, request.store);
    if (ending_of(request.trace) == ".csv") check_plan_output(request.trace, request.problem, request.store);
    swo::Solver solver(read_problem(request.problem));
    const std::string earlier = request.from.empty() ? "" : read_input(request.from);
    const double seconds = prepare(solver, request, earlier);
    const bool searched = attempt([&] { search(solver, request, seconds); });
    const swo::Solution best = solver.best();
    const auto write = [&] { write_plan(request.out, best, request.problem, earlier); };
    const ExitStatus status =
        deliver(solver, request, summarize(best) + summarize_search(best.summary()), write);
    if (!searched) return kFailure;
    return status == kSuccess && !best.feasible() ? kViolations : status;
}

ExitStatus color(const SearchRequest& request) {
    catch_interrupts();
    const std::string& path = request.problem.path;
    check_output(request.out, {path, request.store});
    const swo::Graph graph = as_input(path, [&] { return swo::Graph::from_bytes(read_input(path)); });
    warn(graph.warnings());
    swo::Solver solver(graph);
    const double seconds = prepare(solver, request, request.from.empty() ? "" : read_input(request.from));
    const bool searched = attempt([&] { search(solver, request, seconds); });
    const swo::Coloring best = solver.best_coloring();
    const std::string summary = count_of(best.color_count(), "colour") + " for " +
                                count_of(graph.node_count(), "node") + " and " +
                                count_of(graph.edge_count(), "edge") + "; no colouring has fewer than " +
                                std::to_string(best.lower_bound()) + "\n" + summarize_search(best.summary());
    const ExitStatus status =
        deliver(solver, request, summary, [&] { write_output(request.out, best.json()); });
    return searched ? status : kFailure;
}

}  // namespace cli
