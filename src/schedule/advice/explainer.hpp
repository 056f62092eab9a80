#pragma once

#include <string>
#include <vector>

#include "schedule/advice/delay_tracer.hpp"

namespace swo::schedule {

/// Some lateness with one cause, in words.
struct DelayShare {
    DelayCause cause;
    std::string subject;  // the id of the job, line or resource in question, or empty
    Time amount = 0;
    std::string text;   // for people
    std::string job{};  // of a cause: the id of the job that lost the time, or empty for several
};

struct DelayPart : DelayShare {
    std::vector<DelayShare> causes{};  // they add up to it
};

/// Why one job ends when it does. Its parts add up to its lateness.
struct Explanation {
    Index job = kNone;
    const char* state = "";  // "late", "in_time", "unscheduled", "not_chosen" or "done"
    const ScheduledJob* row = nullptr;
    WantedEnd due;
    Time earliest_end = kNever;
    Time lateness = 0;
    std::string text;      // for people
    std::string overload;  // a part of that text, if its line has too much work
    std::vector<DelayPart> parts;
};

/// Sums up a job's delays by cause, and puts them into words.
class Explainer {
public:
    /// Borrows the solution, and so do its explanations. See DelayTracer for the limit.
    explicit Explainer(const Solution& solution, TimeLimit* limit = nullptr);

    /// Past `most_named` parts that name a job, the others of each cause are summed up, and so are a part's
    /// causes past that many.
    [[nodiscard]] Explanation explain(Index job, std::size_t most_named) const;

    /// The jobs that are left out, and then those that miss a date of their own, by falling weighted
    /// lateness. Each names only a few others, or the whole would grow with the square of a line's length.
    [[nodiscard]] std::vector<Explanation> explain_troubled() const;

    /// No plan that places all that can be placed costs less.
    [[nodiscard]] Cost lower_bound() const { return tracer_.bounds().plan.cost; }

    [[nodiscard]] const Solution& solution() const { return solution_; }
    [[nodiscard]] const DelayTracer& tracer() const { return tracer_; }

private:
    [[nodiscard]] std::vector<Index> troubled_jobs() const;
    [[nodiscard]] DelayShare share_of(const Delay& delay, Index explained) const;
    [[nodiscard]] std::vector<DelayShare> causes_of(const std::vector<Delay>& delays, Index explained,
                                                    std::size_t most_named) const;
    [[nodiscard]] DelayPart unavoidable_part(Index job, std::size_t most_named, const Depth& depth) const;
    void split_lateness(Explanation& explanation, std::size_t most_named) const;

    const Solution& solution_;
    const Problem& problem_;
    DelayTracer tracer_;
    FlatArray<const UnscheduledJob*> left_out_;
};

}  // namespace swo::schedule
