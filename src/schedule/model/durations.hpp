#pragma once

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The part of compile() that finds where each job can be made, in which modes, and in what time.
class DurationReader {
public:
    /// The problem's lines must have been read, with their paces.
    explicit DurationReader(Problem& problem);

    /// Adds the next job to the problem's Eligibility and Modes.
    void add_job(const JobSpec& spec, const Place& place);

private:
    /// The lines that can make a job, rising, and its duration on each or one for all.
    struct Durations {
        FlatArray<Index> lines;
        FlatArray<Time> times;

        [[nodiscard]] Time time_at(Index i) const { return times[std::min(i, times.count() - 1)]; }
    };

    [[nodiscard]] Durations read_by_line(const Named<Time>& given, const Place& place) const;
    /// Of a job or of a mode.
    template <class Way>
    [[nodiscard]] Durations read_standards(const Way& way, const Place& place) const;
    [[nodiscard]] Durations on_real_lines(Durations standards, const JobSpec& spec, const Place& place) const;
    [[nodiscard]] FlatArray<ModeChoice> read_choices(const JobSpec& spec, const Place& place) const;
    [[nodiscard]] Index pinned_line(const JobSpec& spec, const Place& place) const;
    void add_running_job(const JobSpec& spec, const Place& place);
    void add_plain_job(const JobSpec& spec, const Place& place);
    void add_choices(const JobSpec& spec, FlatArray<ModeChoice> choices);

    Problem& problem_;
    FlatArray<Index> default_lines_;
    bool keeps_standards_ = true;  // every line takes a job of any size, in its standard time
};

}  // namespace swo::schedule
