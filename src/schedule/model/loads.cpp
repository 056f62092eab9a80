#include "schedule/model/loads.hpp"

#include <map>
#include <tuple>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

FlatArray<Index> keys_on(const Problem& problem, Index line) {
    std::map<std::tuple<std::optional<std::string>, std::vector<Index>, std::vector<Index>>, Index> numbers;
    FlatArray<Index> keys;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        const std::span<const Index> tools = problem.coupling.mounts.of_job(job);
        const auto entry =
            numbers.try_emplace({problem.job_spec(job).product.family,
                                 problem.changeovers.values_on(line, problem.jobs[job].product),
                                 {tools.begin(), tools.end()}},
                                static_cast<Index>(numbers.size()));
        keys.push_back(entry.first->second);
    }
    return keys;
}

}  // namespace

LoadKeys find_load_keys(const Problem& problem) {
    LoadKeys keys;
    FlatArray<Index> first_lines;  // by row
    for (Index line = 0; line < problem.lines.count(); ++line) {
        if (!problem.lines[line].makes_loads()) continue;
        keys.line_rows.resize(problem.lines.size(), kNone);
        const auto twin = std::ranges::find_if(
            first_lines, [&](Index other) { return problem.changeovers.have_same_tables(line, other); });
        keys.line_rows[line] = static_cast<Index>(twin - first_lines.begin());
        if (twin != first_lines.end()) continue;
        first_lines.push_back(line);
        keys.rows.push_back(keys_on(problem, line));
    }
    return keys;
}

bool may_share_a_load(const Problem& problem, Index line, Index job, Index other) {
    return problem.job_spec(job).product.family == problem.job_spec(other).product.family &&
           problem.changeovers.are_alike(line, problem.jobs[job].product, problem.jobs[other].product);
}

void check_running_loads(const Problem& problem) {
    FlatArray<Index> leaders(problem.lines.count(), kNone);
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.jobs[job].state != JobState::running) continue;
        const Index line = problem.eligibility.first_line(job);
        if (!problem.lines[line].makes_loads()) continue;
        if (leaders[line] == kNone) leaders[line] = job;
        const Place place = problem.job_ids.place_of(job).field("running");
        const std::string cause = "the running jobs of line " + quote(problem.line_id(line)) +
                                  " are one load, but job " + quote(problem.job_id(leaders[line])) + " has ";
        const Time remaining = problem.eligibility.duration(leaders[line], line);
        if (problem.eligibility.duration(job, line) != remaining)
            place.field("remaining")
                .fail(cause + std::to_string(remaining) + " left; give them all the same");
        if (!may_share_a_load(problem, line, job, leaders[line]))
            place.fail(cause + "another family, or another value for a changeover table");
    }
}

}  // namespace swo::schedule
