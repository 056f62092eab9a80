// The stage of the survey for columns whose headings are not enough. `Lead time` is a subcontractor's only in
// a row of outside work, and `Weight (kg)` is a size only in a plant with a furnace.
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

void drop_unless_mapped(Table& table, std::string_view meaning, bool is_accounted_for) {
    for (const std::size_t column : table.find_all(meaning)) {
        if (!table.columns[column].is_mapped) table.drop(column, is_accounted_for);
    }
}

/// Whether some row has both a value in this column and work of its own.
bool has_work_beside(const Table& table, std::size_t other) {
    return std::ranges::any_of(table.sheet.rows, [&](const Row& row) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            if (table.columns[column].is_work() && !is_zero(cell_in(row, column)) &&
                !is_zero(cell_in(row, other)))
                return true;
        }
        return false;
    });
}

void settle_outside_work(Table& table) {
    bool names_subcontractors = false;
    for (const std::size_t column : table.find_all("outside")) {
        if (table.columns[column].is_mapped || table.cells(column).all(is_flag)) continue;
        table.drop(column, true);
        confirm_unused(table, column, "it may say which work is done outside",
                       role_uses(table.role, "supplier") ? "supplier" : "");
    }
    for (const std::size_t column : table.find_all("supplier"))
        names_subcontractors |= mentions(table.titles[column], "subcontract|lohn|sous trait|terzist");
    if (table.has("outside") || names_subcontractors) return;
    const std::size_t lead_time = table.find("lead_time");
    if (lead_time != kNoColumn && !table.columns[lead_time].is_mapped &&
        (table.role == Role::lines || has_work_beside(table, lead_time) ||
         !(table.has("operation") || table.has("supplier")))) {
        table.drop(lead_time, true);
        if (!table.cells(lead_time).all(is_zero))
            confirm_unused(table, lead_time, "it may be the time that a subcontractor takes", "lead_time");
    }
    // Beside work that is done in house, it supplies the material.
    if (!table.has("lead_time") || has_work_beside(table, table.find("supplier")))
        drop_unless_mapped(table, "supplier", true);
}

/// Versions with dates or a status replace each other. Only those without are a choice.
void check_validity(Table& routings) {
    const std::size_t version = routings.find("version");
    if (version == kNoColumn || routings.columns[version].is_mapped || routings.cells(version).is_constant())
        return;
    if (std::ranges::any_of(routings.titles, [](const std::string& title) {
            return mentions(title, "valid|gultig|effective|starting date|obsolete");
        }))
        ask(routings, version,
            "the versions may be a choice, or may replace each other, and the export must then hold only one",
            {"version"});
}

/// An order names its version under the routings' heading, or just as `Version`.
void find_version_of_orders(Table& orders, const Table& routings) {
    const std::string key = csv::heading_key(routings.heading(routings.find("version")));
    for (std::size_t column = 0; column < orders.columns.size() && !orders.has("version"); ++column) {
        ColumnUse& use = orders.columns[column];
        const std::string own = csv::heading_key(orders.titles[column]);
        if (!use.is_mapped && use.meaning.empty() && (own == key || own == "version")) use = {"version"};
    }
}

void find_size(Table& orders, const std::string& measure) {
    for (std::size_t column = 0; column < orders.columns.size() && !orders.has("size"); ++column) {
        ColumnUse& use = orders.columns[column];
        const std::string& title = orders.titles[column];
        const bool is_named = mentions(title, "weight|gewicht|poids|peso|volume|load size|order size") ||
                              (!measure.empty() && measure_in(title) == measure);
        if (use.is_mapped || !use.meaning.empty() || !is_named || !orders.cells(column).any(has_digit))
            continue;
        use = {"size"};
        if (orders.has("quantity") && !mentions(title, "total|gesamt|order|load|batch|charge"))
            ask(orders, column, "it may be the size of the whole order in a load, or of one piece",
                {"size", "unit_size", "unused"});
    }
}

/// Without a column of sizes, a capacity counts pieces.
void settle_sizes(std::vector<Table>& tables) {
    const auto furnaces = std::ranges::find_if(tables, [](const Table& table) {
        return table.role == Role::lines && !table.cells(table.find("batch_capacity")).all(is_zero);
    });
    if (furnaces == tables.end()) {
        for (Table& table : tables) {
            for (const char* meaning : {"size", "unit_size"}) drop_unless_mapped(table, meaning, true);
        }
        return;
    }
    const std::size_t capacity = furnaces->find("batch_capacity");
    const std::string measure = measure_in(furnaces->titles[capacity]);
    const std::string unlike =
        ", but " + furnaces->place(capacity) + " counts " + measure + ", and they are not converted";
    const auto has_unit_size = [](const Table& table) { return table.has("unit_size"); };
    bool has_sizes = std::ranges::any_of(tables, has_unit_size);
    for (Table& table : tables) {
        if (table.role == Role::orders && !has_sizes) find_size(table, measure);
    }
    for (Table& table : tables) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const ColumnUse& use = table.columns[column];
            const std::string own = measure_in(table.titles[column]);
            has_sizes |= use.meaning == "size" || (use.meaning == "quantity" && own == measure);
            if (is_listed(use.meaning, "size|unit_size") && !use.is_mapped && !own.empty() &&
                !measure.empty() && own != measure)
                ask(table, column, std::string("it counts ").append(own).append(unlike), {use.meaning});
        }
    }
    if (has_sizes || measure.empty() || furnaces->columns[capacity].is_mapped) return;
    ask(*furnaces, capacity, "it counts " + measure + ", but no column gives the orders' sizes in that",
        {"batch_capacity"});
    furnaces->columns[capacity].doubt.advice +=
        R"( to count their quantities, or call a column "size" or "unit_size")";
}

}  // namespace

void settle_rule_columns(std::vector<Table>& tables) {
    const bool has_steps = std::ranges::any_of(tables, [](const Table& table) {
        return table.holds_work() && (table.has("operation") || table.has("stage") || table.are_rows_mapped);
    });
    const auto with_versions = std::ranges::find_if(
        tables, [](const Table& table) { return table.role == Role::routings && table.has("version"); });
    for (Table& table : tables) {
        if (table.role == Role::unused) continue;
        for (const char* gap : {"queue_time", "move_time"}) {
            if (!has_steps) drop_unless_mapped(table, gap, false);
        }
        settle_outside_work(table);
        if (table.role == Role::routings) check_validity(table);
        if (table.role != Role::orders) continue;
        if (with_versions == tables.end()) {
            drop_unless_mapped(table, "version", true);
        } else {
            find_version_of_orders(table, *with_versions);
        }
    }
    settle_sizes(tables);
}

}  // namespace swo::io::import
