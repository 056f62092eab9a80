#pragma once

#include "schedule/independent/linker.hpp"
#include "schedule/independent/rebuilder.hpp"
#include "schedule/independent/splitter.hpp"
#include "schedule/independent/tuner.hpp"
#include "search/time_share.hpp"

namespace swo::schedule {

/// Work is counted in insertions priced.
inline constexpr double kWorkPerIteration = 6000;

/// The steps that improve a plan of independent lines, and how work is shared among them.
class Improver {
public:
    Improver(Plan& plan, search::Random& random);

    /// One iteration's work. Calls `changed` after each step that changed the plan.
    template <class Changed>
    void improve(const Focus& focus, search::Priorities& priorities, Changed changed) {
        shares_.spend(kWorkPerIteration, [&](std::size_t kind) {
            search::Yield yield;
            if (take(steps_[static_cast<Index>(kind)], focus, priorities, yield)) changed();
            return yield;
        });
    }

private:
    enum class Step { large_rebuild, small_rebuild, tuning, linking, splitting };

    static FlatArray<Step> steps_for(const Plan& plan);
    bool take(Step step, const Focus& focus, search::Priorities& priorities, search::Yield& yield);

    Plan& plan_;
    Blame blamer_;
    Rebuilder rebuilder_;
    Tuner tuner_;
    Linker linker_;
    Splitter splitter_;
    FlatArray<Step> steps_;
    search::TimeShare shares_;
};

}  // namespace swo::schedule
