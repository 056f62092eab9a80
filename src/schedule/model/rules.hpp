#pragma once

#include <cstdint>
#include <initializer_list>

namespace swo::schedule {

/// What a problem may use beyond jobs, lines, releases, changeover times and tardiness. Only what can make a
/// difference counts: a link to a finished job is a release, and a stock that never runs short is nothing.
///
/// A new rule gets an entry here and a line in find_rules(). That switches off every Technique, until its row
/// names the rule.
enum class Rule : std::uint8_t {
    // On one line.
    closed_time,
    changeover_tables,  // with costs, or too large for a grid of times
    bans,
    running_costs,
    hard_dates,  // deadlines and pinned starts
    freeze,
    optional_jobs,
    makespan,
    other_terms,  // of the cost: any but tardiness, setup_time, makespan, money and those of idle_time

    // Between lines, or against starting each job as early as it can be.
    links,
    resources,
    shifts,  // of people
    materials,
    max_lags,
    overlaps,
    idle_time,  // earliness or waiting costs something
    holds,
    unlimited_lines,
    working_lags,
    cleaning,
    mounts,
    batches,
    modes,
    routes,
    locks,

    count
};

class RuleSet {
public:
    constexpr RuleSet() = default;
    constexpr RuleSet(std::initializer_list<Rule> rules) {
        for (const Rule rule : rules) bits_ |= bit(rule);
    }

    [[nodiscard]] constexpr bool has(Rule rule) const { return (bits_ & bit(rule)) != 0; }
    [[nodiscard]] constexpr bool has_any_of(RuleSet other) const { return (bits_ & other.bits_) != 0; }
    [[nodiscard]] constexpr bool is_within(RuleSet other) const { return (bits_ & ~other.bits_) == 0; }
    constexpr void add_if(bool is_used, Rule rule) { bits_ |= is_used ? bit(rule) : 0; }
    constexpr bool operator==(const RuleSet&) const = default;

    friend constexpr RuleSet operator+(RuleSet rules, RuleSet more) {
        rules.bits_ |= more.bits_;
        return rules;
    }
    friend constexpr RuleSet operator-(RuleSet rules, RuleSet fewer) {
        rules.bits_ &= ~fewer.bits_;
        return rules;
    }

private:
    static constexpr std::uint64_t bit(Rule rule) { return std::uint64_t{1} << static_cast<unsigned>(rule); }

    std::uint64_t bits_ = 0;
};

struct Problem;

/// From the problem as it stands. Whoever changes a problem must find its rules again.
RuleSet find_rules(const Problem& problem);

}  // namespace swo::schedule
