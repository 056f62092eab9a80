#include "io/csv/reading.hpp"

#include <algorithm>

#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

/// Renames the headings whose new name is a column of this kind of sheet, and returns their keys.
std::set<std::string> rename(Row& header, const Columns& columns,
                             const std::map<std::string, std::string>& names) {
    std::set<std::string> renamed;
    for (std::string& cell : header.cells) {
        const auto name = names.find(key_of(unguarded(cell)));
        if (name == names.end()) continue;
        // A remark in one sheet must not take away a column that another cannot do without.
        const bool is_remark = lowered(name->second) == "meta";
        if (is_remark ? std::ranges::count(columns.required, columns.name_of(unguarded(cell))) > 0
                      : columns.name_of(name->second).empty())
            continue;
        renamed.insert(name->first);
        cell = is_remark ? std::string(kMetaPrefix) + unguarded(cell) : name->second;
    }
    return renamed;
}

}  // namespace

void Reading::each_sheet(std::string_view role, const Columns& columns, const char* expected,
                         const std::function<void(Records&)>& read, const HeaderTest& test) {
    for (const File& file : folder.files) {
        if (role_of(file.name) != role || ignored_sheets.contains(stem_of(file.name))) continue;
        const auto score = [&](std::span<const Row> rows) {
            const int plain = test ? test(rows) : columns(rows);
            if (renamed_columns.empty()) return plain;
            Row header = rows.front();
            rename(header, columns, renamed_columns);
            return std::max(plain, test ? test({&header, 1}) : columns({&header, 1}));
        };
        std::optional<Sheet> sheet = read_sheet(file, text_format, score, expected, diagnostics);
        if (!sheet) continue;
        renamed_columns_found.merge(rename(sheet->header, columns, renamed_columns));
        note(std::string(role), file.name);
        Records records(*sheet, columns, dialect_of(*sheet), diagnostics);
        read(records);
    }
}

Dialect& Reading::dialect_of(const Sheet& sheet) {
    Dialect& dialect = dialects.try_emplace(sheet.name, configured).first->second;
    dialect.separator = sheet.separator;
    return dialect;
}

bool Reading::has_sheet(std::string_view role) const {
    return std::any_of(folder.files.begin(), folder.files.end(), [&](const File& file) {
        return role_of(file.name) == role && !ignored_sheets.contains(stem_of(file.name));
    });
}

bool is_in_own_layout(const File& file, const TextFormat& format) {
    // ERPs call their products materials too, but their lists have more columns.
    const auto has_only_stocks = [](std::span<const Row> rows) {
        return rows.front().cells.size() == 2 ? Columns{{"id", "stock"}}(rows) : 0;
    };
    const std::map<std::string_view, HeaderTest> tests{
        {"settings", settings_score},
        {"calendars", Columns{{"id", "from"}}},
        {"closed", Columns{{"line", "from"}}},
        {"resources", Columns{{"id", "capacity"}}},
        {"shifts", Columns{{"resource", "calendar", "capacity"}}},
        {"materials", has_only_stocks},
        {"deliveries", Columns{{"material", "at", "amount"}}},
        {"links", Columns{{"job", "after"}}},
        {"modes", Columns{{"job", "id"}}},
        {"durations", Columns{{"job"}}}};
    const auto test = tests.find(role_of(file.name));
    Diagnostics ignored;
    return test != tests.end() && read_sheet(file, format, test->second, "", ignored).has_value();
}

const std::string* Reading::origin_of(std::string_view path) const {
    const auto origin = std::ranges::find_if(origins, [&](const auto& entry) { return entry.first == path; });
    return origin == origins.end() ? nullptr : &origin->second;
}

std::string Reading::place_of(const std::string& path) const {
    for (std::size_t end = path.size(); end > 0 && end != std::string::npos;
         end = path.find_last_of(".[", end - 1)) {
        const std::string* const origin = origin_of(path.substr(0, end));
        if (origin == nullptr) continue;
        const std::string& place = *origin;
        const std::string field = path.substr(std::min(end + 1, path.size()));
        const bool wants_column = path[end] == '.' && place.find(" row ") != std::string::npos &&
                                  place.find(", column ") == std::string::npos;
        const auto heading = headings.find(field.substr(0, field.find_first_of(".[")));
        if (wants_column && path.starts_with("jobs") && heading != headings.end())
            return place + ", column " + printable(heading->second);
        return wants_column ? place + ", column " + field.substr(0, field.find('[')) : place;
    }
    return path.empty() ? "the problem" : path;
}

}  // namespace swo::io::csv
