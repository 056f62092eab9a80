#include "handles.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;
using schedule::JobSpec;

namespace {

template <class Change>
swo_status edit_job(swo_builder* builder, const char* job, swo_error** error, Change change) {
    return edit(builder, error, [&](Editor& editor) { change(editor.jobs[text(job, "job")]); });
}

}  // namespace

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

swo_status swo_builder_set_job_family(swo_builder* builder, const char* job, const char* family,
                                      swo_error** error) {
    return edit_job(builder, job, error,
                    [&](JobSpec& spec) { spec.product.family = optional_text(family, "family"); });
}

swo_status swo_builder_set_job_attribute(swo_builder* builder, const char* job, const char* name,
                                         const char* value, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        schedule::set_named(spec.product.attributes, text(name, "name"), optional_text(value, "value"));
    });
}

swo_status swo_builder_set_job_release(swo_builder* builder, const char* job, const swo_time* release,
                                       swo_error** error) {
    return edit_job(builder, job, error,
                    [&](JobSpec& spec) { spec.release = optional_time(release, "release"); });
}

swo_status swo_builder_set_job_due(swo_builder* builder, const char* job, const swo_time* due,
                                   swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) { spec.due = optional_time(due, "due"); });
}

swo_status swo_builder_set_job_deadline(swo_builder* builder, const char* job, const swo_time* deadline,
                                        swo_error** error) {
    return edit_job(builder, job, error,
                    [&](JobSpec& spec) { spec.deadline = optional_time(deadline, "deadline"); });
}

swo_status swo_builder_set_job_weight(swo_builder* builder, const char* job, double weight,
                                      swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) { spec.weight = weight; });
}

swo_status swo_builder_set_job_skip_cost(swo_builder* builder, const char* job, double cost,
                                         swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        spec.skip_cost = cost == HUGE_VAL ? std::nullopt : std::optional(cost);
    });
}

swo_status swo_builder_set_job_uninterrupted(swo_builder* builder, const char* job, int32_t uninterrupted,
                                             swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) { spec.uninterrupted = uninterrupted != 0; });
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

swo_status swo_builder_set_job_planned(swo_builder* builder, const char* job, const char* line,
                                       const swo_time* start, const swo_time* end, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) {
        if (line == nullptr) return spec.planned.reset();
        spec.planned = {text(line, "line"), required_time(start, "start"), required_time(end, "end")};
    });
}

swo_status swo_builder_set_job_meta(swo_builder* builder, const char* job, const char* json,
                                    swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) { spec.meta = meta_json(json); });
}
