#include "io/import/routing.hpp"

#include "base/names.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"

namespace swo::io::import {
namespace {

std::string_view operation_prefix(std::string_view operation) {
    return operation.substr(0, operation.find_first_of(csv::kDigits));
}

bool is_same_name(const std::string& a, const std::string& b) {
    return a == b || (!a.empty() && !b.empty() && loose_key(a) == loose_key(b));
}

bool has_line(const Way& way, const std::string& line) {
    return std::ranges::find(way.lines, line) != way.lines.end();
}

}  // namespace

std::optional<double> operation_number(std::string_view operation) {
    return parse_number(operation.substr(std::min(operation.find_first_of(csv::kDigits), operation.size())));
}

bool is_numbered_like(std::string_view operation, std::string_view other) {
    return operation_number(operation) && operation_prefix(operation) == operation_prefix(other);
}

Way read_way(TableRows& rows, Plant& plant) {
    Way way{plant.machines_in(rows), rows.timing(), rows.amount(), &rows.table, rows.records.row_number()};
    way.tool = {rows.name("tool"), &rows.table};
    if (!way.timing.is_outside) return way;
    const std::string supplier = rows.name("supplier");
    if (!supplier.empty() || way.lines.empty() || way.lines.front() == kAnyMachine) {
        way.lines = {supplier.empty() ? kOutsideLine : supplier};
        way.is_on_supplier = true;
    }
    return way;
}

void Step::complete_from(const std::vector<Way>& others) {
    if (others.empty()) return;
    std::vector<Way> complete;
    const auto add = [&](Way way, std::vector<std::string> lines, const Way& other) {
        way.lines = std::move(lines);
        way.timing.complete_from(other.timing);
        way.is_on_supplier |= other.is_on_supplier && way.lines == other.lines;
        if (way.tool.name.empty()) way.tool = other.tool;
        complete.push_back(std::move(way));
    };
    for (const Way& way : ways) {
        if (way.lines.empty()) {
            for (const Way& other : others) add(way, other.lines, other);
        }
        for (const std::string& line : way.lines) {
            const auto other = std::ranges::find_if(
                others, [&](const Way& any) { return any.lines.empty() || has_line(any, line); });
            add(way, {line}, other == others.end() ? way : *other);
        }
    }
    ways = std::move(complete);
}

Step& Routing::step_for(Step step, Rows rows, const Way& way) {
    const auto is_same = [&](const Step& other) {
        const bool has_same_number =
            rows == Rows::by_number ? other.turn == step.turn : is_same_name(other.operation, step.operation);
        return has_same_number && (rows == Rows::alternatives || other.name.empty() || step.name.empty() ||
                                   is_same_name(other.name, step.name));
    };
    if (rows == Rows::steps) {
        // An operation that comes again later, or on the same machine, is done twice.
        const auto has_other_lines = [&](const Way& other) { return other.lines != way.lines; };
        if (!steps.empty() && !step.operation.empty() && is_same(steps.back()) &&
            std::ranges::all_of(steps.back().ways, has_other_lines))
            return steps.back();
        step.turn = static_cast<double>(steps.size());
    } else if (rows != Rows::parallel) {
        // In a sorted sheet the turn is a new one, and no search is needed.
        const bool is_new_turn = rows == Rows::by_number && (steps.empty() || step.turn > latest_turn_);
        const auto known = is_new_turn ? steps.rend() : std::find_if(steps.rbegin(), steps.rend(), is_same);
        if (known != steps.rend()) return *known;
    }
    latest_turn_ = std::max(latest_turn_, step.turn);
    return steps.emplace_back(std::move(step));
}

bool Routing::add_row(TableRows& rows, Plant& plant, const BookingColumns& bookings, std::size_t row) {
    const Table& table = rows.table;
    if (table.has("stage")) return add_stages(rows, plant, row);
    const bool has_status = rows.is_finished();
    const bool is_dropped = has_status && (!bookings.is_history_kept() || rows.is_cancelled());
    Way way = is_dropped ? Way() : read_way(rows, plant);
    if (std::optional<Booking> booking = is_dropped ? std::nullopt : bookings.read(rows, plant)) {
        // An end alone finishes the work only where nothing else tells how far it is.
        const bool has_progress = table.marks_finished() || (way.amount.made && way.amount.quantity);
        way.is_finished = booking->end && !has_progress;
        way.booking = std::make_shared<Booking>(std::move(*booking));
    }
    way.is_finished |= has_status;
    Step step;
    step.operation = rows.name("operation");
    step.name = rows.name("operation_name");
    const bool has_numbers = table.has_operation_numbers;
    // Named operations with other ways to do them still run in the order of their rows.
    step.turn = has_numbers ? operation_number(step.operation).value_or(0)
                            : (table.rows == Rows::alternatives ? static_cast<double>(steps.size()) : 0);
    if (step.operation.empty() && (table.rows == Rows::steps || (table.rows == Rows::parallel &&
                                                                 !(table.has("id") && table.has("order")))))
        step.label = std::to_string(steps.size() + 1);
    if (step.operation.empty() && table.has("operation") && table.rows == Rows::by_number && !steps.empty())
        rows.records.fault(rows.records.place(table.find("operation")), "this cell must not be empty");
    Step& known = step_for(std::move(step), table.rows, way);
    if (is_dropped || (way.is_done() && !bookings.is_history_kept())) return false;
    if (known.ways.empty()) {
        known.row = row;
        if (table.role != Role::orders) known.family = rows.name("family");
    }
    known.ways.push_back(std::move(way));
    return true;
}

bool Routing::add_stages(TableRows& rows, Plant& plant, std::size_t row) {
    const Table& table = rows.table;
    if (rows.is_finished()) return false;
    const Amount amount = rows.amount();
    if (amount.is_all_made()) return false;
    const std::size_t before = steps.size();
    bool has_times = false;
    for (const std::size_t column : table.find_all("stage")) {
        const std::optional<double> time = rows.time_at(column);
        has_times |= time.has_value();
        if (time.value_or(0) == 0) continue;  // the order skips this stage
        const std::string& heading = table.heading(column);
        const std::string& lines = table.columns[column].lines;
        Step& step = steps.emplace_back();
        // `Cut (h)` is the stage `Cut`.
        step.operation = csv::trimmed(std::string_view(heading).substr(
            0, unit_named_in(heading) == 0 ? heading.size() : heading.find_first_of("([", 1)));
        step.turn = static_cast<double>(steps.size());
        step.row = row;
        Way& way = step.ways.emplace_back();
        way = {
            lines.empty() ? plant.machines_named(std::vector{step.operation}) : plant.machines_named(lines),
            {},
            amount,
            &table,
            rows.records.row_number()};
        way.timing.duration = time;
    }
    if (!has_times && rows.records.is_valid())
        rows.records.fault(rows.records.place(),
                           "it has no time in any stage; write 0 in one if there is nothing to do");
    return steps.size() > before;
}

void Routing::close() {
    if (!std::ranges::is_sorted(steps, {}, &Step::turn)) std::ranges::stable_sort(steps, {}, &Step::turn);
    std::map<std::string_view, int> uses;
    if (steps.size() > 1) {
        for (const Step& step : steps) ++uses[step.operation];
    }
    std::map<std::string, int> taken;
    for (Step& step : steps) {
        if (!step.label.empty()) continue;
        step.label = step.operation;
        if (steps.size() == 1 || uses[step.operation] == 1) continue;
        if (!step.name.empty()) step.label += (step.label.empty() ? "" : " ") + step.name;
        if (step.label.empty()) step.label = std::to_string(&step - steps.data() + 1);
        if (const int count = ++taken[step.label]; count > 1) step.label += " #" + std::to_string(count);
    }
}

const Step* Routing::find(const Step& other) const {
    if (steps.size() == 1 && steps.front().operation.empty()) return &steps.front();
    const auto name_of = [](const Step& step) -> const std::string& {
        return step.name.empty() ? step.operation : step.name;
    };
    const auto has_same = [&](const Step& step) {
        if (step.name.empty() || other.name.empty())
            return is_same_name(step.operation, other.operation) ||
                   is_same_name(name_of(step), name_of(other));
        return is_same_name(step.operation, other.operation) && is_same_name(step.name, other.name);
    };
    const auto step = std::ranges::find_if(steps, has_same);
    return step == steps.end() ? nullptr : &*step;
}

}  // namespace swo::io::import
