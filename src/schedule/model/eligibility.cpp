#include "schedule/model/eligibility.hpp"

#include <algorithm>

namespace swo::schedule {

Index Eligibility::set_for(const FlatArray<Index>& lines, bool same_everywhere) {
    const auto [entry, is_new] = set_of_.try_emplace({same_everywhere, lines}, line_sets_.count());
    if (is_new) {
        line_sets_.push_back(lines);
        const Index row = offsets_.count();
        offsets_.insert(offsets_.end(), static_cast<std::size_t>(line_count_), kNone);
        for (Index i = 0; i < lines.count(); ++i) offsets_[row + lines[i]] = same_everywhere ? 0 : i;
    }
    return entry->second;
}

void Eligibility::add_job(const FlatArray<Index>& lines, const FlatArray<Time>& durations) {
    jobs_.push_back({set_for(lines, durations.count() == 1), durations_.count()});
    durations_.insert(durations_.end(), durations.begin(), durations.end());
}

FlatArray<Time> Eligibility::durations_of(Index job) const {
    const Index end = job + 1 < jobs_.count() ? jobs_[job + 1].first_duration : durations_.count();
    FlatArray<Time> durations;
    durations.assign(durations_.begin() + jobs_[job].first_duration, durations_.begin() + end);
    return durations;
}

bool Eligibility::most_have_choice(const FlatArray<Index>& jobs) const {
    return 2 * std::ranges::count_if(jobs, [&](Index job) { return lines_of(job).count() > 1; }) >=
           jobs.count();
}

}  // namespace swo::schedule
