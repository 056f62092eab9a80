#pragma once

// What a heading tells about its column.

#include <string>
#include <string_view>
#include <vector>

namespace swo::io::import {

/// Why a sheet or a column stops the import until a map speaks of it.
struct Doubt {
    enum class Kind {
        none,
        unconfirmed,  // the draft map says how it would be read, and passing that map confirms it
        meaning,      // the draft map has `?` for its meaning
        unit,         // the draft map has `?` for its unit
    };

    explicit operator bool() const { return kind != Kind::none; }

    Kind kind = Kind::none;
    std::string cause{};
    std::string advice{};
};

/// What one column holds.
struct ColumnUse {
    std::string meaning;   // one of map_meanings(), or a column of our own sheets; empty if unused
    double unit = 0;       // the seconds in its unit of time; 0 if the heading names none
    double pieces = 1;     // that a unit time is for, as in `min/100`
    std::size_t rank = 0;  // of two columns with one meaning the lower wins
    bool is_minutes_and_seconds = false;  // `1:30` is 90 seconds
    bool has_unknown_unit = false;

    bool is_mapped = false;
    std::string
        lines{};  // from the map: the machines of a stage or a tool, or those that an empty cell stands for
    std::string values{};  // from the map: the statuses of finished work, or how machines are spelt

    std::string looks_like{};       // of an unused column, the meaning that its heading has
    bool is_accounted_for = false;  // an unused column that adds nothing to those in use
    Doubt doubt{};

    [[nodiscard]] bool is_work() const {
        return meaning == "duration" || meaning == "unit_time" || meaning == "rate" || meaning == "stage";
    }
    [[nodiscard]] bool is_time() const {
        return is_work() || is_gap() || meaning == "fixed_time" || meaning == "cleanup_time" ||
               meaning == "lead_time";
    }
    /// A time between two steps.
    [[nodiscard]] bool is_gap() const {
        return meaning == "queue_time" || meaning == "move_time" || meaning == "wait_time";
    }
    [[nodiscard]] bool is_date() const {
        return meaning == "due" || meaning == "release" || meaning == "deadline";
    }
};

/// By the table of usual headings, and by any unit in the heading: `Duration (h)`, `min/pc`, `Units per
/// hour`.
ColumnUse recognise_heading(std::string_view heading);

/// In lower case and without accents, with what stands in brackets.
std::vector<std::string> words_of(std::string_view heading);

// A `list` has its entries between bars: `time|zeit`.
bool is_listed(std::string_view word, std::string_view list);
bool has_word(std::string_view heading, std::string_view list);
/// Also as a part of a word, since German joins its nouns.
bool mentions(std::string_view heading, std::string_view list);

/// Prices, costs and terms of payment, such as `Hour rate`, which is no speed.
bool speaks_of_money(std::string_view heading);

/// The unit of weight, volume or length that the text names, or empty.
std::string measure_in(std::string_view text);

/// The seconds in a unit such as `h` or `jours`, in lower case. 0 if the word is none.
double unit_in_word(std::string_view word);
/// The seconds in the last unit of time that the text names, or 0.
double unit_named_in(std::string_view text);

}  // namespace swo::io::import
