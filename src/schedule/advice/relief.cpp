#include "schedule/advice/relief.hpp"

#include <algorithm>

#include "schedule/advice/plant_changes.hpp"
#include "schedule/advice/present_plan.hpp"
#include "schedule/scheduler.hpp"

namespace swo::schedule {
namespace {

constexpr std::size_t kMostReliefs = 4;

/// The largest bottlenecks that can be eased. Lines would often fill the list, so each kind gets one place
/// before any gets a second, unless it accounts for next to nothing.
std::vector<Bottleneck*> worth_easing(const Problem& problem, std::vector<Bottleneck>& bottlenecks) {
    constexpr Time kLeastShare = 20;
    std::vector<Bottleneck*> firsts;
    std::vector<Bottleneck*> others;
    for (Bottleneck& bottleneck : bottlenecks) {
        if (!may_ease(problem, bottleneck)) continue;
        const bool is_first = std::ranges::find(firsts, bottleneck.kind, &Bottleneck::kind) == firsts.end() &&
                              (firsts.empty() || bottleneck.amount >= firsts.front()->amount / kLeastShare);
        (is_first ? firsts : others).push_back(&bottleneck);
    }
    firsts.insert(firsts.end(), others.begin(), others.end());
    firsts.resize(std::min(firsts.size(), kMostReliefs));
    return firsts;
}

struct Searched {
    Solution plan;
    search::Rank rank;
};

/// A small plant has settled long before its time is up, so its iterations are limited too.
Searched search_from(const Solution& start, const std::shared_ptr<const Problem>& problem, double seconds,
                     TimeLimit& limit) {
    Recollection earlier{placements_of(start), {}};
    for (const Index job : start.priorities) earlier.priorities.push_back(start.problem->job_id(job));
    const Index iterations = 20 * problem->jobs.count();
    search::Solver solver(std::make_shared<ScheduleDomain>(problem, earlier));
    solver.set_option("iterations", std::to_string(iterations));
    solver.set_observer([&](const search::Snapshot&) { return limit.is_cancelled(); });
    solver.run(seconds);
    const search::Snapshot found = solver.snapshot();
    return {solution_of(found), found.best->rank};
}

Time total_lateness(const Solution& plan) {
    const FlatArray<WantedEnd> wanted = wanted_ends(plan);
    Time sum = 0;
    for (const ScheduledJob& row : plan.jobs) {
        if (wanted[row.job].needed_by == kNone) sum += std::max<Time>(0, row.work.to - wanted[row.job].time);
    }
    return sum;
}

}  // namespace

void measure_relief(const Solution& plan, std::vector<Bottleneck>& bottlenecks, TimeLimit& limit) {
    const std::vector<Bottleneck*> chosen = worth_easing(*plan.problem, bottlenecks);
    if (chosen.empty() || limit.left() == 0 || limit.is_cancelled()) return;
    const double at_first = limit.left();
    const std::shared_ptr<const Problem> unchanged = compile(next_spec(plan));
    // One relief needs three searches, and each takes a few times as long to begin as its problem to compile.
    constexpr double kCompilesForARelief = 10;
    if (limit.left() < kCompilesForARelief * (at_first - limit.left())) return;

    // The first search takes the easy gains, which would otherwise blur those of a change. It also shows how
    // long each takes beyond its own time.
    const auto searches = static_cast<double>(chosen.size() + 1);
    const double share = limit.left() / (searches + 1);
    const Solution start = search_from(plan, unchanged, share, limit).plan;
    const double overhead = std::max(0.0, at_first - limit.left() - share);
    const double seconds = std::max(share / 4, limit.left() / searches - overhead);
    const auto has_time_for = [&](int count) {
        return !limit.is_cancelled() && limit.left() >= count * (overhead + seconds / 2);
    };
    if (!has_time_for(2)) return;
    const Searched control = search_from(start, unchanged, seconds, limit);
    // Plans of one cost can differ in lateness, and it is this plan's that the planner sees.
    const Time lateness = total_lateness(control.plan.cost == plan.cost ? plan : control.plan);
    for (Bottleneck* bottleneck : chosen) {
        if (!has_time_for(1)) return;
        ProblemSpec spec = unchanged->spec;
        const std::optional<std::string> text = ease(*unchanged, *bottleneck, spec);
        if (!text) continue;
        std::shared_ptr<const Problem> eased;
        try {
            eased = compile(std::move(spec));
        } catch (const Error& error) {
            // The change has taken the problem past one of the limits on its size.
            if (error.kind() != ErrorKind::input) throw;
            continue;
        }
        const Searched found = search_from(start, eased, std::min(seconds, limit.left()), limit);
        if (limit.is_cancelled()) return;
        bottleneck->relief =
            found.rank.beats(control.rank)
                ? Relief{*text, lateness - total_lateness(found.plan), control.plan.cost - found.plan.cost}
                : Relief{*text};
    }
}

}  // namespace swo::schedule
