#pragma once

#include <memory>
#include <vector>

#include "schedule/engine/engine.hpp"
#include "search/domain.hpp"

namespace swo::schedule {

struct Decomposition;

/// What a search is of. It decides which phases it has.
enum class Scope {
    whole,  // the problem as it was given
    part,   // one of its parts: no ties and no restarts
    stage,  // a stage of the search for deadlines, which does not begin that search again
};

/// One line of search on a problem: what its phases share, and the one place that knows its best plan. The
/// phases themselves are in solve().
class Run final : public search::Worker {
public:
    /// Borrows the problem, the bounds and the parts, which may be null. The rank of `start` is not read.
    Run(const Problem& problem, const LowerBounds& bounds, const search::Method& method,
        search::Random random, std::shared_ptr<const PlanAnswer> start, Scope scope,
        const Decomposition* parts = nullptr);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;

    bool iterate(const search::Budget& budget, const search::Outlook& outlook) override;
    [[nodiscard]] std::int64_t round_length() const override;
    [[nodiscard]] std::optional<search::Rank> best_rank() const override;
    [[nodiscard]] std::shared_ptr<const search::Answer> best() const override { return best_plan(); }
    [[nodiscard]] bool proved_optimal() const override { return proved_optimal_; }
    [[nodiscard]] bool has_ties_to_break() const override { return has_ties_to_break_; }
    std::optional<search::Sample> sample() override;

    /// Keeps a plan that the engine did not find, if it is the best. The next round begins from it.
    void hear(const std::shared_ptr<const search::Answer>& plan) override;

    // For the phases.

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const LowerBounds& bounds() const { return bounds_; }
    [[nodiscard]] const search::Method& method() const { return method_; }
    [[nodiscard]] const Decomposition* parts() const { return parts_; }
    [[nodiscard]] const std::shared_ptr<const PlanAnswer>& start() const { return start_; }
    [[nodiscard]] search::Random& random() { return random_; }
    [[nodiscard]] search::Random engine_random() const { return engine_random_; }
    [[nodiscard]] const search::Allowance& allowance() const { return allowance_; }
    [[nodiscard]] const search::Budget& budget() const { return allowance_.budget; }
    [[nodiscard]] const search::Outlook& outlook() const { return allowance_.outlook; }

    /// For the tasks that get the present iteration after this one.
    void set_outlook(const search::Outlook& outlook) { allowance_.outlook = outlook; }

    /// It is made when it is first needed.
    Engine& engine();

    [[nodiscard]] std::shared_ptr<const PlanAnswer> best_plan() const;

    /// Whether a plan that it has heard beats all that the engine has found.
    [[nodiscard]] bool engine_is_behind() const;
    [[nodiscard]] bool is_optimal() const;

    /// Puts the engine into the best plan, or at first into the start.
    search::Task take_up_best();

    /// Makes the best plan the start, as a warm one, for the phases that begin from here on.
    void start_from_best();

    /// A new search in this run, from its start. Each scope is narrower than that of its caller, so they nest
    /// three deep at most.
    search::Task begin_phases(Scope scope) { return solve_(*this, scope); }

    /// From here on, each iteration is offered to this task before solve() gets it, and so is the present one
    /// once solve() has passed it. Tasks are asked in the order in which they came.
    void interleave(search::Task task) { interludes_.push_back(std::move(task)); }

    /// For a phase that does not use the engine.
    void take_samples_from(search::Worker& worker) { sampled_ = &worker; }
    void note_proof() { proved_optimal_ = true; }
    void note_broken_ties() { has_ties_to_break_ = false; }

private:
    [[nodiscard]] std::optional<search::Rank> engine_rank() const;
    [[nodiscard]] bool engine_leads() const;

    const Problem& problem_;
    const LowerBounds& bounds_;
    search::Method method_;
    const Decomposition* parts_;
    std::shared_ptr<const PlanAnswer> start_;
    search::Random engine_random_;
    search::Random random_;  // for all else
    search::Allowance allowance_;
    std::unique_ptr<Engine> engine_;
    std::shared_ptr<const PlanAnswer> heard_;
    search::Worker* sampled_ = nullptr;
    bool proved_optimal_ = false;
    bool has_ties_to_break_;
    bool was_interlude_ = false;  // the last iteration

    search::Task (*solve_)(Run&, Scope);

    // These borrow all of the above.
    std::vector<search::Task> interludes_;
    search::Task phases_;
};

}  // namespace swo::schedule
