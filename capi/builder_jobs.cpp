// The calls for jobs that take more than one plain value. The others are in builder_fields.cpp.

#include "builder_fields.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;
using schedule::JobSpec;

swo_status swo_builder_add_job(swo_builder* builder, const char* id, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.jobs.add(text(id, "id")); });
}

swo_status swo_builder_remove_job(swo_builder* builder, const char* job, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.remove_job(text(job, "job")); });
}

swo_status swo_builder_set_job_duration(swo_builder* builder, const char* job, int64_t duration,
                                        const char* const* lines, size_t line_count, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        spec.lines = optional_texts(lines, line_count, "lines");
        spec.duration = duration;
        spec.durations.reset();
    });
}

swo_status swo_builder_set_job_durations(swo_builder* builder, const char* job, const char* const* lines,
                                         const int64_t* durations, size_t count, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        schedule::Named<schedule::Time> entries;
        for (std::string& line : texts(lines, count, "lines")) {
            entries.emplace_back(std::move(line), (&need(durations, "durations"))[entries.size()]);
        }
        spec.durations = std::move(entries);
        spec.duration.reset();
        spec.lines.reset();
    });
}

swo_status swo_builder_set_job_attribute(swo_builder* builder, const char* job, const char* name,
                                         const char* value, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        schedule::set_named(spec.product.attributes, text(name, "name"), optional_text(value, "value"));
    });
}

swo_status swo_builder_set_job_pin(swo_builder* builder, const char* job, const char* line,
                                   const swo_time* start, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr && start == nullptr) return spec.pin.reset();
        spec.pin = {text(line, "line"), optional_time(start, "start")};
    });
}

swo_status swo_builder_set_job_running(swo_builder* builder, const char* job, const char* line,
                                       int64_t remaining, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr) return spec.running.reset();
        spec.running = {text(line, "line"), remaining};
    });
}

swo_status swo_builder_set_job_done(swo_builder* builder, const char* job, int32_t done, const swo_time* end,
                                    swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (done == 0) return spec.done.reset();
        spec.done = schedule::DoneSpec{optional_time(end, "end")};
        spec.running.reset();
    });
}

swo_status swo_builder_set_job_done_on(swo_builder* builder, const char* job, const char* line,
                                       const swo_time* start, const swo_time* end, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        spec.done = {.end = required_time(end, "end"),
                     .line = text(line, "line"),
                     .start = optional_time(start, "start")};
        spec.running.reset();
    });
}

swo_status swo_builder_set_job_planned(swo_builder* builder, const char* job, const char* line,
                                       const swo_time* start, const swo_time* end, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr) return spec.planned.reset();
        spec.planned = {text(line, "line"), required_time(start, "start"), required_time(end, "end")};
    });
}
