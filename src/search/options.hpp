#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "search/budget.hpp"

namespace swo::search {

/// The kinds of domain, as bits, so that an option can name those it applies to.
enum Kind : std::uint32_t { kSchedule = 1, kColoring = 2, kCustom = 4 };

const char* kind_name(Kind kind);

enum class Algorithm { automatic, classic };

enum class Sort { sticky, plain, random };

/// How blame moves priorities.
struct PriorityRules {
    Sort sort = Sort::sticky;
    bool blame = true;
    bool discount = false;

    bool operator==(const PriorityRules&) const = default;
};

/// The options that decide what a worker is. To change one takes new workers.
struct Method {
    Algorithm algorithm = Algorithm::automatic;
    PriorityRules rules{};
    std::optional<std::int64_t> restart{};  // left out: as the domain sees fit
    bool time_price = true;
    bool recombine = false;
    bool grab = true;
    bool blame_first = false;

    bool operator==(const Method&) const = default;
};

struct Options {
    double seconds = kUnlimited;
    std::optional<std::int64_t> iterations;
    std::optional<double> target;
    int threads = 1;
    std::uint64_t seed = 1;
    std::int64_t traced_iterations = 0;
    Method method;
};

/// A row of the one table behind the C API's options, the command's flags and their help.
struct OptionInfo {
    const char* name;
    const char* value_name;
    const char* default_value;
    const char* help;
    const char* expected;
    std::uint32_t kinds;
    bool (*parse)(std::string_view text, Options& options);
};

std::span<const OptionInfo> option_table();

/// Throws, and leaves `options` as they were, if the name or the value is wrong for this kind of domain.
void set_option(Options& options, Kind kind, std::string_view name, std::string_view value);

const char* algorithm_name(Algorithm algorithm);

}  // namespace swo::search
