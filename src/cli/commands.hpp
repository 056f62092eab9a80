#pragma once

// What each command is asked to do. Only main.cpp knows how that is spelt on the command line.

#include <chrono>
#include <cstdint>
#include <map>
#include <string>

#include "failure.hpp"

namespace cli {

struct SolveRequest {
    std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
    std::string problem;
    std::map<std::string, std::string> options;  // the library's, by name
    std::string out;
    std::string from;
    std::string store;
    std::string name;
    bool what_if = false;
    bool quiet = false;
};

struct CheckRequest {
    std::string problem;
    std::string solution;
    std::string out;
    bool quiet = false;
};

struct DiffRequest {
    std::string before;
    std::string after;
    std::string out;
};

struct StoreRequest {
    std::string store;
    std::string name;
    std::string run = "published";
    std::string out = "-";
    std::string destination;
    std::int64_t keep = 0;
    bool problem = false;
    bool quiet = false;
};

ExitStatus solve(const SolveRequest& request);
ExitStatus check(const CheckRequest& request);
ExitStatus diff(const DiffRequest& request);

ExitStatus list_store(const StoreRequest& request);
ExitStatus show_run(const StoreRequest& request);
ExitStatus export_run(const StoreRequest& request);
ExitStatus publish_run(const StoreRequest& request);
ExitStatus back_up_store(const StoreRequest& request);
ExitStatus prune_store(const StoreRequest& request);

}  // namespace cli
