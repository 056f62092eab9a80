#include "schedule/independent/steps/parallel_local_search.hpp"

#include <algorithm>
#include <utility>

namespace swo::schedule::independent {
namespace {

/// Cuts a line back to what it shares with the same line of another plan, and writes the rest of that to
/// `tail`. They are known to agree up to position `same`.
void cut_back(Plan& plan, const Plan& source, Index index, Index same, FlatArray<Index>& tail) {
    const LinePlan& own = plan.line(index);
    const LinePlan& wanted = source.line(index);
    const Index shorter = std::min(own.last(), wanted.last());
    same = std::min(same, shorter);
    while (same < shorter && own.slots[same + 1].job == wanted.slots[same + 1].job) ++same;
    plan.remove(index, same + 1, own.last() - same);
    tail.clear();
    for (Index position = same + 1; position <= wanted.last(); ++position)
        tail.push_back(wanted.slots[position].job);
}

}  // namespace

struct ParallelLocalSearch::Replica {
    Replica(const Plan& source, search::Random own_random)
        : random(own_random), plan(source.problem(), source.bounds()), tails(source.line_count()) {}

    search::Random random;
    Plan plan;
    Blame blame{plan};
    LocalSearch search{plan, blame, random};
    Sequences tails;
};

ParallelLocalSearch::ParallelLocalSearch(Plan& plan, const Blame& blame, search::Random& random,
                                         std::function<void()> changed)
    : ParallelSearch(plan.problem(), plan.bounds(), random),
      plan_(plan),
      search_(plan, blame, random),
      changed_(std::move(changed)),
      tails_(plan.line_count()) {}

ParallelLocalSearch::~ParallelLocalSearch() = default;

void ParallelLocalSearch::improve(const Window& window, search::Priorities& priorities, double progress,
                                  const search::Budget& budget) {
    window_ = &window;
    priorities_ = &priorities;
    work_on(window.jobs(), 1, progress, budget);
}

void ParallelLocalSearch::improve_alone(double iterations) {
    for (Index done = 0; done < iterations; ++done) {
        search_.improve(*window_, *priorities_, [this] {
            if (window_->is_whole_plan()) changed_();
        });
    }
}

void ParallelLocalSearch::set_thread_count(Index threads) {
    replicas_.set_count(threads);
    while (other_priorities_.count() < threads - 1) other_priorities_.push_back(*priorities_);
}

void ParallelLocalSearch::update_replica(Index thread, const LineGroup& group) {
    std::unique_ptr<Replica>& replica = replicas_[thread];
    if (!replica) replica = std::make_unique<Replica>(plan_, random_for(thread));
    Plan& plan = replica->plan;
    plan.copy_prices(plan_);
    for (Index line = 0; line < plan.line_count(); ++line) {
        cut_back(plan, plan_, line, std::min(plan.line(line).unchanged, plan_.line(line).unchanged),
                 replica->tails[line]);
    }
    plan.withhold_left_out();
    for (Index line = 0; line < plan.line_count(); ++line) {
        for (const Index job : replica->tails[line]) plan.admit(job);
        plan.append(replica->tails[line], line);
    }
    for (const Index job : plan_.left_out()) {
        if (group.lines.may_move(plan.problem().eligibility, job, kNone)) plan.admit(job);
    }
    plan.set_own_lines(group.lines);
    plan.mark_unchanged();
}

double ParallelLocalSearch::improve_replica(Index thread, const LineGroup& group) {
    Replica& replica = *replicas_[thread];
    replica.search.improve(window_->narrowed(replica.plan, group.jobs),
                           thread == 0 ? *priorities_ : other_priorities_[thread - 1], [] {});
    return 1;
}

void ParallelLocalSearch::merge(const FlatArray<LineGroup>& groups) {
    plan_.mark_unchanged();
    for (Index thread = 0; thread < groups.count(); ++thread) {
        const Plan& source = replicas_[thread]->plan;
        for (Index line = 0; line < plan_.line_count(); ++line) {
            if (groups[thread].lines.contain(line))
                cut_back(plan_, source, line, source.line(line).unchanged, tails_[line]);
        }
    }
    for (Index line = 0; line < plan_.line_count(); ++line) plan_.append(tails_[line], line);
    if (window_->is_whole_plan()) changed_();
}

}  // namespace swo::schedule::independent
