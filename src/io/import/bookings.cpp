#include "io/import/bookings.hpp"

#include "base/names.hpp"
#include "io/import/routing.hpp"

namespace swo::io::import {

BookingColumns::BookingColumns(const Table& table, const std::vector<Table>& tables, csv::Reading& reading)
    : reading_(reading),
      start_(table, "actual_start", false),
      end_(table, "actual_end", false),
      is_history_kept_(std::ranges::any_of(
          tables, [](const Table& any) { return any.has("actual_start") || any.has("actual_end"); })) {}

std::optional<Booking> BookingColumns::read(TableRows& rows, const Plant& plant) const {
    if (!is_history_kept_) return std::nullopt;
    Booking booking{start_.read(rows, reading_), end_.read(rows, reading_), {}, {}, {}};
    if (!booking.start && !booking.end) return std::nullopt;
    const auto read_machines = [&](std::string_view cell, csv::Dialect&) {
        return plant.machines_named(cell);
    };
    booking.lines =
        rows.records.at(rows.table.find("actual_line"), read_machines).value_or(std::vector<std::string>());
    booking.pieces = rows.amount().made;
    booking.place = rows.records.place();
    return booking;
}

Confirmations::Confirmations(const std::vector<Table>& tables, Plant& plant, csv::Reading& reading)
    : diagnostics_(reading.diagnostics) {
    for (const Table& table : tables) {
        if (table.role != Role::confirmations) continue;
        const BookingColumns columns(table, tables, reading);
        const bool has_progress = shows_progress(table, tables);
        for (TableRows rows(table, reading); rows.next();) {
            if (rows.is_cancelled()) continue;
            Booking booking = columns.read(rows, plant)
                                  .value_or(Booking{{}, {}, {}, rows.amount().made, rows.records.place()});
            if (booking.lines.empty()) booking.lines = plant.machines_in(rows);
            const bool is_final = has_progress ? rows.is_finished() : booking.end.has_value();
            entries_[loose_key(rows.needed_name(table.order_column()))].push_back(
                {rows.name("operation"), std::move(booking), is_final});
        }
    }
}

void Confirmations::apply(const std::string& order, std::vector<Step>& steps) const {
    const auto entries = entries_.empty() ? entries_.end() : entries_.find(loose_key(order));
    if (entries == entries_.end() || steps.empty()) return;
    std::vector<std::vector<const Entry*>> by_step(steps.size());
    for (const Entry& entry : entries->second) {
        const auto is_booked = [key = loose_key(entry.operation)](const Step& step) {
            return key.empty() || step.label.empty() || key == loose_key(step.operation) ||
                   key == loose_key(step.name) || key == loose_key(step.label);
        };
        // None is no fault: finished operations drop out of many exports.
        const auto step = std::ranges::find_if(steps, is_booked);
        if (std::ranges::count_if(steps, is_booked) > 1) {
            diagnostics_.fault(
                entry.booking.place,
                "it could be for more than one operation of its order; a column must say which");
        } else if (step != steps.end()) {
            by_step[static_cast<std::size_t>(step - steps.begin())].push_back(&entry);
        }
    }
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const std::vector<const Entry*>& booked = by_step[index];
        if (booked.empty()) continue;
        Booking whole = (*std::ranges::max_element(booked, {}, [](const Entry* entry) {
                            return entry->booking.end;
                        }))->booking;
        double pieces = 0;
        for (const Entry* entry : booked) pieces += entry->booking.pieces.value_or(0);
        for (const Entry* entry : booked) steps[index].confirmed.push_back(&entry->booking);
        if (booked.size() > 1) whole.start.reset();
        for (Way& way : steps[index].ways) {
            if (whole.pieces) way.amount.made = std::max(way.amount.made.value_or(0), pieces);
            way.is_finished |= std::ranges::any_of(booked, &Entry::is_final);
            way.booking = std::make_shared<Booking>(whole);
        }
    }
}

std::vector<const Booking*> Confirmations::bookings() const {
    std::vector<const Booking*> all;
    for (const auto& [order, entries] : entries_) {
        for (const Entry& entry : entries) all.push_back(&entry.booking);
    }
    return all;
}

}  // namespace swo::io::import
