// The stage of the survey that makes sure what a sheet's actual times say about its work.
#include "io/import/doubts.hpp"
#include "io/import/status.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

bool is_booked(const Row& row, std::size_t column) {
    return !is_zero(cell_in(row, column));
}

void confirm_reading(Table& table, std::size_t column, const std::string& cause, const std::string& meaning) {
    Doubt& doubt = column == kNoColumn ? table.doubt : table.columns[column].doubt;
    if (!doubt)
        doubt = {Doubt::Kind::unconfirmed, cause, map_advice(table, column, {meaning}) + " to confirm that"};
}

void check_begun_work(Table& table) {
    const std::size_t start = table.find("actual_start");
    const std::size_t end = table.find("actual_end");
    if (start == kNoColumn || table.columns[start].is_mapped) return;
    const auto row = std::ranges::find_if(
        table.sheet.rows, [&](const Row& any) { return is_booked(any, start) && !is_booked(any, end); });
    if (row != table.sheet.rows.end())
        confirm_reading(table, start,
                        "the work in row " + std::to_string(row->number) +
                            " may be running, but what is left of it is planned like any other",
                        "actual_start");
}

/// An end beside an open status may be that of a part. Or the status is the order's, and not the operation's.
void check_open_statuses(Table& table) {
    const std::size_t end = table.find("actual_end");
    const std::size_t status = table.find("status");
    if (status == kNoColumn || table.columns[status].is_mapped || table.has("made")) return;
    const auto row = std::ranges::find_if(table.sheet.rows, [&](const Row& any) {
        return is_booked(any, end) &&
               status_of(cell_in(any, status), table.columns[status]) != Status::finished;
    });
    if (row != table.sheet.rows.end())
        ask(table, status,
            "row " + std::to_string(row->number) +
                " does not say that it is finished, but has an actual end. Either may decide",
            {"status", "unused"});
}

}  // namespace

void check_actual_times(std::vector<Table>& tables) {
    for (Table& table : tables) {
        check_begun_work(table);
        check_open_statuses(table);
        if (table.role == Role::confirmations && !table.is_role_mapped && !shows_progress(table, tables))
            confirm_reading(table, kNoColumn,
                            "nothing shows whether a row is for all the work or a part, so each is taken to "
                            "finish its operation",
                            "confirmations");
    }
}

}  // namespace swo::io::import
