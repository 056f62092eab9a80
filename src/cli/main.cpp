#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <iostream>
#include <memory>

#include "commands.hpp"

namespace cli {
namespace {

constexpr const char* kExitStatuses =
    "Exit status: 0 a plan without violations; 3 a plan with violations, written all the same;\n"
    "2 bad input or usage; 1 any other failure.";

// An empty value, as an unset shell variable gives, would otherwise pass for an option that was not given.
std::string refuse_empty(const std::string& value) {
    return value.empty() ? "must not be empty" : "";
}

CLI::Option* add_text(CLI::App& command, const std::string& name, std::string& value, const char* type,
                      const char* help) {
    return command.add_option(name, value, help)->type_name(type)->check(refuse_empty);
}

/// Adds a command that fills in `request` and then runs.
template <class Request>
CLI::App& add_command(CLI::App& parent, const char* name, const char* help, const Request& request,
                      ExitStatus (*run)(const Request&), ExitStatus& status) {
    return *parent.add_subcommand(name, help)->callback([&request, &status, run] { status = run(request); });
}

std::string default_of(const swo_option& option) {
    const std::string_view name = option.name;
    if (name == "time") return "10, from the start of the command; none with --iterations";
    return name == "threads" ? "the machine's cores" : option.default_value;
}

void add_solve(CLI::App& app, SolveRequest& request, ExitStatus& status) {
    CLI::App& command = add_command(app, "solve", "Schedule a problem", request, solve, status);
    add_text(command, "PROBLEM", request.problem, "", "A JSON file, or - for standard input")->required();
    for (const swo_option& option : swo::options()) {
        const std::string name = option.name;
        const auto store = [&request, name](const std::string& value) { request.options[name] = value; };
        const std::string help = std::string(option.help) + " (default: " + default_of(option) + ")";
        command.add_option_function<std::string>("--" + name, store, help)->type_name(option.value_name);
    }
    add_text(command, "--out", request.out, "FILE",
             "Write the plan to a .json file, or with - to standard output");
    add_text(command, "--from", request.from, "SOLUTION",
             "Warm start from a plan, which also fills in \"planned\"");
    CLI::Option* store =
        add_text(command, "--store", request.store, "FILE", "Warm start from this store, and save to it");
    store->needs(add_text(command, "--name", request.name, "NAME", "The plant in the store")->needs(store));
    command.add_flag("--what-if", request.what_if, "Save the run, but do not publish it")->needs(store);
    command.add_flag("--quiet", request.quiet, "No progress and no summary");
}

void add_check(CLI::App& app, CheckRequest& request, ExitStatus& status) {
    CLI::App& command =
        add_command(app, "check", "Price and verify a plan made or edited elsewhere", request, check, status);
    add_text(command, "PROBLEM", request.problem, "", "A JSON file, or - for standard input")->required();
    add_text(command, "SOLUTION", request.solution, "", "The plan; if it is wrong the exit status is 1")
        ->required();
    add_text(command, "--out", request.out, "FILE", "Write the plan, priced afresh, to a .json file or -");
    command.add_flag("--quiet", request.quiet, "No summary");
}

void add_diff(CLI::App& app, DiffRequest& request, ExitStatus& status) {
    CLI::App& command =
        add_command(app, "diff", "List what changed between two plans", request, diff, status);
    add_text(command, "BEFORE", request.before, "", "The earlier plan")->required();
    add_text(command, "AFTER", request.after, "", "The later plan")->required();
    add_text(command, "--out", request.out, "FILE",
             "Write the changes to a .json file or -, instead of a table");
}

void add_store(CLI::App& app, StoreRequest& request, ExitStatus& status) {
    CLI::App& group =
        *app.add_subcommand("store", "Look into a store, and look after it")->require_subcommand(1);
    const auto on_store = [&](const char* name, const char* help,
                              ExitStatus (*run)(const StoreRequest&)) -> CLI::App& {
        CLI::App& command = add_command(group, name, help, request, run, status);
        add_text(command, "STORE", request.store, "", "The store's file")->required();
        return command;
    };
    const auto add_run = [&](CLI::App& command) {
        add_text(command, "--name", request.name, "NAME", "The plant")->required();
        return add_text(command, "--run", request.run, "RUN",
                        "A run's number, latest, or published (the default)");
    };
    add_text(on_store("list", "List the plants, or one plant's runs", list_store), "--name", request.name,
             "NAME", "List this plant's runs");
    add_run(on_store("show", "Show a run and its schedule", show_run));

    CLI::App& exporter = on_store("export", "Write a run's plan, or its problem, as JSON", export_run);
    add_run(exporter);
    exporter.add_flag("--problem", request.problem, "The problem instead of the plan");
    add_text(exporter, "--out", request.out, "FILE", "A .json file (default: standard output)");

    add_run(on_store("publish", "Make a run's plan the baseline of later runs", publish_run))
        ->required()
        ->description("A run's number, or latest");
    add_text(on_store("backup", "Copy the store, safely even while it is in use", back_up_store), "COPY",
             request.destination, "", "The file to write")
        ->required();

    CLI::App& pruner = on_store("prune", "Delete old runs, but never the published one", prune_store);
    pruner.add_option("--keep", request.keep, "How many of the newest runs stay")->type_name("N")->required();
    add_text(pruner, "--name", request.name, "NAME", "Only this plant (default: each)");
    pruner.add_flag("--quiet", request.quiet, "No message");
}

int run(int argc, char** argv) {
    ExitStatus status = kSuccess;
    SolveRequest solving;
    CheckRequest checking;
    DiffRequest comparing;
    StoreRequest storing;
    CLI::App app("Schedules jobs on production lines.", "swo");
    app.footer(kExitStatuses);
    app.set_version_flag("--version", std::string("swo ") + swo_version());
    app.require_subcommand(0, 1);
    add_solve(app, solving, status);
    add_check(app, checking, status);
    add_diff(app, comparing, status);
    add_store(app, storing, status);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& usage) {
        return app.exit(usage) == 0 ? kSuccess : kBadInput;
    }
    if (!app.get_subcommands().empty()) return status;
    std::cerr << app.help();
    return kBadInput;
}

int complain(const char* message, ExitStatus status) {
    std::cerr << "swo: " << message << '\n';
    return status;
}

}  // namespace
}  // namespace cli

int main(int argc, char** argv) {
    try {
        return cli::run(argc, argv);
    } catch (const cli::Failure& failure) {
        return cli::complain(failure.what(), failure.status());
    } catch (const swo::Error& error) {
        return cli::complain(error.what(), cli::exit_status_of(error));
    } catch (const std::exception& failure) {
        return cli::complain(failure.what(), cli::kFailure);
    }
}
