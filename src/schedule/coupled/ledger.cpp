#include "schedule/coupled/ledger.hpp"

namespace swo::schedule {

Index Ledger::index_of(const Holding& holding) const {
    Index index = first_wanted_from(holding.wanted_from);
    while (holdings_[index].turn.job != holding.turn.job || holdings_[index].for_setup != holding.for_setup) {
        ++index;
    }
    return index;
}

void Ledger::mend_reach(Index first, Index last) {
    for (Index i = first; i < holdings_.count(); ++i) {
        const Time reach = std::max(holdings_[i].span.to, i == 0 ? -kNever : holdings_[i - 1].reach);
        if (i > last && holdings_[i].reach == reach) return;
        holdings_[i].reach = reach;
    }
}

void Ledger::add(const Holding& holding) {
    const Index index = first_wanted_from(holding.wanted_from + 1);
    holdings_.insert(holdings_.begin() + index, holding);
    mend_reach(index, index);
}

void Ledger::remove(const Holding& holding) {
    const Index index = index_of(holding);
    holdings_.erase(holdings_.begin() + index);
    mend_reach(index, index);
}

void Ledger::replace(const Holding& old, const Holding& holding) {
    const Index from = index_of(old);
    Index to = from;
    for (; to > 0 && holdings_[to - 1].wanted_from > holding.wanted_from; --to) {
        holdings_[to] = holdings_[to - 1];
    }
    for (; to + 1 < holdings_.count() && holdings_[to + 1].wanted_from < holding.wanted_from; ++to) {
        holdings_[to] = holdings_[to + 1];
    }
    holdings_[to] = holding;
    mend_reach(std::min(from, to), std::max(from, to));
}

Ledger::Clash Ledger::clash(Span span, Amount amount, Index job, Turn before) const {
    rivals_.clear();
    Amount wanted = amount;
    for_each_near(span, [&](const Holding& holding) {
        if (holding.span.from >= span.to || !(holding.turn < before) || holding.turn.job == job) return;
        rivals_.push_back(&holding);
        wanted += holding.amount;
    });
    if (wanted <= capacity_) return {};
    // Use rises only where a holding begins, so those are the moments to look at.
    for (const Holding* rival : rivals_) {
        const Time moment = std::max(span.from, rival->span.from);
        Clash clash{rival, rival};
        Amount used = amount;
        for (const Holding* other : rivals_) {
            if (other->span.from > moment || other->span.to <= moment) continue;
            used += other->amount;
            if (other->span.to < clash.first_to_end->span.to) clash.first_to_end = other;
            if (other->span.from > clash.last_to_begin->span.from) clash.last_to_begin = other;
        }
        if (used > capacity_) return clash;
    }
    return {};
}

}  // namespace swo::schedule
