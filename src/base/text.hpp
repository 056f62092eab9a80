#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace swo {

/// The offset of the first byte that is not well-formed UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

/// Users' text made fit for a message: valid UTF-8, free of control characters, and not too long.
std::string printable(std::string_view text);

/// printable() in double quotes.
std::string quote(std::string_view text);

/// The shortest digits that read back as the same number, whatever the locale.
std::string number_text(double value);

/// A finite number with a decimal point, if that is all of the text.
std::optional<double> parse_number(std::string_view text);

/// With zeros in front, up to this many digits.
std::string padded(std::int64_t number, std::size_t width = 2);

/// Insertions, deletions, replacements and swaps of neighbours that turn one text into the other.
std::size_t typing_distance(std::string_view a, std::string_view b);

/// `; did you mean "due"?`, or nothing where no candidate is near.
std::string suggestion(std::string_view given, std::span<const std::string_view> candidates);

/// suggestion(), or the whole list where no candidate is near. For short, fixed vocabularies.
std::string suggestion_or_choices(std::string_view given, std::span<const std::string_view> candidates);

}  // namespace swo
