// The stage of the survey that tells machines from work centres, and finds what a capacity counts.
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

/// The machines and centres that the work asks for.
Values machines_in_demand(const std::vector<Table>& tables) {
    Values names;
    for (const Table& table : tables) {
        if (table.role == Role::lines || table.role == Role::skills) continue;
        for (const std::size_t column : table.find_all("lines")) names.merge(table.cells(column).values());
    }
    return names;
}

/// The finest column names the machine. The others name groups, which may be groups of one: another name.
void choose_machine_column(Table& table, const Values& in_demand) {
    std::vector<std::size_t> candidates = table.find_all("lines");
    if (table.has("id")) candidates.push_back(table.find("id"));
    std::erase_if(candidates, [&](std::size_t column) {
        const bool is_spare = !table.columns[column].is_mapped && mentions(table.titles[column], "altern");
        if (is_spare) table.drop(column);
        return is_spare;
    });
    if (candidates.empty()) return;
    const auto merit = [&](std::size_t column) {
        const ColumnUse& use = table.columns[column];
        // A database's row number is a poor name, unless the other sheets use it.
        const bool is_id = use.meaning == "id";
        const int standing =
            !is_id ? 1 : (table.cells(column).share_among(in_demand) > 0 || in_demand.empty() ? 2 : 0);
        return std::tuple(use.is_mapped, table.cells(column).values().size(), standing, SIZE_MAX - use.rank);
    };
    const std::size_t best = *std::ranges::max_element(candidates, {}, merit);
    for (const std::size_t column : candidates) {
        if (column != best) table.columns[column] = {"work_centre"};
    }
}

/// Whatever its heading, a column that has the names which the work asks for is their work centre.
void find_centres_by_cells(Table& table, Values in_demand) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (!is_listed(table.columns[column].meaning, "id|lines|work_centre")) continue;
        for (const std::string_view name : table.cells(column).values()) in_demand.erase(name);
    }
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        ColumnUse& use = table.columns[column];
        if (use.is_mapped || !(use.meaning.empty() || use.meaning == "meta")) continue;
        const std::string key = csv::heading_key(table.titles[column]);
        const bool may_be_numbered = speaks_of_centre(key) || is_listed(key, "stage|code|no|nr|name");
        const auto is_wanted = [&](std::string_view cell) {
            return in_demand.contains(cell) && (may_be_numbered || !is_bare_number(cell));
        };
        const bool is_owner = is_listed(key, "owner|owner id|parent") &&
                              table.cells(column).share_among(table.cells(table.find("lines")).values()) > 0;
        if (is_owner || table.cells(column).any(is_wanted)) use = {"work_centre"};
    }
}

/// ERPs use the word for the pieces in a cycle, for the number of machines, and for hours. Odoo means the
/// first, and is known by the setup and cleanup times beside it.
void settle_capacity(Table& table) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        ColumnUse& use = table.columns[column];
        if (use.is_mapped || !use.meaning.empty() || table.cells(column).all(is_one) ||
            words_of(table.titles[column]).size() > 2 ||
            !is_listed(csv::heading_key(table.titles[column]),
                       "capacity|production capacity|kapazitat|capacite|capacidad|capacita") ||
            unit_named_in(table.titles[column]) != 0)
            continue;
        if (measure_in(table.titles[column]).empty() && table.has("fixed_time") &&
            table.has("cleanup_time") && !table.has("per_cycle")) {
            use = {"per_cycle"};
        } else {
            confirm_unused(
                table, column,
                "it may be the pieces in one cycle, the number of machines, or what one load holds");
            use.doubt.advice =
                map_advice(table, column, {"per_cycle", "machine_count", "batch_capacity", "unused"});
        }
    }
}

/// An ERP's shift model is only a name, unless a sheet in our own layout gives its hours.
void drop_unknown_calendars(Table& table, const std::vector<Table>& tables) {
    const auto holds_calendars = [](const Table& other) {
        return other.role == Role::own && csv::role_of(other.file.name) == "calendars";
    };
    if (std::ranges::any_of(tables, holds_calendars)) return;
    for (const std::size_t column : table.find_all("calendar")) {
        if (table.columns[column].is_mapped) continue;
        table.drop(column, true);
        if (!table.cells(column).is_blank())
            confirm_unused(table, column,
                           R"(these shifts count only if a sheet "calendars" gives their hours)");
    }
}

}  // namespace

void find_machines(std::vector<Table>& tables) {
    for (Table& table : tables) {
        if (table.role == Role::skills) drop_unknown_calendars(table, tables);
        if (table.role != Role::lines) continue;
        const Values in_demand = machines_in_demand(tables);
        choose_machine_column(table, in_demand);
        find_centres_by_cells(table, in_demand);
        settle_capacity(table);
        // 100% everywhere is the ERP's default. Stating it would keep a store from learning the true pace.
        const std::size_t efficiency = table.find("efficiency");
        if (efficiency != kNoColumn && !table.columns[efficiency].is_mapped &&
            table.cells(efficiency).all(is_full))
            table.drop(efficiency, true);
        drop_unknown_calendars(table, tables);
    }
}

}  // namespace swo::io::import
