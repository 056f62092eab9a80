#include "schedule/independent/improver.hpp"

#include <algorithm>
#include <array>

namespace swo::schedule {
namespace {

constexpr double kWorkPerRebuild = 80;
constexpr double kWorkPerRow = 8;
constexpr double kWorkPerMove = 3;

// Large rebuilds regroup campaigns. Where every job is a product of its own, only small ones come out well.
constexpr std::array kRebuildSizes{Rebuilder::Size{10, 8}, Rebuilder::Size{3, 2}};

constexpr std::size_t kTuning = kRebuildSizes.size();
constexpr std::size_t kLinking = kTuning + 1;

}  // namespace

Improver::Improver(Plan& plan, search::Random& random)
    : plan_(plan),
      blamer_(plan),
      rebuilder_(plan, blamer_, random),
      tuner_(plan, random),
      linker_(plan, random),
      shares_(1 + (Linker::suits(plan.problem(), plan.floors()) ? kLinking : kTuning)) {}

bool Improver::step(std::size_t kind, const Focus& focus, search::Priorities& priorities,
                    search::Yield& yield) {
    const std::int64_t before = plan_.priced();
    std::optional<Score> change;
    if (kind < kTuning) {
        change = rebuilder_.rebuild(kRebuildSizes[kind], focus, priorities);
    } else {
        change = kind == kTuning ? tuner_.tune(focus) : linker_.link(focus);
    }
    const auto priced = static_cast<double>(plan_.priced() - before);
    yield = {change ? std::max(0.0, -change->cost) : 0,
             kind < kTuning ? kWorkPerRebuild + priced : kWorkPerRow + kWorkPerMove * priced};
    return change.has_value();
}

}  // namespace swo::schedule
