#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "base/flat_array.hpp"
#include "base/place.hpp"
#include "schedule/model/spec.hpp"

namespace swo::schedule {

struct Changeover {
    Time time = 0;
    Cost cost = 0;
    bool forbidden = false;
};

/// The values that one field (the family, or an attribute) takes, numbered as they are met.
class Vocabulary {
public:
    Index intern(std::string_view value);
    [[nodiscard]] std::string_view name(Index value) const { return names_[value]; }

private:
    FlatArray<std::string_view> names_;
    std::unordered_map<std::string_view, Index> index_of_;
};

/// One entry of `changeovers`, held in proportion to its own size however many values the jobs have.
class ChangeoverTable {
public:
    ChangeoverTable(const TableSpec& spec, Vocabulary& vocabulary, const Place& place);

    /// What counts for this pair, by the format's order of precedence. Nothing if no entry matches.
    [[nodiscard]] std::optional<Changeover> find(Index from, Index to) const;

    /// A pair of these values that no entry matches, if there is one.
    [[nodiscard]] std::optional<std::pair<Index, Index>> find_gap(const FlatArray<Index>& from_values,
                                                                  const FlatArray<Index>& to_values) const;

    [[nodiscard]] Time longest() const { return longest_; }
    [[nodiscard]] bool has_costs() const { return has_costs_; }
    [[nodiscard]] bool has_bans() const { return has_bans_; }

private:
    /// What the table says of one value.
    struct Mentions {
        std::optional<Changeover> leaving;   // the rule from it to *
        std::optional<Changeover> entering;  // the rule from * to it
        Index row = kNone;                   // in the matrix
    };

    Changeover read(const ChangeoverSpec& spec, const Place& place);
    void add_rule(const RuleSpec& rule, Vocabulary& vocabulary, const Place& place);
    void add_matrix(const MatrixSpec& matrix, Vocabulary& vocabulary, const Place& place);
    Mentions& mention(Index value);
    [[nodiscard]] const Mentions& mentions(Index value) const;

    std::unordered_map<std::uint64_t, Changeover> exact_rules_;
    FlatArray<Mentions> mentions_;
    const MatrixSpec* matrix_ = nullptr;  // borrowed from the problem's spec
    std::optional<Changeover> fallback_;
    Time longest_ = 0;
    bool has_costs_ = false;
    bool has_bans_ = false;
};

}  // namespace swo::schedule
