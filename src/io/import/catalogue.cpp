#include "io/import/catalogue.hpp"

#include "base/names.hpp"

namespace swo::io::import {
namespace {

template <class Map>
const typename Map::mapped_type* find_in(const Map& map, const std::string& key) {
    const auto entry = map.find(key);
    return entry == map.end() ? nullptr : &entry->second;
}

/// Sheets that give the same things are parts of one list. Others complete each other.
auto shape_of(const Table& table) {
    return std::tuple(table.has("version"), table.has_operation_numbers, table.has("operation"),
                      table.has("lines"), table.has_times());
}

/// A sheet without versions completes each of them.
void complete_routings(std::unordered_map<std::string, Versions>& routings,
                       std::unordered_map<std::string, Versions>& more) {
    for (auto& [key, others] : more) {
        for (auto& entry : others) entry.second.close();
        const auto [known, is_new] = routings.try_emplace(key, std::move(others));
        if (is_new) continue;
        for (auto& [version, routing] : known->second) {
            // NOLINTNEXTLINE(bugprone-use-after-move): try_emplace() moves only if it inserts
            const Routing* const other = find_in(others, others.contains(version) ? version : "");
            for (Step& step : routing.steps) {
                const Step* const same = other == nullptr ? nullptr : other->find(step);
                if (same == nullptr) continue;
                step.complete_from(same->ways);
                if (step.family.empty()) step.family = same->family;
            }
        }
    }
}

}  // namespace

Catalogue::Catalogue(const std::vector<Table>& tables, Plant& plant, csv::Reading& reading)
    : plant_(plant), reading_(reading) {
    std::vector<const Table*> sheets;
    std::vector<const Table*> of_operations;
    Values owners;
    for (const Table& table : tables) {
        if (table.role == Role::products) read_products(table);
        if (table.role == Role::operations) of_operations.push_back(&table);
        if (table.role != Role::routings) continue;
        sheets.push_back(&table);
        owners.merge(table.cells(table.find("routing")).values());
    }
    // The machines come first, since a time may be for one of them.
    std::stable_partition(of_operations.begin(), of_operations.end(),
                          [](const Table* table) { return table->has("lines"); });
    for (const Table* table : of_operations) read_operations(*table);
    has_routings_ = !sheets.empty() || !of_operations.empty();
    std::ranges::stable_sort(sheets, std::greater(), [](const Table* table) { return shape_of(*table); });
    for (std::size_t first = 0, end = 0; first < sheets.size(); first = end) {
        Shelf shelf;
        while (end < sheets.size() && shape_of(*sheets[end]) == shape_of(*sheets[first])) {
            read_routings(*sheets[end], shelf, owners, BookingColumns(*sheets[end], tables, reading));
            ++end;
        }
        for (const auto kind : {&Shelf::of_orders, &Shelf::by_name, &Shelf::of_products})
            complete_routings(routings_.*kind, shelf.*kind);
    }
}

void Catalogue::note_family(const std::string& family) {
    if (!family.empty()) families_.insert(family);
}

void Catalogue::read_routings(const Table& table, Shelf& shelf, const Values& owners,
                              const BookingColumns& bookings) {
    if (table.has("lines")) table_of_machines_ = &table;
    for (TableRows rows(table, reading_); rows.next();) {
        note_family(rows.name("family"));
        const std::string version = rows.name("version");
        if (table.order_column() != kNoColumn) {
            shelf.of_orders[rows.needed_name(table.order_column())][version].add_row(rows, plant_, bookings,
                                                                                     0);
            continue;
        }
        const std::string product = rows.name("product");
        const std::string routing = rows.name("routing");
        const std::string name = rows.name(table.operation_column());
        if (!routing.empty()) {
            if (!product.empty()) products_[product].routings.insert(routing);
            shelf.by_name[routing][version].add_row(rows, plant_, bookings, 0);
        } else if (owners.contains(name)) {
            // In frePPLe a routing has a row of its own among its operations.
            if (!product.empty()) products_[product].routings.insert(name);
        } else {
            shelf
                .of_products[rows.needed_name(table.has("product") ? table.find("product")
                                                                   : table.find("routing"))][version]
                .add_row(rows, plant_, bookings, 0);
        }
    }
}

void Catalogue::read_operations(const Table& table) {
    if (table.has("lines")) table_of_machines_ = &table;
    auto& operations = operations_.emplace_back();
    for (TableRows rows(table, reading_); rows.next();) {
        const std::string name = rows.needed_name(table.find("operation"));
        Step& step = operations[loose_key(name)];
        step.ways.push_back(read_way(rows, plant_));
        if (step.family.empty()) step.family = rows.name("family");
        note_family(step.family);
        if (const std::string product = rows.name("product"); !product.empty())
            products_[product].routings.insert(name);
        if (Routing& single = single_operations_[name][""]; single.steps.empty()) {
            single.steps.emplace_back().name = name;
            single.steps.back().ways.push_back({{}, {}, {}, &table, rows.records.row_number()});
        }
    }
}

void Catalogue::read_products(const Table& table) {
    for (TableRows rows(table, reading_); rows.next();) {
        Product& product = products_[rows.needed_name(table.find("product"))];
        if (std::string routing = rows.name("routing"); !routing.empty())
            product.routings.insert(std::move(routing));
        const std::string family = rows.name("family");
        const std::optional<double> per_cycle = rows.count_at(table.find("per_cycle"));
        const std::string tool = rows.name("tool");
        if ((!tool.empty() && !product.tool.name.empty() && tool != product.tool.name) ||
            (!family.empty() && !product.family.empty() && family != product.family) ||
            (per_cycle && product.per_cycle && per_cycle != product.per_cycle))
            rows.records.fault(rows.records.place(), "an earlier row says otherwise of this product");
        if (!family.empty()) product.family = family;
        if (per_cycle) product.per_cycle = per_cycle;
        if (!tool.empty()) product.tool = {tool, &table};
        if (const std::optional<double> size = rows.amount().unit_size) product.unit_size = size;
        note_family(family);
    }
}

const Versions* Catalogue::routing_of_order(const std::string& order) const {
    return find_in(routings_.of_orders, order);
}

const Versions* Catalogue::routing_named(const std::string& name) const {
    const Versions* const routing = find_in(routings_.by_name, name);
    return routing != nullptr ? routing : find_in(single_operations_, name);
}

const Versions* Catalogue::routing_of_product(const std::string& product, const std::string& place) const {
    const Versions* const own = find_in(routings_.of_products, product);
    const Product* const known = find_in(products_, product);
    if (known == nullptr || known->routings.empty()) return own;
    if (known->routings.size() > 1 || own != nullptr)
        reading_.diagnostics.fault(place, quote(product) + " has another routing beside " +
                                              quote(*known->routings.begin()) +
                                              "; a column of the orders must name the routing, or the export "
                                              "must hold only one. To let the search choose, "
                                              R"(a map must call the routings' own column "version")");
    return routing_named(*known->routings.begin());
}

void Catalogue::complete(Step& step, const std::string& product) const {
    for (const auto& operations : operations_) {
        const Step* known = find_in(operations, loose_key(step.name));
        if (known == nullptr) known = find_in(operations, loose_key(step.operation));
        if (known == nullptr) continue;
        step.complete_from(known->ways);
        if (step.family.empty()) step.family = known->family;
    }
    const Product* const known = find_in(products_, product);
    for (Way& way : step.ways) {
        if (known != nullptr && !way.timing.per_cycle) way.timing.per_cycle = known->per_cycle;
        if (known != nullptr && !way.amount.unit_size) way.amount.unit_size = known->unit_size;
    }
}

Tool Catalogue::tool_of(const std::string& product) const {
    const Product* const known = find_in(products_, product);
    return known == nullptr ? Tool() : known->tool;
}

std::string Catalogue::family_of(const std::string& product) const {
    const Product* const known = find_in(products_, product);
    return known == nullptr ? "" : known->family;
}

}  // namespace swo::io::import
