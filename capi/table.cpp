#include "table.hpp"

#include <limits>

namespace {

const swo::store::Table::Cell* cell_at(const swo_table* table, size_t row, size_t column) {
    const bool inside = row < swo_table_row_count(table) && column < swo_table_column_count(table);
    return inside ? &table->table.rows[row][column] : nullptr;
}

}  // namespace

size_t swo_table_row_count(const swo_table* table) {
    return table == nullptr ? 0 : table->table.rows.size();
}

size_t swo_table_column_count(const swo_table* table) {
    return table == nullptr ? 0 : table->table.columns.size();
}

const char* swo_table_column_name(const swo_table* table, size_t column) {
    return column < swo_table_column_count(table) ? table->table.columns[column].c_str() : nullptr;
}

const char* swo_table_text(const swo_table* table, size_t row, size_t column) {
    const auto* const cell = cell_at(table, row, column);
    return cell != nullptr && cell->text ? cell->text->c_str() : nullptr;
}

double swo_table_number(const swo_table* table, size_t row, size_t column) {
    const auto* const cell = cell_at(table, row, column);
    return cell != nullptr ? cell->number : std::numeric_limits<double>::quiet_NaN();
}

void swo_table_free(swo_table* table) {
    delete table;
}
