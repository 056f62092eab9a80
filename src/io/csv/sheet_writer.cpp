#include "io/csv/sheet_writer.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

/// A number that a double would alter stays text, and so does one that Excel would show as 4.00638E+12.
CellType type_of_value(const std::string& value) {
    constexpr double kLeastShownRounded = 1e11;
    if (const std::optional<double> number = parse_number(value))
        return number_text(*number) == value && std::abs(*number) < kLeastShownRounded ? CellType::number
                                                                                       : CellType::text;
    return value.size() >= 16 && value[4] == '-' && value[13] == ':' ? CellType::date : CellType::text;
}

}  // namespace

std::string quoted_cell(const std::string& cell) {
    if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) return cell;
    std::string result = "\"";
    for (const char c : cell) result.append(c == '"' ? 2 : 1, c);
    return result + '"';
}

SheetWriter::SheetWriter(const std::vector<std::string>& columns) {
    for (const std::string& column : columns) index_of(column);
}

std::size_t SheetWriter::index_of(const std::string& column) {
    const auto [entry, is_new] = indices_.emplace(column, header_.size());
    if (is_new) header_.push_back(guarded(column));
    return entry->second;
}

SheetWriter& SheetWriter::add_row() {
    rows_.emplace_back();
    return *this;
}

SheetWriter& SheetWriter::text(const std::string& column, const std::string& value) {
    std::string cell = guarded(value);
    if (column == "id" && !cell.starts_with('\'') && may_be_totals_label(value)) cell.insert(0, "'");
    return put_cell(column, std::move(cell), CellType::text);
}

SheetWriter& SheetWriter::value(const std::string& column, std::string value) {
    return put_cell(column, std::move(value), CellType::number);
}

SheetWriter& SheetWriter::put_cell(const std::string& column, std::string cell, CellType type) {
    if (cell.empty()) return *this;
    const std::size_t index = index_of(column);
    Row& row = rows_.back();
    row.cells.resize(std::max(row.cells.size(), index + 1));
    row.types.resize(row.cells.size());
    row.cells[index] = std::move(cell);
    row.types[index] = type;
    return *this;
}

SheetWriter SheetWriter::transposed(const std::string& names, const std::string& values) const {
    SheetWriter sheet({names, values});
    const Row& row = rows_.front();
    for (std::size_t i = 0; i < row.cells.size(); ++i) sheet.rows_.push_back({0, {header_[i], row.cells[i]}});
    return sheet;
}

xlsx::Worksheet SheetWriter::worksheet(const std::string& name) const {
    xlsx::Worksheet sheet{name, {{0, header_}}};
    sheet.rows.insert(sheet.rows.end(), rows_.begin(), rows_.end());
    for (Row& row : sheet.rows) {
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            if (row.type_of(i) == CellType::number) row.types[i] = type_of_value(row.cells[i]);
            const std::string text = unguarded(row.cells[i]);
            const bool reads_as_totals =
                header_[i] == "id" ? may_be_totals_label(text) : is_totals_label(text);
            if (unguarded(text) == text && text != "NULL" && !reads_as_totals && !is_rounded_number(text))
                row.cells[i] = text;
        }
    }
    return sheet;
}

std::string SheetWriter::write(char separator) const {
    std::string text;
    const auto write_row = [&](const std::vector<std::string>& cells) {
        for (std::size_t i = 0; i < header_.size(); ++i) {
            if (i > 0) text += separator;
            if (i < cells.size()) text += quoted_cell(cells[i]);
        }
        text += "\r\n";
    };
    write_row(header_);
    for (const Row& row : rows_) write_row(row.cells);
    const bool is_ascii =
        std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
    return is_ascii ? text : "\uFEFF" + text;
}

}  // namespace swo::io::csv
