#include "io/import/doubts.hpp"

#include "base/text.hpp"
#include "io/csv/sheet_writer.hpp"

namespace swo::io::import {
namespace {

void note_doubt(Table& table, std::size_t column, Doubt doubt) {
    Doubt& noted = column == kNoColumn ? table.doubt : table.columns[column].doubt;
    if (!noted) noted = std::move(doubt);
}

}  // namespace

std::string map_row(const Table& table, std::size_t column, std::string_view rest) {
    return "`" + printable(csv::quoted_cell(table.map_name)) + "," +
           (column == kNoColumn ? "" : printable(csv::quoted_cell(table.heading(column)))) + "," +
           std::string(rest) + "`";
}

std::string map_advice(const Table& table, std::size_t column, Choices choices) {
    std::string rows;
    for (const std::string_view choice : choices)
        rows += (rows.empty() ? "" : " or ") + map_row(table, column, choice);
    return "a map must say " + rows;
}

void ask(Table& table, std::size_t column, const std::string& cause, Choices choices) {
    note_doubt(table, column, {Doubt::Kind::meaning, cause, map_advice(table, column, choices)});
}

void ask_for_unit(Table& table, std::size_t column, const std::string& cause, const std::string& advice) {
    note_doubt(table, column, {Doubt::Kind::unit, cause, advice});
}

void confirm_unused(Table& table, std::size_t column, const std::string& cause, std::string_view otherwise) {
    const std::string advice = otherwise.empty()
                                   ? map_advice(table, column, {"unused"}) + " to plan without it"
                                   : map_advice(table, column, {otherwise, "unused"});
    note_doubt(table, column, {Doubt::Kind::unconfirmed, "it is not used, but " + cause, advice});
}

void report_doubts(const std::vector<Table>& tables, csv::Diagnostics& diagnostics) {
    for (const Table& table : tables) {
        if (table.doubt) diagnostics.fault(table.file.name, table.doubt.cause + "; " + table.doubt.advice);
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            if (const Doubt& doubt = table.columns[column].doubt)
                diagnostics.fault(table.place(column), doubt.cause + "; " + doubt.advice);
        }
    }
}

}  // namespace swo::io::import
