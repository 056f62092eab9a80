#pragma once

#include "schedule/model/materials.hpp"

namespace swo::schedule::coupled {

/// The stock of one material over time, as a sorted list of changes.
///
/// The list is cut into pages, each with the stock before it and its lowest stock. So a booking or a search
/// for a shortage reads one page and the heads of the others, and not every later change. Bookings come in
/// about the order of time, so what they add to all later pages is noted once, behind the last of them.
class StockCurve {
public:
    struct Change {
        Time time;
        Quantity added;  // by its page, up to and with this change
        Index job;       // kNone for a supply
        bool is_use;     // at one moment these come last, so only a true shortage shows below 0 at a use
    };

    /// A place in the list. The first change lies before any plan and the last after any, and both are of 0.
    struct Place {
        Index page;
        Index row;

        bool operator==(const Place&) const = default;
    };

    explicit StockCurve(const Material& material);

    void add(Time time, Index job, Quantity amount);
    void remove(Time time, Index job, Quantity amount);

    [[nodiscard]] const Change& operator[](Place place) const { return pages_[place.page].rows[place.row]; }
    [[nodiscard]] Quantity stock_after(Place place) const {
        return before(place.page) + (*this)[place].added;
    }

    [[nodiscard]] static Place first() { return {0, 0}; }
    [[nodiscard]] Place last() const { return {pages_.count() - 1, pages_.back().rows.count() - 1}; }
    [[nodiscard]] Place next(Place place) const {
        return place.row + 1 < pages_[place.page].rows.count() ? Place{place.page, place.row + 1}
                                                               : Place{place.page + 1, 0};
    }
    [[nodiscard]] Place previous(Place place) const {
        return place.row > 0 ? Place{place.page, place.row - 1}
                             : Place{place.page - 1, pages_[place.page - 1].rows.count() - 1};
    }

    /// The last change at or before a time.
    [[nodiscard]] Place last_until(Time time) const;

    /// The first change from this one on after which there is less than `amount`, or else last().
    [[nodiscard]] Place first_below(Place from, Quantity amount) const;

    /// The last such change up to this one, or else first().
    [[nodiscard]] Place last_below(Place from, Quantity amount) const;

private:
    struct Page {
        Quantity before = 0;
        Quantity least_added = 0;
        FlatArray<Change> rows{};
    };

    [[nodiscard]] Quantity before(Index page) const {
        return pages_[page].before + (page > last_shifted_ ? owed_ : 0);
    }
    void shift(Place from, Quantity amount);
    void split(Index page);

    FlatArray<Page> pages_;  // none is empty
    Index last_shifted_ = 0;
    Quantity owed_ = 0;  // to each page after that one
};

}  // namespace swo::schedule::coupled
