#include "schedule/model/open_time.hpp"

namespace swo::schedule {

OpenTime::OpenTime(const std::vector<Span>& spans, Time now)
    : last_open_(spans.empty() ? now - 1 : spans.back().to) {
    stretches_.reserve(spans.size() + 1);
    Time closed = 0;
    const auto add = [&](Span span) {
        if (!stretches_.empty()) closed += span.from - stretches_.back().to;
        stretches_.push_back({span.from, span.to, closed, 0});
    };
    for (const Span& span : spans) add(span);
    add({last_open_ + 1, 2 * kNever});
    for (Index index = stretch_count() - 1; index >= 0; --index) {
        Stretch& stretch = stretches_[index];
        stretch.longest_ahead = std::max(stretch.to - stretch.from, stretches_[index + 1].longest_ahead);
    }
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
    for (Index index = at(span.from).stretch; index < stretch_count(); ++index) {
        const Stretch& stretch = stretches_[index];
        if (stretch.from >= span.to) break;
        const Span part{std::max(span.from, stretch.from), std::min(span.to, stretch.to)};
        if (part.from < part.to) parts.push_back(part);
    }
    return parts;
}

}  // namespace swo::schedule
