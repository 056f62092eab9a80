#include "search/options.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "search/set_partition.hpp"

namespace swo::search {
namespace {

constexpr std::string_view kUnset = "none";

template <class Number>
std::optional<Number> number(std::string_view text) {
    Number value{};
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

bool parse_time(std::string_view text, Options& options) {
    options.seconds = text == kUnset ? kUnlimited : number<double>(text).value_or(-1);
    return options.seconds >= 0;
}

bool parse_iterations(std::string_view text, Options& options) {
    options.iterations = number<std::int64_t>(text);
    return text == kUnset || options.iterations.value_or(-1) >= 0;
}

bool parse_target(std::string_view text, Options& options) {
    options.target = number<double>(text);
    return text == kUnset || std::isfinite(options.target.value_or(kUnlimited));
}

bool parse_threads(std::string_view text, Options& options) {
    options.threads = number<int>(text).value_or(0);
    return options.threads >= 1 && options.threads <= 256;
}

bool parse_seed(std::string_view text, Options& options) {
    const auto seed = number<std::uint64_t>(text);
    options.seed = seed.value_or(0);
    return seed.has_value();
}

bool parse_algorithm(std::string_view text, Options& options) {
    options.method.algorithm = text == "classic" ? Algorithm::classic : Algorithm::automatic;
    return text == algorithm_name(options.method.algorithm);
}

bool parse_trace(std::string_view text, Options& options) {
    options.traced_iterations = number<std::int64_t>(text).value_or(-1);
    return options.traced_iterations >= 0 && options.traced_iterations <= 10'000;
}

bool parse_restart(std::string_view text, Options& options) {
    options.method.restart = text == kUnset ? 0 : number<std::int64_t>(text);
    return text == "auto" || text == kUnset || options.method.restart.value_or(0) > 0;
}

bool parse_sort(std::string_view text, Options& options) {
    options.method.rules.sort =
        text == "plain" ? Sort::plain : (text == "random" ? Sort::random : Sort::sticky);
    return options.method.rules.sort != Sort::sticky || text == "sticky";
}

bool parse_switch(std::string_view text, bool& value) {
    value = text == "on";
    return value || text == "off";
}

template <bool Method::*Member>
bool parse_method(std::string_view text, Options& options) {
    return parse_switch(text, options.method.*Member);
}

template <bool PriorityRules::*Member>
bool parse_rule(std::string_view text, Options& options) {
    return parse_switch(text, options.method.rules.*Member);
}

bool parse_time_price(std::string_view text, Options& options) {
    return parse_switch(text == "auto" ? "on" : text, options.method.time_price);
}

bool parse_recombine(std::string_view text, Options& options) {
    if (text == "on" && !can_partition_sets()) {
        throw Error(ErrorKind::argument,
                    "option \"recombine\" needs COIN-OR CBC; build libswo with -DSWO_WITH_CBC=ON",
                    "recombine");
    }
    return parse_switch(text, options.method.recombine);
}

constexpr std::uint32_t kBuiltIn = kSchedule | kColoring;
constexpr std::uint32_t kAnyKind = kBuiltIn | kCustom;

constexpr std::array<OptionInfo, 15> kTable{{
    {"time", "SECONDS", "none", "Wall-clock budget", "a number of seconds, 0 or more, or none", kAnyKind,
     parse_time},
    {"iterations", "N", "none", "Work budget; the same seed and thread count then give the same plan",
     "a whole number, 0 or more, or none", kAnyKind, parse_iterations},
    {"target", "COST", "none", "Stop at a feasible plan with this cost or less", "a number, or none",
     kAnyKind, parse_target},
    {"threads", "N", "1", "Threads that share the work on a large plan, or else search side by side",
     "a whole number from 1 to 256", kBuiltIn, parse_threads},
    {"seed", "N", "1", "Seed of the random numbers", "a whole number from 0 to 18446744073709551615",
     kAnyKind, parse_seed},
    {"algorithm", "auto|classic", "auto", "The search; classic is the method exactly as published",
     "auto or classic", kBuiltIn, parse_algorithm},
    {"trace-iterations", "N", "0", "Keep the priorities and blame of each of the first N iterations",
     "a whole number from 0 to 10000", kAnyKind, parse_trace},
    {"restart", "N|auto|none", "auto", "Iterations of the published cycle between restarts",
     "a whole number, 1 or more, auto or none", kAnyKind, parse_restart},
    {"sort", "sticky|plain|random", "sticky", "How blame reorders the priorities", "sticky, plain or random",
     kAnyKind, parse_sort},
    {"blame", "on|off", "on", "Act on blame; without it only noise moves the priorities", "on or off",
     kAnyKind, parse_rule<&PriorityRules::blame>},
    {"discount", "on|off", "off", "Discount the blame that an element bears in every good solution",
     "on or off", kAnyKind, parse_rule<&PriorityRules::discount>},
    {"recombine", "on|off", "off", "Recombine the lines of good plans by integer programming", "on or off",
     kSchedule, parse_recombine},
    {"grab", "on|off", "on", "In classic, let a node take a colour from neighbours that can change",
     "on or off", kColoring, parse_method<&Method::grab>},
    {"blame-first", "on|off", "off", "In classic, blame only the first node of each extra colour",
     "on or off", kColoring, parse_method<&Method::blame_first>},
    {"time-price", "on|off|auto", "auto", "Charge for the time of lines and crews; auto means on",
     "on, off or auto", kSchedule, parse_time_price},
}};

}  // namespace

std::span<const OptionInfo> option_table() {
    return kTable;
}

void set_option(Options& options, Kind kind, std::string_view name, std::string_view value) {
    std::vector<std::string_view> names;
    for (const OptionInfo& option : kTable) {
        names.emplace_back(option.name);
        if (name != option.name) continue;
        if ((option.kinds & kind) == 0) {
            throw Error(ErrorKind::argument,
                        "option " + quote(name) + " does not apply to a " + kind_name(kind) + " solver",
                        option.name);
        }
        Options changed = options;
        if (!option.parse(value, changed)) {
            throw Error(ErrorKind::argument,
                        "option " + quote(name) + " must be " + option.expected + ", not " + quote(value),
                        option.name);
        }
        options = changed;
        return;
    }
    throw Error(ErrorKind::argument, "unknown option " + quote(name) + suggestion_or_choices(name, names),
                printable(name));
}

const char* kind_name(Kind kind) {
    return kind == kSchedule ? "schedule" : (kind == kColoring ? "coloring" : "custom");
}

const char* algorithm_name(Algorithm algorithm) {
    return algorithm == Algorithm::classic ? "classic" : "auto";
}

}  // namespace swo::search
