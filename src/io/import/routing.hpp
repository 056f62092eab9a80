#pragma once

#include <memory>

#include "io/import/bookings.hpp"

namespace swo::io::import {

/// A mould or a tool, as a sheet names it.
struct Tool {
    /// The machines that the map says it is mounted on, or empty for any.
    [[nodiscard]] const std::string& lines() const { return table->columns[table->find("tool")].lines; }

    std::string name;  // empty for none
    const Table* table = nullptr;
};

/// One way to do a step, from one row or from one cell of a stage.
struct Way {
    /// `jobs.csv row 12`
    [[nodiscard]] std::string place() const { return csv::place_of_row(table->file.name, row_number); }

    [[nodiscard]] bool is_done() const { return is_finished || amount.is_all_made(); }

    std::vector<std::string> lines;  // none: the row does not say
    Timing timing;
    Amount amount;
    const Table* table = nullptr;
    std::size_t row_number = 0;
    bool is_finished = false;  // by its status or its booking. Such a way is kept only for its history
    std::shared_ptr<const Booking> booking{};
    Tool tool{};
    bool is_on_supplier = false;  // its line need not be in the list of machines
};

struct Step {
    /// Takes the machines and times that its own rows leave out from these, which another sheet gives for it.
    void complete_from(const std::vector<Way>& others);

    std::string operation;  // its number, or else its name; empty if the order has only this step
    std::string name;       // if it has a number too
    std::string label;      // in its job's id
    double turn = 0;        // steps with the same turn run side by side
    std::vector<Way> ways;  // none if it is finished
    std::string family;     // empty unless a sheet other than the orders gives one
    std::size_t row = 0;    // of the orders' rows that were read, the one that gives the job's other fields
    bool is_wait = false;   // the importer has added it, and it takes only the order's dates from that row
    std::vector<const Booking*> confirmed{};  // its rows in the sheets of confirmations, one by one
};

/// The number of `10`, `0010`, `1.5` or `OP10`.
std::optional<double> operation_number(std::string_view operation);
/// Whether an operation has a number, after the same letters as the other: `OP20` and `OP10`.
bool is_numbered_like(std::string_view operation, std::string_view other);

Way read_way(TableRows& rows, Plant& plant);

/// The line of outside work that names neither a supplier nor a machine.
inline constexpr const char* kOutsideLine = "Outside";

/// The steps of one order or one product.
class Routing {
public:
    /// Adds the current row, as Table::rows says. `row` is noted in a new step. A finished row keeps its
    /// step's place, so that the others keep their ids. Returns whether the row has work to plan or history
    /// to keep.
    bool add_row(TableRows& rows, Plant& plant, const BookingColumns& bookings, std::size_t row);

    /// Puts the steps in their running order, and labels them. Call it after the last row.
    void close();

    /// The step that is the same operation as this one of another sheet, or null.
    [[nodiscard]] const Step* find(const Step& other) const;

    std::vector<Step> steps;

private:
    Step& step_for(Step step, Rows rows, const Way& way);
    bool add_stages(TableRows& rows, Plant& plant, std::size_t row);

    double latest_turn_ = 0;
};

/// The routings among which an order may choose, by their version. One without a version has an empty name.
using Versions = std::map<std::string, Routing>;

}  // namespace swo::io::import
