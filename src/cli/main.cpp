#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cmath>
#include <iostream>
#include <memory>

#include "commands.hpp"
#include "platform.hpp"

namespace cli {
namespace {

constexpr const char* kExitStatuses =
    "Exit status: 0 a plan without violations; 3 a plan with violations, which is still written;\n"
    "4 a run that was saved, but held back from publication; 2 bad input or usage; 1 any other failure.";

constexpr const char* kPlanOutput =
    "Write the plan as .json, a .csv or .xlsx dispatch list or an .html report; - is JSON on standard output";
constexpr const char* kJsonOutput = "Write JSON instead of text: a .json file, or - for standard output";
constexpr const char* kReliefHelp =
    "How long to measure what more capacity at the bottlenecks would save (default: 1)";
constexpr const char* kRunHelp = "A run's number or label, latest, or published (the default)";

// An empty value, as an unset shell variable gives, would otherwise pass for an option that was not given.
std::string refuse_empty(const std::string& value) {
    return value.empty() ? "must not be empty" : "";
}

std::string refuse_unless_seconds(const std::string& value) {
    double seconds = 0;
    const bool is_good = CLI::detail::lexical_cast(value, seconds) && std::isfinite(seconds) && seconds >= 0;
    return is_good ? "" : "must be a number of seconds, 0 or more, not \"" + value + "\"";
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
    if (name == "trace-iterations") return "100 with --trace";
    return name == "threads" ? "the machine's cores" : option.default_value;
}

void add_reading_options(CLI::App& command, std::vector<std::string>& settings, bool& strict) {
    command.add_option("--set", settings, "A setting for CSV files and workbooks, such as date_order=dmy")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    command.add_flag("--strict", strict, "Refuse a problem that has warnings");
}

CLI::Option* add_problem(CLI::App& command, ProblemSource& source) {
    add_reading_options(command, source.settings, source.strict);
    return add_text(command, "PROBLEM", source.path, "",
                    "A JSON file, - for standard input, an xlsx workbook, or a folder of CSV files");
}

void add_separator(CLI::App& command, ProblemSource& source) {
    add_text(command, "--separator", source.separator, "NAME",
             "For a .csv dispatch list: comma, semicolon or tab (default: that of jobs.csv, or comma)");
}

void add_search_options(CLI::App& command, SearchRequest& request, uint32_t kind, const char* out_help) {
    add_text(command, "--out", request.out, "FILE", out_help);
    add_text(command, "--from", request.from, "SOLUTION", "Warm start from an earlier result");
    CLI::Option* store =
        add_text(command, "--store", request.store, "FILE", "Warm start from this store, and save to it");
    store->needs(add_text(command, "--name", request.name, "NAME", "The plant in the store")->needs(store));
    add_text(command, "--label", request.label, "TEXT", "What to call the run in the store")->needs(store);
    CLI::Option* what_if =
        command.add_flag("--what-if", request.what_if, "Save the run, but do not publish it")->needs(store);
    if (kind == SWO_FOR_SCHEDULE) {
        command.add_flag("--publish", request.publish, "Publish even a run that would be held back")
            ->needs(store)
            ->excludes(what_if);
    }
    command.add_flag("--quiet", request.quiet, "No progress and no summary");
    const char* group = "Search";
    for (const swo_option& option : swo::options()) {
        const std::string name = option.name;
        if (name == "trace-iterations") group = "Studying the method";  // the rest of the table is for that
        if ((option.applies_to & kind) == 0) continue;
        const auto keep = [&request, name](const std::string& value) { request.options[name] = value; };
        const std::string help = std::string(option.help) + " (default: " + default_of(option) + ")";
        command.add_option_function<std::string>("--" + name, keep, help)
            ->type_name(option.value_name)
            ->group(group);
    }
    add_text(command, "--trace", request.trace, "FILE",
             "Write the iterations' priorities and blame to a .csv file")
        ->group(group);
}

void add_searches(CLI::App& app, SearchRequest& request, ExitStatus& status) {
    CLI::App& solver = add_command(app, "solve", "Schedule a problem", request, solve, status);
    add_problem(solver, request.problem)->required();
    add_search_options(solver, request, SWO_FOR_SCHEDULE, kPlanOutput);
    add_separator(solver, request.problem);

    CLI::App& colorer = add_command(
        app, "color", "Colour a graph: put conflicting items into the fewest slots", request, color, status);
    add_text(colorer, "GRAPH", request.problem.path, "",
             "DIMACS .col or .col.b, JSON, or - for standard input")
        ->required();
    add_search_options(colorer, request, SWO_FOR_COLORING,
                       "Write the colouring to a .json file, or with - to standard output");
}

void add_plan_commands(CLI::App& app, PlanRequest& request, ExitStatus& status) {
    const auto on_plan = [&](const char* name, const char* help,
                             ExitStatus (*run)(const PlanRequest&)) -> CLI::App& {
        CLI::App& command = add_command(app, name, help, request, run, status);
        CLI::Option* problem = add_problem(command, request.problem);
        add_text(command, "SOLUTION", request.solution, "",
                 "The plan, as JSON or a dispatch list; a faulty plan gives exit status 1");
        CLI::Option* store = add_text(command, "--store", request.store, "FILE",
                                      "Take problem and plan from this store instead")
                                 ->excludes(problem);
        store->needs(
            add_text(command, "--name", request.name, "NAME", "The plant in the store")->needs(store));
        add_text(command, "--run", request.run, "RUN", kRunHelp)->needs(store);
        return command;
    };
    const auto add_time = [&](CLI::App& command, const char* help) {
        command.add_option("--time", request.seconds, help)
            ->type_name("SECONDS")
            ->check(refuse_unless_seconds);
    };
    CLI::App& checker = on_plan("check", "Verify a plan made or edited elsewhere, and give its cost", check);
    add_text(checker, "--out", request.out, "FILE", kPlanOutput);
    add_separator(checker, request.problem);
    checker.add_flag("--quiet", request.quiet, "No summary");

    CLI::App& reporter =
        on_plan("report", "Write a plan as a page with a Gantt chart, or as a dispatch list", report);
    add_text(reporter, "--out", request.out, "FILE", kPlanOutput)->required();
    add_separator(reporter, request.problem);
    add_time(reporter, kReliefHelp);
    add_text(reporter, "--from", request.from, "SOLUTION", "List the changes since this plan");

    CLI::App& explainer = on_plan("explain", "Say why jobs are late or left out", explain);
    add_text(explainer, "--job", request.job, "ID", "Only this job, in full");
    add_time(explainer, kReliefHelp);
    add_text(explainer, "--out", request.out, "FILE", kJsonOutput);

    CLI::App& quoter = on_plan("quote", "Say when a new order can be ready, and what it would delay", quote);
    add_text(quoter, "--order", request.order, "FILE",
             "One job or an array of jobs: a JSON file, -, or the JSON itself")
        ->required();
    add_time(quoter, "How long to search at most; with 0, other jobs keep their sequence (default: 1)");
    add_text(quoter, "--out", request.out, "FILE", kJsonOutput);
}

void add_convert(CLI::App& app, ConvertRequest& request, ExitStatus& status) {
    CLI::App& command = add_command(app, "convert", "Write a problem as JSON, a workbook or CSV files",
                                    request, convert, status);
    add_problem(command, request.problem)->required();
    add_text(command, "OUT,--out", request.out, "",
             "A .json file, - for standard output, a new .xlsx file, or a new folder")
        ->required();
}

void add_import(CLI::App& app, ImportRequest& request, ExitStatus& status) {
    CLI::App& command = add_command(app, "import", "Make a problem from an ERP's unchanged exports", request,
                                    import_exports, status);
    command.add_option("FILE", request.files, "CSV files and xlsx workbooks")->type_name("")->required();
    add_text(command, "--out", request.out, "PROBLEM",
             "A .json file, - for standard output, or a new .xlsx file");
    add_text(command, "--map", request.map, "FILE",
             "Says what sheets and columns mean, where their headings are not clear");
    add_text(command, "--write-map", request.draft, "FILE",
             "Write a draft map to a new .csv file; correct it and pass it with --map");
    add_reading_options(command, request.settings, request.strict);
    command.add_flag("--quiet", request.quiet, "No report of how the columns were understood");
}

void add_diff(CLI::App& app, DiffRequest& request, ExitStatus& status) {
    CLI::App& command =
        add_command(app, "diff", "List what changed between two plans", request, diff, status);
    add_text(command, "BEFORE", request.before, "", "The earlier plan: a JSON file, or with --store a run")
        ->required();
    add_text(command, "AFTER", request.after, "", "The later plan, likewise")->required();
    CLI::Option* store =
        add_text(command, "--store", request.store, "FILE",
                 "Compare runs of this store, each by its number or label, or as latest or published");
    store->needs(add_text(command, "--name", request.name, "NAME", "The plant in the store")->needs(store));
    add_text(command, "--out", request.out, "FILE", kJsonOutput);
}

void add_publish(CLI::App& app, PublishRequest& request, ExitStatus& status) {
    CLI::App& command =
        add_command(app, "publish", "Retime a planner's edited dispatch list, publish it, and lock her edits",
                    request, publish_list, status);
    add_text(command, "LIST", request.list, "",
             "A .csv or .xlsx file; each line takes its jobs in the order of their rows")
        ->required();
    add_text(command, "--store", request.store, "FILE", "The store that has the published plan")->required();
    add_text(command, "--name", request.name, "NAME", "The plant in the store")->required();
    add_text(command, "--label", request.label, "TEXT", "What to call the run in the store");
    add_text(command, "--out", request.out, "FILE", kPlanOutput);
    add_separator(command, request.format);
    command.add_flag("--quiet", request.quiet, "No summary");
}

void add_store(CLI::App& app, StoreRequest& request, ExitStatus& status) {
    CLI::App& group = *app.add_subcommand("store", "Inspect and maintain a store")->require_subcommand(1);
    const auto on_store = [&](const char* name, const char* help,
                              ExitStatus (*run)(const StoreRequest&)) -> CLI::App& {
        CLI::App& command = add_command(group, name, help, request, run, status);
        add_text(command, "STORE", request.store, "", "The store's file")->required();
        return command;
    };
    const auto add_run = [&](CLI::App& command) {
        add_text(command, "--name", request.name, "NAME", "The plant")->required();
        return add_text(command, "--run", request.run, "RUN", kRunHelp);
    };
    add_text(on_store("list", "List the plants, or one plant's runs", list_store), "--name", request.name,
             "NAME", "List this plant's runs");
    add_run(on_store("show", "Show a run and its schedule", show_run));
    add_text(
        on_store("learned", "Show each line's efficiency and variability, as finished jobs have shown them",
                 show_learned),
        "--name", request.name, "NAME", "The plant")
        ->required();

    add_text(on_store("locks", "List what planners have locked", list_locks), "--name", request.name, "NAME",
             "The plant")
        ->required();
    CLI::App& lifter = on_store("unlock", "Lift locks, so that later runs may move those jobs", lift_locks);
    add_text(lifter, "--name", request.name, "NAME", "The plant")->required();
    CLI::Option* jobs = lifter.add_option("JOB", request.jobs, "The jobs whose locks to lift")->type_name("");
    lifter.add_flag("--all", request.all, "Lift all of the plant's locks")->excludes(jobs);

    CLI::App& exporter = on_store("export", "Write a run's plan, or its problem, as JSON", export_run);
    add_run(exporter);
    exporter.add_flag("--problem", request.problem, "The problem instead of the plan");
    add_text(exporter, "--out", request.out, "FILE", "A .json file (default: standard output)");

    add_run(on_store("publish", "Make a run's plan the baseline of later runs", publish_run))
        ->required()
        ->description("A run's number or label, or latest");
    add_text(on_store("backup", "Copy the store; this is safe even while it is in use", back_up_store),
             "COPY", request.copy, "", "The file to write")
        ->required();
    add_text(on_store("restore", "Replace the store by a backup; its newer runs are lost", restore_store),
             "--from", request.copy, "COPY", "The backup")
        ->required();

    CLI::App& pruner = on_store("prune", "Delete old runs, but never the published one", prune_store);
    pruner.add_option("--keep", request.keep, "How many of the newest runs stay")->type_name("N")->required();
    add_text(pruner, "--name", request.name, "NAME", "Only this plant (default: all plants)");
    pruner.add_flag("--quiet", request.quiet, "No message");
}

int run(int argc, char** argv) {
    ExitStatus status = kSuccess;
    SearchRequest searching;
    PlanRequest planning;
    ConvertRequest converting;
    ImportRequest importing;
    DiffRequest comparing;
    PublishRequest publishing;
    StoreRequest storing;
    CLI::App app("Schedules jobs on production lines.", "swo");
    app.footer(kExitStatuses);
    app.allow_windows_style_options(false);  // /data/plant.json is a path
    app.set_version_flag("--version", std::string("swo ") + swo_version());
    app.require_subcommand(0, 1);
    add_searches(app, searching, status);
    add_plan_commands(app, planning, status);
    add_convert(app, converting, status);
    add_import(app, importing, status);
    add_diff(app, comparing, status);
    add_publish(app, publishing, status);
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

int cli::run_command(int argc, char** argv) {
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
