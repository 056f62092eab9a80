#include "schedule/network/plan/stock_book.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

StockBook::StockBook(const Problem& problem) : materials_(problem.coupling.materials) {
    clear();
}

void StockBook::clear() {
    curves_.clear();
    for (const Material& material : materials_.all) curves_.emplace_back(material);
}

void StockBook::book(Index job, Span work) {
    for (const Flow& flow : materials_.flows[job]) {
        if (flow.used > 0) curves_[flow.material].add(work.from, job, -flow.used);
        if (flow.made > 0) curves_[flow.material].add(work.to, job, flow.made);
    }
}

void StockBook::cancel(Index job, Span work) {
    for (const Flow& flow : materials_.flows[job]) {
        if (flow.used > 0) curves_[flow.material].remove(work.from, job, -flow.used);
        if (flow.made > 0) curves_[flow.material].remove(work.to, job, flow.made);
    }
}

StockBook::Event StockBook::wait_for_stock(Index job, Span work) const {
    Event wait;
    for (const Flow& flow : materials_.flows[job]) {
        if (flow.used == 0) continue;
        const StockCurve& curve = curves_[flow.material];
        // The end of the last stretch up to this place in which there is less than the amount.
        const auto note_shortage = [&](Place place, Quantity amount, Time after) {
            while ((place = curve.last_below(place, amount)) != StockCurve::first() &&
                   curve[place].time == curve[curve.next(place)].time) {
                place = curve.previous(place);
            }
            const Time until = std::min(kNever, curve[curve.next(place)].time);
            if (curve.stock_after(place) >= amount || until <= std::max(after, wait.time)) return;
            for (Index rows = 0; rows < kNearRows && place != StockCurve::first() && !curve[place].is_use;
                 ++rows)
                place = curve.previous(place);
            wait = {until, curve[place].is_use ? curve[place].job : kNone, flow.material};
        };
        note_shortage(curve.previous(curve.last()), flow.used - flow.made, work.from);
        if (flow.made > 0) note_shortage(curve.last_until(work.to - 1), flow.used, work.from);
    }
    return wait;
}

StockBook::Event StockBook::next_supply(Index material, Place place) const {
    const StockCurve& curve = curves_[material];
    const Index last_user = curve[place].is_use ? curve[place].job : kNone;
    do {
        place = curve.next(place);
    } while (curve[place].is_use);
    return {std::min(kNever, curve[place].time), last_user, material};
}

Index StockBook::first_short_user(Index material) const {
    const StockCurve& curve = curves_[material];
    return curve[curve.first_below(StockCurve::first(), 0)].job;
}

StockBook::Event StockBook::first_dependent(Index job, Time end) const {
    Event first{kNever};
    for (const Flow& flow : materials_.flows[job]) {
        if (flow.made == 0) continue;
        const StockCurve& curve = curves_[flow.material];
        Place place = curve.last_until(end - 1);
        do {
            place = curve.first_below(curve.next(place), flow.made);
        } while (curve[place].time < first.time && !curve[place].is_use);
        if (curve[place].time < first.time) first = {curve[place].time, curve[place].job, flow.material};
    }
    return first;
}

Index StockBook::job_near(Index material, Time time, Index changes_away) const {
    const StockCurve& curve = curves_[material];
    Place place = curve.last_until(time);
    for (; changes_away > 0 && curve.next(place) != curve.last(); --changes_away) place = curve.next(place);
    for (; changes_away < 0 && place != StockCurve::first(); ++changes_away) place = curve.previous(place);
    return curve[place].job;
}

}  // namespace swo::schedule::coupled
