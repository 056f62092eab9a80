#pragma once

#include "base/id_index.hpp"
#include "io/csv/sheet_writer.hpp"
#include "io/spec_writer.hpp"

namespace swo::io::csv {

/// A sheet whose cells are the values of specs, in the columns that cell_reader.hpp describes.
class SpecSheet : public SheetWriter {
public:
    /// `jobs` are the problem's jobs, which a link with a lag must not be mistaken for.
    SpecSheet(const std::vector<std::string>& columns, const IdIndex& jobs)
        : SheetWriter(columns), jobs_(jobs) {}

    /// Begins a row with one cell.
    SpecSheet& row(const std::string& column, const std::string& name) {
        add_row().text(column, name);
        return *this;
    }

    template <schedule::Described Spec>
    void put_row(const Spec& spec) {
        add_row();
        put_fields(spec);
    }

    /// Puts the fields of a record into the current row, except those that have a sheet of their own.
    template <schedule::Described Spec>
    void put_fields(const Spec& spec, const std::string& prefix = {}) {
        const auto put_field = [&](const schedule::Field& field, const auto& member) {
            if (!field.rules.own_sheet) put(prefix + std::string(field.name), member);
        };
        schedule::each_given_field(put_field, spec);
    }

    /// Whether it gives a time as a number of units, and not as a date.
    [[nodiscard]] bool has_times_in_units() const { return has_times_in_units_; }

    void put(const std::string& column, const std::string& name) { text(column, name); }
    void put(const std::string& column, schedule::Time whole);
    void put(const std::string& column, schedule::Cost number);
    void put(const std::string& column, bool flag) { value(column, flag ? "true" : "false"); }
    void put(const std::string& column, const schedule::TimeSpec& time);
    void put(const std::string& column, const std::vector<std::string>& names);
    /// Only their jobs and lags. Links that have more belong in links.csv.
    void put(const std::string& column, const std::vector<schedule::LinkSpec>& links);

    template <schedule::Described Spec>
    void put(const std::string& column, const Spec& record) {
        if (std::is_same_v<Spec, schedule::DoneSpec>) put(column, true);
        put_fields(record, column + ".");
    }

    template <schedule::Described Spec>
    void put(const std::string& column, const std::vector<Spec>& records) {
        JsonWriter json;
        json.begin_array();
        for (const Spec& record : records) SpecWriter(json).write_record(record);
        text(column, json.end().take());
    }

    template <class Item>
    void put(const std::string& group, const schedule::Named<Item>& entries) {
        for (const auto& [name, item] : entries) put(std::string(group).append(".").append(name), item);
    }

    template <class Item>
    void put(const std::string& column, const std::optional<Item>& item) {
        if (item) put(column, *item);
    }

private:
    const IdIndex& jobs_;
    bool has_times_in_units_ = false;
};

}  // namespace swo::io::csv
