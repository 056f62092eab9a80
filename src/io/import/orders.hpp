#pragma once

#include <deque>

#include "io/import/catalogue.hpp"

namespace swo::io::import {

struct OrderRow {
    schedule::JobSpec job;  // the fields that stand in the row as they are
    std::string product;
    std::string routing;
    std::string place;
    std::string version;
    std::string tool;
};

struct Order {
    const Table* table = nullptr;
    std::string name;
    Routing routing;  // from its own rows
};

/// The sheets of orders, as they stand.
struct OrderBook {
    std::deque<OrderRow> rows;  // only those that have work to plan or history to keep
    std::deque<Order> orders;
    std::set<std::string> finished;  // the ids of the other rows
};

OrderBook read_orders(const std::vector<Table>& tables, Plant& plant, bool has_months, csv::Reading& reading);

/// One way through the plant for an order.
struct Route {
    std::string version;  // empty unless its routing has several
    std::vector<Step> steps;
};

/// The order's steps that are still to do, with their machines, times and quantity: its own rows, completed
/// or replaced by its routing. There is at least one route, and one for each version that it may take.
std::vector<Route> routes_of(Order& order, const OrderBook& book, const Catalogue& catalogue,
                             csv::Diagnostics& diagnostics);

}  // namespace swo::io::import
