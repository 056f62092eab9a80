#include "io/import/column_use.hpp"

#include <algorithm>
#include <span>

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"

namespace swo::io::import {
namespace {

using Words = std::vector<std::string>;

/// Database columns and German nouns join a unit to the word before it: `EstProdHours`, `Rüstminuten`.
std::string with_words_apart(std::string_view heading) {
    const auto is_small = [&](std::size_t at) {
        return at < heading.size() && heading[at] >= 'a' && heading[at] <= 'z';
    };
    std::string text;
    for (std::size_t at = 0; at < heading.size(); ++at) {
        const bool is_capital = heading[at] >= 'A' && heading[at] <= 'Z';
        if (is_capital && at > 0 && is_small(at - 1) && is_small(at + 1)) text += ' ';
        text += heading[at];
    }
    return csv::replaced(csv::replaced(text, "stunden", " stunden"), "minuten", " minuten");
}

bool is_per(const std::string& word) {
    return csv::is_among(word, {"per", "pro", "je", "par", "por"});
}

/// In `Std. run time` and `Min. run time` the first word is no unit.
Words split_key(std::string_view heading) {
    Words words = csv::split(csv::heading_key(heading), " ");
    if (words.size() > 1 && !is_per(words[1])) {
        if (words[0] == "std") words[0] = "standard";
        if (words[0] == "min") words[0] = "minimum";
    }
    return words;
}

bool is_piece(std::string_view word) {
    return is_listed(word,
                     "unit|units|piece|pieces|pc|pcs|part|parts|item|items|each|ea|qty|quantity|stuck|stk|st|"
                     "teil|teile|einheit|einheiten|menge|bottle|bottles|case|cases|flasche|flaschen|stck|pce|"
                     "kg|l|t|unite|unites|pieza|piezas|unidad|unidades|pezzo|pezzi|pz");
}

/// Odoo gives the path to a field: `workcenter_id/id`, `Operations/Work Center`.
std::string_view without_path(std::string_view heading) {
    const std::size_t last = heading.find_last_of("/:");
    if (last != std::string_view::npos &&
        is_listed(csv::lowered(heading.substr(last + 1)), "id|.id|name|external id|display name"))
        heading = heading.substr(0, last);
    const std::size_t first = heading.find('/');
    const bool has_parent =
        first != std::string_view::npos && is_listed(csv::lowered(heading.substr(0, first)),
                                                     "operations|operation_ids|work orders|workorder_ids");
    return has_parent ? heading.substr(first + 1) : heading;
}

/// Without units of time, and without the `in` of `time in hours`.
std::string without_units(std::span<const std::string> words) {
    std::string text;
    for (const std::string& word : words) {
        if (unit_in_word(word) == 0 && word != "in" && word != "en") text.append(word) += ' ';
    }
    return text;
}

double last_unit(std::span<const std::string> words) {
    const auto unit = std::find_if(words.rbegin(), words.rend(), unit_in_word);
    return unit == words.rend() ? 0 : unit_in_word(*unit);
}

/// `Machine hours` is the machine's time, though `Machine` alone names a line.
csv::HeadingMatch match_as_time(const std::string& name) {
    const csv::HeadingMatch match = csv::match_heading(name + "time");
    return match.meaning.empty() ? csv::match_heading(name + "zeit") : match;
}

/// `Units per hour` is a rate, and `Time per unit` a unit time. `Cost per hour` is neither.
ColumnUse recognise_ratio(std::span<const std::string> before, std::span<const std::string> after) {
    if (const double unit = unit_in_word(after.front()); unit != 0) {
        if (last_unit(before) == 3600) return {};  // `Capacity (h/day)` is open time
        // The last word may be any unit of quantity: `Speed (m/min)`.
        const auto is_rate = [](const std::string& name) {
            return csv::match_heading(name).meaning == "rate" || name == "capacity " || name == "kapazitat ";
        };
        const bool counts_pieces = before.size() == 1 && is_piece(before.front());
        const bool names_rate = is_rate(without_units(before)) ||
                                (!before.empty() && is_rate(without_units(before.first(before.size() - 1))));
        return counts_pieces || names_rate ? ColumnUse{"rate", unit} : ColumnUse();
    }
    const std::string name = without_units(before);
    const std::string_view meaning = csv::match_heading(name).meaning;
    const double unit = std::max(last_unit(before), last_unit(after));
    // With a unit of time, `Run rate (min/unit)` and `Machine hours per piece` are unit times too.
    const bool is_time_by_unit =
        unit != 0 && (name.empty() || meaning == "rate" || match_as_time(name).meaning == "duration");
    if (meaning != "duration" && meaning != "unit_time" && !is_time_by_unit) return {};
    ColumnUse use{"unit_time", unit};
    // Of `per 1.000` only the first digit would be seen here.
    const bool has_count = csv::is_digits(after.front()) && (after.size() == 1 || !csv::is_digits(after[1]));
    if (has_count) use.pieces = parse_number(after.front()).value_or(0);
    use.has_unknown_unit = has_count
                               ? use.pieces == 0
                               : !is_piece(after.front()) &&
                                     !is_listed(after.front(), "cycle|shot|zyklus");  // such as `per pallet`
    return use;
}

}  // namespace

bool is_listed(std::string_view word, std::string_view list) {
    for (std::size_t at = 0; !word.empty() && (at = list.find(word, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == '|') && (end == list.size() || list[end] == '|')) return true;
    }
    return false;
}

std::vector<std::string> words_of(std::string_view heading) {
    std::string text = case_folded(with_words_apart(heading));
    std::ranges::replace_if(
        text, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; }, ' ');
    return split_key(text);
}

bool has_word(std::string_view heading, std::string_view list) {
    return std::ranges::any_of(words_of(heading),
                               [&](const std::string& word) { return is_listed(word, list); });
}

bool mentions(std::string_view heading, std::string_view list) {
    std::string text;
    for (const std::string& word : words_of(heading)) text.append(word) += ' ';
    return std::ranges::any_of(csv::split(list, "|"),
                               [&](const std::string& part) { return text.find(part) != std::string::npos; });
}

bool speaks_of_money(std::string_view heading) {
    return has_word(heading,
                    "cost|costs|costing|tax|vat|wage|wages|eur|usd|gbp|chf|cout|costo|coste|importe") ||
           mentions(
               heading,
               "price|margin|revenue|currency|discount|exchange|salary|payment|invoice|hour rate|hourly rate|"
               "labor rate|labour "
               "rate|burden|overhead|preis|kosten|marge|umsatz|betrag|wahrung|rabatt|steuersatz|"
               "stundensatz|stundenlohn|zahlung|rechnung|prix|precio|prezzo|€|$|£");
}

std::string measure_in(std::string_view text) {
    for (const std::string& word : words_of(text)) {
        if (is_listed(word, "t|ton|tons|tonne|tonnes|tonnen")) return "t";
        if (is_listed(word, "kg|g|lb|l|hl|ml|gal|km|mm|ft")) return word;
    }
    return {};
}

double unit_in_word(std::string_view word) {
    if (const double seconds = csv::seconds_in_word(word); seconds != 0) return seconds;
    if (is_listed(word, "seconde|secondes|segundos|secondi")) return 1;
    if (is_listed(word, "mn|minuto|minutos|minuti")) return 60;
    if (is_listed(word, "hur|heure|heures|hora|horas|ora|ore")) return 3600;
    return is_listed(word, "jour|jours|dia|dias|giorno|giorni") ? 86400 : 0;
}

double unit_named_in(std::string_view text) {
    return last_unit(words_of(text));
}

ColumnUse recognise_heading(std::string_view heading) {
    heading = without_path(heading);
    Words words = words_of(heading);
    if (words.size() > 1 && is_listed(words.back(), "utc|gmt")) {
        const std::size_t zone = csv::lowered(heading).rfind(words.back());
        heading = heading.substr(0, zone);
        words.pop_back();
    }
    if (words.size() == 1 && csv::is_among(words[0], {"uph", "pph", "stundenleistung"}))
        return {"rate", 3600};
    const auto per = std::find_if(words.begin(), words.end(), is_per);
    if (per != words.end() && per + 1 != words.end()) {
        if (ColumnUse ratio = recognise_ratio({words.begin(), per}, {per + 1, words.end()});
            !ratio.meaning.empty())
            return ratio;
    }
    const Words outside = split_key(with_words_apart(heading));
    csv::HeadingMatch match = csv::match_heading(heading);
    const bool needs_unit = match.meaning.empty();
    if (needs_unit) match = csv::match_heading(without_units(outside));
    // The `(s)` of `Machine(s)` is a plural.
    if (last_unit(words) >= (needs_unit ? 1 : 3600) &&
        !csv::is_among(match.meaning, {"due", "release", "deadline"}) &&
        !ColumnUse{std::string(match.meaning)}.is_time() && !without_units(outside).empty()) {
        if (const csv::HeadingMatch time = match_as_time(without_units(outside)); !time.meaning.empty())
            match = time;
    }
    ColumnUse use{.meaning = std::string(match.meaning), .unit = last_unit(words), .rank = match.rank};
    if (use.meaning == "label") use.meaning = "meta";
    const bool has_brackets = words.size() > outside.size();
    if (!use.is_time()) {
        // `Weight (kg)` is no priority. In `Due (days)` a number counts from the origin.
        const bool is_date = use.is_date();
        if ((needs_unit && !is_date) || (use.meaning == "weight" && has_brackets)) return {};
        if (!is_date || !(needs_unit || words.size() == outside.size() + 1)) use.unit = 0;
        return use;
    }
    const std::string spelt = csv::lowered(heading);
    const bool shows_hours = spelt.find("h:mm") != std::string::npos;
    if (!shows_hours && spelt.find("m:ss") != std::string::npos) {
        use.unit = 60;
        use.is_minutes_and_seconds = true;
    }
    const bool is_per_something = per != words.end() && per + 1 != words.end();
    use.has_unknown_unit = is_per_something || (has_brackets && use.unit == 0 && !shows_hours);
    return use;
}

}  // namespace swo::io::import
