#include "base/text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <vector>

#include "base/names.hpp"

namespace swo {
namespace {

constexpr std::size_t kLongestShown = 80;

/// The length of the character that `text` begins with, or 0 if it is malformed.
std::size_t character_length(std::string_view text) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    return length < 0 ? 0 : static_cast<std::size_t>(length);
}

std::string folded(std::string_view text) {
    return case_folded(text.substr(0, kLongestShown));
}

}  // namespace

std::size_t typing_distance(std::string_view a, std::string_view b) {
    const std::size_t width = b.size() + 1;
    std::vector<std::size_t> table((a.size() + 1) * width);
    const auto at = [&](std::size_t i, std::size_t j) -> std::size_t& { return table[i * width + j]; };
    for (std::size_t j = 0; j <= b.size(); ++j) at(0, j) = j;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        at(i, 0) = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = at(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1);
            at(i, j) = std::min({replaced, at(i - 1, j) + 1, at(i, j - 1) + 1});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                at(i, j) = std::min(at(i, j), at(i - 2, j - 2) + 1);
            }
        }
    }
    return at(a.size(), b.size());
}

std::size_t find_invalid_utf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        // Most input is ASCII, which can be passed eight bytes at a time.
        for (std::uint64_t bytes = 0; text.size() - at > sizeof bytes; at += sizeof bytes) {
            std::memcpy(&bytes, &text[at], sizeof bytes);
            if ((bytes & 0x8080'8080'8080'8080U) != 0) break;
        }
        const std::size_t length =
            static_cast<unsigned char>(text[at]) < 0x80 ? 1 : character_length(text.substr(at));
        if (length == 0) return at;
        at += length;
    }
    return std::string_view::npos;
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty() && shown.size() < kLongestShown) {
        const std::size_t length = character_length(text);
        const auto lead = static_cast<unsigned char>(text.front());
        shown += length == 0 || lead < 0x20 || lead == 0x7F ? "?" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text.empty() ? shown : shown + "...";
}

std::string quote(std::string_view text) {
    return '"' + printable(text) + '"';
}

std::string number_text(double value) {
    std::array<char, 32> digits{};
    char* const first = digits.data();
    char* const last = first + digits.size();
    const bool whole = std::abs(value) < 1e18 && value == std::floor(value);
    return {first, whole ? std::to_chars(first, last, static_cast<long long>(value)).ptr
                         : std::to_chars(first, last, value).ptr};
}

std::optional<double> parse_number(std::string_view text) {
    double value = 0;
    const auto [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure != std::errc() || stop != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string padded(std::int64_t number, std::size_t width) {
    const std::string digits = std::to_string(number);
    return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::string suggestion(std::string_view given, std::span<const std::string_view> candidates) {
    const std::string typed = folded(given);
    const std::size_t tolerated = 1 + typed.size() / 4;
    std::size_t least = tolerated + 2;
    std::string_view nearest;
    for (const std::string_view candidate : candidates) {
        const std::string known = folded(candidate);
        std::size_t distance = typing_distance(typed, known);
        if (distance > tolerated) {
            // "due_date" is far from "due" in keystrokes, yet it is what was meant.
            const bool extends = std::min(typed.size(), known.size()) >= 3 &&
                                 (typed.starts_with(known) || known.starts_with(typed));
            distance = tolerated + (extends ? 1 : 2);
        }
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest.empty() ? "" : "; did you mean " + quote(nearest) + "?";
}

std::string suggestion_or_choices(std::string_view given, std::span<const std::string_view> candidates) {
    std::string text = suggestion(given, candidates);
    if (!text.empty()) return text;
    for (const std::string_view candidate : candidates) {
        text += text.empty() ? "; expected one of " : ", ";
        text += candidate;
    }
    return text;
}

}  // namespace swo
