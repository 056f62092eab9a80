// Text as spreadsheets spell it. Nothing here depends on the locale.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace swo::io::csv {

inline constexpr std::string_view kDigits = "0123456789";

/// In ASCII lower case.
std::string lowered(std::string_view text);
/// Without spaces, no-break spaces and line ends around it.
std::string_view trimmed(std::string_view text);
bool is_among(std::string_view word, std::initializer_list<std::string_view> words);
/// One digit or more, and nothing else.
bool is_digits(std::string_view text);
/// The trimmed parts between any of these marks, without the empty ones.
std::vector<std::string> split(std::string_view text, std::string_view marks);
/// With `by` in place of each `part`.
std::string replaced(std::string text, std::string_view part, std::string_view by);
/// The same for every way of writing a column's name: "Pin Line", "pin.line" and "PIN_LINE".
std::string key_of(std::string_view name);

/// What spreadsheets call a row of totals, in the common languages.
bool is_totals_label(std::string_view text);
/// Also subtotals such as `Saw Total`, and short words that could be somebody's id.
bool may_be_totals_label(std::string_view text);
/// `1.23457E+11`, as a spreadsheet shows and saves a long id.
bool is_rounded_number(std::string_view text);
/// `00.00.0000` or `0000-00-00`, which SAP and MySQL write for no date.
bool is_empty_date(std::string_view text);

/// With an apostrophe in front if a spreadsheet would run it as a formula, or our reader would alter it.
std::string guarded(std::string_view text);
/// Undoes that, and the other ways to keep a cell as text: `'007` and `="007"`. Anything else is trimmed.
std::string unguarded(std::string_view cell);

}  // namespace swo::io::csv
