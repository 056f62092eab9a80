// The stage of the survey that chooses among columns of one meaning. A loser that says nothing new is
// accounted for. Any other is judged later, like every unused column.
#include <map>

#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/status.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

/// Each of these columns counts. Operations have a stage of their own.
bool may_repeat(const ColumnUse& use) {
    return is_listed(use.meaning, "stage|unit|status|finished|meta|work_centre|operation|skill") ||
           (use.is_mapped && is_listed(use.meaning, "order|lines|duration|fixed_time|cleanup_time"));
}

/// The ERP's own last plan, which is the due date only for want of a better one.
bool is_planned_end(std::string_view heading) {
    return mentions(heading, "planned|scheduled|geplant|planende") &&
           mentions(heading, "end|finish|completion");
}

void settle_lines(Table& table, std::size_t loser, std::size_t winner) {
    const std::string& title = table.titles[loser];
    const bool is_alternative =
        mentions(title, "altern|eligible|allowed|possible|capable|compatible|qualified");
    if (!is_alternative && speaks_of_centre(title) && !speaks_of_centre(table.titles[winner])) {
        table.columns[loser] = {"work_centre"};
        return;
    }
    const bool is_order_line = is_listed(csv::heading_key(title), "line|line no|line number") &&
                               table.cells(loser).all(csv::is_digits);
    const bool is_other_name = !is_alternative && table.cells(winner).determines(loser) &&
                               table.cells(loser).share_among(table.cells(winner).values()) == 0;
    table.drop(loser, is_order_line || is_other_name);
}

void settle_rival(Table& table, std::size_t loser, std::size_t winner) {
    const ColumnUse use = table.columns[loser];
    const ColumnUse& best = table.columns[winner];
    const std::string both =
        "this and " + quote(table.heading(winner)) + " could both be " + quote(use.meaning);
    const bool is_name = is_listed(use.meaning, "id|order|product|family|routing|operator|supplier");
    const bool is_tied = use.is_mapped || (!best.is_mapped && use.rank == best.rank);
    if (!use.is_mapped &&
        (table.cells(loser).all(is_zero) || (use.unit == best.unit && table.cells(loser).repeats(winner)))) {
        table.drop(loser, true);
    } else if (is_tied || use.is_time()) {
        table.drop(loser);
        ask(table, loser, both, {"unused"});
        table.columns[loser].doubt.advice += " or " + map_row(table, winner, "unused");
        if (use.is_time()) table.columns[loser].doubt.advice += ", or name both to add them";
    } else if (is_name) {
        table.drop(loser, true);
        if (role_uses(table.role, "meta")) table.columns[loser].meaning = "meta";
    } else if (use.meaning == "tool") {
        // `Mould name` beside `Mould No.` is the same tool. A fixture beside a mould is another.
        const std::string key = csv::heading_key(table.titles[loser]);
        table.drop(loser, key.ends_with("name") && table.cells(winner).determines(loser));
    } else if (use.meaning == "lines") {
        settle_lines(table, loser, winner);
    } else {
        const bool is_outdone =
            (use.is_date() && best.is_mapped) ||
            (use.meaning == "due" && is_planned_end(table.titles[loser]) &&
             !is_planned_end(table.titles[winner])) ||
            (use.meaning == "quantity" && !table.has("duration") &&
             !mentions(table.titles[loser], "size|grosse") &&
             (speaks_of_rest(table.titles[winner]) || mentions(table.titles[winner], "operation|vorgang")));
        table.drop(loser, is_outdone);
        if (is_outdone) return;
        confirm_unused(table, loser, both);
        table.columns[loser].doubt.advice += ", or " + map_row(table, winner, "unused") + " to use it";
    }
}

/// Where one job has several operations, it is the order. The column beside it is then the customer's order.
void take_job_for_order(Table& table) {
    const std::size_t id = table.find("id");
    const std::size_t order = table.find("order");
    if (id == kNoColumn || order == kNoColumn || table.columns[id].is_mapped ||
        table.columns[order].is_mapped)
        return;
    const Cells ids = table.cells(id);
    if (table.has("operation") ? ids.determines(table.find("operation")) : ids.is_unique()) return;
    if (!table.has("operation") && !ids.determines(order))
        return ask(
            table, order,
            "it changes within one " + quote(table.heading(id)) + ", so it may be the order of the steps",
            {"operation", "unused"});
    table.columns[id].meaning = "order";
    table.drop(order, true);
    if (role_uses(table.role, "meta")) table.columns[order].meaning = "meta";
}

/// An ERP may call its only date a deadline, and mean the one to aim for. Our own spelling is a hard date.
void check_deadline(Table& table) {
    const std::size_t column = table.find("deadline");
    if (column == kNoColumn || table.has("due") || table.columns[column].is_mapped ||
        table.heading(column) == "deadline" || table.cells(column).is_blank())
        return;
    ask(table, column, "it may be a due date, which a plan can miss at a price, or a hard date",
        {"due", "deadline"});
}

void check_weight(Table& table) {
    const std::size_t column = table.find("weight");
    if (column == kNoColumn || table.columns[column].is_mapped || table.heading(column) == "weight" ||
        csv::heading_key(table.heading(column)) != "weight" ||
        !(table.has("quantity") || table.has("product")))
        return;
    ask(table, column, "it may be how much the order matters, or how heavy it is", {"weight", "unused"});
}

/// Where every row has the same status, the export was filtered by it.
void check_statuses(Table& table) {
    for (const std::size_t column : table.find_all("status")) {
        if (table.cells(column).is_constant() && !table.cells(column).has_gaps()) continue;
        Values seen;
        const Row* const row = table.cells(column).find([&](std::string_view cell) {
            return seen.insert(cell).second && status_of(cell, table.columns[column]) == Status::unknown;
        });
        if (row == nullptr) continue;
        const std::string value = printable(cell_in(*row, column));
        ask(table, column,
            quote(value) + " in row " + std::to_string(row->number) +
                " may mean that the work is not to be planned",
            {});
        table.columns[column].doubt.advice = "a map must list all such statuses, as in " +
                                             map_row(table, column, "status,,," + value + "|Closed") +
                                             ", or say " + map_row(table, column, "unused") +
                                             " to plan every row";
    }
}

}  // namespace

void settle_rivals(Table& table) {
    // A routing of a product is never finished. Its status says whether it is in use.
    if (table.role == Role::routings && table.order_column() == kNoColumn) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const ColumnUse& use = table.columns[column];
            if (!use.is_mapped && is_listed(use.meaning, "status|finished|made")) table.drop(column);
        }
    }
    std::map<std::string, std::vector<std::size_t>> rivals;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (!table.columns[column].meaning.empty()) rivals[table.columns[column].meaning].push_back(column);
    }
    for (const auto& [meaning, columns] : rivals) {
        if (columns.size() == 1) continue;
        const std::size_t winner = *std::ranges::min_element(columns, {}, [&](std::size_t column) {
            const ColumnUse& use = table.columns[column];
            const bool is_only_planned = use.meaning == "due" && is_planned_end(table.titles[column]);
            // Nothing remains of an order whose remaining quantity is 0.
            const bool is_void =
                table.cells(column).is_blank() || (use.is_time() && table.cells(column).all(is_zero));
            return std::tuple(!use.is_mapped, is_void, is_only_planned, use.rank);
        });
        for (const std::size_t column : columns) {
            if (column != winner && !may_repeat(table.columns[column])) settle_rival(table, column, winner);
        }
    }
    if (!table.holds_work()) return;
    take_job_for_order(table);
    check_deadline(table);
    check_weight(table);
    check_statuses(table);
}

}  // namespace swo::io::import
