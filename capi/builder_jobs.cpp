// The calls for jobs that take more than one plain value. The others are in builder_fields.cpp.

#include "builder_fields.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;
using schedule::JobSpec;

namespace {

// These two are for a job and for a mode.

template <class Way>
void set_duration(Way& way, int64_t duration, const char* const* lines, size_t line_count) {
    way.lines = optional_texts(lines, line_count, "lines");
    way.duration = duration;
    way.durations.reset();
}

template <class Way>
void set_durations(Way& way, const char* const* lines, const int64_t* durations, size_t count) {
    schedule::Named<schedule::Time> entries;
    for (size_t i = 0; i < count; ++i) {
        std::string line = text((&need(lines, "lines"))[i], "lines");
        entries.reserve(count);
        entries.emplace_back(std::move(line), (&need(durations, "durations"))[i]);
    }
    way.durations = std::move(entries);
    way.duration.reset();
    way.lines.reset();
}

template <class Record>
Record& given(const JobSpec& job, std::optional<Record>& record, const char* field) {
    if (record) return *record;
    throw Error(ErrorKind::input, "job " + quote(job.id) + " has no " + quote(field) + "; set that first");
}

}  // namespace

swo_status swo_builder_add_job(swo_builder* builder, const char* id, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.jobs.add(text(id, "id")); });
}

swo_status swo_builder_remove_job(swo_builder* builder, const char* job, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.jobs.remove(text(job, "job")); });
}

swo_status swo_builder_discard_job(swo_builder* builder, const char* job, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.jobs.discard(text(job, "job")); });
}

swo_status swo_builder_set_job_duration(swo_builder* builder, const char* job, int64_t duration,
                                        const char* const* lines, size_t line_count, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        set_duration(spec, duration, lines, line_count);
        spec.modes.reset();
    });
}

swo_status swo_builder_set_job_durations(swo_builder* builder, const char* job, const char* const* lines,
                                         const int64_t* durations, size_t count, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        set_durations(spec, lines, durations, count);
        spec.modes.reset();
    });
}

swo_status swo_builder_add_mode(swo_builder* builder, const char* job, const char* mode, double cost,
                                swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        schedule::ModeSpec added{.id = text(mode, "mode"), .cost = cost};
        if (spec.modes) return spec.modes->push_back(std::move(added));
        spec.modes = std::vector{std::move(added)};
        spec.duration.reset();
        spec.durations.reset();
        spec.lines.reset();
    });
}

swo_status swo_builder_clear_modes(swo_builder* builder, const char* job, swo_error** error) {
    return edit_job(builder, job, error, [](JobSpec& spec) { spec.modes.reset(); });
}

swo_status swo_builder_set_mode_duration(swo_builder* builder, const char* job, const char* mode,
                                         int64_t duration, const char* const* lines, size_t line_count,
                                         swo_error** error) {
    return edit_mode(builder, job, mode, error,
                     [&](schedule::ModeSpec& spec) { set_duration(spec, duration, lines, line_count); });
}

swo_status swo_builder_set_mode_durations(swo_builder* builder, const char* job, const char* mode,
                                          const char* const* lines, const int64_t* durations, size_t count,
                                          swo_error** error) {
    return edit_mode(builder, job, mode, error,
                     [&](schedule::ModeSpec& spec) { set_durations(spec, lines, durations, count); });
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
        std::string id = text(line, "line");
        // On the same line it is the same run, with the same mode and start.
        if (!spec.running || spec.running->line != id) spec.running = {.line = std::move(id)};
        spec.running->remaining = remaining;
        spec.setting_up.reset();
    });
}

swo_status swo_builder_set_job_done(swo_builder* builder, const char* job, int32_t done, const swo_time* end,
                                    swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (done == 0) return spec.done.reset();
        mark_done(spec, {optional_time(end, "end")});
    });
}

swo_status swo_builder_set_job_done_on(swo_builder* builder, const char* job, const char* line,
                                       const swo_time* start, const swo_time* end, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        mark_done(spec, {.end = required_time(end, "end"),
                         .line = text(line, "line"),
                         .start = optional_time(start, "start")});
    });
}

swo_status swo_builder_set_job_planned(swo_builder* builder, const char* job, const char* line,
                                       const swo_time* start, const swo_time* end, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr) return spec.planned.reset();
        spec.planned = {text(line, "line"), required_time(start, "start"), required_time(end, "end")};
    });
}

swo_status swo_builder_set_pin_mode(swo_builder* builder, const char* job, const char* mode,
                                    swo_error** error) {
    return edit_job(builder, job, error,
                    [&](JobSpec& spec) { given(spec, spec.pin, "pin").mode = optional_text(mode, "mode"); });
}

swo_status swo_builder_set_running_mode(swo_builder* builder, const char* job, const char* mode,
                                        swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        given(spec, spec.running, "running").mode = optional_text(mode, "mode");
    });
}

swo_status swo_builder_set_done_mode(swo_builder* builder, const char* job, const char* mode,
                                     swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        given(spec, spec.done, "done").mode = optional_text(mode, "mode");
    });
}

swo_status swo_builder_set_planned_mode(swo_builder* builder, const char* job, const char* mode,
                                        swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        given(spec, spec.planned, "planned").mode = optional_text(mode, "mode");
    });
}

swo_status swo_builder_set_running_start(swo_builder* builder, const char* job, const swo_time* start,
                                         swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        given(spec, spec.running, "running").start = optional_time(start, "start");
    });
}

swo_status swo_builder_set_job_setting_up(swo_builder* builder, const char* job, const char* line,
                                          int64_t remaining, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr) return spec.setting_up.reset();
        spec.setting_up = {text(line, "line"), remaining};
    });
}

swo_status swo_builder_set_job_lock(swo_builder* builder, const char* job, const char* line,
                                    const char* const* before, size_t before_count, const char* const* after,
                                    size_t after_count, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr) return spec.lock.reset();
        spec.lock = {text(line, "line"), texts(before, before_count, "before"),
                     texts(after, after_count, "after")};
    });
}
