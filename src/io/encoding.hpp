#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/code_pages/code_pages.hpp"

namespace swo::io {

inline constexpr std::uint64_t kMostFileBytes = std::uint64_t{256} << 20U;

void append_utf8(std::string& text, char32_t code);

/// Fails if a file of this size is past the limit.
void require_readable_size(std::uintmax_t size);

/// The encoding that the bytes' byte-order mark names, if they have one.
std::optional<CodePage> marked_encoding(std::string_view bytes);

/// The text without any byte-order mark.
Decoded decode_text(std::string_view bytes, CodePage page);

/// The same for a file that is UTF-8 unless its mark says otherwise. Bad bytes are an input error.
std::string to_utf8(std::string_view bytes);

/// `line 3, column 14`, counting characters from 1.
std::string position_in(std::string_view text, std::size_t offset);

}  // namespace swo::io
