#include "schedule/model/techniques.hpp"

#include <array>

#include "search/tunable.hpp"

namespace swo::schedule {
namespace {

// What most rows have in common. A new rule goes into none: add it to each row that has been taught it.
constexpr RuleSet kLineRules{Rule::closed_time,   Rule::changeover_tables, Rule::bans,
                             Rule::running_costs, Rule::hard_dates,        Rule::freeze,
                             Rule::optional_jobs, Rule::makespan,          Rule::other_terms};
constexpr RuleSet kCoupledRules =
    kLineRules + RuleSet{Rule::links,    Rule::resources, Rule::shifts,   Rule::materials,
                         Rule::max_lags, Rule::overlaps,  Rule::idle_time};
constexpr RuleSet kPlantRules =
    kCoupledRules + RuleSet{Rule::holds,    Rule::unlimited_lines, Rule::working_lags,
                            Rule::cleaning, Rule::mounts,          Rule::batches,
                            Rule::modes,    Rule::routes,          Rule::locks};

// The makespan belongs to no one line. Where the sequences do not decide the times, two threads would book
// the same gap. A part cannot stand for its share of a stock, nor a lag for a step that pays to wait.
constexpr auto kTechniques = std::to_array<TechniqueInfo>({
    {Technique::independent_lines, "independent_lines", kLineRules},
    {Technique::plain_pricing, "plain_pricing",
     RuleSet{Rule::closed_time, Rule::bans, Rule::optional_jobs, Rule::makespan}},
    {Technique::open_pricing, "open_pricing", kLineRules - RuleSet{Rule::closed_time}},
    {Technique::shared_plan, "shared_plan",
     kLineRules + RuleSet{Rule::links, Rule::overlaps} - RuleSet{Rule::makespan}},
    {Technique::line_ruins, "line_ruins", kLineRules},
    {Technique::line_block_moves, "line_block_moves", kLineRules},
    {Technique::neighbour_moves, "neighbour_moves", kLineRules},
    {Technique::selection, "selection", kLineRules},
    {Technique::dedicated_lines, "dedicated_lines", kLineRules},
    {Technique::line_horizon, "line_horizon", kLineRules - RuleSet{Rule::makespan}},
    {Technique::exhaustive_search, "exhaustive_search", kLineRules},
    {Technique::recombining, "recombining", kLineRules - RuleSet{Rule::makespan}},
    {Technique::block_moves, "block_moves", kPlantRules},
    {Technique::scans, "scans", kPlantRules},
    {Technique::overtaking, "overtaking", kPlantRules},
    {Technique::timing_moves, "timing_moves", kPlantRules},
    {Technique::just_in_time, "just_in_time", kPlantRules},
    {Technique::coupled_horizon, "coupled_horizon", kPlantRules},
    {Technique::shop_searches, "shop_searches", kCoupledRules + RuleSet{Rule::holds}},
    {Technique::blocking_searches, "blocking_searches", kCoupledRules + RuleSet{Rule::holds}},
    {Technique::mode_annealing, "mode_annealing",
     kCoupledRules + RuleSet{Rule::modes} - RuleSet{Rule::overlaps}},
    {Technique::load_search, "load_search", kLineRules + RuleSet{Rule::batches} - RuleSet{Rule::makespan}},
    {Technique::parts, "parts",
     kCoupledRules + RuleSet{Rule::holds, Rule::working_lags, Rule::cleaning} -
         RuleSet{Rule::materials, Rule::idle_time}},
    {Technique::soft_deadlines, "soft_deadlines", kPlantRules},
    {Technique::ample_resources, "ample_resources", kPlantRules},
    {Technique::job_bounds, "job_bounds", kPlantRules},
    {Technique::work_bound, "work_bound", kPlantRules - RuleSet{Rule::unlimited_lines, Rule::batches}},
});

}  // namespace

std::span<const TechniqueInfo> technique_table() {
    return kTechniques;
}

bool supports(Technique technique, RuleSet rules) {
    const TechniqueInfo& info = kTechniques.at(static_cast<std::size_t>(technique));
    return rules.is_within(info.supports) && search::is_switched_on(info.name);
}

}  // namespace swo::schedule
