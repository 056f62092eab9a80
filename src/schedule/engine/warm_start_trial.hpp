#pragma once

#include <utility>

#include "schedule/engine/pass_request.hpp"
#include "search/budget.hpp"

namespace swo::schedule {

/// What a WarmStartTrial needs of a search with a rolling horizon. The calls are false if the budget ran out.
class PassMaker {
public:
    virtual ~PassMaker() = default;

    /// One iteration that mends the present plan, nearly cold.
    virtual bool polish(const search::Budget& budget) = 0;

    /// Begins a pass of about so many iterations from this plan.
    virtual bool begin_pass(const PlanAnswer& last, const PassRequest& request, double iterations,
                            const search::Budget& budget) = 0;

    /// One iteration, which takes the pass this far. At 1 the plan is whole again.
    virtual bool roll(double share, const search::Budget& budget) = 0;

    [[nodiscard]] virtual search::Rank present_rank() const = 0;
};

/// Finds out whether a long warm plan is worth keeping. The plan may have been made by hand, or in far
/// less time than this run has. Reannealing such a plan ends worse than a cold start.
///
/// It makes a warm pass and a cold one of the same short length. The difference is the plan's *head start*. A
/// very short run has no trial, and goes on warm.
class WarmStartTrial {
public:
    enum class Test {
        /// For warm passes that are cooler than cold ones, and so cannot mend much. If the plan has a head
        /// start, a third pass is warm and several times as long, and shows what more time *gains*. Costs
        /// have no common scale from plant to plant, but these two compare: the gain must be clearly less
        /// than the head start.
        strict,
        /// For warm passes that are as hot as cold ones. Only a plan that falls far behind is given up.
        lenient,
    };

    /// `request` is what a warm pass from `start` asks for.
    WarmStartTrial(const PlanAnswer& start, PassRequest request, Index jobs, PassMaker& maker, Test test)
        : maker_(maker), start_(start), request_(std::move(request)), jobs_(jobs), test_(test) {}

    /// The maker must be in the start plan at first. False if the budget ran out.
    bool iterate(const search::Budget& budget, const search::Outlook& outlook);

    [[nodiscard]] bool has_ended() const { return pass_ == Pass::none; }

    /// What the run's passes should ask for, once it has ended.
    [[nodiscard]] const PassRequest& request() const { return request_; }

private:
    enum class Pass { short_warm, short_cold, long_warm, none };

    void choose_length(const search::Outlook& outlook);
    void end_pass();

    PassMaker& maker_;
    const PlanAnswer& start_;
    PassRequest request_;
    double jobs_;
    Test test_;
    Index polished_ = 0;
    double length_ = 0;  // of the present pass,
    double done_ = 0;    // and how much of it is done
    Pass pass_ = Pass::short_warm;
    search::Rank warm_result_;
    search::Rank cold_result_;
};

}  // namespace swo::schedule
