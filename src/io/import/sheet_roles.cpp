// The stage of the survey that decides what each sheet is: by its own columns first, and then by the keys
// that it shares with other sheets.
#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

/// What the sheet's name says that a row is, as the meaning of a column: `lines` for `mrp.workcenter.csv`.
std::string subject_of(const Table& table) {
    const std::string stem = csv::stem_of(table.file.name);
    if (mentions(stem, "routing workcenter")) return "operation";
    std::string name;
    for (const std::string& word : words_of(stem)) {
        if (!csv::is_digits(word) && !is_listed(word, "mrp|input|export|open|list|master")) name += word;
    }
    if (is_listed(name, "demand|demands")) return "order";
    const std::string_view meaning = csv::match_heading(name).meaning;
    if (!meaning.empty() || !name.ends_with('s')) return std::string(meaning);
    name.pop_back();
    return std::string(csv::match_heading(name).meaning);
}

/// A column that the map leaves to us, under one of these headings.
std::size_t column_headed(const Table& table, std::string_view headings) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (!table.columns[column].is_mapped && is_listed(csv::heading_key(table.titles[column]), headings))
            return column;
    }
    return kNoColumn;
}

void give_meaning(Table& table, std::size_t column, const char* meaning) {
    if (column != kNoColumn && !table.cells(column).is_blank()) table.columns[column] = {meaning};
}

/// A database calls the key of each table `id` or `name`. Other sheets show which of them they refer to.
void name_key(Table& table, const std::string& subject, const std::vector<Table>& tables) {
    const std::size_t id = column_headed(table, "id|external id");
    const std::size_t name = column_headed(table, "name|display name");
    const std::size_t code = column_headed(table, "code|no|nr|number");
    if (subject == "order") {
        if (!table.has("order")) give_meaning(table, code != kNoColumn ? code : name, "order");
        return;
    }
    if (subject == "lines") {
        if (!table.has("lines")) give_meaning(table, code != kNoColumn ? code : name, "lines");
        give_meaning(table, column_headed(table, "maximum|count|quantity|qty|anzahl"), "machine_count");
        return;
    }
    if (!is_listed(subject, "operation|routing|product")) return;
    Values named;
    for (const Table& other : tables) {
        for (const std::size_t column : other.find_all(subject)) {
            if (&other != &table) named.merge(other.cells(column).values());
        }
    }
    if (table.has(subject) && subject != "operation") return;
    for (const std::size_t column : {name, code, id}) {
        if (column == kNoColumn ||
            !table.cells(column).any([&](std::string_view cell) { return named.contains(cell); }))
            continue;
        if (table.cells(table.find(subject)).share_among(named) == 0)
            give_meaning(table, column, subject.c_str());
        return;
    }
    // In a sheet called `routings`, a name is more likely that of a step.
    const bool is_list = subject != "routing" || !(table.has("lines") || table.has_times());
    if (is_list && (subject == "operation" || id == kNoColumn)) give_meaning(table, name, subject.c_str());
    if (is_list && subject == "routing") give_meaning(table, id, "routing");
}

/// In frePPLe a routing is an operation that owns others, and their `priority` is their turn.
void name_owners(Table& table, const std::string& subject) {
    if (column_headed(table, "suboperation|suboperation id") != kNoColumn) {
        give_meaning(table, column_headed(table, "operation|operation id"), "routing");
    } else if (subject == "operation" && column_headed(table, "owner|owner id") != kNoColumn) {
        give_meaning(table, column_headed(table, "owner|owner id"), "routing");
    } else {
        return;
    }
    if (table.has("routing")) give_meaning(table, column_headed(table, "priority"), "operation");
}

/// A sheet of what was done has orders and actual times, and no plan of its own.
void find_confirmations(Table& table, const std::vector<Table>& tables) {
    const bool is_called_so =
        mentions(csv::stem_of(table.file.name), "confirmation|booking|time log|ruckmeld|actuals") ||
        (table.is_role_mapped && table.role == Role::confirmations);
    const auto holds_other_orders = [&](const Table& other) {
        return &other != &table && other.role == Role::orders;
    };
    if (table.order_column() == kNoColumn || (table.is_role_mapped && table.role != Role::confirmations) ||
        std::ranges::none_of(tables, holds_other_orders))
        return;
    const std::size_t start =
        is_called_so ? column_headed(table, "start|start date|start time|from|from time|beginn|von")
                     : kNoColumn;
    const std::size_t end =
        is_called_so ? column_headed(table, "end|end date|end time|finish|to|to time|ende|bis") : kNoColumn;
    if (!table.has("actual_end") && table.cells(end).holds_dates()) {
        give_meaning(table, end, "actual_end");
        if (table.cells(start).holds_dates()) give_meaning(table, start, "actual_start");
    }
    const bool is_of_steps =
        !table.has_times() && !table.has_dates() && (table.has("operation") || table.has("lines"));
    if (!table.is_role_mapped && !(table.has("actual_end") && (is_called_so || is_of_steps))) return;
    table.role = Role::confirmations;
    if (!table.has("made"))
        give_meaning(table, column_headed(table, "yield|confirmed qty|confirmed quantity"), "made");
    // Elsewhere a quantity may be the order's own, repeated in each row.
    if (!table.has("made") && is_called_so)
        give_meaning(table, column_headed(table, "quantity|qty|menge"), "made");
    for (const std::size_t column : table.find_all("duration")) {
        if (!table.columns[column].is_mapped) table.drop(column, true);
    }
}

/// Who can work where is a list of pairs, or a matrix of marks with the people down its side or across its
/// top.
void find_skills(Table& table) {
    const bool is_called_so =
        mentions(csv::stem_of(table.file.name),
                 "skill|qualifi|competenc|operator|employee|worker|staff|mitarbeiter|personal");
    const bool is_mapped = table.is_role_mapped && table.role == Role::skills;
    const bool has_work =
        table.has("order") || table.has("product") || table.has("operation") || table.has_times();
    if (!is_mapped && (table.is_role_mapped || table.role != Role::unused || has_work)) return;
    if (!is_mapped && !is_called_so && table.find("operator") != 0) return;
    if (!table.has("operator")) give_meaning(table, column_headed(table, "name"), "operator");
    const auto holds_marks = [&](std::size_t column) {
        return table.cells(column).all([](std::string_view cell) { return read_mark(cell).has_value(); });
    };
    const std::size_t lines = table.find("lines");
    const bool is_list = table.has("operator") && lines != kNoColumn && !holds_marks(lines);
    std::vector<std::size_t> marks;
    for (std::size_t column = 1; column < table.columns.size() && !is_list; ++column) {
        const ColumnUse& use = table.columns[column];
        if (!use.is_mapped && !is_listed(use.meaning, "operator|calendar|efficiency|id") &&
            holds_marks(column) && !table.heading(column).empty() &&
            !has_word(table.titles[column], "active|inactive|aktiv|level"))
            marks.push_back(column);
    }
    // A list with machines numbered 1 to 9 has only one such column.
    const bool has_pairs = is_list || (table.has("operator") && marks == std::vector{lines});
    const bool has_marks = !has_pairs && !marks.empty() && (table.has("operator") || table.has("lines"));
    if (!is_mapped && !has_pairs && !has_marks && !(table.has("operator") && table.has("calendar"))) return;
    table.role = Role::skills;
    for (const std::size_t column : marks) {
        if (has_marks) table.columns[column] = {"skill"};
    }
}

bool has_rules(const Table& table) {
    if (!table.has("from") || !table.has("to") || table.cells(table.find("from")).holds_dates()) return false;
    // Without a time, a sheet with machines, from and to could be their stoppages.
    const bool has_time = table.has("duration") || table.has("fixed_time") || table.has("cleanup_time");
    return has_time ? !table.has("order") : !table.has("lines") && table.order_column() == kNoColumn;
}

bool has_job_ids(const Table& table) {
    return table.has("id") && mentions(table.heading(table.find("id")), "job");
}

Role guess_role(const Table& table, const std::string& subject) {
    if (has_rules(table)) return Role::changeovers;
    const bool has_order = table.order_column() != kNoColumn;
    const bool has_demand = table.has("quantity") || table.has_dates();
    const bool has_steps = table.has_times() || table.has("lines") || table.has("operation");
    const bool is_of_products = table.has("product") || table.has("routing");
    if (is_of_products && has_steps && !has_order && !has_demand) return Role::routings;
    const bool names_work = has_job_ids(table) || table.has("order") || table.has_dates();
    const bool adds_to_products = table.has("routing") || table.has("family") || table.has("per_cycle") ||
                                  table.has("tool") || table.has("unit_size");
    if (table.has("product") && adds_to_products && !has_steps && !names_work &&
        (subject == "routing" || (!has_demand && (!has_order || subject == "product"))))
        return Role::products;
    const bool names_lines = csv::role_of(table.file.name) == "lines" || subject == "lines";
    const bool has_work = names_work || has_demand || is_of_products || table.has("operation") ||
                          (table.has("duration") && has_order && !names_lines);
    if (!has_work && !table.has("from") && (table.has("lines") || (names_lines && table.has("id"))))
        return Role::lines;
    // Stocks and bills of materials have products and quantities too.
    const auto speaks_of_stock = [](const std::string& text) {
        return mentions(text, "stock|inventory|warehouse|component|bestand|lager|komponente");
    };
    if (!has_order && !has_steps && !table.has_dates() && !table.are_rows_mapped &&
        (speaks_of_stock(csv::stem_of(table.file.name)) ||
         std::ranges::any_of(table.titles, speaks_of_stock)))
        return Role::unused;
    const bool has_key = has_order || table.has("operation");
    const bool is_orders = (has_key && (table.has_times() || has_demand)) ||
                           (is_of_products && (has_order || table.has("quantity")) && subject != "product") ||
                           (has_order && table.has("operation"));
    const bool is_called_orders = csv::role_of(table.file.name) == "jobs" || table.are_rows_mapped;
    return is_orders || is_called_orders ? Role::orders : Role::unused;
}

/// A sheet whose rows are the operations that another sheet names, with their times or their machines.
bool adds_to_operations(const Table& table, const std::vector<Table>& tables) {
    if (!table.has("operation") || table.has("order") || has_job_ids(table) || table.has("routing") ||
        table.has_dates() || !(table.has_times() || table.has("lines")))
        return false;
    // frePPLe gives the product only on the operation that completes it.
    const bool is_of_products = table.has("product") && !table.cells(table.find("product")).is_blank();
    if (is_of_products &&
        !(table.cells(table.find("product")).has_gaps() && subject_of(table) == "operation"))
        return false;
    const Values named = values_of(tables, "operation|operation_name", &table);
    return std::ranges::any_of(table.find_all("operation"), [&](std::size_t column) {
        return table.cells(column).share_among(named) > 0;
    });
}

/// An export often has a sheet of orders without times, and a sheet with the steps of each order or product.
bool gives_steps_for(Table& detail, const Table& head) {
    if (detail.is_role_mapped || head.has_times() || head.has("operation") > detail.has("operation") ||
        !(detail.has_times() || detail.has("operation") > head.has("operation")))
        return false;
    Values orders = head.cells(head.find("id")).values();
    for (const std::size_t column : head.find_all("order")) orders.merge(head.cells(column).values());
    const bool has_row_ids =
        detail.has("id") && !has_job_ids(detail) && !detail.columns[detail.find("id")].is_mapped;
    const bool is_of_products = detail.has("product") || detail.has("routing");
    if (is_of_products && !detail.has("order") && !detail.has_dates() && (has_row_ids || !detail.has("id"))) {
        if (has_row_ids) detail.drop(detail.find("id"), true);
        return true;
    }
    const auto names_orders = [&](std::size_t column) {
        return detail.cells(column).share_among(orders) > 0;
    };
    return std::ranges::any_of(detail.find_all("order"), names_orders) || names_orders(detail.find("id")) ||
           (detail.has("operation") && detail.order_column() != kNoColumn && detail.sheet.rows.empty());
}

/// Two halls may each export their own orders. Sheets that share an order may be two days' exports.
bool are_parts_of_one_list(const std::vector<Table*>& orders) {
    Values seen;
    for (const Table* table : orders) {
        Values own = table->cells(table->order_column()).values();
        seen.merge(own);
        if (!own.empty() || table->order_column() == kNoColumn || table->titles != orders.front()->titles)
            return false;
    }
    return true;
}

void relate_orders(std::vector<Table>& tables, csv::Diagnostics& diagnostics) {
    std::vector<Table*> orders;
    for (Table& table : tables) {
        if (table.role == Role::orders) orders.push_back(&table);
    }
    for (Table* detail : orders) {
        for (const Table* head : orders) {
            if (head != detail && head->role == Role::orders && detail->role == Role::orders &&
                gives_steps_for(*detail, *head))
                detail->role = Role::routings;
        }
    }
    std::erase_if(orders, [](const Table* table) { return table->role != Role::orders; });
    if (orders.size() > 1 && !are_parts_of_one_list(orders)) {
        for (Table* table : orders) {
            if (!table->is_role_mapped && !table->are_rows_mapped)
                ask(*table, kNoColumn, "more than one sheet looks like the orders",
                    {"orders", "routings", "unused"});
        }
    }
    if (!orders.empty()) return;
    for (Table& table : tables) {
        if (table.are_rows_mapped && !table.is_role_mapped) {
            table.role = Role::orders;
            return;
        }
    }
    // A file that could not be read may well be the one.
    if (diagnostics.fault_count() == 0)
        diagnostics.fault("the exports",
                          "no sheet has the usual headings of orders; a map must say which one holds them");
}

void keep_columns_of_role(Table& table, csv::Diagnostics& diagnostics) {
    const bool is_matrix = table.is_matrix();
    if (is_matrix && table.unit == 0 && !table.titles.empty())
        table.unit = unit_named_in(table.titles.front() + " " + csv::stem_of(table.file.name));
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        ColumnUse& use = table.columns[column];
        if (is_matrix) {
            use = {.meaning = "", .is_accounted_for = true};
        } else if (use.is_mapped) {
            if (!use.meaning.empty() && table.role != Role::unused && !role_uses(table.role, use.meaning))
                diagnostics.fault(table.place(column), "the map says " + quote(use.meaning) +
                                                           ", which a sheet of " +
                                                           quote(name_of(table.role)) + " cannot have");
        } else if (!role_uses(table.role, use.meaning)) {
            if (!use.meaning.empty()) table.drop(column);
            const std::string field = own_column(table.role, table.heading(column));
            if (!field.empty() && !field.starts_with("planned.")) use = {field};
        } else if (is_listed(use.meaning,
                             "operation|routing|lines|family|made|per_cycle|base_quantity|after|tool|version|"
                             "supplier|outside") &&
                   !table.sheet.rows.empty() && table.cells(column).is_blank()) {
            table.drop(column, true);
        }
        if (table.role == Role::changeovers && is_listed(use.meaning, "fixed_time|cleanup_time|time"))
            use.meaning = "duration";
    }
}

/// frePPLe's orders name their routing in the column `operation`.
void find_routings_of_orders(std::vector<Table>& tables) {
    const Values routings = values_of(tables, "routing");
    for (Table& table : tables) {
        const std::size_t column = table.find("operation");
        if (table.role == Role::orders && column != kNoColumn && !table.columns[column].is_mapped &&
            !table.has("routing") && table.cells(column).share_among(routings) > 0)
            table.columns[column].meaning = "routing";
    }
}

/// A hidden sheet is taken for put away. Only rules would be missed without anything to show it.
void put_away_if_hidden(Table& table) {
    if (!table.file.worksheet || !table.file.worksheet->is_hidden || table.is_role_mapped ||
        table.are_rows_mapped)
        return;
    if (table.role == Role::own || table.role == Role::changeovers)
        confirm_unused(table, kNoColumn, "it holds rules, and is only hidden", name_of(table.role));
    table.role = Role::unused;
    table.columns.clear();
    table.sheet = {};
}

}  // namespace

void find_roles(std::vector<Table>& tables, csv::Diagnostics& diagnostics) {
    for (Table& table : tables) {
        if (table.role == Role::unused && !table.is_role_mapped && has_rules(table))
            table.role = Role::changeovers;
        put_away_if_hidden(table);
        find_skills(table);
        name_owners(table, subject_of(table));
    }
    for (Table& table : tables) {
        if (table.role != Role::changeovers && table.role != Role::skills)
            name_key(table, subject_of(table), tables);
    }
    for (Table& table : tables) {
        if (table.role == Role::unused && !table.is_role_mapped && !table.columns.empty())
            table.role = guess_role(table, subject_of(table));
    }
    for (Table& table : tables) {
        if (!table.is_role_mapped && adds_to_operations(table, tables)) table.role = Role::operations;
    }
    for (Table& table : tables) find_confirmations(table, tables);
    find_routings_of_orders(tables);
    relate_orders(tables, diagnostics);
    for (Table& table : tables) keep_columns_of_role(table, diagnostics);
}

}  // namespace swo::io::import
