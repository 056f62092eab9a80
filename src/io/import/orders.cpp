#include "io/import/orders.hpp"

#include "base/names.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/import/date_column.hpp"
#include "io/import/doubts.hpp"
#include "schedule/model/doubts.hpp"

namespace swo::io::import {
namespace {

class OrderReader {
public:
    OrderReader(const Table& table, bool has_months, csv::Reading& reading)
        : table_(table),
          reading_(reading),
          rows_(table, reading),
          reader_(reading, rows_.records),
          release_(table, "release", has_months),
          due_(table, "due", has_months),
          deadline_(table, "deadline", has_months) {}

    void read(Plant& plant, const BookingColumns& bookings, OrderBook& book) {
        note_headings();
        if (table_.sheet.rows.empty()) reading_.diagnostics.warn(table_.file.name, "it holds no orders");
        const std::size_t key = table_.key_column();
        std::unordered_map<std::string, std::size_t> index_of;
        while (rows_.next()) {
            const std::string name = key != kNoColumn ? rows_.needed_name(key)
                                                      : "row " + std::to_string(rows_.records.row_number());
            if (name.empty()) continue;
            const auto [entry, is_new] = index_of.try_emplace(name, book.orders.size());
            if (is_new) book.orders.push_back({&table_, name, {}});
            if (is_new && (table_.has("operation") || table_.are_rows_mapped)) compare_spelling(name, key);
            if (book.orders[entry->second].routing.add_row(rows_, plant, bookings, book.rows.size())) {
                book.rows.push_back(read_row());
            } else if (table_.has("id")) {
                book.finished.insert(rows_.name("id"));
            }
        }
    }

private:
    /// The ids of their steps differ, so no check of the problem would show it.
    void compare_spelling(const std::string& name, std::size_t column) {
        const auto [first, is_new] = spellings_.try_emplace(loose_key(name), name);
        if (!is_new && !schedule::accepts(reading_.spec, schedule::Doubt::similar_names))
            rows_.records.fault(rows_.records.place(column),
                                quote(name) + " differs from " + quote(first->second) +
                                    " only in its spelling. If they are one order, spell them alike; "
                                    R"(if they are two, add similar_names to the setting "accept")");
    }

    OrderRow read_row() {
        OrderRow row{reader_.read<schedule::JobSpec>(),
                     rows_.name("product"),
                     rows_.name("routing"),
                     rows_.records.place(),
                     rows_.name("version"),
                     rows_.name("tool")};
        schedule::JobSpec& job = row.job;
        if (table_.has("order")) job.id = rows_.name("id");
        if (std::string order = rows_.name("order"); !order.empty()) job.order = std::move(order);
        job.release = release_.read(rows_, reading_);
        job.due = due_.read(rows_, reading_);
        job.deadline = deadline_.read(rows_, reading_);
        return row;
    }

    /// So that an error in a job's field names the column that it came from.
    void note_headings() {
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            const std::string& meaning = table_.columns[column].meaning;
            const bool is_family = meaning == "product" && !table_.has("family");
            reading_.headings[meaning == "lines" ? "durations" : (is_family ? "family" : meaning)] =
                table_.heading(column);
        }
    }

    const Table& table_;
    csv::Reading& reading_;
    TableRows rows_;
    csv::RowReader reader_;
    DateColumn release_, due_, deadline_;
    std::unordered_map<std::string, std::string> spellings_;  // of the orders, by loose_key()
};

const Versions* routing_for(const Order& order, const OrderRow& row, const Catalogue& catalogue) {
    for (const std::string& name : {order.name, row.job.order.value_or("")}) {
        if (const Versions* const own = catalogue.routing_of_order(name)) return own;
    }
    if (const Versions* const named = catalogue.routing_named(row.routing)) return named;
    const bool may_use_product = row.routing.empty() || !catalogue.has_named_routings();
    return may_use_product ? catalogue.routing_of_product(row.product, row.place) : nullptr;
}

std::string missing_routing(const Order& order, const OrderRow& row, const Catalogue& catalogue) {
    if (!row.routing.empty() && catalogue.has_named_routings())
        return "there is no routing " + quote(row.routing);
    if (row.product.empty() && !catalogue.has_routings_of_orders())
        return "it names no product, so it has no routing";
    return "there is no routing for " + quote(catalogue.has_routings_of_orders() ? order.name : row.product);
}

/// A machine in the order chooses among those of each step that it can do. Returns whether there is such a
/// step.
bool narrow_to(const std::vector<std::string>& lines, std::vector<Step>& steps) {
    const auto is_named = [&](const std::string& line) {
        return std::ranges::find(lines, line) != lines.end();
    };
    bool fits = lines.empty() || lines.front() == kAnyMachine;
    for (Step& step : steps) {
        for (Way& way : step.ways) {
            if (way.lines.empty() && (steps.size() == 1 || !way.table->has("lines"))) way.lines = lines;
        }
        if (std::ranges::none_of(step.ways,
                                 [&](const Way& way) { return std::ranges::any_of(way.lines, is_named); }))
            continue;
        fits = true;
        for (Way& way : step.ways) std::erase_if(way.lines, std::not_fn(is_named));
        std::erase_if(step.ways, [](const Way& way) { return way.lines.empty(); });
    }
    return fits;
}

/// The tool of a whole order or product is for its only step, or for the machines that the map names. An
/// order's own takes the place of the one that its routing names.
void give_tool(std::vector<Step>& steps, bool is_only_step, const Tool& tool, const std::string& place,
               csv::Diagnostics& diagnostics) {
    if (tool.name.empty()) return;
    const auto has_tool = [](const Way& way) { return !way.tool.name.empty(); };
    const bool has_any = std::ranges::any_of(
        steps, [&](const Step& step) { return std::ranges::any_of(step.ways, has_tool); });
    if (has_any && tool.table->role != Role::orders) return;
    if (!has_any && !is_only_step && tool.lines().empty())
        return diagnostics.fault(
            place, "it has several steps, and " + quote(tool.name) + " may be for any of them; " +
                       map_advice(*tool.table, tool.table->find("tool"), {"tool,,Press 1|Press 2"}) +
                       " with the machines that it is mounted on");
    for (Step& step : steps) {
        for (Way& way : step.ways) {
            if (!has_any || has_tool(way)) way.tool = tool;
        }
    }
}

/// For an order of one row, without a time of its own. Nothing if its machine does none of the steps.
std::optional<std::vector<Step>> steps_from(const Routing& routing, const Step& own, const OrderRow& row,
                                            const Catalogue& catalogue) {
    const Way& given = own.ways.front();
    std::vector<Step> steps = routing.steps;
    std::vector<std::string> lines;
    for (const Way& way : own.ways) lines.insert(lines.end(), way.lines.begin(), way.lines.end());
    for (Step& step : steps) {
        step.row = own.row;
        catalogue.complete(step, row.product);
        for (Way& way : step.ways) {
            way.amount.complete_from(given.amount);
            way.is_finished |= given.is_done();
            if (!way.booking && steps.size() == 1) way.booking = given.booking;
            if (given.timing.fixed) way.timing.fixed = way.timing.fixed.value_or(0) + *given.timing.fixed;
            if (given.timing.per_cycle) way.timing.per_cycle = given.timing.per_cycle;
            way.timing.gaps.complete_from(given.timing.gaps);
        }
    }
    if (!narrow_to(lines, steps) && !given.is_done() &&
        std::ranges::any_of(steps, [](const Step& step) { return !step.ways.empty(); }))
        return std::nullopt;
    return steps;
}

/// A route for each version that the order's own cells allow.
std::vector<Route> routes_from(const Versions& versions, const Step& own, const OrderRow& row,
                               const Catalogue& catalogue, csv::Diagnostics& diagnostics) {
    const Way& given = own.ways.front();
    if (!row.version.empty() && !versions.contains(row.version) && !versions.contains("")) {
        diagnostics.fault(row.place, "its routing has no version " + quote(row.version));
        return std::vector<Route>(1);
    }
    std::vector<Route> routes;
    for (const auto& [version, routing] : versions) {
        if (!row.version.empty() && version != (versions.contains(row.version) ? row.version : "")) continue;
        std::optional<std::vector<Step>> steps = steps_from(routing, own, row, catalogue);
        if (!steps) continue;
        give_tool(*steps, steps->size() == 1,
                  given.tool.name.empty() ? catalogue.tool_of(row.product) : given.tool, row.place,
                  diagnostics);
        routes.push_back(
            {versions.size() == 1 ? "" : (version.empty() ? "standard" : version), std::move(*steps)});
    }
    if (!routes.empty()) return routes;
    const auto named = std::ranges::find_if(own.ways, [](const Way& way) { return !way.lines.empty(); });
    diagnostics.fault(
        row.place,
        quote(named->lines.front()) + " does no step of its routing. To go by the routing, " +
            map_advice(*given.table, given.table->find(given.table->has("lines") ? "lines" : "work_centre"),
                       {"unused"}));
    return std::vector<Route>(1);
}

/// The one that completes an order's own rows, or null.
const Routing* only_version(const Versions* versions, const OrderRow& row) {
    if (versions == nullptr) return nullptr;
    const auto named = versions->size() == 1 ? versions->begin() : versions->find(row.version);
    return named == versions->end() ? nullptr : &named->second;
}

std::vector<Route> as_only_route(std::vector<Step> steps) {
    std::vector<Route> routes(1);
    routes.front().steps = std::move(steps);
    return routes;
}

}  // namespace

OrderBook read_orders(const std::vector<Table>& tables, Plant& plant, bool has_months,
                      csv::Reading& reading) {
    OrderBook book;
    for (const Table& table : tables) {
        if (table.role == Role::orders)
            OrderReader(table, has_months, reading).read(plant, BookingColumns(table, tables, reading), book);
    }
    return book;
}

std::vector<Route> routes_of(Order& order, const OrderBook& book, const Catalogue& catalogue,
                             csv::Diagnostics& diagnostics) {
    order.routing.close();
    std::vector<Step> own = std::move(order.routing.steps);
    const auto open = std::ranges::find_if(own, [](const Step& step) { return !step.ways.empty(); });
    if (open == own.end()) return as_only_route(std::move(own));
    const OrderRow& row = book.rows[open->row];
    const bool is_one_row = own.size() == 1 && open->operation.empty();
    const bool has_time =
        open->ways.front().timing.has_work() || row.job.durations || row.job.done || row.job.running;
    const bool needs_routing =
        catalogue.has_routings() && (!has_time || open->ways.front().lines.empty() || !is_one_row);
    const Versions* const versions = needs_routing ? routing_for(order, row, catalogue) : nullptr;
    if (is_one_row && versions != nullptr && (!has_time || row.job.done))
        return routes_from(*versions, *open, row, catalogue, diagnostics);
    const Routing* const routing = only_version(versions, row);
    if (is_one_row && open->ways.front().is_done()) return as_only_route(std::move(own));
    if (is_one_row && needs_routing && !has_time) {
        diagnostics.fault(row.place, missing_routing(order, row, catalogue));
        return std::vector<Route>(1);
    }
    if (is_one_row && routing != nullptr && routing->steps.size() != 1) {
        diagnostics.fault(row.place,
                          "it has one time, but its routing has several steps; a map must mark the time or "
                          "the routings \"unused\"");
        return std::vector<Route>(1);
    }
    for (Step& step : own) {
        const Step* const same =
            routing == nullptr ? nullptr : (is_one_row ? &routing->steps.front() : routing->find(step));
        if (same != nullptr) {
            step.complete_from(same->ways);
            step.family = same->family;
            if (step.name.empty()) step.name = same->name;
        }
        catalogue.complete(step, row.product);
    }
    const bool has_stages = order.table->has("stage") && !row.tool.empty();
    give_tool(own, is_one_row, has_stages ? Tool{row.tool, order.table} : catalogue.tool_of(row.product),
              row.place, diagnostics);
    return as_only_route(std::move(own));
}

}  // namespace swo::io::import
