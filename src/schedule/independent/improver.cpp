#include "schedule/independent/improver.hpp"

#include <algorithm>

namespace swo::schedule {
namespace {

constexpr double kWorkPerRebuild = 80;
constexpr double kWorkPerRow = 8;
constexpr double kWorkPerMove = 3;
constexpr double kWorkPerState = 0.1;

// Large rebuilds regroup campaigns. Where every job is a product of its own, only small ones come out well.
constexpr Rebuilder::Size kLargeRebuild{10, 8};
constexpr Rebuilder::Size kSmallRebuild{3, 2};

}  // namespace

Improver::Improver(Plan& plan, search::Random& random)
    : plan_(plan),
      blamer_(plan),
      rebuilder_(plan, blamer_, random),
      tuner_(plan, random),
      linker_(plan, random),
      splitter_(plan, random),
      steps_(steps_for(plan)),
      shares_(steps_.size()) {}

FlatArray<Improver::Step> Improver::steps_for(const Plan& plan) {
    FlatArray<Step> steps;
    steps.assign({Step::large_rebuild, Step::small_rebuild, Step::tuning});
    if (Splitter::suits(plan.problem(), plan.floors())) {
        steps.push_back(Step::splitting);
    } else if (Linker::suits(plan.problem(), plan.floors())) {
        steps.push_back(Step::linking);
    }
    return steps;
}

bool Improver::take(Step step, const Focus& focus, search::Priorities& priorities, search::Yield& yield) {
    const std::int64_t before = plan_.priced();
    const auto priced = [&] { return static_cast<double>(plan_.priced() - before); };
    std::optional<Score> change;
    switch (step) {
        case Step::large_rebuild:
        case Step::small_rebuild:
            change = rebuilder_.rebuild(step == Step::large_rebuild ? kLargeRebuild : kSmallRebuild, focus,
                                        priorities);
            yield.work = kWorkPerRebuild + priced();
            break;
        case Step::tuning:
        case Step::linking:
            change = step == Step::tuning ? tuner_.tune(focus) : linker_.link(focus);
            yield.work = kWorkPerRow + kWorkPerMove * priced();
            break;
        case Step::splitting:
            change = splitter_.split(focus);
            yield.work = kWorkPerRow + kWorkPerState * splitter_.states_priced();
            break;
    }
    yield.gain = change ? std::max(0.0, -change->cost) : 0;
    return change.has_value();
}

}  // namespace swo::schedule
