#pragma once

// What the shop floor has reported: where and when work was really done. A store learns each line's pace from
// finished jobs, so a job gets its start only if one booking covers all of its work.

#include <unordered_map>

#include "io/import/date_column.hpp"
#include "io/import/plant.hpp"

namespace swo::io::import {

struct Booking {
    std::optional<schedule::TimeSpec> start;
    std::optional<schedule::TimeSpec> end;
    std::vector<std::string> lines;  // none: the row does not say
    std::optional<double> pieces;
    std::string place;
};

/// Reads a table's actual times.
class BookingColumns {
public:
    BookingColumns(const Table& table, const std::vector<Table>& tables, csv::Reading& reading);

    /// Of the current row. Nothing if it has no actual time.
    std::optional<Booking> read(TableRows& rows, const Plant& plant) const;
    /// Whether any sheet has actual times. If none has, finished rows need not be read.
    [[nodiscard]] bool is_history_kept() const { return is_history_kept_; }

private:
    csv::Reading& reading_;
    DateColumn start_, end_;
    bool is_history_kept_;
};

struct Step;

/// The sheets of confirmations, by order and operation.
class Confirmations {
public:
    Confirmations(const std::vector<Table>& tables, Plant& plant, csv::Reading& reading);

    /// Adds to each step what has been booked on it, and marks it finished if it is.
    void apply(const std::string& order, std::vector<Step>& steps) const;
    /// Those of all orders, listed or not, in no particular order.
    [[nodiscard]] std::vector<const Booking*> bookings() const;

private:
    struct Entry {
        std::string operation;
        Booking booking;
        bool is_final = false;
    };

    csv::Diagnostics& diagnostics_;
    std::unordered_map<std::string, std::vector<Entry>> entries_;  // by loose_key() of the order
};

}  // namespace swo::io::import
