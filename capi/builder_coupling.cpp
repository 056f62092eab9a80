// What ties lines together: resources, and links between jobs.

#include "builder_fields.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;

namespace {

void set_need(schedule::Named<schedule::Amount>& needs, const char* resource, int64_t amount) {
    schedule::set_named(needs, text(resource, "resource"),
                        amount == 0 ? std::nullopt : std::optional(amount));
}

schedule::LinkSpec& last_link(Editor& editor, const char* job, const char* predecessor) {
    schedule::JobSpec& spec = editor.jobs[text(job, "job")];
    const std::string id = text(predecessor, "predecessor");
    const auto link = std::ranges::find(spec.after.rbegin(), spec.after.rend(), id, &schedule::LinkSpec::job);
    if (link != spec.after.rend()) return *link;
    throw Error(ErrorKind::input,
                "job " + quote(spec.id) + " has no link to " + quote(id) + "; add that first");
}

}  // namespace

swo_status swo_builder_add_resource(swo_builder* builder, const char* id, int64_t capacity,
                                    swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.resources.add(schedule::ResourceSpec{text(id, "id"), capacity});
    });
}

swo_status swo_builder_set_resource_capacity(swo_builder* builder, const char* resource, int64_t capacity,
                                             swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        schedule::ResourceSpec& spec = editor.resources[text(resource, "resource")];
        spec.capacity = capacity;
        spec.shifts.reset();
    });
}

swo_status swo_builder_add_resource_shift(swo_builder* builder, const char* resource, const char* calendar,
                                          int64_t capacity, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        schedule::ResourceSpec& spec = editor.resources[text(resource, "resource")];
        auto shifts = spec.shifts.value_or(std::vector<schedule::ResourceShiftSpec>());
        shifts.push_back({text(calendar, "calendar"), capacity});
        spec.shifts = std::move(shifts);
        spec.capacity.reset();
    });
}

swo_status swo_builder_set_resource_mounted_as(swo_builder* builder, const char* resource, const char* by,
                                               swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.resources[text(resource, "resource")].mounted_as = optional_text(by, "by");
    });
}

swo_status swo_builder_set_line_setup_need(swo_builder* builder, const char* line, const char* resource,
                                           int64_t amount, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        set_need(editor.lines[text(line, "line")].setup_needs, resource, amount);
    });
}

swo_status swo_builder_set_job_need(swo_builder* builder, const char* job, const char* resource,
                                    int64_t amount, swo_error** error) {
    return edit(builder, error,
                [&](Editor& editor) { set_need(editor.jobs[text(job, "job")].needs, resource, amount); });
}

swo_status swo_builder_set_mode_need(swo_builder* builder, const char* job, const char* mode,
                                     const char* resource, int64_t amount, swo_error** error) {
    return edit_mode(builder, job, mode, error,
                     [&](schedule::ModeSpec& spec) { set_need(spec.needs, resource, amount); });
}

swo_status swo_builder_add_job_after(swo_builder* builder, const char* job, const char* predecessor,
                                     int64_t lag, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.jobs[text(job, "job")].after.push_back({text(predecessor, "predecessor"), lag});
    });
}

swo_status swo_builder_add_link(swo_builder* builder, const char* job, const char* predecessor, int64_t lag,
                                int64_t max_lag, const char* from, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.jobs[text(job, "job")].after.push_back(
            {text(predecessor, "predecessor"), lag,
             max_lag == INT64_MAX ? std::nullopt : std::optional(max_lag), optional_text(from, "from")});
    });
}

swo_status swo_builder_set_link_hold(swo_builder* builder, const char* job, const char* predecessor,
                                     const char* hold, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        last_link(editor, job, predecessor).hold = optional_text(hold, "hold");
    });
}

swo_status swo_builder_set_link_calendar(swo_builder* builder, const char* job, const char* predecessor,
                                         const char* calendar, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        last_link(editor, job, predecessor).calendar = optional_text(calendar, "calendar");
    });
}

swo_status swo_builder_remove_job_after(swo_builder* builder, const char* job, const char* predecessor,
                                        swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        const std::string id = text(predecessor, "predecessor");
        std::erase_if(editor.jobs[text(job, "job")].after,
                      [&](const schedule::LinkSpec& link) { return link.job == id; });
    });
}
