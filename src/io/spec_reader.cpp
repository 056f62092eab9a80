#include "io/spec_reader.hpp"

namespace swo::io {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

void SpecReader::read(const Value& value, const Field& field, std::string& text) {
    const bool is_name = field.type == FieldType::id || field.type == FieldType::name;
    text = is_name ? value.name() : (field.type == FieldType::json ? value.verbatim() : value.text());
}

void SpecReader::read(const Value& value, const Field& /*field*/, TimeSpec& time) {
    const Json& json = value.json();
    if (json.as<std::string>() != nullptr) {
        time = value.text();
    } else if (json.as<std::int64_t>() != nullptr || json.as<Json::Decimal>() != nullptr) {
        time = value.whole();
    } else {
        value.fail_type("a whole number of units or an ISO 8601 date");
    }
}

void SpecReader::read(const Value& value, const Field& /*field*/, std::vector<LinkSpec>& links) {
    links = value.list([](const Value& item) {
        if (item.json().as<Json::Object>() != nullptr) return read_record<LinkSpec>(item);
        LinkSpec link;
        link.job = item.name();
        return link;
    });
}

void SpecReader::read(const Value& value, const Field& /*field*/, std::optional<DoneSpec>& done) {
    if (const bool* is_done = value.json().as<bool>()) {
        if (*is_done) done.emplace();
    } else if (value.json().as<Json::Object>() != nullptr) {
        done = read_record<DoneSpec>(value);
    } else {
        value.fail_type(R"(true, false, {"end": TIME} or {"line": LINE, "start": TIME, "end": TIME})");
    }
}

void SpecReader::read(const Value& value, const Field& /*field*/, MatrixCell& cell) {
    if (const auto* text = value.json().as<std::string>()) {
        if (*text != "x") value.fail_type(R"(a whole number, null or "x")");
        cell.forbidden = true;
    } else if (!value.json().is_null()) {
        cell.time = value.whole();
    }
}

void SpecReader::read(const Value& value, const Field& /*field*/, std::vector<Cost>& matrix_row) {
    matrix_row = value.list([](const Value& cell) { return cell.json().is_null() ? 0 : cell.number(); });
}

}  // namespace swo::io
