#pragma once

#include <span>

#include "schedule/model/rules.hpp"

namespace swo::schedule {

/// What the search does only for problems whose rules it is known to be right for. All else must work with
/// any rule: the coupled plan, its builder, its ruin of strings and its moves of whole orders.
enum class Technique : std::uint8_t {
    // Fast paths.
    independent_lines,  // the engine that times each line by itself
    plain_pricing,      // its evaluator for tardiness and a grid of times alone
    open_pricing,       // and without calendars
    shared_plan,

    // Moves and phases on independent lines.
    line_ruins,
    line_block_moves,
    neighbour_moves,
    selection,
    dedicated_lines,
    line_horizon,
    exhaustive_search,
    recombining,

    // On coupled lines.
    block_moves,
    scans,
    overtaking,
    timing_moves,
    just_in_time,
    coupled_horizon,
    shop_searches,
    blocking_searches,  // those of them for shops with many holds,
    mode_annealing,     // and with modes
    load_search,

    // Relaxations.
    parts,
    soft_deadlines,
    ample_resources,  // drops a resource that cannot bind if each line makes one job at a time

    // Bounds.
    job_bounds,  // no plan beats the sum of the jobs' least costs,
    work_bound,  // nor ends before all work could if the lines shared it evenly
};

struct TechniqueInfo {
    Technique technique;
    const char* name;
    RuleSet supports;
};

/// A row for each, in the same order.
std::span<const TechniqueInfo> technique_table();

/// Whether it supports all of these rules. It may still not suit the problem.
bool supports(Technique technique, RuleSet rules);

}  // namespace swo::schedule
