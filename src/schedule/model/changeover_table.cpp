#include "schedule/model/changeover_table.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "schedule/model/checks.hpp"

namespace swo::schedule {
namespace {

constexpr std::string_view kAny = "*";

std::uint64_t pair_key(Index from, Index to) {
    return static_cast<std::uint64_t>(from) << 32U | static_cast<std::uint64_t>(to);
}

template <class Cell>
void require_square(const std::vector<std::vector<Cell>>& rows, std::size_t size, const Place& place) {
    const std::string expected = ", but \"values\" has " + std::to_string(size) + " entries";
    if (rows.size() != size) place.fail("has " + std::to_string(rows.size()) + " rows" + expected);
    for (std::size_t i = 0; i < size; ++i) {
        if (rows[i].size() != size) {
            place.item(i).fail("has " + std::to_string(rows[i].size()) + " cells" + expected);
        }
    }
}

}  // namespace

Index Vocabulary::intern(std::string_view value) {
    const auto [entry, is_new] = index_of_.try_emplace(value, names_.count());
    if (is_new) names_.push_back(value);
    return entry->second;
}

ChangeoverTable::ChangeoverTable(const TableSpec& spec, Vocabulary& vocabulary, const Place& place) {
    for (std::size_t i = 0; i < spec.rules.size(); ++i) {
        add_rule(spec.rules[i], vocabulary, place.field("rules").item(i));
    }
    if (spec.matrix) add_matrix(*spec.matrix, vocabulary, place.field("matrix"));
    if (spec.fallback) fallback_ = read(*spec.fallback, place.field("default"));
}

Changeover ChangeoverTable::read(const ChangeoverSpec& spec, const Place& place) {
    if (spec.forbidden) {
        if (spec.time || spec.cost) place.fail(R"(a forbidden changeover cannot have "time" or "cost")");
        has_bans_ = true;
        return {.forbidden = true};
    }
    if (!spec.time) place.fail(R"(needs "time", or "forbidden": true)");
    const Changeover changeover{checked_duration(*spec.time, place.field("time")),
                                checked_amount(spec.cost.value_or(0), place.field("cost"))};
    longest_ = std::max(longest_, changeover.time);
    has_costs_ = has_costs_ || changeover.cost > 0;
    return changeover;
}

void ChangeoverTable::add_rule(const RuleSpec& rule, Vocabulary& vocabulary, const Place& place) {
    const bool from_any = checked_name(rule.from, place.field("from")) == kAny;
    const bool to_any = checked_name(rule.to, place.field("to")) == kAny;
    if (from_any && to_any) place.fail(R"(a rule from "*" to "*" is not allowed; use "default")");
    const Changeover changeover = read(rule.changeover, place);
    const Index from = from_any ? kNone : vocabulary.intern(rule.from);
    const Index to = to_any ? kNone : vocabulary.intern(rule.to);
    bool repeated = false;
    if (from_any || to_any) {
        std::optional<Changeover>& entry = to_any ? mention(from).leaving : mention(to).entering;
        repeated = std::exchange(entry, changeover).has_value();
    } else {
        repeated = !exact_rules_.emplace(pair_key(from, to), changeover).second;
    }
    if (repeated) place.fail("the rule from " + quote(rule.from) + " to " + quote(rule.to) + " is repeated");
}

void ChangeoverTable::add_matrix(const MatrixSpec& matrix, Vocabulary& vocabulary, const Place& place) {
    const std::size_t size = matrix.values.size();
    require_square(matrix.time, size, place.field("time"));
    if (matrix.cost) require_square(*matrix.cost, size, place.field("cost"));
    for (std::size_t i = 0; i < size; ++i) {
        const Place entry = place.field("values").item(i);
        const std::string_view value = checked_name(matrix.values[i], entry);
        if (value == kAny) entry.fail(R"("*" stands for any value only in rules)");
        Index& row = mention(vocabulary.intern(value)).row;
        if (row != kNone) entry.fail("the value " + quote(value) + " is repeated");
        row = static_cast<Index>(i);

        Place time = place.field("time").item(i).item(0);
        Place cost = place.field("cost").item(i).item(0);
        for (std::size_t j = 0; j < size; ++j, time.advance(), cost.advance()) {
            longest_ = std::max(longest_, checked_duration(matrix.time[i][j].time.value_or(0), time));
            if (matrix.time[i][j].forbidden) has_bans_ = true;
            if (matrix.cost && checked_amount((*matrix.cost)[i][j], cost) > 0) has_costs_ = true;
        }
    }
    matrix_ = &matrix;
}

ChangeoverTable::Mentions& ChangeoverTable::mention(Index value) {
    if (value >= mentions_.count()) mentions_.set_count(value + 1);
    return mentions_[value];
}

const ChangeoverTable::Mentions& ChangeoverTable::mentions(Index value) const {
    static constexpr Mentions kUnmentioned{std::nullopt, std::nullopt, kNone};
    return value < mentions_.count() ? mentions_[value] : kUnmentioned;
}

std::optional<Changeover> ChangeoverTable::find(Index from, Index to) const {
    if (const auto rule = exact_rules_.find(pair_key(from, to)); rule != exact_rules_.end()) {
        return rule->second;
    }
    const Mentions& source = mentions(from);
    const Mentions& target = mentions(to);
    if (source.row != kNone && target.row != kNone) {
        const auto row = static_cast<std::size_t>(source.row);
        const auto column = static_cast<std::size_t>(target.row);
        const MatrixCell& cell = matrix_->time[row][column];
        if (cell.forbidden) return Changeover{.forbidden = true};
        if (cell.time) return Changeover{*cell.time, matrix_->cost ? (*matrix_->cost)[row][column] : 0};
    }
    if (from == to) return Changeover{};
    if (target.entering && target.entering->forbidden) return target.entering;
    if (source.leaving) return source.leaving;
    return target.entering ? target.entering : fallback_;
}

std::optional<std::pair<Index, Index>> ChangeoverTable::find_gap(const FlatArray<Index>& from_values,
                                                                 const FlatArray<Index>& to_values) const {
    if (fallback_) return std::nullopt;
    // With the wildcards set aside, every pair tried is either an entry of the table or the answer.
    FlatArray<Index> targets;
    for (const Index to : to_values) {
        if (!mentions(to).entering) targets.push_back(to);
    }
    for (const Index from : from_values) {
        if (mentions(from).leaving) continue;
        for (const Index to : targets) {
            if (!find(from, to)) return std::pair(from, to);
        }
    }
    return std::nullopt;
}

}  // namespace swo::schedule
