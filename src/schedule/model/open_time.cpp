#include "schedule/model/open_time.hpp"

namespace swo::schedule {

OpenTime::OpenTime(const std::vector<Span>& spans, Time now)
    : last_open_(spans.empty() ? now - 1 : spans.back().to) {
    FlatArray<Stretch> all;
    all.reserve(spans.size() + 1);
    Time closed = 0;
    const auto add = [&](Span span) {
        if (!all.empty()) closed += span.from - all.back().to;
        all.push_back({span.from, span.to, closed, 0});
    };
    for (const Span& span : spans) add(span);
    add({last_open_ + 1, 2 * kNever});
    for (Index index = all.count() - 2; index >= 0; --index) {
        all[index].longest_ahead = std::max(all[index].to - all[index].from, all[index + 1].longest_ahead);
    }
    all_ = std::make_shared<const FlatArray<Stretch>>(std::move(all));
    stretches_ = all_->data();
}

Moment OpenTime::finish_whole(Moment moment, Time work) const {
    for (Index index = moment.stretch;; ++index) {
        if (work > stretches_[index].longest_ahead) index = stretch_count();
        const Time end = std::max(moment.time, stretches_[index].from) + work;
        if (end <= stretches_[index].to) return {end, index};
    }
}

Span OpenTime::latest_before(Time limit, Time work, bool whole) const {
    Index index = at(limit).stretch;
    const auto end_in = [&] { return std::min(limit, stretches_[index].to); };
    const auto room = [&] { return end_in() - stretches_[index].from; };
    while (index > 0 && room() < (whole ? work : 1)) --index;
    const Time end = end_in();
    for (; index > 0 && room() < work; --index) work -= room();
    return {end_in() - work, end};
}

std::vector<Span> OpenTime::open_parts(Span span) const {
    std::vector<Span> parts;
    visit_open_parts(span, [&](Span part) {
        parts.push_back(part);
        return false;
    });
    return parts;
}

Time latest_start(const OpenTime& hours, Time now, Time end, Time work) {
    if (end == kNever) return kNever;
    if (end <= now || work == 0) return end - work;
    end = std::min(end, std::max(now, hours.last_open()));
    const Time open = hours.worked(hours.at(end)) - hours.worked(hours.at(now));
    return open < work ? now - (work - open) : hours.latest_before(end, work, false).from;
}

}  // namespace swo::schedule
