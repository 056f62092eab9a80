#include "io/csv/spelling.hpp"

#include <algorithm>

namespace swo::io::csv {
namespace {

bool needs_guard(std::string_view text) {
    const std::size_t marks = std::min(text.find_first_not_of('\''), text.size());
    const std::string_view bare = text.substr(marks);
    if (bare.empty()) return false;
    return bare.find_first_of("=+-@") == 0 || trimmed(bare) != bare || is_totals_label(bare) ||
           bare == "NULL" || (marks > 0 && bare.find_first_of(kDigits) == 0);
}

}  // namespace

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00A0", "\uFEFF"}) {
            if (text.starts_with(space)) text.remove_prefix(space.size());
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of(kDigits) == std::string_view::npos;
}

std::vector<std::string> split(std::string_view text, std::string_view marks) {
    std::vector<std::string> parts;
    for (std::size_t from = 0; from <= text.size();) {
        const std::size_t to = std::min(text.find_first_of(marks, from), text.size());
        if (const std::string_view part = trimmed(text.substr(from, to - from)); !part.empty())
            parts.emplace_back(part);
        from = to + 1;
    }
    return parts;
}

std::string key_of(std::string_view name) {
    std::string key;
    for (const std::string& word : split(lowered(name), " .-_\r\n")) key += (key.empty() ? "" : "_") + word;
    return key;
}

bool is_totals_label(std::string_view text) {
    if (text.size() > 16) return false;
    const std::string label = lowered(trimmed(text.substr(0, text.find(':'))));
    return label == "total" || label == "totals" || label == "grand total" || label == "subtotal" ||
           label == "sum" || label == "summe" || label == "gesamt";
}

std::string guarded(std::string_view text) {
    return (needs_guard(text) ? "'" : "") + std::string(text);
}

std::string unguarded(std::string_view cell) {
    if (cell.starts_with('\'') && (needs_guard(cell.substr(1)) || cell.find_first_of(kDigits) == 1)) {
        return std::string(cell.substr(1));
    }
    const std::string_view text = trimmed(cell);
    const bool is_formula = text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"');
    return std::string(is_formula ? text.substr(2, text.size() - 3) : text);
}

}  // namespace swo::io::csv
