#include "schedule/drive/line_partition.hpp"

#include <algorithm>
#include <numeric>

namespace swo::schedule {

void LinePartition::draw(Index groups, std::span<const Index> jobs,
                         const std::function<Index(Index)>& line_of, search::Random& random) {
    const Index lines = problem_.lines.count();
    groups_.set_count(groups);
    votes_.set_count(groups);
    const Index turn = random.below(kMostJobs);
    for (Index group = 0; group < groups; ++group) {
        groups_[group].lines.is_own.assign(problem_.lines.size(), 0);
        groups_[group].lines.turn = turn;
        groups_[group].jobs.clear();
        votes_[group].assign(problem_.lines.size(), 0);
    }
    all_votes_.assign(problem_.lines.size(), 0);
    for (FlatArray<Index>& own_jobs : jobs_by_line_) own_jobs.clear();
    for (const Index job : jobs)
        jobs_by_line_[groups_.front().lines.owning_line(problem_.eligibility, job, line_of(job))].push_back(
            job);

    free_lines_.set_count(lines);
    std::iota(free_lines_.begin(), free_lines_.end(), 0);
    random.shuffle(free_lines_);
    while (!free_lines_.empty()) {
        const auto lightest =
            std::ranges::min_element(groups_, {}, [](const LineGroup& group) { return group.jobs.count(); });
        const auto group = static_cast<Index>(lightest - groups_.begin());
        const auto line = std::ranges::max_element(
            free_lines_, {}, [&](Index free) { return groups * votes_[group][free] - all_votes_[free]; });
        add_line(group, *line, random);
        free_lines_.erase(line);
    }
}

// A sample of the jobs and of their lines keeps the work small where every job can go anywhere.
void LinePartition::add_line(Index group, Index line, search::Random& random) {
    constexpr Index kSample = 12;
    const FlatArray<Index>& jobs = jobs_by_line_[line];
    groups_[group].lines.is_own[line] = 1;
    groups_[group].jobs.insert(groups_[group].jobs.end(), jobs.begin(), jobs.end());
    for (Index drawn = std::min(kSample, jobs.count()); drawn > 0; --drawn) {
        const FlatArray<Index>& lines = problem_.eligibility.lines_of(random.among(jobs));
        const Index stride = 1 + lines.count() / kSample;
        for (Index place = random.below(stride); place < lines.count(); place += stride) {
            ++votes_[group][lines[place]];
            ++all_votes_[lines[place]];
        }
    }
}

}  // namespace swo::schedule
