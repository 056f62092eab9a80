#pragma once

// How the importer stops and asks. Each message names the readings, and the row of a map that gives each.
//
// A map that names a sheet or a column settles the doubts about it, and the draft map names them all. So a
// doubt that a plain row settles must be raised in the survey, where the draft can show it. A fault that is
// found later, while rows are read, must ask for something that a draft never says by itself.

#include <initializer_list>

#include "io/import/table.hpp"

namespace swo::io::import {

/// A row of a map for a message, between backticks. `rest` is the cells after the column's.
std::string map_row(const Table& table, std::size_t column, std::string_view rest);

using Choices = std::initializer_list<std::string_view>;

/// `a map must say ... or ...`, with a row for each choice. For the sheet itself, `column` is kNoColumn.
std::string map_advice(const Table& table, std::size_t column, Choices choices);

// These keep an earlier doubt about the same sheet or column.

/// There are several readings, and none is the usual one.
void ask(Table& table, std::size_t column, const std::string& cause, Choices choices);
void ask_for_unit(Table& table, std::size_t column, const std::string& cause, const std::string& advice);
/// It is left unused, but could bear on the plan. `otherwise` is the meaning that it may have, or empty.
void confirm_unused(Table& table, std::size_t column, const std::string& cause,
                    std::string_view otherwise = {});

/// Makes a fault of each doubt.
void report_doubts(const std::vector<Table>& tables, csv::Diagnostics& diagnostics);

}  // namespace swo::io::import
