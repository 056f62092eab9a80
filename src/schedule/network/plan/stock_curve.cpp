#include "schedule/network/plan/stock_curve.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace swo::schedule::coupled {
namespace {

constexpr Index kLongestPage = 32;

}  // namespace

StockCurve::StockCurve(const Material& material) : pages_(1) {
    pages_[0].rows.assign({{-4 * kNever, 0, kNone, false}, {4 * kNever, 0, kNone, false}});
    for (const Supply& supply : material.supplies) add(supply.at, kNone, supply.amount);
}

StockCurve::Place StockCurve::last_until(Time time) const {
    const auto begins_by = [&](Index page) {
        return page < pages_.count() && pages_[page].rows[0].time <= time;
    };
    Index page = last_shifted_;
    if (!begins_by(page) || begins_by(page + 1)) {
        const auto first_time = [](const Page& one) { return one.rows[0].time; };
        page =
            static_cast<Index>(std::ranges::upper_bound(pages_, time, {}, first_time) - pages_.begin()) - 1;
    }
    // To count is quicker than to search so few.
    Index rows = 0;
    for (const Change& change : pages_[page].rows) rows += static_cast<Index>(change.time <= time);
    return {page, rows - 1};
}

/// Adds an amount to the stock from a place on, which may be the end of its page.
void StockCurve::shift(Place from, Quantity amount) {
    for (; last_shifted_ < from.page; ++last_shifted_) pages_[last_shifted_ + 1].before += owed_;
    for (; last_shifted_ > from.page; --last_shifted_) pages_[last_shifted_].before -= owed_;
    owed_ += amount;
    Page& page = pages_[from.page];
    Quantity least = std::numeric_limits<Quantity>::max();
    for (Index row = 0; row < page.rows.count(); ++row) {
        page.rows[row].added += row < from.row ? 0 : amount;
        least = std::min(least, page.rows[row].added);
    }
    page.least_added = least;
}

/// For the page that was shifted last.
void StockCurve::split(Index page) {
    FlatArray<Change>& rows = pages_[page].rows;
    Page later{pages_[page].before - owed_};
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
    if (!rows.empty()) return;
    pages_.erase(pages_.begin() + place.page);
    --last_shifted_;
}

StockCurve::Place StockCurve::first_below(Place from, Quantity amount) const {
    for (; from.page < pages_.count(); from = {from.page + 1, 0}) {
        const Page& page = pages_[from.page];
        if (before(from.page) + page.least_added >= amount) continue;
        for (; from.row < page.rows.count(); ++from.row) {
            if (stock_after(from) < amount) return from;
        }
    }
    return last();
}

StockCurve::Place StockCurve::last_below(Place from, Quantity amount) const {
    for (; from.page >= 0; from = {from.page - 1, kMostIndex}) {
        const Page& page = pages_[from.page];
        if (before(from.page) + page.least_added >= amount) continue;
        for (from.row = std::min(from.row, page.rows.count() - 1); from.row >= 0; --from.row) {
            if (stock_after(from) < amount) return from;
        }
    }
    return first();
}

}  // namespace swo::schedule::coupled
