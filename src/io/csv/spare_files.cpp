#include "io/csv/spare_files.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

constexpr auto kOtherNames = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"orders", "jobs"},        {"operations", "jobs"},    {"tasks", "jobs"},
     {"machines", "lines"},     {"setups", "changeovers"}, {"holidays", "calendars"},
     {"stoppages", "closed"},   {"downtimes", "closed"},   {"maintenance", "closed"},
     {"closures", "closed"},    {"tools", "resources"},    {"crews", "resources"},
     {"moulds", "resources"},   {"precedences", "links"},  {"predecessors", "links"},
     {"dependencies", "links"}, {"routings", "links"},     {"stocks", "materials"},
     {"options", "settings"},   {"config", "settings"}});

/// `link`, `calenders`, `jobs hall 2` or `holidays`.
std::string_view role_named_like(const std::string& stem) {
    for (const std::string& word : split(stem, " -_.()0123456789")) {
        const auto is_near = [&](std::string_view name) {
            return word.front() == name.front() && typing_distance(word, name) <= (name.size() > 6 ? 2 : 1);
        };
        if (word == "model" || word == "models") continue;  // no slip for `modes`
        // `links` is one key from `lines`, so the nearest comes first.
        std::string_view best;
        for (const std::string_view role : roles()) {
            if (is_near(role) && (best.empty() || typing_distance(word, role) < typing_distance(word, best)))
                best = role;
        }
        if (!best.empty()) return best;
        for (const auto& [name, role] : kOtherNames) {
            if (name == word || name == word + "s") return role;
        }
    }
    return {};
}

std::string_view role_headed_like(const File& file, const TextFormat& format) {
    const std::vector<std::pair<std::string_view, Columns>> headers{
        {"links", {{"job", "after"}}},          {"durations", {{"job", "line", "duration"}}},
        {"jobs", {{"id", "duration"}}},         {"closed", {{"line", "from"}}},
        {"calendars", {{"id", "from", "to"}}},  {"changeovers", {{"from", "to"}}},
        {"shifts", {{"resource", "calendar"}}}, {"resources", {{"id", "capacity"}}},
        {"materials", {{"id", "stock"}}},       {"deliveries", {{"material", "at"}}},
        {"settings", {{"setting", "value"}}}};
    const auto role_of_header = [&](std::span<const Row> rows) -> std::string_view {
        const auto header =
            std::ranges::find_if(headers, [&](const auto& entry) { return entry.second(rows) > 0; });
        return header == headers.end() ? "" : header->first;
    };
    Diagnostics ignored;
    const std::optional<Sheet> sheet = read_sheet(
        file, format, [&](std::span<const Row> rows) { return role_of_header(rows).empty() ? 0 : 1; }, "",
        ignored);
    return sheet ? role_of_header({&sheet->header, 1}) : "";
}

/// Our own output, which people keep beside its input under names such as `jobs-planned.csv`.
bool is_dispatch_list(const File& file, const TextFormat& format) {
    Diagnostics ignored;
    return read_sheet(file, format, Columns{{"line", "position", "job", "start"}}, "", ignored).has_value();
}

}  // namespace

void check_spare_files(Reading& reading) {
    const auto refuse_file = [&](const std::string& name, const std::string& advice) {
        reading.diagnostics.fault(name, "this file is not read" + advice +
                                            ", or if it is no part of the problem, add " +
                                            quote(stem_of(name)) + R"( to the setting "ignore")");
    };
    for (const std::string& name : reading.folder.unreadable) {
        if (!reading.ignored_sheets.contains(stem_of(name)))
            refuse_file(name, "; save it as " + stem_of(name) + ".csv");
    }
    for (const File& file : reading.folder.files) {
        const std::string stem = stem_of(file.name);
        if (!role_of(file.name).empty() || reading.ignored_sheets.contains(stem)) continue;
        std::string_view role = role_named_like(stem);
        if (role.empty()) role = role_headed_like(file, reading.text_format);
        if (role.empty() || is_dispatch_list(file, reading.text_format)) {
            reading.diagnostics.warn(file.name, "this file is not read");
        } else {
            refuse_file(file.name, "; did you mean " + quote(role) + "? Put its rows there");
        }
    }
}

}  // namespace swo::io::csv
