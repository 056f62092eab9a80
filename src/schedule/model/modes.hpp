#pragma once

#include <span>

#include "schedule/model/eligibility.hpp"
#include "schedule/model/resources.hpp"

namespace swo::schedule {

/// One way to make a job on one line. A mode is known by its position in the job's `modes`.
struct ModeChoice {
    Index line;
    Index mode;
    Time duration;
};

struct Mode {
    Cost cost = 0;
    Index needs = kNone;  // in Modes::need_sets, with the job's own. kNone if those are all
    Index crew = kNone;   // in Staffing::crews, for all its needs
};

/// The modes of the jobs that have them. It is empty if none has. Eligibility has the union of a job's lines,
/// and its least duration on each.
class Modes {
public:
    /// Jobs are added in rising order, and may be skipped. `choices` are those that its pin allows.
    void add_job(Index job, const FlatArray<Mode>& modes, FlatArray<ModeChoice> choices);

    [[nodiscard]] bool empty() const { return jobs_.empty(); }

    /// 0 for a job without modes, and for one that is done.
    [[nodiscard]] Index count(Index job) const { return job < jobs_.count() ? jobs_[job].mode_count : 0; }

    [[nodiscard]] const Mode& of(Index job, Index mode) const { return modes_[jobs_[job].first_mode + mode]; }
    [[nodiscard]] Mode& of(Index job, Index mode) { return modes_[jobs_[job].first_mode + mode]; }

    /// By line, and then from the shortest to the longest. None for a job without modes.
    [[nodiscard]] std::span<const ModeChoice> choices(Index job) const {
        if (count(job) == 0) return {};
        const Entry& entry = jobs_[job];
        return between(lines_[entry.first_line], lines_[entry.first_line + entry.line_count]);
    }

    /// Those on one line.
    [[nodiscard]] std::span<const ModeChoice> on(Index job, Index line) const {
        if (count(job) == 0) return {};
        const Entry& entry = jobs_[job];
        for (Index at = entry.first_line; at < entry.first_line + entry.line_count; ++at) {
            if (lines_[at].line == line) return between(lines_[at], lines_[at + 1]);
        }
        return {};
    }

    /// kCannotMake if the job cannot be made in that mode there.
    [[nodiscard]] Time duration(Index job, Index line, Index mode) const {
        for (const ModeChoice& choice : on(job, line)) {
            if (choice.mode == mode) return choice.duration;
        }
        return kCannotMake;
    }

    FlatArray<Needs> need_sets;  // each once, however many jobs have it

private:
    struct Entry {
        Index first_mode = 0;
        Index mode_count = 0;
        Index first_line = 0;
        Index line_count = 0;
    };

    struct LineStart {
        Index line;
        Index first_choice;
    };

    [[nodiscard]] std::span<const ModeChoice> between(LineStart from, LineStart to) const {
        return {choices_.data() + from.first_choice, choices_.data() + to.first_choice};
    }

    FlatArray<Entry> jobs_;
    FlatArray<Mode> modes_;
    FlatArray<LineStart> lines_;  // each job's end with one more, for no line
    FlatArray<ModeChoice> choices_;
};

}  // namespace swo::schedule
