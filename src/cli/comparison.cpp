#include "comparison.hpp"

#include <map>

#include "format.hpp"

namespace cli {
namespace {

constexpr std::size_t kMostOrdersNamed = 10;

std::string signed_decimal(double value) {
    std::string size = decimal(std::abs(value));
    if (size == "0") return size;
    return (value > 0 ? "+" : "-") + size;
}

/// `2026-03-02 10:30`, with seconds only if there are any.
std::string wall_time(const char* date, int64_t units) {
    if (date == nullptr) return std::to_string(units);
    std::string text(date, std::string_view("2026-03-02T10:30:00").size());
    text[text.find('T')] = ' ';
    return text.ends_with(":00") ? text.substr(0, text.size() - 3) : text;
}

std::string place_in_plan(const char* line, const std::string& start, std::string end) {
    if (line == nullptr) return "-";
    const std::size_t day = start.find(' ');
    if (day == std::string::npos) return std::string(line) + " " + start + ".." + end;
    if (end.starts_with(start.substr(0, day + 1))) end.erase(0, day + 1);
    return std::string(line) + " " + start + " to " + end;
}

std::string describe_orders(const swo::Diff& diff, bool on_time) {
    std::string names;
    std::size_t count = 0;
    for (const swo_order_change& order : diff.orders()) {
        if ((order.on_time != 0) != on_time || ++count > kMostOrdersNamed) continue;
        names += (names.empty() ? "" : ", ") + harmless(order.order);
        if (on_time) continue;
        names += order.left_out != 0
                     ? " (left out)"
                     : " (by " + duration(order.lateness, diff.comparison().seconds_per_unit) + ")";
    }
    if (count == 0) return "";
    if (count > kMostOrdersNamed) names += " and " + std::to_string(count - kMostOrdersNamed) + " more";
    return (on_time ? "Now on time: " : "Now late: ") + names + "\n";
}

}  // namespace

std::string describe_figures(const swo::Diff& diff) {
    const swo_comparison plans = diff.comparison();
    std::vector<std::vector<std::string>> rows{{"", "before", "after", "change"}};
    const auto add = [&](const std::string& name, double before, double after) {
        rows.push_back({name, decimal(before), decimal(after), signed_decimal(after - before)});
    };
    if (plans.old_orders + plans.new_orders > 0) {
        rows.push_back(
            {"orders on time",
             std::to_string(plans.old_orders_on_time) + " of " + std::to_string(plans.old_orders),
             std::to_string(plans.new_orders_on_time) + " of " + std::to_string(plans.new_orders),
             signed_decimal(static_cast<double>(plans.new_orders_on_time - plans.old_orders_on_time))});
    }
    add("cost", plans.old_cost, plans.new_cost);
    for (const swo_term_change& term : diff.terms()) {
        if (plans.has_problems != 0) {
            add(std::string("  ") + term.name, term.old_cost, term.new_cost);
        } else {
            add(std::string("  ") + term.name + ", unweighted", term.old_value, term.new_value);
        }
    }
    return columns(rows) + describe_orders(diff, false) + describe_orders(diff, true);
}

std::string describe_changes(const swo::Diff& diff) {
    const std::vector<swo_change> changes = diff.changes();
    if (changes.empty()) return "No changes\n";
    const int64_t seconds_per_unit = diff.comparison().seconds_per_unit;
    std::vector<std::vector<std::string>> rows{{"job", "change", "before", "after", "end moves by"}};
    std::map<std::string, std::size_t> counts;
    for (const swo_change& change : changes) {
        const int64_t shift = change.new_end - change.old_end;
        const bool has_shifted = change.old_line != nullptr && change.new_line != nullptr && shift != 0;
        rows.push_back(
            {change.job, change.kind,
             place_in_plan(change.old_line, wall_time(change.old_start_at, change.old_start),
                           wall_time(change.old_end_at, change.old_end)),
             place_in_plan(change.new_line, wall_time(change.new_start_at, change.new_start),
                           wall_time(change.new_end_at, change.new_end)),
             has_shifted ? (shift > 0 ? "+" : "-") + duration(std::abs(shift), seconds_per_unit) : ""});
        ++counts[change.kind];
    }
    std::string totals;
    for (const auto& [kind, count] : counts) {
        totals += (totals.empty() ? ": " : ", ") + std::to_string(count) + " " + kind;
    }
    return columns(rows) + count_of(changes.size(), "change") + totals + "\n";
}

}  // namespace cli
