#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace swo::io {

/// A file's text as valid UTF-8 without a byte-order mark. UTF-16 and UTF-32 are known by their mark, or by
/// the zero bytes of a first character that is ASCII. Any other encoding is an input error.
std::string to_utf8(std::string_view bytes);

/// `line 3, column 14`, counting characters from 1.
std::string position_in(std::string_view text, std::size_t offset);

}  // namespace swo::io
