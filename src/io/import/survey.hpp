#pragma once

// Decides what each sheet and column of an export is: by the map, or else by headings and cells.

#include <vector>

#include "io/csv/dialect.hpp"
#include "io/import/map.hpp"
#include "io/import/table.hpp"

namespace swo::io::import {

/// What the settings say about how to read the exports.
struct Conventions {
    csv::TextFormat format;
    csv::Dialect dialect;
    bool has_months = false;  // date_numbers is yyyymm
};

/// What it cannot tell becomes a doubt in its table, and a fault in `diagnostics`.
std::vector<Table> survey(const std::vector<csv::File>& files, const std::vector<MapRow>& map,
                          const Conventions& conventions, csv::Diagnostics& diagnostics);

// Its stages, in their order. Each has a file of its own.

/// Finds the header, and gives each column the meaning that the map or its heading has. A sheet
/// that `may_be_own` and has our own layout is left to our own readers.
Table read_headings(const csv::File& file, const std::vector<MapRow>& map, const csv::TextFormat& format,
                    bool may_be_own, csv::Diagnostics& diagnostics);
/// Gives each sheet its role, and drops the columns that the role does not read.
void find_roles(std::vector<Table>& tables, csv::Diagnostics& diagnostics);
/// Settles which column names a machine, which its work centre, and what a capacity is.
void find_machines(std::vector<Table>& tables);
/// Settles the columns that count only beside others: times between steps, work outside, versions and sizes.
void settle_rule_columns(std::vector<Table>& tables);
/// Of the columns with one meaning, keeps the best.
void settle_rivals(Table& table);
/// Settles which column numbers the operations, and how the rows of one order belong together.
void find_running_order(Table& table);
/// Asks where actual times leave open whether work is finished.
void check_actual_times(std::vector<Table>& tables);
/// Asks about each time whose unit is not known, or that may be for another quantity than it seems.
void check_times(std::vector<Table>& tables, const Conventions& conventions);
/// Stops at each unused sheet and column that could bear on the plan.
void account_for_unused(std::vector<Table>& tables);

}  // namespace swo::io::import
