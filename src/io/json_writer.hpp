#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/json.hpp"

namespace swo::io {

/// Writes JSON straight to text. The outer levels take a line for each entry and the inner ones stay on
/// that line, so that a plan reads and diffs as one job to a line.
class JsonWriter {
public:
    explicit JsonWriter(std::size_t spread_levels = 0) : spread_levels_(spread_levels) {}

    JsonWriter& begin_object() { return open('{', '}'); }
    JsonWriter& begin_array() { return open('[', ']'); }
    JsonWriter& end();
    JsonWriter& key(std::string_view name);

    JsonWriter& text(std::string_view value);
    JsonWriter& integer(std::int64_t value) { return raw(std::to_string(value)); }
    JsonWriter& number(double value);
    JsonWriter& boolean(bool value) { return raw(value ? "true" : "false"); }
    JsonWriter& value(const Json& json);

    /// A value that is JSON already.
    JsonWriter& raw(std::string_view json);

    std::string take() { return std::move(text_); }

private:
    struct Level {
        char closer;
        bool empty;
    };

    JsonWriter& open(char opener, char closer);
    void separate();
    void new_line();

    std::size_t spread_levels_;
    std::string text_;
    std::vector<Level> levels_;
    bool after_key_ = false;
};

}  // namespace swo::io
