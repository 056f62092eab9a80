// The stage of the survey that finds in which order an order's or a product's rows run. Rows may be steps,
// other ways to do one step, or work side by side, and only operations' numbers and names tell which.
#include <unordered_map>

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/doubts.hpp"
#include "io/import/routing.hpp"
#include "io/import/survey.hpp"

namespace swo::io::import {
namespace {

using Group = std::vector<const Row*>;  // the rows of one order or product

bool holds_operation_numbers(const Cells& cells) {
    const std::string first = csv::unguarded(cells.first());
    return !first.empty() && cells.all([&](std::string_view cell) {
        return csv::is_digits(cell) ? csv::is_digits(first.substr(0, 1))
                                    : is_numbered_like(csv::unguarded(cell), first);
    });
}

/// Ids must stay the same when an export passes through pandas.
void drop_point_zero(Table& table) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const std::string& meaning = table.columns[column].meaning;
        const auto has_zero = [](std::string_view cell) { return without_point_zero(cell) != cell; };
        if (meaning != "operation" &&
            !(is_listed(meaning, "id|order|lines|after") && table.cells(column).all(has_zero)))
            continue;
        for (Row& row : table.sheet.rows) {
            if (has_zero(cell_in(row, column)))
                row.cells[column] = std::string(without_point_zero(cell_in(row, column)));
        }
    }
}

/// Odoo, ERPNext and pivot tables give an order's own cells only in the row of its first operation.
void fill_down(Table& table) {
    const std::size_t key = table.key_column();
    const std::size_t operation = table.operation_column();
    if (key == kNoColumn || operation == kNoColumn || key == table.find("operation") ||
        is_listed(csv::heading_key(table.heading(key)), "owner|owner id") || !table.cells(key).has_gaps())
        return;
    std::vector<Row>& rows = table.sheet.rows;
    const auto continues = [&](const Row& row) {
        return cell_in(row, key).empty() && !cell_in(row, operation).empty();
    };
    std::vector<std::size_t> shared;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const ColumnUse& use = table.columns[column];
        const bool is_blank = std::ranges::none_of(
            rows, [&](const Row& row) { return continues(row) && !cell_in(row, column).empty(); });
        const bool is_of_order = use.is_date() || is_listed(use.meaning, "order|routing|product|version");
        if (is_of_order && !is_blank) return;  // then a cell is just missing
        if (is_blank && (column == key || is_of_order ||
                         is_listed(use.meaning, "quantity|made|family|status|finished|weight|meta")))
            shared.push_back(column);
    }
    Values operations;
    for (std::size_t at = 0; at < rows.size(); ++at) {
        if (!continues(rows[at])) operations.clear();
        rows[at].cells.resize(table.columns.size());
        // An operation that comes again may begin an order whose name is missing.
        if (!operations.insert(cell_in(rows[at], operation)).second || at == 0 || !continues(rows[at]))
            continue;
        for (const std::size_t column : shared) {
            rows[at].cells[column] = rows[at - 1].cells[column];
            if (column < rows[at].types.size()) rows[at].types[column] = rows[at - 1].type_of(column);
        }
    }
}

class RunningOrder {
public:
    explicit RunningOrder(Table& table) : table_(table) {}

    void run() {
        if (!table_.has("operation") && !table_.are_rows_mapped) take_position();
        std::vector<std::size_t> numbers = sort_out_names();
        fill_down(table_);
        group_rows(table_.key_column());
        choose_number(numbers);
        table_.has_operation_numbers = !numbers.empty();
        check_versions();
        if (table_.are_rows_mapped) return;
        if (table_.role == Role::operations) return check_resources();
        if (table_.has("stage")) return check_repeats();
        if (!table_.has("operation")) {
            check_repeats();
            return check_jobs_of_one_order();
        }
        if (numbers.empty()) return check_names();
        check_shared_numbers();
    }

private:
    [[nodiscard]] bool is_position(std::size_t column) const {
        return is_listed(csv::heading_key(table_.titles[column]), "position|pos|pos no|pos nr|rank|rang");
    }

    /// A position is a step's turn in a routing. Among orders it may also be a line of a sales order.
    void take_position() {
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            if (table_.columns[column].is_mapped || !is_position(column) ||
                !holds_operation_numbers(table_.cells(column)))
                continue;
            group_rows(table_.key_column());
            if (!varies_within_groups(column)) continue;
            table_.columns[column] = {"operation"};
            if (table_.role != Role::orders) return;
            ask(table_, column, "it may number an order's steps, or its lines, which are made independently",
                {"operation"});
            table_.columns[column].doubt.advice += " or " + map_row(table_, kNoColumn, "parallel");
            return;
        }
    }

    /// Leaves `operation` to the columns with numbers, if there are any, and returns those.
    std::vector<std::size_t> sort_out_names() {
        std::vector<std::size_t> numbers;
        std::vector<std::size_t> names;
        std::vector<std::size_t> columns = table_.find_all("operation");
        std::ranges::stable_sort(columns, {}, [&](std::size_t column) {
            return std::pair(!table_.columns[column].is_mapped, table_.columns[column].rank);
        });
        for (const std::size_t column : columns) {
            const bool is_number =
                table_.role != Role::operations && holds_operation_numbers(table_.cells(column));
            // `OP10` beside a plain number is the name by which other sheets know the operation.
            const bool is_beside_plain = columns.size() > 1 && !table_.cells(column).all(is_bare_number) &&
                                         std::ranges::any_of(columns, [&](std::size_t other) {
                                             return has_word(table_.titles[other], "sequence|seq|priority") &&
                                                    table_.cells(other).all(is_bare_number) &&
                                                    !table_.cells(other).is_constant();
                                         });
            (is_number && !is_beside_plain ? numbers : names).push_back(column);
        }
        for (const std::size_t column : names) {
            if (column == names.front() && numbers.empty()) continue;
            if (column == names.front() && !table_.has("operation_name")) {
                table_.columns[column].meaning = "operation_name";
            } else {
                table_.drop(column, true);
            }
        }
        return numbers;
    }

    void group_rows(std::size_t key) {
        groups_.clear();
        is_scattered_ = false;
        // In frePPLe an operation without an owner makes its product alone.
        const std::size_t second_key = table_.role == Role::routings && key == table_.find("routing")
                                           ? table_.find("product")
                                           : kNoColumn;
        const std::size_t version = table_.role == Role::routings ? table_.find("version") : kNoColumn;
        std::unordered_map<std::string, std::size_t> index_of;
        index_of.reserve(table_.sheet.rows.size());
        for (const Row& row : table_.sheet.rows) {
            const std::string_view name = cell_in(row, cell_in(row, key).empty() ? second_key : key);
            if (name.empty()) continue;
            const auto [entry, is_new] =
                index_of.try_emplace((std::string(name) += '\n') += cell_in(row, version), groups_.size());
            if (is_new) groups_.emplace_back();
            Group& group = groups_[entry->second];
            is_scattered_ |= !is_new && group.back() + 1 != &row;
            group.push_back(&row);
        }
        std::erase_if(groups_, [&](const Group& group) {
            const std::string_view name = cell_in(*group.front(), key);
            return group.size() < 2 || (!has_digit(name) && csv::may_be_totals_label(name));
        });
    }

    static double turn(const Row* row, std::size_t column) {
        return operation_number(cell_in(*row, column)).value_or(0);
    }

    /// The first two rows of one group, next to each other when sorted by this column, that pass the test.
    template <class Test>
    std::optional<std::pair<const Row*, const Row*>> find_pair(std::size_t sorted_by, Test test) const {
        for (Group group : groups_) {
            const auto by_turn = [&](const Row* row) { return turn(row, sorted_by); };
            if (sorted_by != kNoColumn && !std::ranges::is_sorted(group, {}, by_turn))
                std::ranges::stable_sort(group, {}, by_turn);
            if (const auto row = std::ranges::adjacent_find(group, test); row != group.end())
                return std::pair(*row, *(row + 1));
        }
        return std::nullopt;
    }

    static std::string rows_text(const std::pair<const Row*, const Row*>& rows) {
        return "rows " + std::to_string(rows.first->number) + " and " + std::to_string(rows.second->number);
    }

    [[nodiscard]] bool differ(const Row* a, const Row* b, std::string_view meaning) const {
        const std::size_t column = table_.find(meaning);
        return !cell_in(*a, column).empty() && !cell_in(*b, column).empty() &&
               cell_in(*a, column) != cell_in(*b, column);
    }

    [[nodiscard]] bool varies_within_groups(std::size_t column) const {
        return find_pair(kNoColumn, [&](const Row* a,
                                        const Row* b) { return cell_in(*a, column) != cell_in(*b, column); })
            .has_value();
    }

    /// Two columns of numbers must agree on the order. So must a code and the order of the rows.
    void choose_number(std::vector<std::size_t> numbers) {
        if (numbers.empty()) return;
        if (numbers.size() > 1 && !table_.columns[numbers.front()].is_mapped)
            std::stable_partition(numbers.begin(), numbers.end(),
                                  [&](std::size_t column) { return varies_within_groups(column); });
        const std::size_t best = numbers.front();
        for (const std::size_t column : std::span(numbers).subspan(1)) table_.drop(column, true);
        if (table_.columns[best].is_mapped || table_.are_rows_mapped) return;
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            const ColumnUse& use = table_.columns[column];

            if (use.is_mapped || !use.meaning.empty() ||
                !(use.looks_like == "operation" || is_position(column)) ||
                !holds_operation_numbers(table_.cells(column)))
                continue;
            const auto rows = find_pair(best, [&](const Row* a, const Row* b) {
                return turn(a, best) == turn(b, best) ? turn(a, column) != turn(b, column)
                                                      : turn(a, column) > turn(b, column);
            });
            if (!rows) continue;
            ask(table_, column,
                "this and " + quote(table_.heading(best)) + " put " + rows_text(*rows) +
                    " in different orders",
                {"operation", "unused"});
            return;
        }
        if (!mentions(table_.titles[best], "code|type|schlussel") || numbers.size() > 1) return;
        if (const auto rows = find_pair(
                kNoColumn, [&](const Row* a, const Row* b) { return turn(a, best) > turn(b, best); })) {
            ask(table_, best,
                "it may give each operation's turn, against the order of " + rows_text(*rows) +
                    ", or only its kind",
                {"operation"});
            table_.columns[best].doubt.advice += " or " + map_row(table_, kNoColumn, "steps");
        }
    }

    /// The rows of two versions of a routing, or of two plants, must not pass for one routing.
    void check_versions() {
        for (std::size_t column = 0; column < table_.columns.size() && table_.role == Role::routings;
             ++column) {
            const ColumnUse& use = table_.columns[column];
            const bool is_version =
                has_word(
                    table_.titles[column],
                    "version|revision|rev|variant|variante|alternative|alternate|counter|plant|site|werk") ||
                mentions(table_.titles[column], "valid|gultig|effective|plangruppenzahler");
            if (use.meaning.empty() && !use.is_mapped && is_version && varies_within_groups(column))
                confirm_unused(
                    table_, column,
                    "it changes within one routing, so the sheet may hold several versions. The "
                    "search can choose among them, but an export must leave out those that are obsolete",
                    table_.has("version") ? "" : "version");
        }
    }

    void ask_about_rows(const std::string& cause, Choices choices) { ask(table_, kNoColumn, cause, choices); }

    void check_repeats() {
        if (groups_.empty()) return;
        const Group& group = groups_.front();
        const std::size_t key = table_.key_column();
        ask_about_rows(quote(cell_in(*group.front(), key)) + " is repeated in " +
                           rows_text({group[0], group[1]}) +
                           ", and no column numbers its operations. They may be steps in running order, "
                           "other ways to do one step, or work side by side",
                       {"steps", "alternatives", "parallel"});
    }

    /// Jobs with ids of their own that make one order's product on different machines may be its steps.
    void check_jobs_of_one_order() {
        const std::size_t order = table_.find("order");
        if (table_.role != Role::orders || !table_.has("id") || order == kNoColumn || table_.has("after") ||
            table_.heading(order) == "order")
            return;
        group_rows(order);
        const auto rows = find_pair(kNoColumn, [&](const Row* a, const Row* b) {
            return differ(a, b, "lines") && !differ(a, b, "product");
        });
        if (rows)
            ask_about_rows(rows_text(*rows) +
                               " are of one order. They may be steps in running order, or work side by side",
                           {"steps", "parallel"});
    }

    /// frePPLe lists the resources that an operation needs at once, and other systems those it can choose
    /// from.
    void check_resources() {
        const std::size_t lines = table_.find("lines");
        if (groups_.empty() ||
            (lines != kNoColumn &&
             (table_.has_times() || !mentions(table_.titles[lines], "resource|ressource"))))
            return;
        ask_about_rows(
            rows_text({groups_[0][0], groups_[0][1]}) +
                " are of one operation. It may take either, or need both at once, which cannot be imported",
            {"alternatives"});
    }

    /// Named operations run in the order of their rows, unless something shows that the sheet was sorted.
    void check_names() {
        const std::size_t column = table_.find("operation");
        const auto name = [&](const Row* row) { return case_folded(cell_in(*row, column)); };
        table_.rows = Rows::steps;
        const auto steps =
            find_pair(kNoColumn, [&](const Row* a, const Row* b) { return name(a) != name(b); });
        if (!steps) return check_shared_numbers();
        const auto is_against_alphabet = [&](const Row* a, const Row* b) { return name(a) > name(b); };
        const bool has_turns = !table_.has("routing") || !table_.cells(table_.key_column()).has_gaps();
        // Names such as `20A` or `O2_1` may hold a turn.
        const bool has_figures =
            table_.cells(column).all(has_digit) ||
            table_.cells(column).any([](std::string_view cell) { return has_digit(cell.substr(0, 1)); });
        if (is_scattered_ || !has_turns || has_figures || !find_pair(kNoColumn, is_against_alphabet))
            return ask_about_rows("the operations in " + rows_text(*steps) +
                                      " have no plain numbers, and the rows may be in running order or "
                                      "sorted by something else",
                                  {"steps"});
        check_shared_numbers();
    }

    /// Rows with one number are other ways to do that step. With different names, they run side by side.
    void check_shared_numbers() {
        const std::size_t column = table_.find("operation");
        const bool has_numbers = table_.rows == Rows::by_number;
        std::vector<std::size_t> descriptions;
        for (std::size_t other = 0; other < table_.columns.size(); ++other) {
            const std::string& title = table_.titles[other];
            if (!table_.has("operation_name") &&
                mentions(title, "desc|text|bezeichnung|beschreibung|libelle") &&
                !mentions(title, "machine|maschine|work cent|resource|arbeitsplatz"))
                descriptions.push_back(other);
        }
        // Odoo runs operations with one `sequence` in the order of their rows. A column that never changes
        // says nothing.
        const bool may_be_steps = table_.cells(column).is_constant() ||
                                  (table_.has("routing") &&
                                   is_listed(csv::heading_key(table_.titles[column]), "sequence|priority"));
        const auto rows = find_pair(has_numbers ? column : kNoColumn, [&](const Row* a, const Row* b) {
            if (has_numbers ? turn(a, column) != turn(b, column) : cell_in(*a, column) != cell_in(*b, column))
                return false;
            // As sub-steps, 10.1 and 10.10 are two.
            if (differ(a, b, "product") || cell_in(*a, column).empty() ||
                loose_key(cell_in(*a, column)) != loose_key(cell_in(*b, column)))
                return true;
            if (differ(a, b, "operation_name")) return may_be_steps;
            const auto tells_apart = [&](std::size_t other) {
                return cell_in(*a, other) != cell_in(*b, other);
            };
            return !differ(a, b, "lines") || differ(a, b, "id") || differ(a, b, "due") ||
                   differ(a, b, "quantity") || std::ranges::any_of(descriptions, tells_apart);
        });
        if (!rows || table_.doubt) return;
        ask_about_rows(rows_text(*rows) +
                           " have the same operation. They may be steps in running order, other ways to do "
                           "one step, or work side by side",
                       {"steps", "alternatives", "parallel"});
        if (table_.has("order") && differ(rows->first, rows->second, "product"))
            table_.doubt.advice +=
                R"(. If they are two orders, it must also call the column that tells them apart "order")";
    }

    Table& table_;
    std::vector<Group> groups_;  // those with several rows
    bool is_scattered_ = false;  // the rows of some group do not stand together
};

}  // namespace

void find_running_order(Table& table) {
    drop_point_zero(table);
    if (table.role == Role::confirmations) {
        // Of an operation's number and its name, the number is the surer key.
        std::vector<std::size_t> columns = table.find_all("operation");
        std::stable_partition(columns.begin(), columns.end(), [&](std::size_t column) {
            return holds_operation_numbers(table.cells(column)) && !table.cells(column).all(is_zero);
        });
        for (std::size_t at = 1; at < columns.size(); ++at) table.drop(columns[at], true);
    }
    if (table.holds_work() || table.role == Role::operations) RunningOrder(table).run();
}

}  // namespace swo::io::import
