#include "base/names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

#include "base/text.hpp"

namespace swo {
namespace {

/// Of Unicode's compatibility forms only spaces and widths are undone. The rest would make 52 of 5².
utf8proc_int32_t in_plain_form(utf8proc_int32_t code, void* /*data*/) {
    const utf8proc_property_t& property = *utf8proc_get_property(code);
    if (property.category == UTF8PROC_CATEGORY_ZS) return ' ';
    if (property.decomp_type != UTF8PROC_DECOMP_TYPE_WIDE) return code;
    utf8proc_int32_t plain = 0;
    const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
    return utf8proc_decompose_char(code, &plain, 1, options, nullptr) == 1 ? plain : code;
}

bool is_ascii_digit(char c) {
    return c >= '0' && c <= '9';
}

}  // namespace

std::string case_folded(std::string_view name) {
    if (std::all_of(name.begin(), name.end(), [](unsigned char byte) { return byte < 0x80; })) {
        std::string lower(name);
        for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        return lower;
    }
    // Callers may cut a name in the middle of a character.
    const std::string_view valid = name.substr(0, find_invalid_utf8(name));
    const auto options =
        static_cast<utf8proc_option_t>(UTF8PROC_CASEFOLD | UTF8PROC_COMPOSE | UTF8PROC_IGNORE);
    utf8proc_uint8_t* bytes = nullptr;
    const utf8proc_ssize_t length =
        utf8proc_map_custom(reinterpret_cast<const utf8proc_uint8_t*>(valid.data()), std::ssize(valid),
                            &bytes, options, in_plain_form, nullptr);
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
    if (length < 0) throw std::bad_alloc();
    return std::string(bytes, bytes + length).append(name.substr(valid.size()));
}

std::string spaceless_key(std::string_view name) {
    std::string key = case_folded(name);
    std::size_t kept = 0;
    bool follows_space = false;
    for (const char c : key) {
        const bool is_space = c == ' ' || c == '\t' || c == '\r' || c == '\n';
        // Step 12 of order 1 is not step 2 of order 11.
        if (follows_space && kept > 0 && is_ascii_digit(key[kept - 1]) && is_ascii_digit(c))
            key[kept++] = ' ';
        if (!is_space) key[kept++] = c;
        follows_space = is_space;
    }
    key.resize(kept);
    return key;
}

std::string loose_key(std::string_view name) {
    std::string key = spaceless_key(name);
    std::size_t kept = 0;
    for (std::size_t at = 0; at < key.size(); ++at) {
        // After a decimal mark a zero counts: 1.05 is not 1.5.
        const char before = kept == 0 ? ' ' : key[kept - 1];
        const bool is_within_number = is_ascii_digit(before) || before == '.' || before == ',';
        if (key[at] != '0' || is_within_number || !is_ascii_digit(key[at + 1])) key[kept++] = key[at];
    }
    key.resize(kept);
    if (key.ends_with('.')) key.pop_back();
    return key;
}

bool is_spreadsheet_error(std::string_view text) {
    if (text.starts_with("Err:5")) return text.size() == 7;
    if (!text.starts_with('#') || text.size() < 3) return false;
    // Most errors end in one of these marks. A row of # is a number that did not fit.
    if (text.ends_with('!') || text.ends_with('?') || text.find_first_not_of('#') == std::string_view::npos)
        return true;
    constexpr auto kOthers = std::to_array<std::string_view>(
        {"#N/A", "#NV", "#N/D", "#N/B", "#N/V", "#I/T", "#Н/Д", "#YOK", "#HIÁNYZIK", "#NENÍ_K_DISPOZICI",
         "#Δ/Υ", "#PUUTTUU", "#SAKNAS", "#GETTING_DATA", "#Error", "#Fehler", "#Deleted"});
    return std::find(kOthers.begin(), kOthers.end(), text) != kOthers.end();
}

}  // namespace swo
