#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule::coupled {

/// The stock of each material over time, with the supplies already in it.
///
/// For each material it is a sorted array of changes, each with the stock from then on. A booking costs time
/// in the number of changes after it. A job that takes stock yields to all that are booked, also later ones.
/// One that makes some and is moved later can leave others short, so the stock may be below 0 for a while.
class StockBook {
public:
    explicit StockBook(const Problem& problem);

    void clear();
    void book(Index job, Span work);
    void cancel(Index job, Span work);

    /// A time, and the job that has to do with it. The job may be kNone.
    struct Event {
        Time time = -kNever;
        Index job = kNone;
        Index material = kNone;
    };

    /// When a job that is not booked should try again if the stock does not cover it at these times, and the
    /// last job to take some before that. The time is -kNever if it is covered, and kNever if it never will
    /// be.
    [[nodiscard]] Event wait_for_stock(Index job, Span work) const;

    /// The job whose start first takes the stock below 0, if any does.
    [[nodiscard]] Index first_short_user(Index material) const;

    /// The first start after a booked job's end that needs what it makes. The time is kNever if there is
    /// none.
    [[nodiscard]] Event first_dependent(Index job, Time end) const;

    /// What is left after all bookings.
    [[nodiscard]] Quantity final_stock(Index material) const { return changes_[material].back().stock; }

    /// The first job that takes a material after this time and meets a test, or kNone.
    template <class Test>
    [[nodiscard]] Index next_user(Index material, Time time, Test test) const {
        const FlatArray<Change>& changes = changes_[material];
        for (Index index = last_until(changes, time) + 1; index < changes.count(); ++index) {
            if (changes[index].is_use && test(changes[index].job)) return changes[index].job;
        }
        return kNone;
    }

    /// The job that takes or makes a material so many changes after this time, or before it. It may be kNone.
    [[nodiscard]] Index job_near(Index material, Time time, Index changes_away) const;

private:
    struct Change {
        Time time;
        Quantity stock;  // from here on
        Index job;       // kNone for a supply
        bool is_use;     // at one moment these come last, so only a true shortage shows below 0 at a use
    };

    /// The last change at or before a time.
    static Index last_until(const FlatArray<Change>& changes, Time time);
    void add(Index material, Time time, Index job, Quantity amount);
    void remove(Index material, Time time, Index job, Quantity amount);

    const Materials& materials_;
    FlatArray<FlatArray<Change>> changes_;  // by material, after a sentinel
};

}  // namespace swo::schedule::coupled
