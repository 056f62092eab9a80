#pragma once

#include "schedule/model/problem.hpp"
#include "schedule/network/plan/stock_curve.hpp"

namespace swo::schedule::coupled {

/// The stock of each material over time, with the supplies already in it.
///
/// A job that takes stock can leave later ones short, and so can one that makes some and is moved later. So
/// the stock may be below 0 for a while.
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

    /// The same for a job that leaves stock only to those whose turn is before its own. It is all that has
    /// started before `turn`, and any later job for which `displace` returns false. Otherwise that call must
    /// have cancelled the job.
    template <class Displace>
    Event claim_stock(Index job, Time start, Time turn, Displace displace) {
        for (const Flow& flow : materials_.flows[job]) {
            const StockCurve& curve = curves_[flow.material];
            const auto displace_one = [&](Place place) {
                for (Index rows = 0;
                     rows < kNearRows && place != StockCurve::first() && curve[place].time >= turn;
                     ++rows, place = curve.previous(place)) {
                    if (curve[place].is_use && displace(curve[place].job)) return true;
                }
                return false;
            };
            while (flow.used > 0) {
                const Place place = curve.last_until(start);
                if (curve.stock_after(place) >= flow.used) break;
                if (!displace_one(place)) return next_supply(flow.material, place);
            }
        }
        return {};
    }

    /// The job whose start first takes the stock below 0, if any does.
    [[nodiscard]] Index first_short_user(Index material) const;

    /// The first start after a booked job's end that needs what it makes. The time is kNever if there is
    /// none.
    [[nodiscard]] Event first_dependent(Index job, Time end) const;

    /// What is left after all bookings.
    [[nodiscard]] Quantity final_stock(Index material) const {
        return curves_[material].stock_after(curves_[material].last());
    }

    /// The first job that takes a material soon after this time and meets a test, or kNone.
    template <class Test>
    [[nodiscard]] Index next_user(Index material, Time time, Test test) const {
        const StockCurve& curve = curves_[material];
        Place place = curve.next(curve.last_until(time));
        for (Index rows = 0; rows < kNearRows && place != curve.last(); ++rows, place = curve.next(place)) {
            if (curve[place].is_use && test(curve[place].job)) return curve[place].job;
        }
        return kNone;
    }

    /// The job that takes or makes a material so many changes after this time, or before it. It may be kNone.
    [[nodiscard]] Index job_near(Index material, Time time, Index changes_away) const;

private:
    using Place = StockCurve::Place;

    static constexpr Index kNearRows = 64;

    [[nodiscard]] Event next_supply(Index material, Place place) const;

    const Materials& materials_;
    FlatArray<StockCurve> curves_;  // by material
};

}  // namespace swo::schedule::coupled
