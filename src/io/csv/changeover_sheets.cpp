// changeovers.csv: rows of rules, or a matrix. Each cell of a matrix is read as a rule for its pair.
#include <algorithm>
#include <tuple>

#include "io/csv/numbers.hpp"
#include "io/csv/reading.hpp"
#include "io/csv/spare_columns.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

schedule::ChangeoverSpec read_change(std::string_view text, Dialect& dialect) {
    const std::string word = lowered(text);
    if (word == "x" || word == "forbidden") return {std::nullopt, std::nullopt, true};
    return {read_duration(text, dialect), std::nullopt, false};
}

/// The tables of one file. Rows with the same `table`, `by` and `lines` are one.
class TableReader {
public:
    TableReader(Reading& reading, Records& row) : reading_(reading), row_(row) {}

    void read_rules() {
        check_spare_columns(reading_, row_);
        while (row_.next()) {
            schedule::ChangeoverSpec change =
                row_.get("time", read_change).value_or(schedule::ChangeoverSpec());
            change.cost = row_.get("cost", read_number);
            change.forbidden |= row_.get("forbidden", read_flag).value_or(false);
            add(row_.need("from", read_name), row_.need("to", read_name), change, row_.place());
        }
    }

    void read_matrix() {
        Records labels = row_;
        std::vector<std::string> values;
        while (labels.next()) values.push_back(labels.text_at(0));
        std::vector<std::pair<std::size_t, std::string>> columns;
        for (std::size_t column = 1; column < row_.width(); ++column) {
            const auto is = [&](const char* name) { return row_.column_of(name) == column; };
            if (!is("by") && !is("lines") && !is("table"))
                columns.emplace_back(column, as_spelt_in(values, row_.heading(column)));
        }
        while (row_.next()) {
            row_.refuse_if_rounded(0);
            for (const auto& [column, to] : columns) {
                // A dash elsewhere could mean "none" or "forbidden", so it stays an error.
                if (row_.text_at(0) == to && (row_.text_at(column) == "-" || row_.text_at(column) == "–"))
                    continue;
                if (const auto change = row_.at(column, read_change))
                    add(row_.text_at(0), to, *change, row_.place(column));
            }
        }
    }

private:
    using Key = std::tuple<std::optional<std::string>, std::string, std::optional<std::vector<std::string>>>;

    void add(const std::string& from, const std::string& to, const schedule::ChangeoverSpec& change,
             const std::string& place) {
        std::vector<schedule::TableSpec>& tables = reading_.spec.changeovers;
        const Key key{row_.get("table", read_name), row_.get("by", read_name).value_or("family"),
                      row_.get("lines", read_names)};
        const auto [entry, is_new] = indices_.emplace(key, tables.size());
        const std::string path = item_path("changeovers", entry->second);
        if (is_new) {
            tables.push_back({std::get<2>(key), std::get<1>(key), {}, {}, {}});
            reading_.note(path, place.substr(0, place.find(" row ")));
            reading_.note(path + ".lines", row_.place("lines"));
        }
        schedule::TableSpec& table = tables[entry->second];
        if (from != "*" || to != "*") {
            reading_.note(item_path(path + ".rules", table.rules.size()), place);
            table.rules.push_back({from, to, change});
        } else if (table.fallback) {
            row_.fault(place, "the table has a default, from * to *, already");
        } else {
            reading_.note(path + ".default", place);
            table.fallback = change;
        }
    }

    Reading& reading_;
    Records& row_;
    std::map<Key, std::size_t> indices_;
};

}  // namespace

Columns rule_columns() {
    return {{"from", "to"}, {"time", "cost", "forbidden", "by", "lines", "table"}};
}

/// A row is the header of a matrix if one of its cells is also the first cell of a row below it.
int changeover_score(std::span<const Row> rows) {
    if (const int score = rule_columns()(rows)) return 1'000'000 + score;
    std::set<std::string> labels;
    for (const Row& row : rows.subspan(1)) labels.insert(lowered(unguarded(row.cells.front())));
    labels.erase("");
    const std::vector<std::string>& cells = rows.front().cells;
    // In a list of rules under other headings, the second column holds values too, where a matrix has times.
    const auto holds_a_value = [&](const Row& row) {
        const std::string cell = row.cells.size() > 1 ? lowered(unguarded(row.cells[1])) : "";
        const bool is_value =
            labels.contains(cell) || (!cell.empty() && cell == lowered(unguarded(cells.front())));
        return is_value && cell != "x" && cell != "forbidden" && cell.find_first_of(kDigits) != 0;
    };
    if (cells.size() > 1 && rule_columns().name_of(cells[1]).empty() &&
        std::any_of(rows.begin() + 1, rows.end(), holds_a_value))
        return 0;
    return std::any_of(cells.begin() + 1, cells.end(),
                       [&](const std::string& cell) { return labels.contains(lowered(unguarded(cell))); })
               ? static_cast<int>(cells.size())
               : 0;
}

void read_changeover_rows(Reading& reading, Records& row) {
    TableReader tables(reading, row);
    if (row.column_of("from") && row.column_of("to")) return tables.read_rules();
    tables.read_matrix();
}

void read_changeovers(Reading& reading) {
    const auto read = [&](Records& row) { read_changeover_rows(reading, row); };
    reading.each_sheet(
        "changeovers", rule_columns(),
        R"(the columns "from", "to" and "time", or a matrix with the same values above it and to its left)",
        read, changeover_score);
}

}  // namespace swo::io::csv
