// The calls for lines that take more than one plain value. The others are in builder_fields.cpp.

#include "builder_fields.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;
using schedule::LineSpec;

swo_status swo_builder_add_line(swo_builder* builder, const char* id, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.lines.add(text(id, "id")); });
}

swo_status swo_builder_remove_line(swo_builder* builder, const char* line, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.remove_line(text(line, "line")); });
}

swo_status swo_builder_set_line_initial_attribute(swo_builder* builder, const char* line, const char* name,
                                                  const char* value, swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) {
        schedule::set_named(spec.initial.attributes, text(name, "name"), optional_text(value, "value"));
    });
}

swo_status swo_builder_add_line_closed(swo_builder* builder, const char* line, const swo_time* from,
                                       const swo_time* to, swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) { spec.closed.push_back(period(from, to)); });
}

swo_status swo_builder_remove_line_closed(swo_builder* builder, const char* line, const swo_time* from,
                                          int64_t* removed, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        const size_t count = editor.remove_stoppages(text(line, "line"), required_time(from, "from"));
        if (removed != nullptr) *removed = static_cast<int64_t>(count);
    });
}

swo_status swo_builder_set_line_cleaning(swo_builder* builder, const char* line, int64_t every, int64_t time,
                                         double cost, int64_t worked, swo_error** error) {
    return edit_line(builder, line, error, [&](LineSpec& spec) {
        if (every == 0 && time == 0) return spec.cleaning.reset();
        spec.cleaning = {every, time, cost, worked};
    });
}
