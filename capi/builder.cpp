// The builder itself, and the fields of the problem as a whole.

#include "builder_fields.hpp"
#include "io/json_writer.hpp"
#include "io/patch.hpp"
#include "problem_warnings.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;

std::optional<schedule::TimeSpec> capi::optional_time(const swo_time* time, const char* name) {
    if (time == nullptr) return std::nullopt;
    if (time->struct_size < sizeof(swo_time)) {
        fail_argument(name, "must have its struct_size set to sizeof(swo_time)");
    }
    return time->date == nullptr ? schedule::TimeSpec(time->units) : text(time->date, name);
}

schedule::TimeSpec capi::required_time(const swo_time* time, const char* name) {
    return optional_time(&need(time, name), name).value();
}

schedule::PeriodSpec capi::period(const swo_time* from, const swo_time* to) {
    return {required_time(from, "from"), optional_time(to, "to")};
}

std::string capi::meta_json(const char* json) {
    const io::Json value = json == nullptr ? io::Json() : io::parse_json(json);
    return value.is_null() ? "" : io::JsonWriter().value(value).take();
}

swo_status swo_builder_create(swo_builder** out, swo_error** error) {
    return create(out, error, [] { return Editor(); });
}

swo_status swo_builder_from_problem(const swo_problem* problem, swo_builder** out, swo_error** error) {
    return create(out, error, [&] { return Editor(need(problem, "problem").problem); });
}

swo_status swo_builder_build(const swo_builder* builder, swo_problem** out, swo_error** error) {
    return create(out, error, [&] {
        const std::lock_guard lock(need(builder, "builder").mutex);
        return with_warnings(schedule::compile(builder->editor.result(), builder->editor.base().get()));
    });
}

swo_status swo_builder_patch(swo_builder* builder, const char* json, size_t size, swo_error** error) {
    return edit_copy(builder, error, [&](Editor& editor) {
        io::apply_patch(io::parse_json(bytes(json, size, "json")), editor);
    });
}

swo_status swo_builder_seconds_per_unit(const swo_builder* builder, int64_t* out, swo_error** error) {
    return guarded(error, [&] {
        const std::lock_guard lock(need(builder, "builder").mutex);
        const std::optional<schedule::ClockSpec>& time = builder->editor.spec.time;
        need(out, "out") = time ? schedule::seconds_in(time->unit) : 0;
    });
}

void swo_builder_free(swo_builder* builder) {
    delete builder;
}

swo_status swo_builder_set_name(swo_builder* builder, const char* name, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.spec.name = optional_text(name, "name"); });
}

swo_status swo_builder_set_meta(swo_builder* builder, const char* json, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.spec.meta = meta_json(json); });
}

swo_status swo_builder_set_time(swo_builder* builder, const char* origin, const char* unit, const char* zone,
                                swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        if (origin == nullptr && unit == nullptr && zone == nullptr) return editor.spec.time.reset();
        editor.spec.time = {text(origin, "origin"), optional_text(unit, "unit"), optional_text(zone, "zone")};
    });
}

swo_status swo_builder_set_now(swo_builder* builder, const swo_time* now, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) { editor.spec.now = optional_time(now, "now"); });
}

swo_status swo_builder_set_frozen_until(swo_builder* builder, const swo_time* until, swo_error** error) {
    return edit(builder, error,
                [&](Editor& editor) { editor.spec.frozen_until = optional_time(until, "until"); });
}

swo_status swo_builder_accept(swo_builder* builder, const char* kind, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        const std::string name = text(kind, "kind");
        const auto& names = schedule::kDoubtNames;
        const auto* const found = std::ranges::find(names, name);
        if (found == names.end())
            fail_argument("kind", "is unknown: " + quote(name) + suggestion_or_choices(name, names));
        accept(editor.spec, static_cast<schedule::Doubt>(found - names.begin()));
    });
}

swo_status swo_builder_set_variability(swo_builder* builder, double variability, swo_error** error) {
    return edit(builder, error,
                [&](Editor& editor) { assign(editor.spec.variability, variability, "variability"); });
}

swo_status swo_builder_set_objective(swo_builder* builder, const char* term, double weight,
                                     swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        schedule::Named<double> weights = editor.spec.objective.value_or(schedule::Named<double>());
        schedule::set_named(weights, text(term, "term"), std::optional(weight));
        // There is no call to take a term back, so a wrong one must not get in.
        schedule::read_weights(weights);
        editor.spec.objective = std::move(weights);
    });
}
