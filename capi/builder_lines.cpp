#include "handles.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;
using schedule::LineSpec;

namespace {

template <class Change>
swo_status edit_line(swo_builder* builder, const char* line, swo_error** error, Change change) {
    return edit(builder, error, [&](Editor& editor) { change(editor.lines[text(line, "line")]); });
}

}  // namespace

swo_status swo_builder_add_line(swo_builder* builder, const char* id, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.lines.add(text(id, "id")); });
}

swo_status swo_builder_remove_line(swo_builder* builder, const char* line, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.remove_line(text(line, "line")); });
}

swo_status swo_builder_set_line_available_from(swo_builder* builder, const char* line, const swo_time* from,
                                               swo_error** error) {
    return edit_line(builder, line, error,
                     [&](LineSpec& spec) { spec.available_from = optional_time(from, "from"); });
}

swo_status swo_builder_set_line_initial_family(swo_builder* builder, const char* line, const char* family,
                                               swo_error** error) {
    return edit_line(builder, line, error,
                     [&](LineSpec& spec) { spec.initial.family = optional_text(family, "family"); });
}

swo_status swo_builder_set_line_initial_attribute(swo_builder* builder, const char* line, const char* name,
                                                  const char* value, swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) {
        schedule::set_named(spec.initial.attributes, text(name, "name"), optional_text(value, "value"));
    });
}

swo_status swo_builder_set_line_calendar(swo_builder* builder, const char* line, const char* calendar,
                                         swo_error** error) {
    return edit_line(builder, line, error,
                     [&](LineSpec& spec) { spec.calendar = optional_text(calendar, "calendar"); });
}

swo_status swo_builder_add_line_closed(swo_builder* builder, const char* line, const swo_time* from,
                                       const swo_time* to, swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) { spec.closed.push_back(period(from, to)); });
}

swo_status swo_builder_set_line_cost_per_unit(swo_builder* builder, const char* line, double cost,
                                              swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) { spec.cost_per_unit = cost; });
}

swo_status swo_builder_set_line_parallel_changeovers(swo_builder* builder, const char* line, int32_t parallel,
                                                     swo_error** error) {
    return edit_line(builder, line, error,
                     [&](LineSpec& spec) { spec.parallel_changeovers = parallel != 0; });
}

swo_status swo_builder_set_line_uninterrupted_setups(swo_builder* builder, const char* line,
                                                     int32_t uninterrupted, swo_error** error) {
    return edit_line(builder, line, error,
                     [&](LineSpec& spec) { spec.uninterrupted_setups = uninterrupted != 0; });
}

swo_status swo_builder_set_line_meta(swo_builder* builder, const char* line, const char* json,
                                     swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) { spec.meta = meta_json(json); });
}
