#include "io/import/map.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/records.hpp"
#include "io/csv/sheet_writer.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::import {
namespace {

constexpr std::string_view kUndecided = "?";

csv::Columns map_columns() {
    return {{"sheet", "column", "meaning"}, {"unit", "lines", "values", "note"}};
}

std::string read_kind(std::string_view text, csv::Dialect& /*dialect*/) {
    std::vector<std::string_view> known(kRoleNames.begin(), kRoleNames.end());
    known.insert(known.end(), kRowsNames.begin(), kRowsNames.end());
    std::string kind = csv::lowered(text);
    if (kind != kUndecided && std::ranges::find(known, kind) == known.end())
        csv::refuse(text, "is no kind of sheet" + suggestion_or_choices(kind, known));
    return kind;
}

std::string read_meaning(std::string_view text, csv::Dialect& /*dialect*/) {
    const std::vector<std::string_view> known = map_meanings();
    std::string name = csv::lowered(text);
    if (name == kUndecided || std::ranges::find(known, name) != known.end()) return name;
    for (const Role role : {Role::orders, Role::lines, Role::changeovers}) {
        if (std::string field = own_column(role, text); !field.empty()) return field;
    }
    csv::refuse(text, "is no meaning of a column" + suggestion_or_choices(name, known));
}

/// `minutes`, `8 hours`, `minutes per 100` or `m:ss`. A `?` is none, since a setting may give it instead.
ColumnUse read_map_unit(std::string_view text, csv::Dialect& dialect) {
    if (text == kUndecided) return {};
    const std::string name = csv::lowered(text);
    if (name == "m:ss") return {.meaning = "", .unit = 60, .is_minutes_and_seconds = true};
    const std::vector<std::string> parts = csv::split(csv::replaced(name, " per ", "/"), "/");
    if (parts.size() == 1 && has_digit(name)) {
        const double seconds = csv::stated_seconds(name, dialect).value_or(0);
        if (seconds <= 0) csv::refuse(text, "is not a unit, such as hours or 8 hours");
        return {"", seconds};
    }
    if (parts.size() != 2) return {"", csv::read_unit(text, dialect)};
    const double pieces = csv::is_digits(parts[1]) ? csv::read_number(parts[1], dialect) : 0;
    if (pieces == 0) csv::refuse(text, "is not a unit, such as hours or minutes per 100");
    return {"", csv::read_unit(parts[0], dialect), pieces};
}

MapRow read_map_row(csv::Records& row) {
    MapRow entry{row.need("sheet", csv::read_name), row.get("column", csv::read_name).value_or(""),
                 row.get("unit", read_map_unit).value_or(ColumnUse()), row.place()};
    ColumnUse& use = entry.use;
    use.meaning = row.get("meaning", entry.column.empty() ? read_kind : read_meaning).value_or("");
    if (use.pieces != 1 && use.meaning != "unit_time" && use.meaning != kUndecided)
        row.fault(row.place("unit"), R"(only a "unit_time" can be for a number of pieces)");
    use.lines = row.get("lines", csv::read_name).value_or("");
    use.values = row.get("values", csv::read_name).value_or("");
    use.is_mapped = true;
    if (!row.has("meaning") && (row.has("unit") || row.has("lines") || row.has("values")))
        row.fault(row.place("meaning"), "this cell must not be empty");
    return entry;
}

/// A row that is added to a draft may answer its question.
void refuse_undecided(const std::vector<MapRow>& rows, csv::Diagnostics& diagnostics) {
    for (const MapRow& row : rows) {
        const auto answers = [&](const MapRow& other) {
            return other.use.meaning != kUndecided && other.sheet == row.sheet && other.column == row.column;
        };
        if (row.use.meaning != kUndecided || std::ranges::any_of(rows, answers)) continue;
        diagnostics.fault(row.place + ", column meaning",
                          row.column.empty()
                              ? R"("?" must be replaced by what this sheet is)"
                              : R"("?" must be replaced by what this column is, or by "unused")");
    }
}

void write_map_row(csv::SheetWriter& sheet, const Table& table, const std::string& column,
                   const ColumnUse& use) {
    const Doubt::Kind doubt = use.doubt.kind;
    sheet.add_row().text("sheet", table.map_name).text("column", column);
    sheet.text("meaning", doubt == Doubt::Kind::meaning ? std::string(kUndecided) : use.meaning);
    sheet.text("unit", doubt == Doubt::Kind::unit ? std::string(kUndecided) : unit_name(use));
    sheet.text("lines", use.lines).text("values", use.values).text("note", use.doubt.cause);
}

void write_map_rows(csv::SheetWriter& sheet, const Table& table) {
    write_map_row(
        sheet, table, "",
        {.meaning = name_of(table.role), .unit = table.unit, .lines = table.lines, .doubt = table.doubt});
    if (table.are_rows_mapped) write_map_row(sheet, table, "", {name_of(table.rows)});
    for (std::size_t column = 0; column < table.columns.size() && !table.is_matrix(); ++column) {
        if (table.heading(column).empty()) continue;
        ColumnUse use = table.columns[column];
        // A column that says nothing today may do so tomorrow, and is then judged afresh.
        const bool is_silent =
            !use.is_mapped && !use.doubt && !is_listed(use.looks_like, "id|order|operation") &&
            table.cells(column).all([](std::string_view cell) { return is_zero(cell) || is_full(cell); });
        if (use.meaning.empty() && !is_silent) use.meaning = "unused";
        // These columns have not been examined, so the map must not vouch for them.
        if (table.role == Role::unused && !use.is_mapped) use = {};
        write_map_row(sheet, table, table.heading(column), use);
    }
}

}  // namespace

bool MapRow::is_for(const Table& table) const {
    const std::string pattern = case_folded(sheet);
    const std::size_t star = pattern.find('*');
    const auto fits = [&](const std::string& name) {
        if (star == std::string::npos) return name == pattern;
        return name.size() + 1 >= pattern.size() && name.starts_with(pattern.substr(0, star)) &&
               name.ends_with(pattern.substr(star + 1));
    };
    return fits(case_folded(table.file.name)) || fits(case_folded(table.short_name()));
}

std::vector<MapRow> read_map(std::string_view bytes, const csv::TextFormat& format) {
    if (bytes.empty()) return {};
    csv::Diagnostics diagnostics;
    // A map is typed by hand, so a short last row without a line end has not been cut off.
    const bool is_plain_text = bytes.find('\0') == std::string_view::npos;
    const std::vector<csv::File> files =
        csv::sheets_in({"the map", std::string(bytes) + (is_plain_text ? "\n" : "")});
    if (files.empty()) return {};
    // The draft is UTF-8, but the planner's spreadsheet may save it in the code page of the exports.
    csv::TextFormat own;
    if (find_invalid_utf8(bytes) != std::string::npos) own.encoding = format.encoding;
    const std::optional<csv::Sheet> sheet = csv::read_sheet(
        files.front(), own, map_columns(), R"(the columns "sheet", "column" and "meaning")", diagnostics);
    std::vector<MapRow> rows;
    if (sheet) {
        csv::Dialect dialect;
        for (csv::Records row(*sheet, map_columns(), dialect, diagnostics); row.next();) {
            if (MapRow entry = read_map_row(row); !entry.use.meaning.empty())
                rows.push_back(std::move(entry));
        }
    }
    refuse_undecided(rows, diagnostics);
    (void)diagnostics.conclude();
    std::erase_if(rows, [](const MapRow& row) { return row.use.meaning == kUndecided; });
    return rows;
}

std::string write_map(const std::vector<Table>& tables) {
    csv::SheetWriter sheet({"sheet", "column", "meaning", "unit", "lines", "values", "note"});
    for (const Table& table : tables) write_map_rows(sheet, table);
    return sheet.write();
}

bool is_header_of_map(const Row& header) {
    return map_columns()({&header, 1}) > 0;
}

std::string unit_name(const ColumnUse& use) {
    if (use.is_minutes_and_seconds) return "m:ss";
    for (const char* name : {"seconds", "minutes", "hours", "days"}) {
        if (unit_in_word(name) == use.unit)
            return name + (use.pieces == 1 ? "" : " per " + number_text(use.pieces));
    }
    if (use.unit == 0) return {};
    return use.unit >= 3600 ? number_text(use.unit / 3600) + " hours" : number_text(use.unit) + " seconds";
}

}  // namespace swo::io::import
