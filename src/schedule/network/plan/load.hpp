#pragma once

#include "schedule/network/plan/resource_book.hpp"

namespace swo::schedule::coupled {

/// What some jobs amount to if a line makes them together. On most lines that can only be one job.
class Load {
public:
    /// Borrows the book, which keeps the joint needs.
    Load(const ResourceBook& book, Index line, Index job, Index mode)
        : book_(book),
          problem_(book.problem()),
          line_(line),
          first_(job),
          duration_(problem_.duration_of(job, line, mode)),
          longest_(problem_.jobs[job].max_duration),
          size_(problem_.jobs[job].size),
          needs_(&problem_.needs_of(job, mode)),
          crew_(problem_.crew_of(job, mode)),
          is_whole_(problem_.jobs[job].uninterrupted) {}

    /// For a batch line. False if the job does not fit, which changes nothing.
    bool take(Index job, Index mode) {
        const Job& details = problem_.jobs[job];
        if (problem_.load_keys.of(job, line_) != problem_.load_keys.of(first_, line_) ||
            size_ + details.size > problem_.lines[line_].batch_capacity)
            return false;
        const Time duration = std::max(duration_, problem_.duration_of(job, line_, mode));
        const Index own_crew = problem_.crew_of(job, mode);
        const std::optional<Index> crew =
            own_crew == crew_ ? crew_ : problem_.coupling.staffing.joint_crew(line_, crew_, own_crew);
        if (duration > std::min(longest_, details.max_duration) || !crew) return false;
        duration_ = duration;
        longest_ = std::min(longest_, details.max_duration);
        size_ += details.size;
        needs_ = &book_.joint_needs(*needs_, problem_.needs_of(job, mode));
        crew_ = *crew;
        is_whole_ = is_whole_ || details.uninterrupted;
        return true;
    }

    [[nodiscard]] Index crew() const { return crew_; }
    [[nodiscard]] ResourceBook::Work work() const {
        return {problem_.hours_with(crew_, line_), *needs_, duration_, is_whole_};
    }

private:
    const ResourceBook& book_;
    const Problem& problem_;
    Index line_;
    Index first_;
    Time duration_;
    Time longest_;
    Quantity size_;
    const Needs* needs_;
    Index crew_;
    bool is_whole_;
};

}  // namespace swo::schedule::coupled
