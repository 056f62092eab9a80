#include "io/csv/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/iso_day.hpp"
#include "schedule/model/calendar.hpp"
#include "schedule/model/iso8601.hpp"

namespace swo::io::csv {
namespace {

// English, German, French, Spanish, Italian and Dutch.
constexpr std::array<std::string_view, 12> kMonths{"january januar jänner janvier enero gennaio januari",
                                                   "february februar février febrero febbraio februari",
                                                   "march märz mrz maerz mars marzo maart mrt",
                                                   "april avril abril aprile",
                                                   "may mai mayo maggio mei",
                                                   "june juni juin junio giugno",
                                                   "july juli juillet julio luglio",
                                                   "august août agosto augustus",
                                                   "september septembre septiembre settembre",
                                                   "october oktober octobre octubre ottobre",
                                                   "november novembre noviembre",
                                                   "december dezember décembre diciembre dicembre"};
// English and German.
constexpr std::array<std::string_view, 7> kWeekdays{
    "monday montag",  "tuesday dienstag", "wednesday mittwoch", "thursday donnerstag",
    "friday freitag", "saturday samstag", "sunday sonntag"};
constexpr const char* kNoDate = "is not a date, such as 2026-03-02 14:30";
constexpr double kExcelDayOf1970 = 25569;

/// From 1. It is 0 unless the word has `least` letters or more, and begins the names of just one entry.
int number_of_name(std::string_view word, std::span<const std::string_view> entries, std::size_t least) {
    int number = 0;
    const std::string later_name = " " + std::string(word);
    for (std::size_t i = 0; i < entries.size() && word.size() >= least; ++i) {
        if (!entries[i].starts_with(word) && entries[i].find(later_name) == std::string_view::npos) continue;
        if (number != 0) return 0;
        number = static_cast<int>(i) + 1;
    }
    return number;
}

int month_number(std::string_view word) {
    return number_of_name(word, kMonths, 3);
}

int weekday_number(std::string_view word) {
    return number_of_name(word, kWeekdays, 2);
}

/// In lower case, and with plain spaces: Java and browsers put a narrow one before AM and PM. The East Asian
/// signs for year, month and day become spaces too.
std::string plain_spelling(std::string_view text) {
    std::string plain = case_folded(text);
    if (std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; })) return plain;
    for (const std::string_view space : {"年", "月", "日", "년", "월", "일"})
        plain = replaced(std::move(plain), space, " ");
    return plain;
}

std::string day_text(int year, std::int64_t month, std::int64_t day) {
    return padded(year, 4) + "-" + padded(month) + "-" + padded(day);
}

/// `HH:MM`, and whatever follows that: seconds and an offset. `clock` is in lower case.
std::string clock_text(std::string_view text, std::string clock) {
    std::erase(clock, ' ');
    const bool is_am = clock.ends_with("am");
    const bool is_pm = clock.ends_with("pm");
    if (is_am || is_pm) clock.resize(clock.size() - 2);
    if ((is_am || is_pm) && is_digits(clock)) clock += ":00";
    if (clock.ends_with("utc")) clock.replace(clock.size() - 3, 3, "z");
    if (clock.ends_with('z')) clock.back() = 'Z';
    const std::size_t colon = clock.find(':');
    if (colon > 2 || !is_digits(clock.substr(0, colon))) refuse(text, "has no time of day, such as 14:30");
    const int hour = std::stoi(clock.substr(0, colon));
    if ((is_am || is_pm) && (hour < 1 || hour > 12)) refuse(text, "has an hour that am and pm do not have");
    // An offset may lack its colon or its minutes: +0100, +01.
    if (const std::size_t sign = clock.find_first_of("+-");
        sign != std::string::npos && is_digits(clock.substr(sign + 1))) {
        if (clock.size() == sign + 3) clock += "00";
        if (clock.size() == sign + 5) clock.insert(sign + 3, ":");
    }
    return padded(is_am || is_pm ? hour % 12 + (is_pm ? 12 : 0) : hour) + clock.substr(colon);
}

char order_of(std::string_view text, const std::vector<int>& numbers, bool is_dotted, Dialect& dialect) {
    if (const std::optional<char> order = dialect.date_order.setting()) return *order;
    const int first = numbers[0];
    const int second = numbers[1];
    // No country puts the month first between dots.
    if (is_dotted || (first == second && first <= 12)) return 'd';
    // East Asia writes 26/03/13 for a day in 2026.
    const auto years_off = [&](int year) { return std::abs(2000 + year - dialect.origin_year.value_or(0)); };
    if (numbers[2] <= 31 && second <= 12 && years_off(first) <= 1 &&
        years_off(first) <= years_off(numbers[2])) {
        if (first == numbers[2]) return 'd';
        return dialect.date_order.decide(
            quote(text) +
            " could begin with the day or the year; the setting \"date_order\" decides: dmy or ymd");
    }
    if (first > 12 || second > 12) return dialect.date_order.observe(first > 12 ? 'd' : 'm');
    return dialect.date_order.decide(
        quote(text) +
        " could be day-month or month-day; the setting \"date_order\" decides: dmy, mdy or ymd");
}

std::string spell_day(std::string_view text, const std::string& day, Dialect& dialect) {
    std::vector<int> numbers;
    bool has_year_first = false;
    int month = 0;
    for (const std::string& word : split(day, " ,./-")) {
        if (is_digits(word) && word.size() <= 4) {
            has_year_first |= numbers.empty() && word.size() == 4;
            numbers.push_back(std::stoi(word));
        } else if (month == 0 && month_number(word) != 0) {
            month = month_number(word);
        } else if (weekday_number(word) == 0 && word != "de") {
            refuse(text, kNoDate);
        }
    }
    if (numbers.size() != (month == 0 ? 3 : 2)) refuse(text, kNoDate);
    if (month != 0) numbers.insert(numbers.begin() + 1, month);
    char order = has_year_first ? 'y' : 'd';
    if (!has_year_first && month == 0)
        order = order_of(text, numbers, day.find('.') != std::string::npos, dialect);
    if (order == 'm') std::swap(numbers[0], numbers[1]);
    if (order != 'y') std::swap(numbers[0], numbers[2]);
    return day_text(numbers[0] < 100 && !has_year_first ? 2000 + numbers[0] : numbers[0], numbers[1],
                    numbers[2]);
}

/// Checks ISO 8601 text. An error quotes the cell that it was made from.
schedule::DateText parse_as(std::string_view cell, const std::string& date) {
    try {
        return schedule::parse_date(date, {});
    } catch (const Error& failure) {
        throw Error(ErrorKind::input, replaced(failure.what(), quote(date), quote(cell)));
    }
}

/// SAP writes the end of a day as 24:00:00.
std::string without_hour_24(std::string_view cell, const std::string& date) {
    if (!date.ends_with("T24:00") && !date.ends_with("T24:00:00")) return date;
    const schedule::DateText day = parse_as(cell, date.substr(0, date.find('T')));
    return iso_day(std::chrono::sys_days(std::chrono::year(day.year) / day.month / day.day) +
                   std::chrono::days(1)) +
           "T00:00";
}

/// yyyymm or yymmdd near the origin.
bool looks_like_short_date(std::string_view text, int origin_year) {
    if (text.size() != 6 || !is_digits(text)) return false;
    const int digits = std::stoi(std::string(text));
    const auto within = [](int value, int most) { return value >= 1 && value <= most; };
    return (std::abs(digits / 100 - origin_year) <= 1 && within(digits % 100, 12)) ||
           (std::abs(digits / 10000 - origin_year % 100) <= 1 && within(digits / 100 % 100, 12) &&
            within(digits % 100, 31));
}

/// yyyymmdd near the origin, or in a year that stands for no date.
bool is_compact_date(std::string_view text, int origin_year) {
    if (text.size() != 8 || !is_digits(text)) return false;
    const int year = std::stoi(std::string(text.substr(0, 4)));
    return std::abs(year - origin_year) <= 10 || year == 1900 || year == 2099 || year == 9999;
}

std::string from_excel(std::string_view text, double serial) {
    if (serial < 61 || serial > 2'958'465) refuse(text, "is not one of Excel's dates");
    const std::int64_t minutes = std::llround(serial * 1440);
    const std::string day =
        iso_day(std::chrono::sys_days(std::chrono::days(minutes / 1440 - std::llround(kExcelDayOf1970))));
    return minutes % 1440 == 0 ? day : day + "T" + padded(minutes % 1440 / 60) + ":" + padded(minutes % 60);
}

char meaning_of(std::string_view text, double number, int origin_year, Dialect& dialect) {
    if (const std::optional<char> meaning = dialect.date_numbers.setting()) return *meaning;
    const auto is_near = [&](double year) { return std::abs(year - origin_year - 0.5) < 3; };
    // 0 also stands for no date, so it shows nothing about the other cells.
    if (number == 0) return 'u';
    if (!is_near(1970 + (number - kExcelDayOf1970) / 365.25) && !is_near(number / 10000) &&
        !looks_like_short_date(text, origin_year))
        return dialect.date_numbers.observe('u');
    return dialect.date_numbers.decide(quote(text) +
                                       " could be a date or a number of units; the setting \"date_numbers\" "
                                       "decides: units, excel, yyyymmdd or yymmdd");
}

}  // namespace

bool is_at_midnight(const schedule::TimeSpec& time) {
    const auto* const date = std::get_if<std::string>(&time);
    return date != nullptr && date->size() >= 16 && date->substr(11, 5) == "00:00";
}

std::string read_date(std::string_view text, Dialect& dialect) {
    // Java writes the zone after the offset: 06:00+01:00[Europe/Berlin].
    const std::size_t zone = text.ends_with(']') ? std::min(text.rfind('['), text.size()) : text.size();
    const std::string spelt = plain_spelling(text.substr(0, zone));
    const std::size_t colon = spelt.find(':');
    std::string date;
    if (colon == std::string::npos) {
        date = spell_day(text, spelt, dialect);
    } else {
        const std::size_t gap = spelt.find_last_of(" t", colon);
        if (gap == std::string::npos) refuse(text, kNoDate);
        date = spell_day(text, spelt.substr(0, gap), dialect) + "T" + clock_text(text, spelt.substr(gap + 1));
    }
    date = without_hour_24(text, date);
    if (parse_as(text, date).offset_seconds || zone == text.size()) return date;
    // Without an offset only the zone tells the instant, so it must not be dropped.
    parse_as(text, date.append(text.substr(zone)));
    return date;
}

schedule::TimeSpec read_moment(std::string_view text, Dialect& dialect) {
    const bool has_marks =
        text.find_first_not_of("0123456789.,", text.starts_with('-') ? 1 : 0) != std::string::npos;
    const std::vector<std::string> parts = split(text, ".");
    if (has_marks || (parts.size() == 3 && parts[1].size() < 3)) {
        std::string date = read_date(text, dialect);
        if (!dialect.origin_year)
            refuse(text, R"(is a date, which needs the setting "time.origin": when the plan begins)");
        return date;
    }
    if (dialect.has_compact_dates && dialect.origin_year &&
        dialect.date_numbers.setting().value_or('y') == 'y') {
        if (text == "00000000") return "0001-01-01";  // the importer drops it like any other placeholder
        if (is_compact_date(text, *dialect.origin_year))
            return read_date(std::string(text).insert(6, "-").insert(4, "-"), dialect);
    }
    const double number = read_number(text, dialect);
    const char meaning = dialect.origin_year ? meaning_of(text, number, *dialect.origin_year, dialect) : 'u';
    if (meaning == 'u') return read_whole(text, dialect);
    if (meaning == 'e') return from_excel(text, number);
    std::string digits = (meaning == 's' ? "20" : "") + std::string(text);
    if (digits.size() != 8)
        refuse(text, meaning == 's' ? "is not a date as yymmdd" : "is not a date as yyyymmdd");
    return read_date(digits.insert(6, "-").insert(4, "-"), dialect);
}

std::string read_time_of_day(std::string_view text, Dialect& /*dialect*/) {
    std::string clock = clock_text(text, plain_spelling(without_zero_fraction(text)));
    if (clock.size() == 8 && clock.ends_with(":00")) clock.resize(5);
    schedule::parse_time_of_day(clock, {});
    return clock;
}

std::vector<std::string> read_days(std::string_view text, Dialect& /*dialect*/) {
    std::vector<std::string> days;
    const std::string spelt = lowered(text);
    for (const std::string& range : split(spelt, spelt.find(" - ") == std::string::npos ? "|;, " : "|;,")) {
        const std::vector<std::string> ends = split(range, "-");
        const int first = ends.empty() || ends.size() > 2 ? 0 : weekday_number(ends.front());
        const int last = first == 0 ? 0 : weekday_number(ends.back());
        if (last == 0) refuse(text, "is not a list of days, such as mon-fri or sat|sun");
        for (int day = first; day <= (last < first ? last + 7 : last); ++day) {
            days.emplace_back(schedule::kDayNames.at(static_cast<std::size_t>(day - 1) % 7));
        }
    }
    return days;
}

}  // namespace swo::io::csv
