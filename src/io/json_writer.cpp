#include "io/json_writer.hpp"

#include "base/text.hpp"

namespace swo::io {

void JsonWriter::new_line() {
    text_ += '\n';
    text_.append(2 * levels_.size(), ' ');
}

void JsonWriter::separate() {
    if (std::exchange(after_key_, false) || levels_.empty()) return;
    const bool first = std::exchange(levels_.back().empty, false);
    if (!first) text_ += ',';
    if (levels_.size() <= spread_levels_) {
        new_line();
    } else if (!first) {
        text_ += ' ';
    }
}

JsonWriter& JsonWriter::open(char opener, char closer) {
    separate();
    text_ += opener;
    levels_.push_back({closer, true});
    return *this;
}

JsonWriter& JsonWriter::end() {
    const Level level = levels_.back();
    levels_.pop_back();
    if (!level.empty && levels_.size() < spread_levels_) new_line();
    text_ += level.closer;
    if (levels_.empty() && spread_levels_ > 0) text_ += '\n';
    return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
    text(name);
    text_ += ": ";
    after_key_ = true;
    return *this;
}

JsonWriter& JsonWriter::text(std::string_view value) {
    constexpr std::string_view kHex = "0123456789abcdef";
    separate();
    text_ += '"';
    for (const char character : value) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte < 0x20) {
            text_.append("\\u00").append(1, kHex[byte >> 4U]).append(1, kHex[byte & 15U]);
        } else {
            if (character == '"' || character == '\\') text_ += '\\';
            text_ += character;
        }
    }
    text_ += '"';
    return *this;
}

JsonWriter& JsonWriter::number(double value) {
    return raw(number_text(value));
}

JsonWriter& JsonWriter::raw(std::string_view json) {
    separate();
    text_ += json;
    return *this;
}

JsonWriter& JsonWriter::value(const Json& json) {  // NOLINT(misc-no-recursion): parse_json() limits the depth
    if (const auto* array = json.as<Json::Array>()) {
        begin_array();
        for (const Json& item : *array) value(item);
        return end();
    }
    if (const auto* object = json.as<Json::Object>()) {
        begin_object();
        for (const auto& [name, member] : *object) key(name).value(member);
        return end();
    }
    if (const auto* string = json.as<std::string>()) return text(*string);
    if (const auto* whole = json.as<std::int64_t>()) return integer(*whole);
    if (const auto* decimal = json.as<Json::Decimal>()) return raw(decimal->text);
    if (const auto* flag = json.as<bool>()) return boolean(*flag);
    return raw("null");
}

}  // namespace swo::io
