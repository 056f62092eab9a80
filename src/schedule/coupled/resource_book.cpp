#include "schedule/coupled/resource_book.hpp"

namespace swo::schedule {
namespace {

Holding holding_of(Index job, const Booking& booking, const Need& need, bool for_setup) {
    const Claim& claim = for_setup ? booking.setup : booking.work;
    return {claim.wanted_from, claim.span, need.amount, {booking.key, job}, for_setup};
}

}  // namespace

ResourceBook::ResourceBook(const Problem& problem) : problem_(problem) {
    for (const Amount capacity : problem.coupling.capacities) ledgers_.emplace_back(capacity);
    clear();
}

void ResourceBook::clear() {
    for (Ledger& ledger : ledgers_) ledger.clear();
    for (Index index = 0; index < problem_.lines.count(); ++index) {
        const Line& line = problem_.lines[index];
        if (line.running == kNone) continue;
        rebook(line.running, {},
               {index, kFirstTurn.key, {}, {problem_.now, {problem_.now, line.running_span.to}}});
    }
}

void ResourceBook::rebook(Index job, const Booking& old, const Booking& booking) {
    const auto holds = [](const Booking& side, bool for_setup) {
        return side.line != kNone && !(for_setup ? side.setup : side.work).is_empty();
    };
    const auto carries_over = [&](bool for_setup) {
        return holds(old, for_setup) && holds(booking, for_setup) && (!for_setup || old.line == booking.line);
    };
    for_each_claim(job, old, [&](const Need& need, const Claim& /*claim*/, bool for_setup) {
        if (!carries_over(for_setup)) ledgers_[need.resource].remove(holding_of(job, old, need, for_setup));
    });
    for_each_claim(job, booking, [&](const Need& need, const Claim& /*claim*/, bool for_setup) {
        const Holding holding = holding_of(job, booking, need, for_setup);
        if (carries_over(for_setup)) {
            ledgers_[need.resource].replace(holding_of(job, old, need, for_setup), holding);
        } else {
            ledgers_[need.resource].add(holding);
        }
    });
}

ResourceBook::Fit ResourceBook::earliest(const Work& work, Moment from, Turn turn) const {
    Fit fit;
    while (true) {
        fit.end = work.hours.finish(from, work.length, work.whole);
        fit.claim.span = {work.whole ? fit.end.time - work.length : work.hours.next_open(from), fit.end.time};
        if (fit.waited_for == nullptr) fit.claim.wanted_from = fit.claim.span.from;
        const Holding* blocker = nullptr;
        for (const Need& need : work.needs) {
            blocker = ledgers_[need.resource].clash(fit.claim.span, need.amount, turn.job, turn).first_to_end;
            if (blocker != nullptr) break;
        }
        if (blocker == nullptr || fit.end.time > work.hours.last_open()) return fit;
        // Any start before someone lets go would still run into the same moment.
        fit.waited_for = blocker;
        from = work.hours.wait(from, blocker->span.to);
    }
}

Span ResourceBook::latest(const Work& work, Time limit, Index job, Span present) const {
    while (limit > present.to) {
        const Span span = work.hours.latest_before(limit, work.length, work.whole);
        const Holding* blocker = nullptr;
        for (const Need& need : work.needs) {
            blocker = ledgers_[need.resource].clash(span, need.amount, job, kLastTurn).last_to_begin;
            if (blocker != nullptr) break;
        }
        if (blocker == nullptr) return span;
        limit = blocker->span.from;
    }
    return present;
}

}  // namespace swo::schedule
