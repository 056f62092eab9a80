#pragma once

#include <map>
#include <set>

#include "io/csv/reading.hpp"
#include "io/import/table.hpp"
#include "io/import/timing.hpp"

namespace swo::io::import {

/// Goes through a table's rows, and reads their cells by meaning. Rows of totals are skipped.
class TableRows {
public:
    TableRows(const Table& source, csv::Reading& reading);

    bool next();

    /// An id or a name. Empty if the table has no such column.
    std::string name(std::size_t column);
    std::string name(std::string_view meaning) { return name(table.find(meaning)); }
    /// The same, and a fault if the cell is empty.
    std::string needed_name(std::size_t column);

    /// Whether a status or a flag says that the work is finished or cancelled.
    bool is_finished();
    bool is_cancelled();
    Amount amount();
    Timing timing();
    /// A duration in the problem's units, which need not be whole.
    std::optional<double> time_at(std::size_t column);
    /// `85` is a percentage, and `0.85` a factor. One column has one of the two.
    std::optional<double> efficiency();
    /// A number that must be more than 0.
    std::optional<double> count_at(std::size_t column);

    const Table& table;
    csv::Records records;

private:
    bool is_totals_row();
    void read_outside(Timing& timing);
    bool is_set(std::size_t flag);
    double seconds_per_number(std::size_t column);
    std::optional<double> sum_of_times(const std::vector<std::size_t>& columns);
    std::optional<double> seconds_in_cell(std::size_t column, std::string_view cell,
                                          csv::Dialect& dialect) const;

    csv::Reading& reading_;
    std::vector<std::size_t> unit_columns_;  // by column of times
    std::vector<std::size_t> fixed_times_;
    std::vector<std::size_t> durations_;
    std::vector<std::size_t> statuses_;
    std::vector<std::size_t> flags_;
    std::size_t unit_time_, rate_, base_quantity_, per_cycle_, quantity_, made_, order_;
    std::size_t queue_time_ = table.find("queue_time"), move_time_ = table.find("move_time"),
                wait_time_ = table.find("wait_time"), lead_time_ = table.find("lead_time"),
                outside_ = table.find("outside"), supplier_ = table.find("supplier"),
                size_ = table.find("size"), unit_size_ = table.find("unit_size");
    bool counts_cycles_ = unit_time_ != kNoColumn && mentions(table.titles[unit_time_], "cycle|zyklus|ciclo");
    bool is_quantity_of_rest_ = false;
    bool is_duration_of_rest_ = false;
    std::map<std::pair<std::size_t, std::string>, bool> is_finished_status_;  // by column and cell
};

/// Rounded up, without the noise of a spreadsheet's decimals. Nothing if it is too large for a problem.
std::optional<schedule::Time> whole_units(double units, const csv::Dialect& dialect);

}  // namespace swo::io::import
