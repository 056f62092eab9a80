#include "schedule/model/past_hours.hpp"

#include <algorithm>

namespace swo::schedule {

PastHours::PastHours(const Problem& problem) : problem_(problem) {
    for (Index resource = 0; resource < problem.coupling.capacities.count(); ++resource) {
        if (problem.coupling.staffing.has_shifts(resource)) people_[problem.resource_id(resource)] = resource;
    }
}

Time PastHours::open_within(Span span, Index line, const Named<Amount>& needs) {
    std::vector<Need> crew;
    for (const auto& [id, amount] : needs) {
        const auto found = people_.find(id);
        if (found == people_.end()) continue;
        // A job and its mode may both need one resource.
        const auto known = std::ranges::find(crew, found->second, &Need::resource);
        if (known == crew.end()) {
            crew.push_back({found->second, amount});
        } else {
            known->amount += amount;
        }
    }
    Layout& layout = layouts_[{line, crew}];
    if (span.from < layout.covered.from || layout.covered.to < span.to) {
        // Whoever asks twice is likely to ask again.
        constexpr Time kDaysAhead = 30;
        const bool is_first = layout.covered.from == kNever;
        const Clock& clock = problem_.clock;
        const Time until = clock.has_dates()
                               ? std::min(span.to + (is_first ? 0 : kDaysAhead) * clock.units_per_day(),
                                          clock.last_writable())
                               : kLargestNumber;
        layout = lay_out({span.from, until}, problem_.lines[line], crew);
    }
    Time open = 0;
    for (const Span& part : layout.hours.open_parts(span)) open += part.to - part.from;
    return open;
}

PastHours::Layout PastHours::lay_out(Span span, const Line& line, const std::vector<Need>& crew) const {
    const Calendar always_open;
    const Calendar& calendar = line.calendar == kNone ? always_open : problem_.calendars[line.calendar];
    std::vector<Span> open = without(calendar.open_spans(problem_.clock, span.from, span.to), line.stoppages);
    for (const Need& need : crew)
        open = staffed_parts(open, capacity_steps(problem_, need.resource, span), need.amount);
    return {span, OpenTime(open, span.from)};
}

}  // namespace swo::schedule
