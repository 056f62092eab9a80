#include "io/import/table.hpp"

#include "base/text.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/status.hpp"

namespace swo::io::import {

std::size_t Table::find(std::string_view meaning) const {
    const auto use = std::ranges::find(columns, meaning, &ColumnUse::meaning);
    return use == columns.end() ? kNoColumn : static_cast<std::size_t>(use - columns.begin());
}

std::vector<std::size_t> Table::find_all(std::string_view meaning) const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column].meaning == meaning) found.push_back(column);
    }
    return found;
}

bool Table::has_times() const {
    return std::ranges::any_of(
        columns, [](const ColumnUse& use) { return use.is_work() || use.meaning.starts_with("durations."); });
}

bool Table::marks_finished() const {
    return has("status") || std::ranges::any_of(find_all("finished"), [&](std::size_t column) {
               return !speaks_of_cancelling(titles[column]);
           });
}

std::size_t Table::key_column() const {
    if (role == Role::orders) {
        // With neither operations nor steps, rows that have ids of their own are not tied to each other.
        const bool has_steps = has("operation") || rows == Rows::steps || rows == Rows::alternatives;
        if (has("id") && !has_steps) return find("id");
        return order_column() != kNoColumn ? order_column() : find("operation");
    }
    if (role == Role::operations) return find("operation");
    if (role == Role::products) return find("product");
    if (order_column() != kNoColumn) return order_column();
    return has("routing") ? find("routing") : find("product");
}

std::size_t Table::unit_column_of(std::size_t column) const {
    std::vector<std::size_t> general;
    for (const std::size_t at : find_all("unit")) {
        // `Setup time unit` is for `Setup time` alone.
        const std::string key = csv::heading_key(heading(at));
        const auto is_named_after = [&](std::size_t other) {
            return columns[other].meaning != "unit" &&
                   key.starts_with(csv::heading_key(heading(other)) + " ");
        };
        if (is_named_after(column)) return at;
        bool is_for_another = false;
        for (std::size_t other = 0; other < columns.size(); ++other) is_for_another |= is_named_after(other);
        if (!is_for_another || csv::match_heading(key).meaning == "unit") general.push_back(at);
    }
    if (std::ranges::find(general, column + 1) != general.end()) return column + 1;
    return general.size() == 1 ? general.front() : kNoColumn;
}

std::string Table::place(std::size_t column) const {
    return file.name + ", column " +
           (heading(column).empty() ? std::to_string(column + 1) : printable(heading(column)));
}

std::string Table::short_name() const {
    return file.worksheet ? file.worksheet->name : file.name;
}

void Table::drop(std::size_t column, bool is_accounted_for) {
    ColumnUse& use = columns[column];
    use = {.meaning = "", .looks_like = use.meaning, .is_accounted_for = is_accounted_for};
}

Values values_of(const std::vector<Table>& tables, std::string_view meanings, const Table* other_than) {
    Values values;
    for (const Table& table : tables) {
        if (&table == other_than || table.role == Role::unused) continue;
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            if (is_listed(table.columns[column].meaning, meanings))
                values.merge(table.cells(column).values());
        }
    }
    return values;
}

bool shows_progress(const Table& confirmations, const std::vector<Table>& tables) {
    const auto has_quantity = [](const Table& table) { return table.holds_work() && table.has("quantity"); };
    return confirmations.marks_finished() ||
           (confirmations.has("made") && std::ranges::any_of(tables, has_quantity));
}

bool speaks_of_rest(std::string_view heading) {
    return mentions(heading, "remain|outstanding|balance|offen|pendiente|residu") ||
           has_word(heading, "open|left") || csv::heading_key(heading).starts_with("rest") ||
           mentions(heading, "restant");
}

bool speaks_of_centre(std::string_view heading) {
    return mentions(heading, "cent|ctr|cntr|group|grp|type|arbeitsplatz|arbpl|poste") ||
           has_word(heading, "wc|cell");
}

}  // namespace swo::io::import
