// What each command is asked to do. Only main.cpp knows how that is spelt on the command line.
#pragma once

#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "failure.hpp"

namespace cli {

/// A JSON file, standard input, or a workbook or a folder of CSV files with settings as NAME=VALUE.
struct ProblemSource {
    std::string path;
    std::vector<std::string> settings;
    bool strict = false;
    std::string separator;  // of a dispatch list that is made from it; empty for that of its own files
};

/// For `solve` and `color`.
struct SearchRequest {
    std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
    ProblemSource problem;
    std::map<std::string, std::string> options;  // the library's, by name
    std::string out;
    std::string trace;
    std::string from;
    std::string store;
    std::string name;
    std::string label;
    bool what_if = false;
    bool publish = false;
    bool quiet = false;
};

/// For the commands that work on a plan: from two files, or from a store.
struct PlanRequest {
    ProblemSource problem;
    std::string solution;
    std::string store;
    std::string name;
    std::string run = "published";
    std::string out;
    std::string from;
    std::string job;
    std::string order;
    double seconds = 1;
    bool quiet = false;
};

struct ConvertRequest {
    ProblemSource problem;
    std::string out;
};

struct ImportRequest {
    std::vector<std::string> files;
    std::vector<std::string> settings;
    std::string map;
    std::string draft;  // where to write a map
    std::string out;
    bool strict = false;
    bool quiet = false;
};

/// Two files, or with a store two of its runs.
struct DiffRequest {
    std::string before;
    std::string after;
    std::string store;
    std::string name;
    std::string out;
};

struct PublishRequest {
    std::string list;
    std::string store;
    std::string name;
    std::string label;
    std::string out;
    ProblemSource format;  // only its separator counts
    bool quiet = false;
};

struct StoreRequest {
    std::string store;
    std::string name;
    std::string run = "published";
    std::string out = "-";
    std::string copy;
    std::vector<std::string> jobs;
    bool all = false;
    std::int64_t keep = 0;
    bool problem = false;
    bool quiet = false;
};

ExitStatus solve(const SearchRequest& request);
ExitStatus color(const SearchRequest& request);
ExitStatus convert(const ConvertRequest& request);
ExitStatus import_exports(const ImportRequest& request);
ExitStatus diff(const DiffRequest& request);
ExitStatus publish_list(const PublishRequest& request);

ExitStatus check(const PlanRequest& request);
ExitStatus report(const PlanRequest& request);
ExitStatus explain(const PlanRequest& request);
ExitStatus quote(const PlanRequest& request);

ExitStatus list_store(const StoreRequest& request);
ExitStatus show_run(const StoreRequest& request);
ExitStatus show_learned(const StoreRequest& request);
ExitStatus list_locks(const StoreRequest& request);
ExitStatus lift_locks(const StoreRequest& request);
ExitStatus export_run(const StoreRequest& request);
ExitStatus publish_run(const StoreRequest& request);
ExitStatus back_up_store(const StoreRequest& request);
ExitStatus restore_store(const StoreRequest& request);
ExitStatus prune_store(const StoreRequest& request);

}  // namespace cli
