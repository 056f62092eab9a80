#include "io/csv/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

/// With a plain minus, and with `_` for each space or apostrophe, which can only group thousands.
std::string with_plain_marks(std::string_view text) {
    std::string plain(text.substr(text.starts_with('+') ? 1 : 0));
    if (is_digits(plain)) return plain;
    plain = case_folded(plain);  // for full-width digits and narrow spaces
    if (plain.starts_with("\u2212")) plain.replace(0, 3, "-");
    for (const std::string_view mark : {" ", "'", "\u2019"}) {
        plain = replaced(std::move(plain), mark, "_");
    }
    return plain;
}

char decimal_mark_of(std::string_view text, const std::string& plain, Dialect& dialect) {
    if (dialect.is_number_cell) return '.';
    if (const std::optional<char> mark = dialect.decimal.setting()) return *mark;
    const std::size_t last = plain.find_last_of(".,");
    if (last == std::string::npos) return '.';
    const char mark = plain[last];
    if (plain.find(mark) != last) return dialect.decimal.observe(mark == '.' ? ',' : '.');
    const std::string lead = plain.substr(0, last).substr(plain.starts_with('-') ? 1 : 0);
    const bool could_group = is_digits(lead) && lead.size() <= 3 && lead[0] != '0' &&
                             plain.size() == last + 4 && is_digits(plain.substr(last + 1));
    if (!could_group) return dialect.decimal.observe(mark);
    // Where commas separate the cells, a point is the decimal mark.
    return dialect.decimal.decide(
        quote(text) + " could have decimals or thousands; the setting \"decimal\" decides: point or comma",
        mark == '.' && dialect.separator == ',' ? std::optional('.') : std::nullopt);
}

constexpr const char* kNoDuration = "is not a duration, such as 150, 2:30 or 2.5h";

/// `2:30` or `02:30:00`, after any days: `1.02:30:00` from .NET, `1 day, 2:30:00` from Python.
double seconds_on_clock(std::string_view text, Dialect& dialect) {
    const std::size_t gap = text.find_last_of(" .", text.find_last_not_of(" :", text.find(':')));
    double days = 0;
    if (gap != std::string_view::npos) {
        const std::vector<std::string> words = split(lowered(text.substr(0, gap)), " ,");
        const bool has_days = text[gap] == '.' ? words.size() == 1 && text.find(':') != text.rfind(':')
                                               : words.size() == 2 && seconds_in_word(words[1]) == 86400;
        if (!has_days || !is_digits(words[0])) refuse(text, kNoDuration);
        days = read_number(words[0], dialect);
    }
    const std::vector<std::string> parts = split(without_zero_fraction(text.substr(gap + 1)), ":");
    if (parts.size() < 2 || parts.size() > 3) refuse(text, kNoDuration);
    double seconds = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (!is_digits(parts[i]) || (i > 0 && (parts[i].size() != 2 || parts[i] >= "60")))
            refuse(text, kNoDuration);
        seconds = seconds * 60 + read_number(parts[i], dialect);
    }
    return days * 86400 + (parts.size() == 2 ? seconds * 60 : seconds);
}

double seconds_in_words(std::string_view text, Dialect& dialect) {
    std::string rest = lowered(text);
    if (rest.starts_with('p')) {
        // In ISO 8601 an M before the T is a month, which has no fixed length.
        if (rest.find('m') < rest.find('t')) refuse(text, kNoDuration);
        std::erase_if(rest, [](char c) { return c == 'p' || c == 't'; });
    }
    double seconds = 0;
    do {
        const std::size_t word = rest.find_first_not_of("0123456789.,");
        if (word == 0 || word == std::string::npos) refuse(text, kNoDuration);
        const std::size_t next = std::min(rest.find_first_of(kDigits, word), rest.size());
        const double unit = seconds_in_word(trimmed(std::string_view(rest).substr(word, next - word)));
        if (unit == 0) refuse(text, kNoDuration);
        seconds += unit * read_number(rest.substr(0, word), dialect);
        rest.erase(0, next);
    } while (!rest.empty());
    return seconds;
}

std::int64_t as_whole(std::string_view text, double value, const char* cause) {
    if (std::abs(value) > 9e18) refuse(text, "is too large");
    if (std::abs(value - std::round(value)) > 1e-9) refuse(text, cause);
    return std::llround(value);
}

}  // namespace

void refuse(std::string_view text, const std::string& cause) {
    throw Error(ErrorKind::input, quote(text) + " " + cause);
}

std::string_view without_zero_fraction(std::string_view clock) {
    const std::size_t mark = clock.find_last_not_of('0');
    const bool is_fraction =
        mark != std::string_view::npos && clock[mark] == '.' && clock.find(':') != clock.rfind(':');
    return is_fraction ? clock.substr(0, mark) : clock;
}

double read_number(std::string_view text, Dialect& dialect) {
    // A workbook's number may come with the unit that its format shows.
    std::string plain = with_plain_marks(dialect.is_number_cell ? text.substr(0, text.find(' ')) : text);
    if (plain.size() > 400 || plain.find_first_not_of("0123456789+-eE.,_") != std::string::npos)
        refuse(text, "is not a number");
    const char mark = decimal_mark_of(text, plain, dialect);
    const std::size_t whole_end = std::min(plain.find(mark), plain.size());
    if (whole_end < plain.size()) plain[whole_end] = '.';
    // Removes the thousands separators from right to left, so that erasing one does not shift those still to
    // check.
    for (std::size_t at = whole_end, digits = 0; at-- > 0; ++digits) {
        if (plain[at] != '.' && plain[at] != ',' && plain[at] != '_') continue;
        if (digits != 3 || at == 0)
            refuse(text, std::string("is not a number with a decimal ") + (mark == '.' ? "point" : "comma"));
        plain.erase(at, 1);
        digits = SIZE_MAX;
    }
    const std::optional<double> value = parse_number(plain);
    if (!value) refuse(text, "is not a number");
    return *value;
}

double read_fraction(std::string_view text, Dialect& /*dialect*/) {
    constexpr double kLeastPercentage = 10;
    const bool is_percent = text.ends_with('%');
    const std::optional<double> value = parse_number(
        replaced(std::string(trimmed(text.substr(0, text.size() - (is_percent ? 1 : 0)))), ",", "."));
    if (!value) refuse(text, "is not a number such as 0.85 or 85%");
    if (is_percent) return *value / 100;
    if (*value >= kLeastPercentage) refuse(text, "could be a percentage; write it as 85% or as 0.85");
    return *value;
}

std::int64_t read_whole(std::string_view text, Dialect& dialect) {
    return as_whole(text, read_number(text, dialect), "is not a whole number");
}

double seconds_in_word(std::string_view word) {
    if (is_among(word, {"s", "sec", "secs", "second", "seconds", "sek", "sekunde", "sekunden"})) return 1;
    if (is_among(word, {"m", "min", "mins", "minute", "minutes", "minuten"})) return 60;
    if (is_among(word, {"h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden"})) return 3600;
    return is_among(word, {"d", "day", "days", "tag", "tage", "tagen"}) ? 86400 : 0;
}

std::optional<double> stated_seconds(std::string_view text, Dialect& dialect) {
    if (text.size() > 400) refuse(text, kNoDuration);
    if (text.find(':') != std::string::npos) return seconds_on_clock(text, dialect);
    if (lowered(text).find_first_of("dghms") == std::string::npos) return std::nullopt;
    return seconds_in_words(text, dialect);
}

double read_unit(std::string_view text, Dialect& /*dialect*/) {
    const double seconds = seconds_in_word(lowered(text));
    if (seconds == 0) refuse(text, "is not a unit, such as hours, minutes or seconds");
    return seconds;
}

double seconds_per_unit(std::string_view text, const Dialect& dialect) {
    if (dialect.seconds_per_unit == 0)
        refuse(text, R"(is clock time, which needs the setting "time.origin" or "time.unit")");
    return static_cast<double>(dialect.seconds_per_unit);
}

double units_in(double seconds, double unit) {
    // 12.36666667 hours is 742 minutes as a spreadsheet shows it. Five decimals of an hour are this exact.
    constexpr double kNoise = 0.02;
    const double whole = std::round(seconds);
    return (whole != 0 && std::abs(seconds - whole) < kNoise ? whole : seconds) / unit;
}

schedule::Time read_duration(std::string_view text, Dialect& dialect) {
    std::optional<double> seconds = stated_seconds(text, dialect);
    if (!seconds && dialect.seconds_per_number != 0)
        seconds = read_number(text, dialect) * dialect.seconds_per_number;
    const double units =
        seconds ? units_in(*seconds, seconds_per_unit(text, dialect)) : read_number(text, dialect);
    if (dialect.rounds_up) return as_whole(text, units < 0 ? std::floor(units) : std::ceil(units - 1e-9), "");
    return as_whole(
        text, units,
        dialect.seconds_per_unit == 1
            ? R"(is not a whole number of seconds; round it, or give the setting "round_up")"
            : R"(is not a whole number of units; round it, give the setting "round_up", or make the setting "time.unit" finer)");
}

bool read_flag(std::string_view text, Dialect& /*dialect*/) {
    const std::string word = lowered(text);
    if (is_among(word, {"true", "yes", "y", "t", "1", "x", "wahr", "ja", "vrai", "oui"})) return true;
    if (is_among(word, {"false", "no", "n", "f", "0", "falsch", "nein", "faux", "non"})) return false;
    refuse(text, "is not true or false");
}

}  // namespace swo::io::csv
