#include "io/csv/spelling.hpp"

#include <algorithm>
#include <array>

#include "base/names.hpp"

namespace swo::io::csv {
namespace {

bool starts_formula(std::string_view text) {
    // Excel in East Asia takes the full-width signs for the plain ones.
    constexpr std::array<std::string_view, 8> kSigns{"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    return std::any_of(kSigns.begin(), kSigns.end(),
                       [&](std::string_view sign) { return text.starts_with(sign); });
}

bool is_negative_number(std::string_view text) {
    if (!text.starts_with('-')) return false;
    const std::size_t mark = text.find_first_of(".,");
    return is_digits(text.substr(1, mark - 1)) &&
           (mark == std::string_view::npos || is_digits(text.substr(mark + 1)));
}

std::string_view without_apostrophes(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of('\''), text.size()));
}

std::string label_of(std::string_view text) {
    return case_folded(trimmed(text.substr(0, text.find(':'))));
}

/// Most ids are, and this spares folding their case.
bool is_numbered_word(std::string_view text) {
    return !text.empty() && is_digits(text.substr(text.size() - 1)) &&
           text.find_first_of(" :") == std::string_view::npos;
}

bool needs_guard(std::string_view text) {
    const std::string_view bare = without_apostrophes(text);
    if (bare.empty()) return false;
    return starts_formula(bare) || trimmed(bare) != bare || is_totals_label(bare) || bare == "NULL" ||
           is_rounded_number(bare) ||
           (bare.size() < text.size() && (bare.find_first_of(kDigits) == 0 || may_be_totals_label(bare)));
}

/// A spreadsheet that expects another separator ignores our quotes, and starts a new cell inside the text.
/// This adds or removes an apostrophe wherever such a cell would begin with a formula.
std::string with_inner_guards(std::string_view text, bool add) {
    std::string result;
    bool starts_cell = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        const bool is_formula = starts_cell && starts_formula(without_apostrophes(text.substr(at)));
        if (is_formula && add) result += '\'';
        if (!is_formula || add || c != '\'') result += c;
        starts_cell =
            c == ',' || c == ';' || c == '\t' || c == '\r' || c == '\n' || (starts_cell && c == '"');
    }
    return result;
}

std::string without_inner_guards(std::string_view text) {
    return text.find('\'') == std::string_view::npos ? std::string(text) : with_inner_guards(text, false);
}

}  // namespace

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

std::string_view trimmed(std::string_view text) {
    const auto is_visible_ascii = [](char c) { return c > ' ' && c <= '~'; };
    if (text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back()))) return text;
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00A0", "\uFEFF"}) {
            if (text.starts_with(space)) text.remove_prefix(space.size());
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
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

std::string replaced(std::string text, std::string_view part, std::string_view by) {
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += by.size())
        text.replace(at, part.size(), by);
    return text;
}

std::string key_of(std::string_view name) {
    std::string key;
    for (const std::string& word : split(lowered(name), " .-_\r\n")) key += (key.empty() ? "" : "_") + word;
    return key;
}

bool is_totals_label(std::string_view text) {
    constexpr auto kLabels = std::to_array<std::string_view>({"total",
                                                              "totals",
                                                              "grand total",
                                                              "subtotal",
                                                              "sum",
                                                              "summe",
                                                              "gesamt",
                                                              "gesamtergebnis",
                                                              "gesamtsumme",
                                                              "zwischensumme",
                                                              "total général",
                                                              "total general",
                                                              "total geral",
                                                              "totale complessivo",
                                                              "eindtotaal",
                                                              "suma końcowa",
                                                              "celkový součet",
                                                              "genel toplam",
                                                              "totalsumma",
                                                              "общий итог",
                                                              "итого",
                                                              "総計",
                                                              "合計",
                                                              "总计",
                                                              "合计",
                                                              "總計",
                                                              "총합계",
                                                              "합계"});
    return text.size() <= 32 && !is_numbered_word(text) &&
           std::find(kLabels.begin(), kLabels.end(), label_of(text)) != kLabels.end();
}

bool may_be_totals_label(std::string_view text) {
    constexpr auto kWords = std::to_array<std::string_view>(
        {"total",    "subtotal", "summe", "ergebnis", "result", "totale", "totaal", "suma",
         "summa",    "somme",    "somma", "soma",     "razem",  "celkem", "toplam", "összesen",
         "yhteensä", "итог",     "всего", "集計",     "小計",   "汇总",   "小计"});
    if (is_numbered_word(text)) return false;
    const std::string label = label_of(text);
    const std::string_view first = std::string_view(label).substr(0, label.find(' '));
    const std::string_view last = std::string_view(label).substr(label.rfind(' ') + 1);
    return is_totals_label(text) || std::any_of(kWords.begin(), kWords.end(), [&](std::string_view word) {
               return word == first || word == last;
           });
}

bool is_rounded_number(std::string_view text) {
    if (text.size() < 5 || text[text.size() - 3] != '+') return false;
    const std::size_t exponent = text.size() - 4;
    return (text[exponent] == 'E' || text[exponent] == 'e') &&
           text.find_first_not_of("0123456789.,") == exponent && is_digits(text.substr(exponent + 2));
}

bool is_empty_date(std::string_view text) {
    return text.starts_with("00") &&
           (text.starts_with("00.00.0000") || text.starts_with("0000-00-00") ||
            text.starts_with("00/00/0000")) &&
           text.find_first_not_of("0:. ", 10) == std::string_view::npos;
}

std::string guarded(std::string_view text) {
    return (needs_guard(text) && !is_negative_number(text) ? "'" : "") + with_inner_guards(text, true);
}

std::string unguarded(std::string_view cell) {
    if (cell.starts_with('\'') && (needs_guard(cell.substr(1)) || cell.find_first_of(kDigits) == 1 ||
                                   may_be_totals_label(cell.substr(1)))) {
        return without_inner_guards(cell.substr(1));
    }
    const std::string_view text = trimmed(cell);
    const bool is_formula = text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"');
    return without_inner_guards(is_formula ? text.substr(2, text.size() - 3) : text);
}

}  // namespace swo::io::csv
