#include "schedule/model/name_checks.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "base/names.hpp"
#include "base/text.hpp"

namespace swo::schedule {
namespace {

std::string differs_only_in_spelling(std::string_view name, std::string_view other) {
    return quote(name) + " differs from " + quote(other) + " only by " +
           (spaceless_key(name) == spaceless_key(other) ? "letter case, spaces or an accent's encoding"
                                                        : "leading zeros or a last dot");
}

void refuse_similar(Findings& findings, const Place& place, std::string_view name, std::string_view other) {
    findings.refuse(Doubt::similar_names, loose_key(name), place,
                    differs_only_in_spelling(name, other) + "; if they are one, spell them alike",
                    "if they are two");
}

/// Compares each id of a list with those before it.
struct SimilarIds {
    void check(const std::string& id, const Place& place, Findings& findings) {
        const std::string_view loose = by_loose_key.try_emplace(loose_key(id), id).first->second;
        const std::string_view close = by_spaceless_key.try_emplace(spaceless_key(id), id).first->second;
        if (close != id) return refuse_similar(findings, place.field("id"), id, close);
        if (loose == id) return;
        if (!are_orders) return refuse_similar(findings, place.field("id"), id, loose);
        findings.warn(place.field("id"), differs_only_in_spelling(id, loose) + "; they are two jobs");
    }

    /// Number ranges of different widths, such as 007 and 7, are usual among orders, and not among machines.
    bool are_orders = false;
    std::unordered_map<std::string, std::string_view> by_loose_key{};
    std::unordered_map<std::string, std::string_view> by_spaceless_key{};
};

/// Calls `visit(by, value, place)` for the family and the attributes of each job and line. `place` makes the
/// place.
template <class Visit>
void each_product_value(const ProblemSpec& spec, const Findings& findings, const Visit& visit) {
    const auto of = [&](const ProductSpec& product, const Place& place, const char* family,
                        const char* attributes) {
        if (product.family)
            visit(std::string_view("family"), *product.family, [&] { return place.field(family); });
        for (const auto& entry : product.attributes) {
            visit(std::string_view(entry.first), entry.second,
                  [&] { return place.field(attributes).field(entry.first); });
        }
    };
    each_record(spec.lines, "lines", [&](const LineSpec& line, const Place& place) {
        of(line.initial, place, "initial_family", "initial_attributes");
    });
    findings.each_job(
        [&](const JobSpec& job, const Place& place) { of(job.product, place, "family", "attributes"); });
}

/// The same for the values that changeover tables name.
template <class Visit>
void each_table_value(const ProblemSpec& spec, const Visit& visit) {
    for (std::size_t t = 0; t < spec.changeovers.size(); ++t) {
        const TableSpec& table = spec.changeovers[t];
        const Place place = Place().field("changeovers").item(t);
        for (std::size_t i = 0; table.matrix && i < table.matrix->values.size(); ++i) {
            visit(std::string_view(table.by), table.matrix->values[i],
                  [&] { return place.field("matrix").field("values").item(i); });
        }
        for (std::size_t i = 0; i < table.rules.size(); ++i) {
            visit(std::string_view(table.by), table.rules[i].from,
                  [&] { return place.field("rules").item(i).field("from"); });
            visit(std::string_view(table.by), table.rules[i].to,
                  [&] { return place.field("rules").item(i).field("to"); });
        }
    }
}

/// A table that gives a changeover from one to the other shows that they are two.
bool are_told_apart(const ProblemSpec& spec, std::string_view by, std::string_view a, std::string_view b) {
    return std::ranges::any_of(spec.changeovers, [&](const TableSpec& table) {
        if (table.by != by) return false;
        if (table.matrix && std::ranges::count(table.matrix->values, a) > 0 &&
            std::ranges::count(table.matrix->values, b) > 0)
            return true;
        return std::ranges::any_of(table.rules, [&](const RuleSpec& rule) {
            return (rule.from == a && rule.to == b) || (rule.from == b && rule.to == a);
        });
    });
}

}  // namespace

void find_similar_ids(const Problem& problem, Findings& findings) {
    if (accepts(problem.spec, Doubt::similar_names)) return;
    const auto check = [&](const auto& records, std::string_view list) {
        SimilarIds ids;
        each_record(records, list,
                    [&](const auto& record, const Place& place) { ids.check(record.id, place, findings); });
    };
    check(problem.spec.calendars, "calendars");
    check(problem.spec.resources, "resources");
    check(problem.spec.materials, "materials");
    check(problem.spec.lines, "lines");
    // Usually no two ids are alike, and sorting their hashes shows that more quickly than the maps do.
    std::vector<std::size_t> hashes;
    for (const Index job : findings.jobs()) hashes.push_back(problem.facts_of(job).loose_id);
    std::ranges::sort(hashes);
    if (std::ranges::adjacent_find(hashes) == hashes.end()) return;
    SimilarIds ids{.are_orders = true};
    findings.each_job([&](const JobSpec& job, const Place& place) { ids.check(job.id, place, findings); });
}

void find_similar_values(const Problem& problem, Findings& findings) {
    const ProblemSpec& spec = problem.spec;
    if (accepts(spec, Doubt::similar_names)) return;
    struct Known {
        std::unordered_set<std::string_view> exact;
        std::unordered_map<std::string, std::string_view> by_key;
    };
    std::map<std::string_view, Known> known;
    for (const TableSpec& table : spec.changeovers) known[table.by];
    // Each pair costs a search through the tables. A problem with more pairs than this must accept them.
    constexpr std::size_t kMostSearches = 200;
    std::size_t searches = 0;
    const auto check = [&](std::string_view by, const std::string& value, const auto& place) {
        const auto values = known.find(by);
        if (values == known.end() || !values->second.exact.insert(value).second) return;
        const auto [other, is_new] = values->second.by_key.try_emplace(loose_key(value), value);
        if (is_new) return;
        if (++searches <= kMostSearches && are_told_apart(spec, by, value, other->second)) return;
        refuse_similar(findings, place(), value, other->second);
    };
    each_table_value(spec, check);
    each_product_value(spec, findings, check);
    // A job that lacks an attribute is an error anyway, but a line would start without a changeover.
    each_record(spec.lines, "lines", [&](const LineSpec& line, const Place& place) {
        for (const auto& [name, value] : line.initial.attributes) {
            for (const auto& [by, values] : known) {
                if (!known.contains(name) && loose_key(by) == loose_key(name))
                    refuse_similar(findings, place.field("initial_attributes").field(name), name, by);
            }
        }
    });
}

void find_error_values(const Problem& problem, Findings& findings) {
    const auto check = [&](std::string_view /*by*/, const std::string& value, const auto& place) {
        if (is_spreadsheet_error(value))
            findings.refuse(Doubt::error_values, value, place(),
                            quote(value) + " is a spreadsheet's error; correct it", "if it is a name");
    };
    const auto check_id = [&](const auto& record, const Place& place) {
        check({}, record.id, [&] { return place.field("id"); });
    };
    each_record(problem.spec.calendars, "calendars", check_id);
    each_record(problem.spec.resources, "resources", check_id);
    each_record(problem.spec.materials, "materials", check_id);
    each_record(problem.spec.lines, "lines", check_id);
    findings.each_job(check_id);
    each_table_value(problem.spec, check);
    each_product_value(problem.spec, findings, check);
}

}  // namespace swo::schedule
