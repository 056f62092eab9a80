#pragma once

// How a field of the problem format is described, and how code goes through the fields of a spec. The
// descriptions themselves are in fields.hpp.

#include <array>
#include <cstddef>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "schedule/model/spec.hpp"

namespace swo::schedule {

/// What one value is. The member's C++ type tells whether the field holds one value, a list or a map.
enum class FieldType {
    id,           // the name by which other records refer to this one
    name,         // non-empty text; JSON may give it as an integer
    text,         // any text, or one of `choices`
    date,         // ISO 8601 text
    time_of_day,  // HH:MM
    time,         // units since the origin, or a date
    duration,     // whole units, 0 or more
    count,        // a whole number of a resource, 0 or more
    amount,       // a weight or a price, 0 or more
    factor,       // a number above 0
    share,        // a number from 0 to 1
    flag,         // true or false
    json,         // the host's own JSON, kept as text
    record,       // a spec that has a table of its own
};

struct FieldRules {
    bool required = false;
    /// The list of the problem, such as "lines", whose ids are this field's values, or the keys of its map.
    std::string_view refers_to{};
    std::span<const std::string_view> choices{};
    bool unique = false;     // a list without repeats
    bool not_empty = false;  // a list with one item or more
    /// It is written even where it has its default value.
    bool always_written = false;
    /// check_fields() skips it, because stored problems may have a bad value where the value is not used.
    bool checked_where_used = false;
    /// In a folder of sheets it is written to a file of its own, not to a column.
    bool own_sheet = false;
};

struct Field {
    std::string_view name;
    FieldType type;
    std::string_view meaning;  // Markdown, for the manual and the schema
    FieldRules rules;
};

/// A field, and the path of members that leads from its spec to its value.
template <auto... Path>
struct MemberField : Field {
    template <class Spec>
    static auto& of(Spec& spec) {
        return (spec.*....*Path);
    }
};

template <auto... Path>
constexpr MemberField<Path...> describe(std::string_view name, FieldType type, std::string_view meaning,
                                        FieldRules rules = {}) {
    return {{name, type, meaning, rules}};
}

template <auto Outer, auto... Path>
constexpr MemberField<Outer, Path...> field_within(const MemberField<Path...>& field) {
    return {{field}};
}

/// The rows of another table, for a spec that holds that record in `Outer` but shows its fields as its own.
template <auto Outer, class... Rows>
constexpr auto fields_within(const std::tuple<Rows...>& table) {
    return std::tuple{field_within<Outer>(std::get<Rows>(table))...};
}

/// A spec's table: a tuple with a describe() for each field, in the order in which they are written.
template <class Spec>
inline constexpr std::nullptr_t kFields = nullptr;

template <class Spec>
concept Described = !std::is_null_pointer_v<decltype(kFields<Spec>)>;

template <Described Spec>
inline constexpr auto kFieldNames =
    std::apply([](const auto&... fields) { return std::array{fields.name...}; }, kFields<Spec>);

/// Calls `visit(field, value)` for each field. Given more specs of the same type, it passes a value of each.
template <class Visit, class Spec, class... Others>
void each_field(const Visit& visit, Spec& spec, Others&... others) {
    const auto one = [&](const auto& field) { visit(field, field.of(spec), field.of(others)...); };
    std::apply([&](const auto&... fields) { (one(fields), ...); }, kFields<std::remove_const_t<Spec>>);
}

/// Whether a member holds something that its author gave, rather than `blank`, its default.
template <class Value>
bool is_given(const Value& value, const Value& blank) {
    return value != blank;
}

template <class Value>
bool is_given(const std::optional<Value>& value, const std::optional<Value>& /*blank*/) {
    if constexpr (requires { value->inherited; }) return value && !value->inherited;
    return value.has_value();
}

template <class Item>
bool is_given(const std::vector<Item>& items, const std::vector<Item>& /*blank*/) {
    return !items.empty();
}

template <class Item>
bool is_given(const SharedList<Item>& items, const SharedList<Item>& /*blank*/) {
    return !items.empty();
}

/// Calls `visit(field, value)` for each field that a writer must write.
template <class Visit, class Spec>
void each_given_field(const Visit& visit, const Spec& spec) {
    const Spec blank{};
    const auto if_given = [&](const Field& field, const auto& value, const auto& blank_value) {
        if (field.rules.required || field.rules.always_written || is_given(value, blank_value))
            visit(field, value);
    };
    each_field(if_given, spec, blank);
}

template <class Spec>
std::size_t count_given_fields(const Spec& spec) {
    std::size_t count = 0;
    each_given_field([&](const Field& /*field*/, const auto& /*value*/) { ++count; }, spec);
    return count;
}

}  // namespace swo::schedule
