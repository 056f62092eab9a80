#pragma once

#include <functional>
#include <list>
#include <memory>
#include <mutex>

#include "schedule/advice/quote.hpp"
#include "schedule/floor/rearrangement.hpp"
#include "schedule/schedule_domain.hpp"
#include "search/solver.hpp"

namespace swo::schedule {

/// The best plan of a moment of a Scheduler's search, timed and priced.
Solution solution_of(const search::Snapshot& snapshot);

/// The plan that a planner's decision has led to.
struct Outcome {
    Solution plan;
    Cost added_cost = 0;
};

/// A search on a scheduling problem, which may be started from an earlier plan and changed as it goes.
/// Changes take turns, and each repairs the best plan at once. One that throws has changed nothing.
class Scheduler {
public:
    using ProblemPtr = std::shared_ptr<const Problem>;

    explicit Scheduler(const ProblemPtr& problem);

    [[nodiscard]] search::Solver& search() { return search_; }
    [[nodiscard]] const search::Solver& search() const { return search_; }
    [[nodiscard]] ProblemPtr problem() const;

    /// Starts again from `earlier`. Only while idle. `on_success` runs once nothing else can fail, and if it
    /// throws nothing has changed.
    void warm_start(const Recollection& earlier, const Heritage& heritage,
                    const std::function<void()>& on_success = {});

    /// Goes on with news from a store.
    void inherit(const Heritage& heritage);

    [[nodiscard]] Editor begin_edit() const;

    /// Fails if another change has come since the edit began. Afterwards the editor holds the new problem.
    void commit(Editor& editor);

    /// Both, with no other change in between.
    void edit(const std::function<void(Editor&)>& change);

    // A planner's decisions. What she has changed is locked. Each fails with the rule that forbids it.

    Outcome move(const std::string& job, const std::string& line, const std::optional<std::string>& before);

    /// `rows` are an edited dispatch list of `plan`.
    Outcome follow(const Placements& plan, const std::vector<ListedJob>& rows);

    /// `order` are the jobs that the offer was made for.
    Outcome accept(const std::vector<JobSpec>& order, const Offer& offer);

    /// Takes the last of those back. Later edits and events stay.
    Outcome undo();

private:
    /// What a decision has replaced.
    struct Reversal {
        Precedent plan;
        Named<std::optional<LockSpec>> locks{};
        /// Publishing the decision would otherwise freeze it.
        Named<std::optional<PlannedSpec>> planned{};
        std::vector<std::string> added_jobs{};
    };

    using Judge = std::function<void(const Solution&)>;

    void apply(Editor& editor);
    void go_over_to(const std::shared_ptr<const ScheduleDomain>& domain);
    Outcome decide(const search::Snapshot& before, Editor editor, const Rearrangement& change,
                   Reversal reversal, const Judge& judge);
    Outcome impose(const search::Snapshot& before, const Editor& editor, const Precedent& plan,
                   const Judge& judge);

    search::Solver search_;
    std::mutex edit_mutex_;
    /// Earlier problems that differ from the present one only in what they have inherited.
    std::vector<std::weak_ptr<const Problem>> forerunners_;
    std::list<Reversal> reversals_;  // the newest last
};

}  // namespace swo::schedule
