#include "search/custom_domain.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "base/id_index.hpp"
#include "base/text.hpp"
#include "search/cycle_worker.hpp"

namespace swo::search {
namespace {

double checked_cost(const HostProblem& problem, const FlatArray<Index>& order) {
    const double cost = problem.construct(order);
    if (std::isfinite(cost)) return cost;
    throw Error(ErrorKind::callback, "construct must give a finite cost, not " + number_text(cost));
}

class CustomWorker final : public CycleWorker, private Constructor {
public:
    CustomWorker(const HostProblem& problem, const Method& method, Random random, const Answer& start)
        : CycleWorker(method, random, start.priorities, std::max(50, start.priorities.count() / 2)),
          problem_(problem),
          blame_(start.priorities.count()) {}

    [[nodiscard]] std::optional<Rank> best_rank() const override { return best_; }
    [[nodiscard]] std::shared_ptr<const Answer> best() const override {
        auto answer = std::make_shared<Answer>();
        answer->rank = best_.value();
        answer->priorities = best_order();
        answer->warm = true;
        return answer;
    }

private:
    Constructor& constructor() override { return *this; }
    [[nodiscard]] Rank last_rank() const override { return last_; }

    FlatArray<Index> first_order() override {
        FlatArray<double> keys(blame_.count());
        for (Index i = 0; i < keys.count(); ++i) keys[i] = i + (2 + 0.1 * keys.count()) * random().fraction();
        return order_by_key(keys);
    }

    bool construct(const FlatArray<Index>& order, const Budget& /*budget*/) override {
        last_.cost = checked_cost(problem_, order);
        if (!best_ || last_.beats(*best_)) best_ = last_;
        return true;
    }

    const FlatArray<double>& blame() override {
        std::fill(blame_.begin(), blame_.end(), 0);
        problem_.blame(blame_);
        for (std::size_t i = 0; i < blame_.size(); ++i) {
            const double blame = blame_.at(i);
            if (std::isfinite(blame) && blame >= 0) continue;
            throw Error(ErrorKind::callback, "the blame of " + quote(problem_.ids[i]) +
                                                 " must be finite and 0 or more, not " + number_text(blame));
        }
        return blame_;
    }

    const HostProblem& problem_;
    FlatArray<double> blame_;
    Rank last_;
    std::optional<Rank> best_;
};

}  // namespace

CustomDomain::CustomDomain(std::shared_ptr<const HostProblem> problem,
                           const std::vector<std::string>& priorities)
    : problem_(std::move(problem)) {
    IdIndex ids("element", "ids");
    for (const std::string& id : problem_->ids) ids.add(id);
    FlatArray<Index> given(ids.count());
    std::iota(given.begin(), given.end(), 0);
    auto first = std::make_shared<Answer>();
    first->priorities = merged_order(given, ids.find_all(priorities));
    first->rank.cost = checked_cost(*problem_, first->priorities);
    first_ = std::move(first);
}

std::unique_ptr<Worker> CustomDomain::make_worker(const Method& method, Random random,
                                                  std::shared_ptr<const Answer> start) const {
    return std::make_unique<CustomWorker>(*problem_, method, random, *start);
}

void warm_start(Solver& solver, const std::vector<std::string>& priorities,
                const std::function<void()>& on_success) {
    const auto make_domain = [&]() -> std::shared_ptr<const Domain> {
        if (priorities.empty()) return nullptr;
        return std::make_shared<CustomDomain>(
            static_cast<const CustomDomain&>(*solver.snapshot().domain).problem(), priorities);
    };
    solver.start_again(make_domain, on_success);
}

}  // namespace swo::search
