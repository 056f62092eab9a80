#pragma once

#include <map>
#include <span>
#include <utility>

#include "base/flat_array.hpp"
#include "schedule/model/units.hpp"

namespace swo::schedule {

inline constexpr Time kCannotMake = -1;

/// Which lines can make each job, and in what time. Jobs with the same lines share one row of the lookup,
/// so that it grows with the input rather than with jobs times lines.
class Eligibility {
public:
    explicit Eligibility(Index line_count = 0) : line_count_(line_count) {}

    /// Adds the next job. `lines` rise; `durations` has one entry for each, or a single one for all.
    void add_job(const FlatArray<Index>& lines, const FlatArray<Time>& durations);

    /// Adds jobs as another Eligibility of the same lines has them.
    class Copier {
    public:
        Copier(const Eligibility& from, Eligibility& to);
        void add_job(Index job);

    private:
        const Eligibility& from_;
        Eligibility& to_;
        FlatArray<Index> sets_;  // the new number of each
    };

    /// Takes all of a job's lines away.
    void bar(Index job) { jobs_[job].set = set_for({}, false); }

    [[nodiscard]] const FlatArray<Index>& lines_of(Index job) const { return line_sets_[jobs_[job].set]; }

    /// As add_job() takes them.
    [[nodiscard]] FlatArray<Time> durations_of(Index job) const;

    /// The job must have one.
    [[nodiscard]] Index first_line(Index job) const { return lines_of(job).front(); }

    /// Whether at least half of these jobs have a choice of lines.
    [[nodiscard]] bool most_have_choice(const FlatArray<Index>& jobs) const;

    /// kCannotMake if the line cannot.
    [[nodiscard]] Time duration(Index job, Index line) const {
        const Entry& entry = jobs_[job];
        const Index offset = offsets_[entry.set * line_count_ + line];
        return offset == kNone ? kCannotMake : durations_[entry.first_duration + offset];
    }

private:
    struct Entry {
        Index set;
        Index first_duration;
    };

    [[nodiscard]] std::span<const Time> duration_span(Index job) const;
    Index set_for(const FlatArray<Index>& lines, bool same_everywhere);

    Index line_count_;
    FlatArray<Entry> jobs_;
    FlatArray<Time> durations_;
    FlatArray<FlatArray<Index>> line_sets_;
    FlatArray<Index> offsets_;  // by set, then line
    std::map<std::pair<bool, std::vector<Index>>, Index> set_of_;
};

}  // namespace swo::schedule
