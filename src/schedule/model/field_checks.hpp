#pragma once

#include <algorithm>

#include "base/text.hpp"
#include "schedule/model/checks.hpp"
#include "schedule/model/fields.hpp"

namespace swo::schedule {

inline void check_value(const Field& field, const std::string& text, const Place& record) {
    const std::span<const std::string_view> choices = field.rules.choices;
    if (field.type == FieldType::name && field.rules.refers_to.empty())
        checked_name(text, record.field(field.name));
    if (!choices.empty() && std::find(choices.begin(), choices.end(), text) == choices.end()) {
        record.field(field.name).fail("unknown value " + quote(text) + suggestion_or_choices(text, choices));
    }
}

inline void check_value(const Field& field, Time whole, const Place& record) {
    (field.type == FieldType::count ? checked_count : checked_duration)(whole, record.field(field.name));
}

inline void check_value(const Field& field, Cost amount, const Place& record) {
    const Place place = record.field(field.name);
    if (field.type == FieldType::share && !(amount >= 0 && amount <= 1))
        place.fail("must be from 0 to 1, such as 0.2 for 20%, not " + number_text(amount));
    if (field.type == FieldType::factor && !(amount >= 0.5e-6 && amount <= 1e6))
        place.fail("must be from 0.000001 to 1000000, such as 0.85 for 85%, not " + number_text(amount));
    checked_amount(amount, place);
}

/// Times, references, lists, maps and records are checked by the code in compile() that gives them a meaning.
template <class Value>
void check_value(const Field& /*field*/, const Value& /*value*/, const Place& /*record*/) {}

template <class Value>
void check_value(const Field& field, const std::optional<Value>& value, const Place& record) {
    if (value) check_value(field, *value, record);
}

/// Checks each single name, choice and number of a record against its type, however the record was made.
template <Described Spec>
void check_fields(const Spec& spec, const Place& place) {
    const auto check = [&](const Field& field, const auto& value) {
        if (!field.rules.checked_where_used) check_value(field, value, place);
    };
    each_field(check, spec);
}

}  // namespace swo::schedule
