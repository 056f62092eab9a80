#include "schedule/network/plan/stock_book.hpp"

#include <algorithm>
#include <cassert>

namespace swo::schedule::coupled {

StockBook::StockBook(const Problem& problem)
    : materials_(problem.coupling.materials), changes_(materials_.all.count()) {
    clear();
}

void StockBook::clear() {
    for (Index material = 0; material < changes_.count(); ++material) {
        FlatArray<Change>& changes = changes_[material];
        changes.assign(1, {-4 * kNever, 0, kNone, false});
        for (const Supply& supply : materials_.all[material].supplies)
            changes.push_back({supply.at, changes.back().stock + supply.amount, kNone, false});
    }
}

Index StockBook::last_until(const FlatArray<Change>& changes, Time time) {
    return static_cast<Index>(std::ranges::upper_bound(changes, time, {}, &Change::time) - changes.begin()) -
           1;
}

void StockBook::add(Index material, Time time, Index job, Quantity amount) {
    FlatArray<Change>& changes = changes_[material];
    const Index before = last_until(changes, amount < 0 ? time : time - 1);
    const auto first =
        changes.insert(changes.begin() + before + 1, {time, changes[before].stock, job, amount < 0});
    std::for_each(first, changes.end(), [&](Change& change) { change.stock += amount; });
}

void StockBook::remove(Index material, Time time, Index job, Quantity amount) {
    FlatArray<Change>& changes = changes_[material];
    Index index = last_until(changes, time);
    while (changes[index].job != job || changes[index].is_use != (amount < 0)) --index;
    assert(changes[index].time == time);
    const auto first = changes.erase(changes.begin() + index);
    std::for_each(first, changes.end(), [&](Change& change) { change.stock -= amount; });
}

void StockBook::book(Index job, Span work) {
    for (const Flow& flow : materials_.flows[job]) {
        if (flow.used > 0) add(flow.material, work.from, job, -flow.used);
        if (flow.made > 0) add(flow.material, work.to, job, flow.made);
    }
}

void StockBook::cancel(Index job, Span work) {
    for (const Flow& flow : materials_.flows[job]) {
        if (flow.used > 0) remove(flow.material, work.from, job, -flow.used);
        if (flow.made > 0) remove(flow.material, work.to, job, flow.made);
    }
}

StockBook::Event StockBook::wait_for_stock(Index job, Span work) const {
    Event wait;
    for (const Flow& flow : materials_.flows[job]) {
        const FlatArray<Change>& changes = changes_[flow.material];
        Time until = kNever;  // the stock of the change at hand lasts until then
        for (Index index = changes.count() - 1; flow.used > 0 && until > std::max(work.from, wait.time);
             --index) {
            const Change& change = changes[index];
            if (change.time < until && change.stock < flow.used - (change.time >= work.to ? flow.made : 0)) {
                while (index > 0 && !changes[index].is_use) --index;
                wait = {until, changes[index].job, flow.material};
            }
            until = change.time;
        }
    }
    return wait;
}

Index StockBook::first_short_user(Index material) const {
    const FlatArray<Change>& changes = changes_[material];
    const auto first = std::ranges::find_if(changes, [](const Change& change) { return change.stock < 0; });
    return first == changes.end() ? kNone : first->job;
}

StockBook::Event StockBook::first_dependent(Index job, Time end) const {
    Event first{kNever};
    for (const Flow& flow : materials_.flows[job]) {
        const FlatArray<Change>& changes = changes_[flow.material];
        for (Index index = last_until(changes, end - 1) + 1;
             flow.made > 0 && index < changes.count() && changes[index].time < first.time; ++index) {
            const Change& change = changes[index];
            if (change.is_use && change.stock < flow.made) first = {change.time, change.job, flow.material};
        }
    }
    return first;
}

Index StockBook::job_near(Index material, Time time, Index changes_away) const {
    const FlatArray<Change>& changes = changes_[material];
    return changes[std::clamp(last_until(changes, time) + changes_away, 0, changes.count() - 1)].job;
}

}  // namespace swo::schedule::coupled
