#include "io/xlsx/cell_values.hpp"

#include <charconv>
#include <chrono>
#include <cmath>

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/encoding.hpp"
#include "io/iso_day.hpp"
#include "schedule/model/iso8601.hpp"

namespace swo::io::xlsx {
namespace {

constexpr std::int64_t kSerialOf1970 = 25569;
constexpr std::int64_t kDaysFrom1900To1904 = 1462;
constexpr std::int64_t kFirstTrueSerial = 61;  // Excel counts a 29 February 1900, which never was
constexpr double kSerialOfYear10000 = 2'958'466;
constexpr std::int64_t kSecondsPerDay = 86400;

std::string clock_of(std::int64_t seconds) {
    return padded(seconds / 3600) + ":" + padded(seconds / 60 % 60) + ":" + padded(seconds % 60);
}

std::string day_of(std::int64_t serial) {
    const std::int64_t since_1970 = serial - kSerialOf1970 + (serial < kFirstTrueSerial ? 1 : 0);
    return iso_day(std::chrono::sys_days(std::chrono::days(since_1970)));
}

/// The character of the escape that the text begins with, if it begins with one.
std::optional<unsigned> escape_at(std::string_view text) {
    unsigned code = 0;
    if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
    const bool is_hex = std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6];
    return is_hex && (code < 0xD800 || code > 0xDFFF) ? std::optional(code) : std::nullopt;
}

/// The text after a format's digits, if it speaks of time: `h`, `min/pc`. Weeks have no fixed length in
/// working time, and come along so that they are refused.
std::string unit_in(std::string_view suffix) {
    const std::vector<std::string> words = csv::split(suffix, " /.");
    const bool is_time =
        !words.empty() && (csv::seconds_in_word(words.front()) != 0 ||
                           csv::is_among(words.front(), {"w", "wk", "wks", "week", "weeks", "woche", "wochen",
                                                         "shift", "shifts", "ms"}));
    if (!is_time) return {};
    return words.size() == 1 ? words.front() : std::string(csv::trimmed(suffix));
}

/// Days since 1900 as Excel counts them, or of a duration.
double days_in_iso_time(const std::string& stored) {
    csv::Dialect dialect;
    dialect.is_number_cell = true;
    if (stored.starts_with('P')) return csv::stated_seconds(stored, dialect).value_or(0) / kSecondsPerDay;
    const bool has_date = stored.find('-') == 4;
    const schedule::DateText parts = schedule::parse_date(
        has_date ? stored : "1899-12-31T" + stored.substr(stored.starts_with('T') ? 1 : 0), {});
    const std::chrono::sys_days day(std::chrono::year(parts.year) / parts.month / parts.day);
    std::int64_t serial = day.time_since_epoch().count() + kSerialOf1970;
    if (serial > 0 && serial < kFirstTrueSerial) --serial;
    const double seconds = parts.second_of_day.value_or(0) + static_cast<double>(parts.nanosecond) / 1e9;
    return parts.offset_seconds ? -1 : static_cast<double>(serial) + seconds / kSecondsPerDay;
}

}  // namespace

NumberFormat built_in_format(std::size_t id) {
    const auto within = [id](std::size_t first, std::size_t last) { return id >= first && id <= last; };
    // Those from 27 to 36 and from 50 to 58 are East Asian.
    return {within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58),
            within(18, 22) || within(32, 33) || within(45, 47)};
}

NumberFormat parse_format(std::string_view code) {
    if (code.size() <= 30 && code.find_first_not_of('0') == std::string_view::npos)
        return {false, false, code.size()};
    const std::string lower = case_folded(code);
    std::string letters;  // without quoted text, escaped characters, colours and locales
    std::string suffix;   // the quoted text and escaped characters after the last digit
    for (std::size_t at = 0; at < lower.size() && lower[at] != ';'; ++at) {
        const char c = lower[at];
        if (c == '"' || c == '[') {
            const std::size_t end = std::min(lower.find(c == '"' ? '"' : ']', at + 1), lower.size());
            const bool is_elapsed_time = c == '[' && lower.find_first_not_of("hms", at + 1) == end;
            if (is_elapsed_time) letters += 'h';
            if (c == '"') suffix += lower.substr(at + 1, end - at - 1);
            at = end;
        } else if (c == '\\' || c == '_' || c == '*') {
            if (c == '\\') suffix += lower.substr(at + 1, 1);
            ++at;
        } else {
            letters += c;
            if (c != ' ') suffix.clear();
        }
    }
    if (csv::trimmed(letters) == "standard") letters.clear();  // "General" in some languages
    const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
    return {has("dy") || (has("m") && !has("hs")), has("hs"), 0, unit_in(suffix)};
}

Cell formatted_number(const std::string& stored, const NumberFormat& format, bool counts_from_1904) {
    const std::optional<double> value = parse_number(stored);
    if (!value) return {stored};
    if ((!format.has_date && !format.has_time) || *value < 0 || *value >= kSerialOfYear10000) {
        // Digits stay as they are, since an id may have more than a double holds.
        std::string text =
            stored.find_first_not_of("0123456789") == std::string::npos ? stored : number_text(*value);
        if (text.size() < format.least_digits && text.find_first_of(".-e") == std::string::npos)
            text.insert(0, format.least_digits - text.size(), '0');
        return {format.unit.empty() ? text : text + " " + format.unit, CellType::number};
    }
    const std::int64_t seconds = std::llround(*value * kSecondsPerDay);
    if (!format.has_date) return {clock_of(seconds), CellType::date};
    const std::string day = day_of(seconds / kSecondsPerDay + (counts_from_1904 ? kDaysFrom1900To1904 : 0));
    const std::string clock = clock_of(seconds % kSecondsPerDay);
    return {format.has_time ? day + " " + clock.substr(0, clock.ends_with(":00") ? 5 : 8) : day,
            CellType::date};
}

Cell formatted_iso_time(const std::string& stored, const NumberFormat& format) {
    NumberFormat shown = format;
    if (!format.has_date && !format.has_time)
        shown = {stored.find('-') == 4, stored.find_first_of(":P") != std::string::npos};
    try {
        if (const double days = days_in_iso_time(stored); days >= 0)
            return formatted_number(number_text(days), shown, false);
    } catch (const Error&) {
        return {stored};  // it is refused, with its place, if its column is read
    }
    // It has an offset, or lies before 1900.
    return {shown.has_time ? stored : stored.substr(0, 10), CellType::date};
}

std::optional<double> serial_of(std::string_view date) {
    const schedule::DateText parts = schedule::parse_date(date, {});
    const std::chrono::sys_days day(std::chrono::year(parts.year) / parts.month / parts.day);
    const std::int64_t serial = day.time_since_epoch().count() + kSerialOf1970;
    if (serial < kFirstTrueSerial || parts.offset_seconds || !parts.zone.empty()) return std::nullopt;
    return static_cast<double>(serial) +
           parts.second_of_day.value_or(0) / static_cast<double>(kSecondsPerDay);
}

std::string unescaped_text(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size();) {
        const std::optional<unsigned> code = text[at] == '_' ? escape_at(text.substr(at)) : std::nullopt;
        code ? append_utf8(plain, *code) : plain.push_back(text[at]);
        at += code ? 7U : 1U;
    }
    return plain;
}

std::string escaped_text(std::string_view text) {
    constexpr std::string_view kHex = "0123456789ABCDEF";
    std::string escaped;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        const std::string_view rest = text.substr(at);
        // Not every reader undoes _x000A_, so only what XML cannot hold is written that way.
        if (byte == '<' || byte == '>' || byte == '&' || byte == '"' || byte == '\n' || byte == '\t') {
            escaped.append("&#").append(std::to_string(byte)) += ';';
        } else if (byte < 0x20 || escape_at(rest)) {
            escaped.append("_x00").append(1, kHex[byte >> 4U]).append(1, kHex[byte & 15U]) += '_';
        } else if (rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF")) {
            escaped += rest[2] == '\xBE' ? "_xFFFE_" : "_xFFFF_";
            at += 2;
        } else {
            escaped += text[at];
        }
    }
    return escaped;
}

}  // namespace swo::io::xlsx
