#pragma once

// Text in the code pages that Windows programs and older databases save. The system converts it: iconv, or
// MultiByteToWideChar on Windows. That is why this has a folder, and so a unit of compilation, to itself.

#include <string>
#include <string_view>

namespace swo::io {

/// A code page by its Windows number, such as 1252.
using CodePage = int;

inline constexpr CodePage kUtf8 = 65001;
inline constexpr CodePage kUtf16Little = 1200;
inline constexpr CodePage kUtf16Big = 1201;
inline constexpr CodePage kUtf32Little = 12000;
inline constexpr CodePage kUtf32Big = 12001;

struct Decoded {
    std::string text;  // UTF-8. Unless it is whole, it ends within the line that has the first bad bytes
    bool is_whole = true;
};

/// From any usual name: `windows-1251`, `cp1251`, `Shift_JIS`. Fails, with the choices, if it is unknown.
CodePage code_page_named(std::string_view name);

std::string name_of_code_page(CodePage page);

/// For a code page that is no form of Unicode.
Decoded from_code_page(std::string_view bytes, CodePage page);

}  // namespace swo::io
