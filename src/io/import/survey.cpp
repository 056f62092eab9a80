#include "io/import/survey.hpp"

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"

namespace swo::io::import {
namespace {

/// Our own `resources` are crews and tools. An ERP's are the machines that the work names.
void find_machines_among_resources(std::vector<Table>& tables, const std::vector<MapRow>& map,
                                   const csv::TextFormat& format) {
    for (Table& table : tables) {
        if (table.role != Role::own || table.is_role_mapped || csv::role_of(table.file.name) != "resources")
            continue;
        csv::Diagnostics reported_later;
        Table list = read_headings(table.file, map, format, false, reported_later);
        const Values ids = list.cells(list.find("id")).values();
        const auto names_them = [&](const Table& other) {
            return other.cells(other.find("lines")).share_among(ids) > 0;
        };
        if (reported_later.fault_count() == 0 && std::ranges::any_of(tables, names_them))
            table = std::move(list);
    }
}

void name_sheets_for_map(std::vector<Table>& tables) {
    for (Table& table : tables) {
        const bool is_unique = std::ranges::count(tables, table.short_name(), &Table::short_name) == 1;
        table.map_name = is_unique ? table.short_name() : table.file.name;
    }
}

/// An export that has changed must not be read by a map that no longer fits it.
void require_mapped_columns(const std::vector<Table>& tables, const std::vector<MapRow>& map,
                            csv::Diagnostics& diagnostics) {
    for (const MapRow& row : map) {
        const auto is_named = [key = case_folded(row.column)](const std::string& heading) {
            return case_folded(heading) == key;
        };
        const auto fits = [&](const Table& table) {
            const std::vector<std::string>& headings = table.sheet.header.cells;
            return row.is_for(table) &&
                   (row.column.empty() || headings.empty() || std::ranges::any_of(headings, is_named));
        };
        if (is_listed(row.use.meaning, "unused|meta") || std::ranges::any_of(tables, fits)) continue;
        diagnostics.fault(row.place, "there is no sheet " + quote(row.sheet) +
                                         (row.column.empty() ? "" : " with a column " + quote(row.column)));
    }
}

Values values_of_rules(const Table& table) {
    Values values = table.cells(table.is_matrix() ? 0 : table.find("from")).values();
    values.merge(table.cells(table.find("to")).values());
    values.erase("*");
    return values;
}

/// Changeovers depend on the column that has their values, whatever it is called.
void find_families(Table& changeovers, std::vector<Table>& tables) {
    const Values values = values_of_rules(changeovers);
    const auto is_value = [&](std::string_view cell) { return values.contains(cell); };
    const auto has_orders = [](const Table& table) {
        return table.role == Role::orders && !table.sheet.rows.empty();
    };
    if (values.empty() || changeovers.has("by") || std::ranges::count(changeovers.titles, "by") > 0 ||
        std::ranges::none_of(tables, has_orders) ||
        std::ranges::any_of(values_of(tables, "family|product|tool"), is_value))
        return;
    for (Table& table : tables) {
        for (std::size_t column = 0; column < table.columns.size() && role_uses(table.role, "family");
             ++column) {
            ColumnUse& use = table.columns[column];
            const Cells cells = table.cells(column);
            if (use.is_mapped || !(use.meaning.empty() || use.meaning == "meta") ||
                cells.share_among(values) < 1)
                continue;
            if (table.has("family") || cells.all(is_bare_number)) {
                ask(table, column, "it has the values of the changeovers, which no family or product has",
                    {"family", "unused"});
            } else {
                use = {"family"};
            }
            return;
        }
    }
    if (!changeovers.is_role_mapped)
        ask(changeovers, kNoColumn,
            "none of its values is the family or the product of an order. They may be spelt otherwise, or "
            "just not be needed today",
            {"unused", "changeovers"});
}

/// Where the orders and their routings overlap, or do not meet, only the planner knows which is meant.
void compare_with_orders(Table& routings, std::vector<Table>& tables) {
    Values orders;
    for (Table& table : tables) {
        if (table.role != Role::orders) continue;
        for (const char* meaning : {"id", "order"}) {
            if (routings.order_column() != kNoColumn) orders.merge(table.cells(table.find(meaning)).values());
        }
        const std::size_t operation = table.find("operation");
        if (operation != kNoColumn && !table.columns[operation].is_mapped && !table.has_times() &&
            routings.has("operation") && table.cells(table.order_column()).is_unique())
            ask(table, operation, "each order may be only this operation, or its whole routing",
                {"operation", "unused"});
        const auto work = std::ranges::find_if(table.columns, &ColumnUse::is_work);
        if (work == table.columns.end() || !routings.has_times() || routings.is_role_mapped || routings.doubt)
            continue;
        const auto column = static_cast<std::size_t>(work - table.columns.begin());
        ask(routings, kNoColumn, "it gives times, and so does " + table.place(column), {"routings"});
        routings.doubt.advice +=
            " to use it only for orders without a time, or " + map_row(table, column, "unused");
    }
    const Row* const stray = routings.cells(routings.order_column()).find([&](std::string_view name) {
        return !orders.contains(name) && !csv::is_totals_label(name);
    });
    if (stray != nullptr && !routings.is_role_mapped && !routings.doubt) {
        routings.doubt = {Doubt::Kind::unconfirmed,
                          "order " + quote(cell_in(*stray, routings.order_column())) + " in row " +
                              std::to_string(stray->number) +
                              " is not among the orders. It may be finished, or be missing there",
                          map_advice(routings, kNoColumn, {"routings"}) + " to leave such orders unplanned"};
    }
}

/// A project's tasks need no order. Operations do: those of two orders must not pass for one.
bool has_tasks(const Table& table) {
    return table.has("operation") && has_word(table.heading(table.find("operation")), "task|activity");
}

/// Rounded ids make different orders look like one, so this comes before any question about their rows.
void refuse_rounded_ids(Table& table, csv::Diagnostics& diagnostics) {
    const std::size_t key = table.key_column();
    const Row* const row =
        table.holds_work() && table.doubt ? table.cells(key).find(csv::is_rounded_number) : nullptr;
    if (row == nullptr) return;
    diagnostics.fault(
        csv::place_of_row(table.file.name, row->number) + ", column " + printable(table.heading(key)),
        quote(cell_in(*row, key)) +
            " looks like a long id that a spreadsheet has rounded; export it again with the column as text");
    table.doubt = {};
}

void require_columns(const Table& table, const std::vector<Table>& tables, csv::Diagnostics& diagnostics) {
    const auto fault = [&](const std::string& cause) { diagnostics.fault(table.file.name, cause); };
    if (table.role == Role::lines && !table.has("id") && !table.has("lines"))
        fault("no column names the lines; a map must say which does");
    if (table.role == Role::routings && table.key_column() == kNoColumn)
        fault("no column names the product, the routing or the order; a map must say which does");
    if ((table.role == Role::operations || table.role == Role::products) && table.key_column() == kNoColumn)
        fault("no column names the " + name_of(table.role) + "; a map must say which does");
    if (table.role == Role::confirmations && table.order_column() == kNoColumn)
        fault("no column names the orders; a map must say which does");
    const int parties = int{table.has("operator")} + int{table.has("lines")} + int{table.has("skill")};
    if (table.role == Role::skills && parties < 2 && !(table.has("operator") && table.has("calendar")))
        fault(
            R"(a map must say which columns are the "operator" and the "lines", or which are marks of a "skill")");
    if (table.role != Role::orders) return;
    const bool may_number_rows = (table.is_role_mapped || table.are_rows_mapped) && !table.has("operation");
    if (table.order_column() == kNoColumn && !may_number_rows && !has_tasks(table))
        fault(R"(no column names the orders; a map can name one, or call the sheet "orders" )"
              R"(and mark its operations "unused" to number the rows)");
    const auto has_own_durations = [](const Table& other) {
        return std::ranges::any_of(
            other.columns, [](const ColumnUse& use) { return use.meaning.starts_with("durations."); });
    };
    const auto names_lines = [&](const Table& other) {
        return other.role == Role::lines || !other.lines.empty() || other.has("stage") ||
               has_own_durations(other) ||
               (other.role != Role::changeovers && other.role != Role::confirmations &&
                other.role != Role::skills && (other.has("lines") || other.has("work_centre")));
    };
    const auto gives_times = [](const Table& other) {
        return other.role == Role::own ? is_listed(csv::role_of(other.file.name), "durations|modes")
                                       : other.role != Role::changeovers && other.has_times();
    };
    if (std::ranges::none_of(tables, names_lines))
        fault("no column names the machines; a map must say which does, or give all rows the same, as in " +
              map_row(table, kNoColumn, "orders,,Machine 1"));
    if (std::ranges::none_of(tables, gives_times))
        fault(
            "no column gives a duration, a unit time or a rate; a map must say which does. "
            R"(A column for one machine is a "stage", or "durations.NAME" if the machines are a choice)");
}

}  // namespace

std::vector<Table> survey(const std::vector<csv::File>& files, const std::vector<MapRow>& map,
                          const Conventions& conventions, csv::Diagnostics& diagnostics) {
    std::vector<Table> tables;
    tables.reserve(files.size());
    for (const csv::File& file : files)
        tables.push_back(read_headings(file, map, conventions.format, true, diagnostics));
    find_machines_among_resources(tables, map, conventions.format);
    name_sheets_for_map(tables);
    require_mapped_columns(tables, map, diagnostics);
    find_roles(tables, diagnostics);
    find_machines(tables);
    settle_rule_columns(tables);
    for (Table& table : tables) {
        if (table.role == Role::unused) continue;
        settle_rivals(table);
        find_running_order(table);
        refuse_rounded_ids(table, diagnostics);
    }
    for (Table& table : tables) {
        if (table.role == Role::changeovers) find_families(table, tables);
        if (table.role == Role::routings) compare_with_orders(table, tables);
    }
    check_actual_times(tables);
    check_times(tables, conventions);
    account_for_unused(tables);
    for (const Table& table : tables) require_columns(table, tables, diagnostics);
    report_doubts(tables, diagnostics);
    return tables;
}

}  // namespace swo::io::import
