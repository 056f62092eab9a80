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

Eligibility::Copier::Copier(const Eligibility& from, Eligibility& to)
    : from_(from), to_(to), sets_(from.line_sets_.count(), kNone) {
    // With some room for the jobs that an edit adds.
    to.jobs_.reserve(from.jobs_.size() * 9 / 8);
    to.durations_.reserve(from.durations_.size() * 9 / 8);
}

void Eligibility::Copier::add_job(Index job) {
    const std::span<const Time> durations = from_.duration_span(job);
    Index& set = sets_[from_.jobs_[job].set];
    if (set == kNone) set = to_.set_for(from_.lines_of(job), durations.size() == 1);
    to_.jobs_.push_back({set, to_.durations_.count()});
    to_.durations_.insert(to_.durations_.end(), durations.begin(), durations.end());
}

std::span<const Time> Eligibility::duration_span(Index job) const {
    const Index end = job + 1 < jobs_.count() ? jobs_[job + 1].first_duration : durations_.count();
    return {durations_.begin() + jobs_[job].first_duration, durations_.begin() + end};
}

FlatArray<Time> Eligibility::durations_of(Index job) const {
    const std::span<const Time> own = duration_span(job);
    FlatArray<Time> durations;
    durations.assign(own.begin(), own.end());
    return durations;
}

bool Eligibility::most_have_choice(const FlatArray<Index>& jobs) const {
    return 2 * std::ranges::count_if(jobs, [&](Index job) { return lines_of(job).count() > 1; }) >=
           jobs.count();
}

}  // namespace swo::schedule
