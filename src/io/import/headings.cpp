// The first stage of the survey: a sheet's header, and what each heading means by itself.
#include <set>

#include "base/names.hpp"
#include "io/csv/reading.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

constexpr std::size_t kMostHeadingsScored = 200;
constexpr std::size_t kMostColumns = 1000;
constexpr std::ptrdiff_t kRowsThatShowAMatrix = 60;

bool could_be_heading(const std::string& cell) {
    return cell.size() <= 200 && cell.find_first_not_of("0123456789.,:-/ ") != std::string::npos;
}

/// Most of the values above a matrix also stand to its left, once each. In a plain table of small numbers,
/// one or two may do so by chance.
bool begins_matrix(std::span<const Row> rows) {
    if (csv::changeover_score(rows) == 0) return false;
    if (csv::rule_columns()(rows) > 0) return true;
    std::set<std::string> left;
    for (const Row& row : rows.subspan(1)) left.insert(csv::lowered(csv::unguarded(row.cells.front())));
    std::set<std::string> above;
    std::size_t width = 0;
    bool has_tables = false;
    for (const std::string& cell : std::span(rows.front().cells).subspan(1)) {
        const bool is_own = !csv::rule_columns().name_of(cell).empty();
        has_tables |= is_own;
        if (is_own || cell.empty()) continue;
        ++width;
        above.insert(csv::lowered(csv::unguarded(cell)));
    }
    const auto shared =
        std::ranges::count_if(above, [&](const std::string& value) { return left.contains(value); });
    const std::size_t seen = std::min<std::size_t>(width, kRowsThatShowAMatrix / 2);
    return above.size() == width && 2 * static_cast<std::size_t>(shared) > seen &&
           (has_tables || left.size() + 1 == rows.size());
}

class HeadingReader {
public:
    HeadingReader(const csv::File& file, const std::vector<MapRow>& map) {
        table_.file = file;
        for (const MapRow& row : map) {
            if (!row.is_for(table_)) continue;
            if (row.column.empty()) {
                take_kind(row.use);
            } else {
                mapped_[case_folded(row.column)] = &row.use;
            }
        }
    }

    Table run(const csv::TextFormat& format, bool may_be_own, csv::Diagnostics& diagnostics) {
        if (may_be_own && !table_.is_role_mapped && !table_.are_rows_mapped &&
            csv::is_in_own_layout(table_.file, format)) {
            table_.role = Role::own;
            return std::move(table_);
        }
        if (table_.is_role_mapped && (table_.role == Role::unused || table_.role == Role::own))
            return std::move(table_);
        const auto score = [this](std::span<const Row> rows) { return header_score(rows); };
        csv::Diagnostics of_hidden_sheet;
        const bool is_ignored =
            table_.file.worksheet && table_.file.worksheet->is_hidden && !table_.is_role_mapped;
        std::optional<csv::Sheet> sheet = csv::read_sheet(table_.file, format, score, "a row of headings",
                                                          is_ignored ? of_hidden_sheet : diagnostics);
        if (!sheet || is_header_of_map(sheet->header)) return left_unread();
        table_.sheet = std::move(*sheet);
        const bool is_matrix = begins_matrix(first_rows());
        if (!is_matrix && table_.sheet.header.cells.size() > kMostColumns) {
            diagnostics.fault(table_.file.name, "it has more than " + std::to_string(kMostColumns) +
                                                    R"( columns; a map can call the sheet "unused")");
            return left_unread();
        }
        name_columns();
        join_order_columns();
        // Stoppages have `from` and `to` as well.
        if (is_matrix && !table_.is_role_mapped && table_.order_column() == kNoColumn &&
            !table_.cells(table_.find("from")).holds_dates())
            table_.role = Role::changeovers;
        return std::move(table_);
    }

private:
    void take_kind(const ColumnUse& kind) {
        if (!kind.lines.empty()) table_.lines = kind.lines;
        if (const auto* const role = std::ranges::find(kRoleNames, kind.meaning); role != kRoleNames.end()) {
            table_.role = static_cast<Role>(role - kRoleNames.begin());
            table_.unit = kind.unit;
            table_.is_role_mapped = true;
            return;
        }
        table_.rows = static_cast<Rows>(std::ranges::find(kRowsNames, kind.meaning) - kRowsNames.begin());
        table_.are_rows_mapped = true;
    }

    Table left_unread() {
        table_.role = Role::unused;
        table_.is_role_mapped = true;
        table_.sheet = {};
        return std::move(table_);
    }

    /// Known headings count most, then the look of a changeover matrix, and then how many cells hold words.
    [[nodiscard]] int header_score(std::span<const Row> rows) const {
        const std::vector<std::string>& cells = rows.front().cells;
        std::set<std::string> known;
        int words = 0;
        for (const std::string& cell : std::span(cells).first(std::min(cells.size(), kMostHeadingsScored))) {
            if (!could_be_heading(cell)) continue;
            ++words;
            const std::string heading = csv::unguarded(cell);
            // A row of data may hold `Press 1` or `Closed`, but no heading such as `name`.
            const bool is_known =
                mapped_.contains(case_folded(heading)) || is_listed(csv::lowered(heading), "name|code");
            known.insert(is_known ? heading : recognise_heading(heading).meaning);
        }
        for (const char* as_in_data : {"", "finished"}) known.erase(as_in_data);
        // Where a row of data names one thing that is also a heading, such as `Setup`, its numbers give it
        // away.
        const bool has_numbers = std::ranges::any_of(cells, is_bare_number);
        const int worth = has_numbers && known.size() == 1 ? 0 : 1000;
        return worth * static_cast<int>(known.size()) + (begins_matrix(rows) ? 1500 : 0) + words + 1;
    }

    [[nodiscard]] std::vector<Row> first_rows() const {
        const std::vector<Row>& rows = table_.sheet.rows;
        std::vector<Row> first{table_.sheet.header};
        first.insert(first.end(), rows.begin(),
                     rows.begin() + std::min(std::ssize(rows), kRowsThatShowAMatrix));
        return first;
    }

    /// A row of units has no figures. It has a unit of time below a time, or only a unit below a quantity.
    [[nodiscard]] bool is_row_of_units(const Row& row) const {
        bool has_unit = false;
        for (std::size_t column = 0; column < table_.titles.size(); ++column) {
            const std::string_view cell = cell_in(row, column);
            if (has_digit(cell.substr(0, cell.find('/')))) return false;
            has_unit |= !cell.empty() && recognise_heading(table_.titles[column]).meaning == "quantity" &&
                        is_zero(cell_in(row, 0));
            if (unit_named_in(cell) == 0) continue;
            const auto mapped = mapped_.find(case_folded(table_.titles[column]));
            // A shift model may be called `days`.
            has_unit |= recognise_heading(table_.titles[column] + " (" + std::string(cell) + ")").is_time() ||
                        (mapped != mapped_.end() && (mapped->second->is_time() || mapped->second->is_date()));
        }
        return has_unit && table_.sheet.rows.size() > 1 &&
               std::ranges::any_of(table_.sheet.rows[1].cells, has_digit);
    }

    void take_row_of_units() {
        std::vector<Row>& rows = table_.sheet.rows;
        if (rows.empty() || !is_row_of_units(rows.front())) return;
        for (std::size_t column = 0; column < table_.titles.size(); ++column) {
            const std::string unit(cell_in(rows.front(), column));
            if (!is_zero(unit) && !mentions(unit, "yy|jj|date")) table_.titles[column] += " (" + unit + ")";
        }
        rows.erase(rows.begin());
    }

    /// A column of `H` and `MIN` under a heading such as `Unit` gives the unit of each row's times. With
    /// other cells, that heading is the unit of the quantity.
    [[nodiscard]] bool holds_units(std::size_t column) const {
        const std::string& heading = table_.heading(column);
        const bool names_unit = mentions(heading, "unit|uom|einheit|unidad") ||
                                is_listed(csv::heading_key(heading), "me|eh|ze|un");
        return names_unit && table_.cells(column).holds_units_of_time();
    }

    [[nodiscard]] ColumnUse by_heading(std::size_t column) const {
        const std::string& title = table_.titles[column];
        const Cells cells = table_.cells(column);
        // Only our own spelling means our own field: an ERP's `Planned start` is not `planned.start`.
        if (title.find('.') != std::string::npos && own_column(Role::orders, title) == title) return {title};
        ColumnUse use = recognise_heading(title);
        if (use.is_time() && speaks_of_money(title)) return {};
        if ((use.meaning.empty() || use.meaning == "meta") && holds_units(column)) return {"unit"};
        // frePPLe's `setup` is the state that a machine must be in.
        if (csv::heading_key(title) == "setup" && !cells.is_blank() && !cells.any(has_digit))
            return {"family"};
        // A time of day in a column of its own is no instant.
        if (is_listed(use.meaning, "actual_start|actual_end") && !cells.all(is_zero) && !cells.holds_dates())
            return {};
        if (use.meaning == "finished" && !cells.all(is_flag)) return {.meaning = "", .looks_like = "made"};
        return use;
    }

    [[nodiscard]] ColumnUse by_map(std::size_t column, ColumnUse use) const {
        if (use.meaning == "unused") use.meaning.clear();
        const std::string& title = table_.titles[column];
        if (use.is_date() && use.unit == 0) use.unit = recognise_heading(title).unit;
        if (use.is_time() && use.unit == 0) {
            const ColumnUse usual = recognise_heading(title);
            use.unit = usual.unit != 0 ? usual.unit : unit_named_in(title);
            use.pieces = usual.pieces;
            use.is_minutes_and_seconds = usual.is_minutes_and_seconds;
        }
        return use;
    }

    void name_columns() {
        std::vector<std::string>& headings = table_.sheet.header.cells;
        for (std::string& heading : headings) heading = csv::unguarded(heading);
        table_.titles = headings;
        take_row_of_units();
        std::map<std::string, int> seen;
        for (std::size_t column = 0; column < headings.size(); ++column) {
            // Each column needs a name of its own, for the map and for meta.
            std::string& heading = headings[column];
            if (heading.empty() && !table_.cells(column).is_blank())
                heading = "column " + std::to_string(column + 1);
            if (const int count = ++seen[case_folded(heading)]; count > 1 && !heading.empty())
                heading += " #" + std::to_string(count);
            const auto row = mapped_.find(case_folded(heading));
            table_.columns.push_back(row == mapped_.end() ? by_heading(column)
                                                          : by_map(column, *row->second));
        }
    }

    /// A map may name several columns that only together tell an order, such as a sales order and its line.
    void join_order_columns() {
        std::vector<std::size_t> parts = table_.find_all("order");
        std::erase_if(parts, [&](std::size_t column) { return !table_.columns[column].is_mapped; });
        if (parts.size() < 2) return;
        for (Row& row : table_.sheet.rows) {
            if (cell_in(row, parts.front()).empty()) continue;
            std::string name;
            for (const std::size_t column : parts)
                name += (name.empty() ? "" : "-") + csv::unguarded(cell_in(row, column));
            row.cells[parts.front()] = std::move(name);
        }
    }

    std::map<std::string, const ColumnUse*> mapped_;  // by case_folded() heading; the last row counts
    Table table_;
};

}  // namespace

Table read_headings(const csv::File& file, const std::vector<MapRow>& map, const csv::TextFormat& format,
                    bool may_be_own, csv::Diagnostics& diagnostics) {
    return HeadingReader(file, map).run(format, may_be_own, diagnostics);
}

}  // namespace swo::io::import
