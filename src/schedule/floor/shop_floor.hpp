#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "schedule/model/editor.hpp"
#include "schedule/model/past_hours.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The state of the plant in a problem that is being edited, and the bookings that change it. Events and the
/// passing of time as planned are both made of these.
class ShopFloor {
public:
    explicit ShopFloor(Editor& editor);

    [[nodiscard]] Editor& editor() const { return editor_; }
    [[nodiscard]] const Clock& clock() const { return clock_; }
    [[nodiscard]] Time now() const { return now_; }
    void set_now(Time now);

    /// As a date if the problem has dates, so that it holds when the origin moves.
    [[nodiscard]] TimeSpec written(Time time) const;

    /// The ids of the jobs that are running or being set up for, on one line or on all.
    [[nodiscard]] std::vector<std::string> jobs_in_hand(const std::optional<std::string>& line = {}) const;

    /// When the last job that is done on a line ended, or -kNever.
    [[nodiscard]] Time last_end_on(const std::string& line) const;

    /// How much of a span a job that is running or being set up for can be worked on.
    [[nodiscard]] Time open_time(const JobSpec& job, Span span);

    /// Call it after a change to a line's stoppages.
    void forget_hours() { hours_.reset(); }

    /// The plant with this job as its job 0, waiting and free to go on any of its lines, and with what
    /// decides the lines' setups. It is checked and priced like any problem, at a small part of the whole
    /// one's cost.
    [[nodiscard]] std::shared_ptr<const Problem> excerpt_for(const JobSpec& job) const;

    /// A line goes over to a job. It takes the job's tool from a line that has no more use for it.
    void mount_tools(const std::string& line, const ProductSpec& product);

    /// A lag from a job's start is dropped once that job runs, so it becomes the release of the job that
    /// waits.
    void keep_lags_from(const std::unordered_map<std::string, Time>& starts);

    /// Counts towards the line's next cleaning.
    void count_work(const std::string& line, Time work);
    void count_changeover(const std::string& line, Time time);

    void add_to_stock(const Named<double>& amounts);
    /// Deliveries that are due count if the stock is short. Fails if it still is.
    void take_from_stock(const JobSpec& job);
    /// Moves the deliveries up to `now` into the stock.
    void receive_deliveries(const std::string& material);

private:
    [[nodiscard]] ProblemSpec plant() const;
    [[nodiscard]] Time end_of_lag(const LinkSpec& link, Time from) const;

    Editor& editor_;
    Clock clock_;
    Time now_;
    std::shared_ptr<const Problem> plant_;  // without jobs
    std::optional<PastHours> hours_;
};

/// The line of a job that is running or being set up for.
const std::string& line_in_hand(const JobSpec& job);

}  // namespace swo::schedule
