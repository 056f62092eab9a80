#include "handles.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::CalendarSpec;
using schedule::Editor;

namespace {

template <class Change>
swo_status edit_calendar(swo_builder* builder, const char* calendar, swo_error** error, Change change) {
    return edit(builder, error,
                [&](Editor& editor) { change(editor.calendars[text(calendar, "calendar")]); });
}

/// Open time is a union, so a repeat would only make the list longer each time that a host states it again.
template <class Item>
void append(std::vector<Item>& list, Item item) {
    if (std::ranges::find(list, item) == list.end()) list.push_back(std::move(item));
}

/// An empty list means something else than none, so one is never left behind by a failure.
template <class Item>
void append(std::optional<std::vector<Item>>& list, Item item) {
    if (list) return append(*list, std::move(item));
    list = std::vector<Item>{std::move(item)};
}

std::vector<std::string> day_names(uint32_t days) {
    if (days == 0 || days >> schedule::kDayNames.size() != 0) {
        fail_argument("days", "must be one or more of SWO_MONDAY to SWO_SUNDAY, combined with |");
    }
    std::vector<std::string> names;
    for (std::size_t day = 0; day < schedule::kDayNames.size(); ++day) {
        if ((days >> day & 1U) != 0) names.emplace_back(schedule::kDayNames[day]);
    }
    return names;
}

}  // namespace

swo_status swo_builder_add_calendar(swo_builder* builder, const char* id, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.calendars.add(text(id, "id")); });
}

swo_status swo_builder_add_calendar_shift(swo_builder* builder, const char* calendar, uint32_t days,
                                          const char* from, const char* to, swo_error** error) {
    return edit_calendar(builder, calendar, error, [&](CalendarSpec& spec) {
        append(spec.weekly, {day_names(days), text(from, "from"), text(to, "to")});
    });
}

swo_status swo_builder_add_calendar_open(swo_builder* builder, const char* calendar, const swo_time* from,
                                         const swo_time* to, swo_error** error) {
    return edit_calendar(builder, calendar, error,
                         [&](CalendarSpec& spec) { append(spec.open, period(from, to)); });
}

swo_status swo_builder_add_calendar_closed(swo_builder* builder, const char* calendar, const swo_time* from,
                                           const swo_time* to, swo_error** error) {
    return edit_calendar(builder, calendar, error,
                         [&](CalendarSpec& spec) { append(spec.closed, period(from, to)); });
}
