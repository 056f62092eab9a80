#pragma once

#include "io/json_writer.hpp"
#include "schedule/model/fields.hpp"

namespace swo::io {

/// Writes specs as JSON, by the tables in fields.hpp. It leaves out the fields that have their default.
class SpecWriter {
    using Field = schedule::Field;

public:
    explicit SpecWriter(JsonWriter& out) : out_(out) {}

    template <schedule::Described Spec>
    void write_record(const Spec& spec) {
        out_.begin_object();
        write_fields(spec);
        out_.end();
    }

    /// Into an object that is open already.
    template <schedule::Described Spec>
    void write_fields(const Spec& spec) {
        const auto write_field = [&](const Field& field, const auto& member) {
            out_.key(field.name);
            write(field, member);
        };
        schedule::each_given_field(write_field, spec);
    }

private:
    void write(const Field& field, const std::string& text) {
        field.type == schedule::FieldType::json ? out_.raw(text) : out_.text(text);
    }

    void write(const Field& /*field*/, schedule::Time whole) { out_.integer(whole); }
    void write(const Field& /*field*/, schedule::Cost number) { out_.number(number); }
    void write(const Field& /*field*/, bool flag) { out_.boolean(flag); }

    void write(const Field& field, const schedule::TimeSpec& time) {
        std::visit([&](const auto& form) { write(field, form); }, time);
    }

    void write(const Field& /*field*/, const schedule::LinkSpec& link) {
        if (schedule::count_given_fields(link) > 1) return write_record(link);
        out_.text(link.job);
    }

    void write(const Field& /*field*/, const schedule::DoneSpec& done) {
        if (done.end) return write_record(done);
        out_.boolean(true);
    }

    void write(const Field& /*field*/, const schedule::MatrixCell& cell) {
        cell.time ? out_.integer(*cell.time) : out_.raw(cell.forbidden ? "\"x\"" : "null");
    }

    template <schedule::Described Spec>
    void write(const Field& /*field*/, const Spec& spec) {
        write_record(spec);
    }

    template <class Item>
    void write(const Field& field, const std::optional<Item>& item) {
        if (item) return write(field, *item);
        out_.raw("null");
    }

    template <class Item>
    void write(const Field& field, const std::vector<Item>& items) {
        write_list(field, items);
    }

    template <class Item>
    void write(const Field& field, const SharedList<Item>& items) {
        write_list(field, items);
    }

    template <class List>
    void write_list(const Field& field, const List& items) {
        out_.begin_array();
        for (const auto& item : items) write(field, item);
        out_.end();
    }

    template <class Item>
    void write(const Field& field, const schedule::Named<Item>& entries) {
        out_.begin_object();
        for (const auto& [name, item] : entries) {
            out_.key(name);
            write(field, item);
        }
        out_.end();
    }

    JsonWriter& out_;
};

/// One record as JSON on one line.
template <schedule::Described Spec>
std::string record_json(const Spec& spec) {
    JsonWriter out;
    SpecWriter(out).write_record(spec);
    return out.take();
}

}  // namespace swo::io
