#include "io/encoding.hpp"

#include <algorithm>
#include <array>
#include <boost/endian/conversion.hpp>
#include <boost/locale/utf.hpp>
#include <cstring>
#include <iterator>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"

namespace swo::io {
namespace {

using namespace std::string_view_literals;
namespace utf = boost::locale::utf;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

// UTF-32 comes first: its little-endian mark begins with that of UTF-16.
constexpr auto kMarks =
    std::to_array<std::pair<std::string_view, CodePage>>({{kUtf8Mark, kUtf8},
                                                          {"\xFF\xFE\0\0"sv, kUtf32Little},
                                                          {"\0\0\xFE\xFF"sv, kUtf32Big},
                                                          {"\xFF\xFE", kUtf16Little},
                                                          {"\xFE\xFF", kUtf16Big}});

template <class Unit>
Decoded from_units(std::string_view bytes, boost::endian::order order) {
    std::vector<Unit> units(bytes.size() / sizeof(Unit));
    if (!units.empty()) std::memcpy(units.data(), bytes.data(), units.size() * sizeof(Unit));
    for (Unit& unit : units)
        unit = boost::endian::conditional_reverse(unit, order, boost::endian::order::native);
    Decoded decoded{{}, bytes.size() % sizeof(Unit) == 0};
    for (auto at = units.cbegin(); at != units.cend();) {
        const utf::code_point code = utf::utf_traits<Unit>::decode(at, units.cend());
        if (code == utf::illegal || code == utf::incomplete) return {std::move(decoded.text), false};
        append_utf8(decoded.text, code);
    }
    return decoded;
}

Decoded decoded_as(std::string_view bytes, CodePage page) {
    using boost::endian::order;
    if (page == kUtf16Little) return from_units<std::uint16_t>(bytes, order::little);
    if (page == kUtf16Big) return from_units<std::uint16_t>(bytes, order::big);
    if (page == kUtf32Little) return from_units<std::uint32_t>(bytes, order::little);
    if (page == kUtf32Big) return from_units<std::uint32_t>(bytes, order::big);
    if (page != kUtf8) return from_code_page(bytes, page);
    const std::size_t invalid = find_invalid_utf8(bytes);
    return {std::string(bytes.substr(0, invalid)), invalid == std::string_view::npos};
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
    utf::utf_traits<char>::encode(code, std::back_inserter(text));
}

void require_readable_size(std::uintmax_t size) {
    if (size <= kMostFileBytes) return;
    throw Error(ErrorKind::input,
                "the input is too large: the limit is " + std::to_string(kMostFileBytes >> 20U) + " MB");
}

std::optional<CodePage> marked_encoding(std::string_view bytes) {
    for (const auto& [mark, page] : kMarks) {
        if (bytes.starts_with(mark)) return page;
    }
    return std::nullopt;
}

Decoded decode_text(std::string_view bytes, CodePage page) {
    require_readable_size(bytes.size());
    Decoded decoded = decoded_as(bytes, page);
    std::size_t marks = 0;
    while (std::string_view(decoded.text).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
    decoded.text.erase(0, marks);
    return decoded;
}

std::string to_utf8(std::string_view bytes) {
    const CodePage page = marked_encoding(bytes).value_or(kUtf8);
    Decoded decoded = decode_text(bytes, page);
    if (decoded.is_whole) return std::move(decoded.text);
    const std::string position = position_in(decoded.text, decoded.text.size());
    const std::string cause =
        page == kUtf8
            ? "the text is not UTF-8; if it is in a code page such as Windows-1252, save it as UTF-8"
            : "the " + name_of_code_page(page) + " text is damaged or cut short";
    throw Error(ErrorKind::input, position + ": " + cause, position);
}

std::string position_in(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const std::string_view last_line = before.substr(before.rfind('\n') + 1);
    const auto begins_character = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    };
    return "line " + std::to_string(1 + std::count(before.begin(), before.end(), '\n')) + ", column " +
           std::to_string(1 + std::count_if(last_line.begin(), last_line.end(), begins_character));
}

}  // namespace swo::io
