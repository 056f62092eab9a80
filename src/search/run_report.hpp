#pragma once

// What a solution says about the search that found it, whatever its domain.

#include <cstdint>
#include <string>
#include <vector>

namespace swo::search {

struct Snapshot;

struct RunStats {
    double seconds = 0;
    std::int64_t iterations = 0;
    std::uint64_t seed = 0;
    int threads = 0;
    const char* algorithm = "";
    const char* stopped_by = "";
};

/// What became of an earlier solution's elements when it was repaired.
struct WarmReport {
    std::int64_t kept = 0;
    std::int64_t repaired = 0;
    std::int64_t added = 0;
    std::int64_t dropped = 0;
};

/// A search's history, cut down to what a report shows.
struct Course {
    struct Point {
        double seconds;
        double cost;
    };

    struct Wheel {
        std::string id;
        std::vector<std::int64_t> places;  // at each of `iterations`; 1 is the highest priority
    };

    std::vector<Point> progress;
    std::vector<std::int64_t> iterations;
    std::vector<Wheel> most_blamed;
};

RunStats stats_of(const Snapshot& snapshot);
Course course_of(const Snapshot& snapshot);

}  // namespace swo::search
