#pragma once

// The builder's plain setters: those that give one field of a job or a line one C value. Their definitions in
// builder_fields.cpp are generated from swo.h and the tables in fields.hpp.

#include <cmath>

#include "handles.hpp"
#include "schedule/model/fields.hpp"

namespace swo::capi {

// NULL, or HUGE_VAL for a number and INT64_MAX for a whole number, leaves an optional field out.

inline void assign(std::optional<std::string>& member, const char* value, const char* name) {
    member = optional_text(value, name);
}

inline void assign(std::optional<schedule::TimeSpec>& member, const swo_time* value, const char* name) {
    member = optional_time(value, name);
}

inline void assign(std::optional<double>& member, double value, const char* /*name*/) {
    member = value == HUGE_VAL ? std::nullopt : std::optional(value);
}

inline void assign(std::optional<int64_t>& member, int64_t value, const char* /*name*/) {
    member = value == INT64_MAX ? std::nullopt : std::optional(value);
}

/// For a number or a flag that has a default.
template <class Member, class Number>
requires std::is_arithmetic_v<Member>
void assign(Member& member, Number value, const char* /*name*/) {
    member = static_cast<Member>(value);
}

/// `Row` is the field's row in its table, and `name` the name of the C parameter, for messages.
template <std::size_t Row, class Spec, class Value>
void set_field(Spec& spec, Value value, [[maybe_unused]] const char* name) {
    constexpr const auto& kField = std::get<Row>(schedule::kFields<Spec>);
    if constexpr (kField.type == schedule::FieldType::json) {
        kField.of(spec) = meta_json(value);
    } else {
        assign(kField.of(spec), value, name);
    }
}

template <class Spec>
consteval std::size_t row_of(std::string_view field) {
    const auto& names = schedule::kFieldNames<Spec>;
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), field) - names.begin());
}

template <class Change>
swo_status edit_job(swo_builder* builder, const char* job, swo_error** error, Change change) {
    return edit(builder, error, [&](schedule::Editor& editor) { change(editor.jobs[text(job, "job")]); });
}

template <class Change>
swo_status edit_mode(swo_builder* builder, const char* job, const char* mode, swo_error** error,
                     Change change) {
    return edit_job(builder, job, error, [&](schedule::JobSpec& spec) {
        const std::string id = text(mode, "mode");
        // Usually it is the one that was added last.
        for (std::size_t i = spec.modes ? spec.modes->size() : 0; i-- > 0;) {
            if ((*spec.modes)[i].id == id) return change((*spec.modes)[i]);
        }
        throw Error(ErrorKind::input,
                    "job " + quote(spec.id) + " has no mode " + quote(id) + "; add that first");
    });
}

template <class Change>
swo_status edit_line(swo_builder* builder, const char* line, swo_error** error, Change change) {
    return edit(builder, error, [&](schedule::Editor& editor) { change(editor.lines[text(line, "line")]); });
}

}  // namespace swo::capi
