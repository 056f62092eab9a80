#include "schedule/model/changeovers.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

constexpr double kMostGridCells = 4e6;
constexpr std::string_view kFamily = "family";

/// The names under which a job and a line give their product.
struct ProductFields {
    const char* family;
    const char* attributes;
};
constexpr ProductFields kOfJob{"family", "attributes"};
constexpr ProductFields kOfLine{"initial_family", "initial_attributes"};

Place table_place(Index table) {
    return Place().field("changeovers").item(static_cast<std::size_t>(table));
}

void sort_unique(FlatArray<Index>& values) {
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

const std::string* value_by(const ProductSpec& product, std::string_view by) {
    if (by == kFamily) return product.family ? &*product.family : nullptr;
    const auto found = std::ranges::find(product.attributes, by, &Named<std::string>::value_type::first);
    return found == product.attributes.end() ? nullptr : &found->second;
}

/// Holds what is needed only while the changeovers are read and checked.
class Changeovers::Compiler {
public:
    Compiler(Changeovers& result, const Problem& problem)
        : result_(result),
          problem_(problem),
          spec_(problem.spec),
          lines_(problem.line_ids),
          jobs_(problem.job_ids) {}

    void read_tables() {
        FlatArray<FlatArray<Index>> line_tables(lines_.count());
        for (const TableSpec& table : spec_.changeovers) {
            const Index index = result_.tables_.count();
            const Place place = table_place(index);
            const Index field = field_named(checked_name(table.by, place.field("by")));
            result_.table_fields_.push_back(field);
            result_.tables_.emplace_back(table, vocabularies_[field], place);
            result_.has_costs_ = result_.has_costs_ || result_.tables_.back().has_costs();
            if (table.lines) {
                for (const Index line : lines_.resolve_all(*table.lines, place.field("lines"))) {
                    line_tables[line].push_back(index);
                }
            } else {
                for (FlatArray<Index>& tables : line_tables) tables.push_back(index);
            }
        }
        for (Index line = 0; line < lines_.count(); ++line) {
            if (spec_.lines[static_cast<std::size_t>(line)].unlimited) line_tables[line].clear();
            assign_regime(line, line_tables[line]);
            result_.longest_.push_back(result_.regime_of(line).longest);
        }
    }

    void read_products(const std::vector<ProductSpec>& initial, const FlatArray<Index>& kinds) {
        FlatArray<Index> by_kind(kinds.empty() ? 0 : std::ranges::max(kinds) + 1, kNone);
        for (Index job = 0; job < jobs_.count(); ++job) {
            Index product = kinds[job] == kNone ? kNone : by_kind[kinds[job]];
            if (product == kNone)
                product = product_for(problem_.job_spec(job).product, kOfJob, jobs_.place_of(job));
            if (kinds[job] != kNone) by_kind[kinds[job]] = product;
            result_.job_products_.push_back(product);
        }
        for (const ProductSpec& product : initial) {
            const Place place = lines_.place_of(result_.initial_products_.count());
            result_.initial_products_.push_back(product_for(product, kOfLine, place));
        }
    }

    void read_changeovers_under_way() {
        result_.remaining_ = FlatArray<Time>(result_.product_count(), -1);
        result_.begun_times_.set_count(lines_.count());
        for (Index job = 0; job < jobs_.count(); ++job) {
            if (!problem_.facts_of(job).is_setting_up) continue;
            const SettingUpSpec& setup = problem_.job_spec(job).setting_up.value();
            const Index line = lines_.find(setup.line);
            Index& initial = result_.initial_products_[line];
            result_.begun_times_[line] =
                result_.combine(result_.regime_of(line), initial, result_.product_of(job)).time;
            initial = result_.product_count();
            result_.products_.push_back(FlatArray<Index>(result_.products_[result_.product_of(job)]));
            result_.remaining_.push_back(setup.remaining);
            result_.longest_[line] += setup.remaining;
        }
    }

    void check_coverage() {
        FlatArray<FlatArray<Index>> line_products(lines_.count());
        FlatArray<Index> first_products = result_.initial_products_;
        std::set<std::pair<Index, const FlatArray<Index>*>> seen;
        FlatArray<const FlatArray<Index>*> last_seen(
            result_.product_count());  // most products keep to one set
        for (Index job = 0; job < jobs_.count(); ++job) {
            const Index product = result_.product_of(job);
            const FlatArray<Index>& lines = problem_.eligibility.lines_of(job);
            const bool running = problem_.facts_of(job).state == JobState::running;
            if (lines.empty() || (!running && (std::exchange(last_seen[product], &lines) == &lines ||
                                               !seen.insert({product, &lines}).second)))
                continue;
            for (const Index line : lines) {
                require_values(job, line);
                if (running) {
                    first_products[line] = product;
                } else {
                    line_products[line].push_back(product);
                }
            }
        }
        for (Index line = 0; line < lines_.count(); ++line) {
            for (const Index table : result_.regime_of(line).tables) {
                require_pairs(table, line, first_products[line], line_products[line]);
            }
        }
    }

private:
    Index field_named(std::string_view name) {
        const auto [entry, is_new] = fields_.try_emplace(name, vocabularies_.count());
        if (is_new) vocabularies_.emplace_back();
        return entry->second;
    }

    void assign_regime(Index line, const FlatArray<Index>& tables) {
        const bool parallel = spec_.lines[static_cast<std::size_t>(line)].parallel_changeovers;
        const auto [entry, is_new] = regimes_.try_emplace({parallel, tables}, result_.regimes_.count());
        result_.line_regimes_.push_back(entry->second);
        if (!is_new) return;
        Regime& regime = result_.regimes_.emplace_back();
        regime.tables = tables;
        regime.parallel = parallel;
        for (const Index table : tables) {
            const Time longest = result_.tables_[table].longest();
            regime.longest = parallel ? std::max(regime.longest, longest) : regime.longest + longest;
            regime.has_bans = regime.has_bans || result_.tables_[table].has_bans();
            checked_duration(regime.longest, table_place(table));
        }
    }

    Index product_for(const ProductSpec& spec, const ProductFields& names, const Place& place) {
        FlatArray<Index> values(vocabularies_.count(), kNone);
        const auto read = [&](std::string_view field_name, std::string_view value, const Place& at) {
            checked_name(value, at);
            const auto field = fields_.find(field_name);
            if (field == fields_.end()) return;
            if (value == "*") at.fail(R"("*" stands for any value in changeover rules, and cannot be one)");
            values[field->second] = vocabularies_[field->second].intern(value);
        };
        if (spec.family) read(kFamily, *spec.family, place.field(names.family));
        for (const auto& [name, value] : spec.attributes) {
            const Place at =
                place.field(names.attributes).field(checked_name(name, place.field(names.attributes)));
            // A table by "family" reads the family, never an attribute of that name.
            read(name == kFamily ? "" : std::string_view(name), value, at);
        }
        const auto [entry, is_new] = products_.try_emplace(values, result_.products_.count());
        if (is_new) result_.products_.push_back(values);
        return entry->second;
    }

    [[nodiscard]] Index value_of(Index product, Index table) const {
        return result_.products_[product][result_.table_fields_[table]];
    }

    [[nodiscard]] std::string line_name(Index line) const {
        return "line " + quote(spec_.lines[static_cast<std::size_t>(line)].id);
    }

    void require_values(Index job, Index line) const {
        for (const Index table : result_.regime_of(line).tables) {
            if (value_of(result_.product_of(job), table) != kNone) continue;
            const std::string& by = spec_.changeovers[static_cast<std::size_t>(table)].by;
            jobs_.place_of(job).fail("has no " + (by == kFamily ? quote(by) : "attribute " + quote(by)) +
                                     ", which " + table_place(table).path() + " reads on " + line_name(line));
        }
    }

    void require_pairs(Index table, Index line, Index first_product, const FlatArray<Index>& products) {
        FlatArray<Index> to;
        for (const Index product : products) to.push_back(value_of(product, table));
        sort_unique(to);
        FlatArray<Index> from = covered_.emplace(table, to).second ? to : FlatArray<Index>();
        if (const Index initial = value_of(first_product, table); initial != kNone) {
            from.push_back(initial);
        }
        const auto gap = result_.tables_[table].find_gap(from, to);
        if (!gap) return;
        const Vocabulary& names = vocabularies_[result_.table_fields_[table]];
        if (names.name(gap->first) == kLostTool) {
            table_place(table).fail(
                line_name(line) + " has lost its tool to other lines, and nothing gives its changeover to " +
                quote(names.name(gap->second)) + R"(; add a rule from "*" or a "default")");
        }
        table_place(table).fail("nothing gives the changeover from " + quote(names.name(gap->first)) +
                                " to " + quote(names.name(gap->second)) + ", which can occur on " +
                                line_name(line) + "; add a rule or a \"default\"");
    }

    Changeovers& result_;
    const Problem& problem_;
    const ProblemSpec& spec_;
    const IdIndex& lines_;
    const IdIndex& jobs_;
    std::map<std::string_view, Index> fields_;
    FlatArray<Vocabulary> vocabularies_;
    std::map<std::pair<bool, std::vector<Index>>, Index> regimes_;
    std::map<std::vector<Index>, Index> products_;
    std::set<std::pair<Index, std::vector<Index>>> covered_;  // a table, and values whose pairs it has
};

Changeovers::Changeovers(const Problem& problem, const std::vector<ProductSpec>& initial,
                         const FlatArray<Index>& kinds) {
    Compiler compiler(*this, problem);
    compiler.read_tables();
    compiler.read_products(initial, kinds);
    compiler.read_changeovers_under_way();
    compiler.check_coverage();
    fill_grids();
}

Changeovers Changeovers::restricted_to(const FlatArray<Index>& lines, const FlatArray<Index>& jobs) const {
    Changeovers part;
    part.tables_ = tables_;
    part.table_fields_ = table_fields_;
    FlatArray<Index> product_numbers(product_count(), kNone);
    const auto keep = [&](Index product) {
        if (product_numbers[product] == kNone) {
            product_numbers[product] = part.products_.count();
            part.products_.push_back(products_[product]);
            part.remaining_.push_back(remaining_[product]);
        }
        return product_numbers[product];
    };
    for (const Index job : jobs) part.job_products_.push_back(keep(product_of(job)));
    FlatArray<Index> regime_numbers(regimes_.count(), kNone);
    for (const Index line : lines) {
        part.initial_products_.push_back(keep(initial_product(line)));
        Index& number = regime_numbers[line_regimes_[line]];
        if (number == kNone) {
            number = part.regimes_.count();
            const Regime& regime = regime_of(line);
            part.regimes_.push_back(
                {regime.tables, regime.parallel, regime.has_bans, regime.longest, {}, {}});
            for (const Index table : regime.tables)
                part.has_costs_ = part.has_costs_ || tables_[table].has_costs();
        }
        part.line_regimes_.push_back(number);
        part.longest_.push_back(longest_[line]);
        part.begun_times_.push_back(begun_times_[line]);
    }
    part.fill_grids();
    return part;
}

void Changeovers::price_bans(Cost cost) {
    for (Regime& regime : regimes_) {
        regime.costs.resize(regime.times.size());
        for (Index pair = 0; pair < regime.times.count(); ++pair) {
            if (regime.times[pair] >= 0) continue;
            regime.times[pair] = static_cast<std::int32_t>(regime.longest);
            regime.costs[pair] = cost;
        }
        regime.has_bans = false;
    }
    has_costs_ = true;
}

std::vector<Index> Changeovers::values_on(Index line, Index product) const {
    std::vector<Index> values;
    for (const Index table : regime_of(line).tables)
        values.push_back(products_[product][table_fields_[table]]);
    return values;
}

bool Changeovers::are_alike(const Regime& regime, Index a, Index b) const {
    return std::ranges::all_of(regime.tables, [&](Index table) {
        return products_[a][table_fields_[table]] == products_[b][table_fields_[table]];
    });
}

Changeover Changeovers::combine(const Regime& regime, Index from, Index to) const {
    if (remaining_[from] >= 0 && are_alike(regime, from, to)) return {.time = remaining_[from]};
    Changeover sum;
    for (const Index table : regime.tables) {
        const Index before = products_[from][table_fields_[table]];
        const Index after = products_[to][table_fields_[table]];
        if (before == kNone || after == kNone) continue;
        // Pairs that can occur are known to match; to ban the others is the safe side.
        const Changeover part = tables_[table].find(before, after).value_or(Changeover{.forbidden = true});
        if (part.forbidden) return part;
        sum.time = regime.parallel ? std::max(sum.time, part.time) : sum.time + part.time;
        sum.cost += part.cost;
    }
    sum.time += std::max<Time>(0, remaining_[from]);
    return sum;
}

void Changeovers::fill_grids() {
    const double width = product_count();
    const Time remaining = remaining_.empty() ? 0 : std::max<Time>(0, std::ranges::max(remaining_));
    const auto fits_a_cell = [&](const Regime& regime) {
        return regime.longest + remaining <= std::numeric_limits<std::int32_t>::max();
    };
    has_grids_ = width * width * regimes_.count() <= kMostGridCells &&
                 std::all_of(regimes_.begin(), regimes_.end(), fits_a_cell);
    if (!has_grids_) return;
    for (Regime& regime : regimes_) {
        for (Index from = 0; from < product_count(); ++from) {
            for (Index to = 0; to < product_count(); ++to) {
                const Changeover changeover = combine(regime, from, to);
                regime.times.push_back(changeover.forbidden ? -1
                                                            : static_cast<std::int32_t>(changeover.time));
                if (has_costs_) regime.costs.push_back(changeover.cost);
            }
        }
    }
}

}  // namespace swo::schedule
