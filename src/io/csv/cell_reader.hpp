#pragma once

// Reads a sheet's cells into specs, by the tables in fields.hpp.
//
//   the member is          its columns are
//   a value or a list      one, with the field's name
//   a map                  a group, with one for each key: `needs.crew`
//   a record               one for each of its fields: `pin.line`

#include "io/csv/member_shapes.hpp"
#include "io/csv/reading.hpp"
#include "io/csv/spare_columns.hpp"
#include "io/spec_reader.hpp"

namespace swo::io::csv {

inline std::string dotted(std::string_view outer, std::string_view inner) {
    return std::string(outer).append(outer.empty() ? "" : ".").append(inner);
}

/// The columns of a sheet that has a row for each of these records.
template <schedule::Described Spec>
Columns columns_of() {
    Columns columns;
    const auto add = [&](const schedule::Field& field, const auto& member) {
        using Member = BareType<decltype(member)>;
        const schedule::FieldRules& rules = field.rules;
        auto& names = rules.required ? columns.required : columns.others;
        if constexpr (kIsMap<Member>) {
            columns.groups.emplace_back(field.name);
        } else if constexpr (schedule::Described<Member>) {
            if (std::is_same_v<Member, schedule::DoneSpec>) names.emplace_back(field.name);
            for (const std::string_view name : schedule::kFieldNames<Member>)
                names.push_back(dotted(field.name, name));
        } else if (!rules.own_sheet) {
            names.emplace_back(field.name);
        }
    };
    const Spec blank{};
    schedule::each_field(add, blank);
    return columns;
}

/// The ids in one list of the problem, such as "lines".
std::vector<std::string> ids_in(const schedule::ProblemSpec& spec, std::string_view list);

/// Turns the text of one cell into a member's value. An error has no place; the caller adds it.
struct CellParser {
    template <class Item>
    [[nodiscard]] Item read(std::string_view text) const {
        Item item{};
        parse(text, item);
        return item;
    }

    void parse(std::string_view text, std::string& value) const;
    void parse(std::string_view text, schedule::Time& whole) const;
    void parse(std::string_view text, schedule::Cost& number) const;
    void parse(std::string_view text, bool& flag) const;
    void parse(std::string_view text, schedule::TimeSpec& time) const;
    void parse(std::string_view text, std::vector<std::string>& names) const;
    /// `A`, or `A+30` for a lag, unless a job has that very id. Or JSON, as for any list of records.
    void parse(std::string_view text, std::vector<schedule::LinkSpec>& links) const;

    template <schedule::Described Spec>
    void parse(std::string_view text, std::vector<Spec>& records) const {
        records = Value(parse_json(text), {}).list(SpecReader::read_record<Spec>);
    }

    const Reading& reading;
    const schedule::Field& field;
    Dialect& dialect;
};

/// Reads the current row of a sheet as a record.
class RowReader {
    using Field = schedule::Field;

public:
    RowReader(Reading& reading, Records& row) : reading_(reading), row_(row) {}

    /// Call it once, before the first row. It settles what each column is, and checks the others.
    template <schedule::Described Spec>
    void match_columns() {
        const auto match = [&](const Field& field, const auto& member) {
            if (kIsMap<BareType<decltype(member)>> && !field.rules.refers_to.empty())
                row_.respell(field.name, ids_in(reading_.spec, field.rules.refers_to));
        };
        const Spec blank{};
        schedule::each_field(match, blank);
        check_spare_columns(reading_, row_);
    }

    /// `outer` is the name of the field that holds the record, if the row is that of another record.
    template <schedule::Described Spec>
    Spec read(std::string_view outer = {}) {
        Spec spec;
        const auto read_field = [&](const Field& field, auto& member) {
            if (outer.empty()) return read_member(field.name, field, member);
            read_member(dotted(outer, field.name), field, member);
        };
        schedule::each_field(read_field, spec);
        return spec;
    }

private:
    template <class Item>
    auto parser(const Field& field) const {
        return [this, &field](std::string_view text, Dialect& dialect) {
            return CellParser{reading_, field, dialect}.read<Item>(text);
        };
    }

    template <class Member>
    void read_member(std::string_view name, const Field& field, Member& member) {
        using Item = BareType<Member>;
        if constexpr (std::is_same_v<Member, std::string>) {
            if (field.type == schedule::FieldType::id || field.type == schedule::FieldType::json) {
                member = field.type == schedule::FieldType::id ? row_.id() : row_.meta();
                return;
            }
        }
        if constexpr (kIsMap<Item>) {
            Item entries = row_.group(name, parser<typename Item::value_type::second_type>(field));
            if (!entries.empty()) member = std::move(entries);
        } else if constexpr (schedule::Described<Item>) {
            if (row_.has_within(name)) member = read<Item>(name);
        } else if (field.rules.required) {
            member = row_.need(name, parser<Item>(field));
        } else if (std::optional<Item> item = row_.get(name, parser<Item>(field))) {
            member = std::move(*item);
        }
    }

    /// The column `done` is a flag, and `done.end` alone implies it.
    void read_member(std::string_view name, const Field& field, std::optional<schedule::DoneSpec>& done) {
        const bool has_end = row_.has_within(name);
        if (!row_.get(name, parser<bool>(field)).value_or(has_end)) return;
        done = has_end ? read<schedule::DoneSpec>(name) : schedule::DoneSpec();
    }

    Reading& reading_;
    Records& row_;
};

}  // namespace swo::io::csv
