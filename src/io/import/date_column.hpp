#pragma once

#include "io/import/table_rows.hpp"

namespace swo::io::import {

/// Reads a table's release dates, due dates or deadlines, with what only exports have: placeholders, months,
/// days that are written as midnight, and a zone in the heading.
class DateColumn {
public:
    /// `has_months` is for the setting date_numbers = yyyymm.
    DateColumn(const Table& table, std::string_view meaning, bool has_months);

    std::optional<schedule::TimeSpec> read(TableRows& rows, csv::Reading& reading) const;

private:
    [[nodiscard]] schedule::TimeSpec read_cell(const Table& table, std::string_view cell,
                                               csv::Dialect& dialect) const;

    std::size_t column_;
    bool is_start_;  // of a period, where the others are its end
    bool has_months_;
    bool has_only_days_ = false;
    bool has_dates_ = false;
    bool is_in_utc_ = false;
};

}  // namespace swo::io::import
