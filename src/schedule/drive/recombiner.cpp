#include "schedule/drive/recombiner.hpp"

#include <algorithm>

#include "search/set_partition.hpp"

namespace swo::schedule {
namespace {

constexpr std::size_t kMostEntries = 2000;
constexpr std::int64_t kFirstRecombination = 200;  // iterations

}  // namespace

bool Recombiner::suits(const Problem& problem, const search::Method& method) {
    return method.recombine && problem.allows(Technique::recombining) && problem.lines.count() > 1;
}

bool suits_recombining(const Run& run) {
    return run.method().algorithm != search::Algorithm::classic &&
           Recombiner::suits(run.problem(), run.method());
}

search::Task recombine_lines(Run& run) {
    Recombiner recombiner(run.problem(), run.bounds());
    while (true) {
        Planner& planner = run.engine().planner();
        if (planner.record() && !run.engine().horizon().is_under_way())
            recombiner.follow(planner, run.budget(), run.outlook());
        co_yield search::Turn::passed;
    }
}

void Recombiner::follow(Planner& planner, const search::Budget& budget, const search::Outlook& outlook) {
    pool(planner);
    const auto since = static_cast<double>(++iterations_ - last_recombined_);
    const bool has_doubled = iterations_ >= std::max(kFirstRecombination, 2 * last_recombined_);
    const bool is_last_chance = outlook.left < 0.1 * outlook.done && since > 0.15 * outlook.done;
    if (!has_doubled && !is_last_chance) return;
    last_recombined_ = iterations_;
    recombine(planner, budget);
}

void Recombiner::pool(const Planner& planner) {
    const Score score = planner.score();
    if (score.faults > bounds_.plan.faults || score.missed > bounds_.plan.missed) return;
    for (Index line = 0; line < problem_.lines.count(); ++line) {
        const Cost cost = planner.copy_line(line, jobs_);
        std::uint64_t hash = 0;
        for (const Index job : jobs_) hash += search::Random(static_cast<std::uint64_t>(job)).bits();
        const auto [place, is_new] = entries_.try_emplace({line, hash});
        Entry& entry = place->second;
        entry.best_plan = is_new ? score.cost : std::min(entry.best_plan, score.cost);
        if (!is_new && entry.cost <= cost) continue;
        entry.jobs = jobs_;
        entry.cost = cost;
    }
    if (entries_.size() > 2 * kMostEntries) keep_best(kMostEntries);
}

void Recombiner::keep_best(std::size_t count) {
    if (entries_.size() <= count) return;
    std::vector<Cost> costs;
    costs.reserve(entries_.size());
    for (const auto& [key, entry] : entries_) costs.push_back(entry.best_plan);
    std::nth_element(costs.begin(), costs.begin() + static_cast<std::ptrdiff_t>(count), costs.end());
    std::erase_if(entries_,
                  [worst = costs[count]](const auto& item) { return item.second.best_plan >= worst; });
}

void Recombiner::recombine(Planner& planner, const search::Budget& budget) {
    keep_best(kMostEntries);
    // The rows are the lines, and then the jobs.
    const Index line_count = problem_.lines.count();
    FlatArray<Index> row_of(problem_.jobs.count());
    for (Index i = 0; i < bounds_.placeable.count(); ++i) row_of[bounds_.placeable[i]] = line_count + i;
    FlatArray<search::Subset> subsets;
    FlatArray<const Entry*> sources;
    for (const auto& [key, entry] : entries_) {
        subsets.push_back({entry.cost, FlatArray<Index>(1, key.first)});
        for (const Index job : entry.jobs) subsets.back().rows.push_back(row_of[job]);
        sources.push_back(&entry);
    }
    for (const Index job : bounds_.placeable) {
        const Job& details = problem_.jobs[job];
        if (details.optional) subsets.push_back({details.skip_cost, FlatArray<Index>(1, row_of[job])});
    }
    const Cost ceiling = planner.record().value().score.cost;
    const FlatArray<Index> chosen =
        search::partition_set(line_count + bounds_.placeable.count(), subsets, ceiling, budget);
    if (chosen.empty()) return;
    PlanAnswer answer;
    answer.sequences.set_count(line_count);
    for (const Index subset : chosen) {
        if (subset < sources.count()) answer.sequences[subsets[subset].rows[0]] = sources[subset]->jobs;
    }
    planner.load(answer, budget);
    pool(planner);
}

}  // namespace swo::schedule
