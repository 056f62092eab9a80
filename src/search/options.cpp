#include "search/options.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"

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
    options.algorithm = text == "classic" ? Algorithm::classic : Algorithm::automatic;
    return text == algorithm_name(options.algorithm);
}

constexpr std::array<OptionInfo, 6> kTable{{
    {"time", "SECONDS", "none", "Wall-clock budget", "a number of seconds, 0 or more, or none", parse_time},
    {"iterations", "N", "none", "Work budget; the same seed and thread count then give the same plan",
     "a whole number, 0 or more, or none", parse_iterations},
    {"target", "COST", "none", "Stop at a feasible plan this good", "a number, or none", parse_target},
    {"threads", "N", "1", "Workers that search side by side and share their best plans",
     "a whole number from 1 to 256", parse_threads},
    {"seed", "N", "1", "Seed of the random numbers", "a whole number from 0 to 18446744073709551615",
     parse_seed},
    {"algorithm", "auto|classic", "auto", "The search; classic is the method exactly as published",
     "auto or classic", parse_algorithm},
}};

}  // namespace

std::span<const OptionInfo> option_table() {
    return kTable;
}

void set_option(Options& options, std::string_view name, std::string_view value) {
    std::vector<std::string_view> names;
    for (const OptionInfo& option : kTable) {
        names.emplace_back(option.name);
        if (name != option.name) continue;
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

const char* algorithm_name(Algorithm algorithm) {
    return algorithm == Algorithm::classic ? "classic" : "auto";
}

}  // namespace swo::search
