#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "search/budget.hpp"

namespace swo::search {

enum class Algorithm { automatic, classic };

struct Options {
    double seconds = kUnlimited;
    std::optional<std::int64_t> iterations;
    std::optional<double> target;
    int threads = 1;
    std::uint64_t seed = 1;
    Algorithm algorithm = Algorithm::automatic;
};

/// A row of the one table behind the C API's options, the command's flags and their help.
struct OptionInfo {
    const char* name;
    const char* value_name;
    const char* default_value;
    const char* help;
    const char* expected;
    bool (*parse)(std::string_view text, Options& options);
};

std::span<const OptionInfo> option_table();

/// Throws, and leaves `options` as they were, if the name or the value is wrong.
void set_option(Options& options, std::string_view name, std::string_view value);

const char* algorithm_name(Algorithm algorithm);

}  // namespace swo::search
