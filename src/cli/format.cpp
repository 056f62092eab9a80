#include "format.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

namespace cli {
namespace {

std::size_t width_of(const std::string& text) {
    const auto begins_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), begins_character));
}

}  // namespace

std::string decimal(double value, int places) {
    std::ostringstream stream;
    stream << std::fixed << std::setprecision(places) << value;
    std::string text = stream.str();
    if (places > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

std::string duration(std::int64_t units, std::int64_t seconds_per_unit) {
    if (seconds_per_unit == 0 || units == 0) return std::to_string(units);
    std::string text;
    std::int64_t left = units * seconds_per_unit;
    for (const auto& [size, name] : {std::pair(86400, " d"), {3600, " h"}, {60, " min"}, {1, " s"}}) {
        if (left >= size) text += (text.empty() ? "" : " ") + std::to_string(left / size) + name;
        left %= size;
    }
    return text;
}

std::string lower_case(std::string text) {
    std::transform(text.begin(), text.end(), text.begin(), [](unsigned char c) { return std::tolower(c); });
    return text;
}

std::string count_of(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string harmless(std::string_view text) {
    std::string shown(text);
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; }, '?');
    return shown;
}

std::string columns(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += harmless(row[i]) + std::string(widths[i] - width_of(row[i]) + 2, ' ');
        }
        text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

}  // namespace cli
