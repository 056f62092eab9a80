#pragma once

#include "io/json_value.hpp"
#include "schedule/model/fields.hpp"

namespace swo::io {

/// Reads JSON into specs, by the tables in fields.hpp. It checks names and types; compile() checks the
/// values.
class SpecReader {
    using Field = schedule::Field;

public:
    /// Refuses a field that is not in the spec's table.
    template <schedule::Described Spec>
    static Spec read_record(const Value& value) {
        return read_fields<Spec>(Fields(value, schedule::kFieldNames<Spec>));
    }

    template <schedule::Described Spec>
    static Spec read_fields(const Fields& fields) {
        Spec spec;
        const auto read_field = [&](const Field& field, auto& member) {
            if (field.rules.required) return read(fields.need(field.name), field, member);
            if (const std::optional<Value> value = fields.find(field.name)) read(*value, field, member);
        };
        schedule::each_field(read_field, spec);
        return spec;
    }

private:
    static void read(const Value& value, const Field& field, std::string& text);
    static void read(const Value& value, const Field& /*field*/, schedule::Time& whole) {
        whole = value.whole();
    }
    static void read(const Value& value, const Field& /*field*/, schedule::Cost& number) {
        number = value.number();
    }
    static void read(const Value& value, const Field& /*field*/, bool& flag) { flag = value.flag(); }
    static void read(const Value& value, const Field& field, schedule::TimeSpec& time);

    // These have a short form, or give null a meaning.
    static void read(const Value& value, const Field& field, std::vector<schedule::LinkSpec>& links);
    static void read(const Value& value, const Field& field, std::optional<schedule::DoneSpec>& done);
    static void read(const Value& value, const Field& field, schedule::MatrixCell& cell);
    static void read(const Value& value, const Field& field, std::vector<schedule::Cost>& matrix_row);

    template <schedule::Described Spec>
    static void read(const Value& value, const Field& /*field*/, Spec& spec) {
        spec = read_record<Spec>(value);
    }

    template <class Item>
    static void read(const Value& value, const Field& field, std::optional<Item>& item) {
        read(value, field, item.emplace());
    }

    template <class Item>
    static void read(const Value& value, const Field& field, std::vector<Item>& items) {
        items = value.list([&](const Value& item) { return read_item<Item>(item, field); });
    }

    template <class Item>
    static void read(const Value& value, const Field& field, SharedList<Item>& items) {
        read(value, field, items.own());
    }

    template <class Item>
    static void read(const Value& value, const Field& field, schedule::Named<Item>& entries) {
        entries = value.map([&](const Value& item) { return read_item<Item>(item, field); });
    }

    template <class Item>
    static Item read_item(const Value& value, [[maybe_unused]] const Field& field) {
        if constexpr (schedule::Described<Item>) {
            return read_record<Item>(value);
        } else {
            Item item{};
            read(value, field, item);
            return item;
        }
    }
};

}  // namespace swo::io
