#pragma once

#include <functional>
#include <memory>
#include <set>

#include "schedule/model/problem.hpp"
#include "schedule/network/plan/resource_profile.hpp"

namespace swo::schedule::coupled {

/// The profiles of all resources, with the running jobs already in them. A tool is held from the start of
/// some work to its end, and people only while it goes on.
class ResourceBook {
public:
    explicit ResourceBook(const Problem& problem);

    using Conflict = ResourceProfile::Conflict;

    /// See ResourceProfile::claim().
    using Displace = std::function<bool(Index, Time)>;

    [[nodiscard]] const Problem& problem() const { return problem_; }
    void clear();

    /// The most that either has of each resource. It lasts as long as the book and its copies.
    [[nodiscard]] const Needs& joint_needs(const Needs& one, const Needs& other) const;

    /// Some work, and what it needs. If it takes no time it holds nothing.
    struct Work {
        const OpenTime& hours;
        const Needs& needs;
        Time length;
        bool whole;
    };

    [[nodiscard]] Work changeover_on(Index line, Time length) const {
        return {problem_.setup_hours(line), problem_.coupling.setup_needs[line], length,
                problem_.lines[line].uninterrupted_setups};
    }
    [[nodiscard]] Work job_on(Index job, Index line, Time length) const {
        return {problem_.work_hours(job, line), problem_.coupling.job_needs[job], length,
                problem_.jobs[job].uninterrupted};
    }

    void book(const Work& work, Span span, Index job);

    /// Returns a job that may have been waiting for this one, or kNone.
    Index cancel(const Work& work, Span span, Index job);

    struct Fit {
        Time start = 0;
        Moment end;
        Time wait = 0;  // for resources, in open units
        Index waited_for = kNone;
    };

    /// The earliest that work which takes time can be done beside everything that is booked. If its hours end
    /// before that, it ends after the last open moment.
    [[nodiscard]] Fit earliest(const Work& work, Moment from) const;

    /// The same for work that may displace what was booked from `turn` on.
    Fit claim(const Work& work, Moment from, Time turn, const Displace& displace);

    // One of a mounted tool, for a span that is not empty.
    void book_tool(Index tool, Span span, Index job) { profiles_[tool].add(span, 1, job); }
    Index cancel_tool(Index tool, Span span, Index job) { return profiles_[tool].remove(span, 1, job); }
    Conflict claim_tool(Index tool, Span span, Time since, const Displace& displace) {
        return profiles_[tool].claim(span, problem_.coupling.capacities[tool] - 1, since, displace);
    }

    /// The latest that it can be done by `limit`. It is known to fit at `present`, and is not booked.
    [[nodiscard]] Span latest(const Work& work, Time limit, Span present) const;

private:
    template <class Visit>
    void for_each_holding(const Work& work, Span span, Visit visit) const;
    template <class Find>
    [[nodiscard]] Conflict find_conflict(const Work& work, Span span, Find find) const;
    template <class Find>
    [[nodiscard]] Fit first_fit(const Work& work, Moment from, Find find) const;

    const Problem& problem_;
    FlatArray<ResourceProfile> profiles_;
    FlatArray<Amount> levels_;  // by resource: its capacity whenever it has any, or 0 if that varies
    std::shared_ptr<std::set<Needs>> joint_needs_ = std::make_shared<std::set<Needs>>();
};

}  // namespace swo::schedule::coupled
