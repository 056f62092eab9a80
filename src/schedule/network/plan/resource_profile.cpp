#include "schedule/network/plan/resource_profile.hpp"

#include <algorithm>
#include <cassert>

namespace swo::schedule::coupled {
namespace {

// A hole further away than this is not worth looking for.
constexpr Index kFurthestHole = 48;

}  // namespace

void ResourceProfile::clear() {
    events_.assign({{-4 * kNever, 0, kMostIndex, false}, {4 * kNever, 0, kMostIndex, true}});
    holes_ = 0;
}

// A binary search without branches, since the processor could not predict them. Most of what the search does
// is near the end, so it looks there first.
Index ResourceProfile::last_until(Time time) const {
    constexpr std::size_t kNearTheEnd = 256;
    const Event* first = events_.data();
    std::size_t count = events_.size();
    if (count > kNearTheEnd && first[count - kNearTheEnd].time <= time) {
        first += count - kNearTheEnd;
        count = kNearTheEnd;
    }
    while (count > 1) {
        const std::size_t half = count / 2;
        first += first[half].time <= time ? half : 0;
        count -= half;
    }
    return static_cast<Index>(first - events_.data());
}

Index ResourceProfile::insert(Index before, Time time, Index job, bool is_take) {
    const Event event{time, events_[before].used, job, is_take};
    const auto at = events_.begin() + before + 1;
    const Index room_after = events_.count() - before - 1;
    for (Index away = 0; holes_ > 0 && away < std::min(kFurthestHole, room_after + kFurthestHole / 4);
         ++away) {
        if (away < before && at[-1 - away].job == kNone) {
            std::copy(at - away, at, at - away - 1);
            at[-1] = event;
            --holes_;
            return before;
        }
        if (away < room_after && at[away].job == kNone) {
            std::copy_backward(at, at + away, at + away + 1);
            at[0] = event;
            --holes_;
            return before + 1;
        }
    }
    events_.insert(at, event);
    return before + 1;
}

void ResourceProfile::add(Span span, Amount amount, Index job) {
    if (3 * holes_ > events_.count() + 3 * kFurthestHole) {
        std::erase_if(events_, [](const Event& event) { return event.job == kNone; });
        holes_ = 0;
    }
    // Mostly the span has just been checked for conflicts, which found its place.
    const bool is_found = found_ < events_.count() - 1 && events_[found_].time <= span.from &&
                          span.from < events_[found_ + 1].time;
    Index index = insert(is_found ? found_ : last_until(span.from), span.from, job, true);
    while (events_[index + 1].time < span.to) ++index;
    index = insert(index, span.to, job, false);
    do {
        events_[--index].used += amount;
    } while (events_[index].job != job || !events_[index].is_take || events_[index].time != span.from);
}

Index ResourceProfile::find(Time time, Index job, bool is_take) const {
    Index index = last_until(time);
    while (events_[index].job != job || events_[index].is_take != is_take) --index;
    assert(events_[index].time == time);
    return index;
}

Index ResourceProfile::remove(Span span, Amount amount, Index job) {
    Index index = find(span.from, job, true);
    events_[index].job = kNone;
    for (; events_[index].job != job || events_[index].is_take || events_[index].time != span.to; ++index) {
        events_[index].used -= amount;
    }
    events_[index].job = kNone;
    holes_ += 2;
    while (events_[++index].time == span.to) {
        if (events_[index].is_take && events_[index].job != kNone) return events_[index].job;
    }
    return kNone;
}

ResourceProfile::Conflict ResourceProfile::conflict_ahead(Span span, Amount room) const {
    Index index = found_ = last_until(span.from);
    while (events_[index].used <= room) {
        if (events_[++index].time >= span.to) return {};
    }
    while (events_[index].used > room) ++index;
    return {events_[index].time, events_[index].job};
}

ResourceProfile::Conflict ResourceProfile::next_return(Index index) const {
    do {
        ++index;
    } while (events_[index].is_take || events_[index].job == kNone);
    return {events_[index].time, events_[index].job};
}

ResourceProfile::Conflict ResourceProfile::conflict_behind(Span span, Amount room) const {
    Index index = last_until(span.to - 1);
    for (; events_[index].used <= room || events_[index + 1].time == events_[index].time; --index) {
        if (events_[index].time <= span.from) return {};
    }
    while (events_[index - 1].used > room) --index;
    return {events_[index].time, events_[index].job};
}

}  // namespace swo::schedule::coupled
