#pragma once

#include <unordered_map>

#include "io/import/routing.hpp"

namespace swo::io::import {

/// How things are made, from the sheets of routings, operations and products. An ERP keeps steps, times and
/// machines in separate tables, and this joins them by their keys.
class Catalogue {
public:
    Catalogue(const std::vector<Table>& tables, Plant& plant, csv::Reading& reading);

    [[nodiscard]] bool has_routings() const { return has_routings_; }
    [[nodiscard]] bool has_routings_of_orders() const { return !routings_.of_orders.empty(); }
    [[nodiscard]] bool has_named_routings() const { return !routings_.by_name.empty(); }

    /// Each gives null if there is none.
    [[nodiscard]] const Versions* routing_of_order(const std::string& order) const;
    [[nodiscard]] const Versions* routing_named(const std::string& name) const;
    /// A fault at `place` if the product has several routings.
    [[nodiscard]] const Versions* routing_of_product(const std::string& product,
                                                     const std::string& place) const;

    /// Adds what the sheets of operations and products say about this step.
    void complete(Step& step, const std::string& product) const;
    /// Empty unless a sheet of products gives one.
    [[nodiscard]] std::string family_of(const std::string& product) const;
    [[nodiscard]] Tool tool_of(const std::string& product) const;
    /// Those that any of the sheets gives.
    [[nodiscard]] const std::set<std::string>& families() const { return families_; }
    /// A sheet that gives the machines of operations, or null.
    [[nodiscard]] const Table* table_of_machines() const { return table_of_machines_; }

private:
    using Routings = std::unordered_map<std::string, Versions>;

    struct Shelf {
        Routings of_orders;
        Routings by_name;
        Routings of_products;
    };

    struct Product {
        std::set<std::string> routings;
        std::string family;
        std::optional<double> per_cycle;
        std::optional<double> unit_size;
        Tool tool;
    };

    void read_routings(const Table& table, Shelf& shelf, const Values& owners,
                       const BookingColumns& bookings);
    void read_operations(const Table& table);
    void read_products(const Table& table);
    void note_family(const std::string& family);

    Plant& plant_;
    csv::Reading& reading_;
    Shelf routings_;
    bool has_routings_ = false;
    std::vector<std::unordered_map<std::string, Step>> operations_;  // of each sheet, by loose_key()
    Routings single_operations_;                                     // a routing of one step for each
    std::unordered_map<std::string, Product> products_;
    std::set<std::string> families_;
    const Table* table_of_machines_ = nullptr;
};

}  // namespace swo::io::import
