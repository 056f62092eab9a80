#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace swo::io {

inline constexpr std::size_t kMostCells = 20'000'000;  // of one file

/// What a workbook holds in a cell. A number's text has a decimal point, and a date's is ISO 8601.
enum class CellType : std::uint8_t { text, number, date };

/// A row of a CSV file or of a worksheet.
struct Row {
    std::size_t number = 0;  // as a spreadsheet shows it
    std::vector<std::string> cells;
    std::vector<CellType> types{};  // empty for CSV, where every cell is text
    bool is_hidden = false;         // by a filter or by hand

    [[nodiscard]] CellType type_of(std::size_t column) const {
        return column < types.size() ? types[column] : CellType::text;
    }
};

}  // namespace swo::io
