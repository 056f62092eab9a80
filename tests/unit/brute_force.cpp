#include "brute_force.hpp"

#include <algorithm>
#include <optional>

#include "helpers.hpp"

namespace swo::testing {

using namespace schedule;  // NOLINT(google-build-using-namespace): the test reads the whole model

namespace {

constexpr Time kFirst = -10;
constexpr Time kLast = 300;

// NOLINTBEGIN(misc-no-recursion): as deep as the problem is large, and it is tiny
class BruteForce {
public:
    explicit BruteForce(const std::shared_ptr<const Problem>& problem)
        : problem_(*problem),
          ends_(problem->jobs.count(), kNever),
          used_(problem->coupling.capacities.count(), FlatArray<Amount>(kLast - kFirst)) {
        plan_.problem = problem;
        for (Index index = 0; index < problem_.lines.count(); ++index) {
            const Line& line = problem_.lines[index];
            FlatArray<char>& open = open_.emplace_back(kLast - kFirst);
            for (const Span& span : line.hours.open_parts({problem_.now, kLast})) {
                for (Time time = span.from; time < span.to; ++time) open[slot(time)] = 1;
            }
            lines_.push_back({line.available, problem_.changeovers.initial_product(index), {}});
            if (line.running == kNone) continue;
            lines_.back() = {
                std::max(line.available, line.running_span.to), problem_.jobs[line.running].product, {}};
            rows_.push_back({line.running, index, {}, line.running_span, {}, {}, {}});
            ends_[line.running] = line.running_span.to;
            hold(problem_.coupling.job_needs[line.running], {problem_.now, line.running_span.to}, 1);
        }
    }

    search::Rank best() {
        extend(0);
        return best_.value();
    }

private:
    struct LineState {
        Time free;
        Index product;
        std::optional<ScheduledJob> set_up;
    };

    static Index slot(Time time) { return static_cast<Index>(time - kFirst); }

    void hold(const Needs& needs, Span span, Amount sign) {
        for (const Need& need : needs) {
            for (Time time = span.from; time < span.to; ++time) {
                used_[need.resource][slot(time)] += sign * need.amount;
            }
        }
    }

    [[nodiscard]] bool is_free(const Needs& needs, Time time) const {
        return std::all_of(needs.begin(), needs.end(), [&](const Need& need) {
            return used_[need.resource][slot(time)] + need.amount <=
                   problem_.coupling.capacities[need.resource];
        });
    }

    [[nodiscard]] std::optional<Span> earliest(Index line, Time from, Time length, bool whole,
                                               const Needs& needs) const {
        if (length == 0) {
            return from <= problem_.lines[line].hours.last_open() ? std::optional(Span{from, from})
                                                                  : std::nullopt;
        }
        for (Time start = from; start < kLast; ++start) {
            if (open_[line][slot(start)] == 0) continue;
            Time end = start;
            Time left = length;
            for (; left > 0 && end < kLast && is_free(needs, end) && (!whole || open_[line][slot(end)] != 0);
                 ++end) {
                left -= open_[line][slot(end)];
            }
            if (left == 0) return Span{start, end};
        }
        return std::nullopt;
    }

    void extend(Index first_line) {
        if (std::none_of(lines_.begin(), lines_.end(),
                         [](const LineState& line) { return line.set_up.has_value(); })) {
            judge();
        }
        for (Index line = first_line; line < lines_.count(); ++line) {
            const LineState before = lines_[line];
            if (before.set_up) make(line, *before.set_up);
            for (Index job = 0; job < problem_.jobs.count() && !before.set_up; ++job) set_up(line, job);
            lines_[line] = before;
        }
    }

    // Independent lines need not be interleaved.
    void go_on(Index line) { extend(problem_.ties_lines() ? 0 : line); }

    void set_up(Index line, Index job) {
        const bool taken =
            ends_[job] != kNever || std::any_of(lines_.begin(), lines_.end(), [&](const LineState& other) {
                return other.set_up && other.set_up->job == job;
            });
        if (taken || problem_.jobs[job].state != JobState::waiting ||
            problem_.eligibility.duration(job, line) == kCannotMake) {
            return;
        }
        const LineState before = lines_[line];
        const Changeover changeover =
            problem_.changeovers.between(line, before.product, problem_.jobs[job].product);
        const Needs& needs = problem_.coupling.setup_needs[line];
        const auto span =
            earliest(line, before.free, changeover.time, problem_.lines[line].uninterrupted_setups, needs);
        if (changeover.forbidden || !span) return;
        lines_[line] = {span->to, problem_.jobs[job].product,
                        ScheduledJob{job, line, *span, {}, changeover, {}}};
        hold(needs, *span, 1);
        go_on(line);
        hold(needs, *span, -1);
        lines_[line] = before;
    }

    void make(Index line, ScheduledJob row) {
        const Job& job = problem_.jobs[row.job];
        Time ready = std::max(lines_[line].free, job.release);
        for (const Link& link : problem_.coupling.predecessors[row.job]) {
            ready = std::max(ready, ends_[link.job] + link.lag);
        }
        const Needs& needs = problem_.coupling.job_needs[row.job];
        const auto span = ready >= kLast ? std::nullopt
                                         : earliest(line, ready, problem_.eligibility.duration(row.job, line),
                                                    job.uninterrupted, needs);
        if (!span) return;
        row.work = *span;
        lines_[line] = {span->to, job.product, {}};
        rows_.push_back(row);
        ends_[row.job] = span->to;
        hold(needs, *span, 1);
        go_on(line);
        hold(needs, *span, -1);
        ends_[row.job] = kNever;
        rows_.pop_back();
    }

    void judge() {
        Solution plan = plan_;
        plan.jobs = rows_;
        std::stable_sort(plan.jobs.begin(), plan.jobs.end(),
                         [](const auto& a, const auto& b) { return a.line < b.line; });
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (ends_[job] == kNever && problem_.jobs[job].state != JobState::done) {
                plan.unscheduled.push_back({job, "", ""});
            }
        }
        appraise(plan);
        if (!best_ || rank_of(plan).beats(*best_)) best_ = rank_of(plan);
    }

    const Problem& problem_;
    Solution plan_;
    FlatArray<FlatArray<char>> open_;
    FlatArray<LineState> lines_;
    std::vector<ScheduledJob> rows_;
    FlatArray<Time> ends_;
    FlatArray<FlatArray<Amount>> used_;
    std::optional<search::Rank> best_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

search::Rank brute_force(const std::shared_ptr<const Problem>& problem) {
    return BruteForce(problem).best();
}

}  // namespace swo::testing
