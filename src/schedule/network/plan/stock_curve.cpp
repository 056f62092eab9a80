#include "schedule/network/plan/stock_curve.hpp"

#include <algorithm>
#include <cassert>

namespace swo::schedule::coupled {
namespace {

constexpr Index kLongestPage = 48;

}  // namespace

StockCurve::StockCurve(const Material& material) : pages_(1) {
    pages_[0].rows.assign({{-4 * kNever, 0, kNone, false}, {4 * kNever, 0, kNone, false}});
    for (const Supply& supply : material.supplies) add(supply.at, kNone, supply.amount);
}

StockCurve::Place StockCurve::last_until(Time time) const {
    const auto page =
        std::ranges::upper_bound(pages_, time, {}, [](const Page& one) { return one.rows[0].time; }) - 1;
    const auto row = std::ranges::upper_bound(page->rows, time, {}, &Change::time) - 1;
    return {static_cast<Index>(page - pages_.begin()), static_cast<Index>(row - page->rows.begin())};
}

/// Adds an amount to the stock from a place on, which may be the end of its page.
void StockCurve::shift(Place from, Quantity amount) {
    Page& page = pages_[from.page];
    for (Index row = from.row; row < page.rows.count(); ++row) page.rows[row].added += amount;
    if (!page.rows.empty()) page.least_added = std::ranges::min(page.rows, {}, &Change::added).added;
    for (Index later = from.page + 1; later < pages_.count(); ++later) pages_[later].before += amount;
}

void StockCurve::split(Index page) {
    FlatArray<Change>& rows = pages_[page].rows;
    Page later{pages_[page].before};
    later.rows.assign(rows.begin() + kLongestPage / 2, rows.end());
    rows.set_count(kLongestPage / 2);
    const Quantity added = rows.back().added;
    later.before += added;
    for (Change& change : later.rows) change.added -= added;
    pages_.insert(pages_.begin() + page + 1, std::move(later));
    for (const Index half : {page, page + 1}) shift({half, 0}, 0);
}

void StockCurve::add(Time time, Index job, Quantity amount) {
    const Place before = last_until(amount < 0 ? time : time - 1);
    FlatArray<Change>& rows = pages_[before.page].rows;
    rows.insert(rows.begin() + before.row + 1, {time, rows[before.row].added, job, amount < 0});
    shift({before.page, before.row + 1}, amount);
    if (rows.count() > kLongestPage) split(before.page);
}

void StockCurve::remove(Time time, Index job, Quantity amount) {
    Place place = last_until(time);
    while ((*this)[place].job != job || (*this)[place].is_use != (amount < 0)) place = previous(place);
    assert((*this)[place].time == time);
    FlatArray<Change>& rows = pages_[place.page].rows;
    rows.erase(rows.begin() + place.row);
    shift(place, -amount);
    if (rows.empty()) pages_.erase(pages_.begin() + place.page);
}

StockCurve::Place StockCurve::first_below(Place from, Quantity amount) const {
    for (; from.page < pages_.count(); from = {from.page + 1, 0}) {
        const Page& page = pages_[from.page];
        if (page.before + page.least_added >= amount) continue;
        for (; from.row < page.rows.count(); ++from.row) {
            if (stock_after(from) < amount) return from;
        }
    }
    return last();
}

StockCurve::Place StockCurve::last_below(Place from, Quantity amount) const {
    for (; from.page >= 0; from = {from.page - 1, kMostIndex}) {
        const Page& page = pages_[from.page];
        if (page.before + page.least_added >= amount) continue;
        for (from.row = std::min(from.row, page.rows.count() - 1); from.row >= 0; --from.row) {
            if (stock_after(from) < amount) return from;
        }
    }
    return first();
}

}  // namespace swo::schedule::coupled
