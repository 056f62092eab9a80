#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "search/solver.hpp"

namespace swo::search {

/// A kind of problem that only its host knows. Its functions share the host's state, so they are called from
/// one thread, and blame() is always for the last construct().
struct HostProblem {
    std::vector<std::string> ids;  // in the first order of priority
    double lower_bound = 0;
    std::function<double(const FlatArray<Index>& order)> construct;  // returns the cost
    std::function<void(FlatArray<double>& blame)> blame;
};

/// A host's problem, as the search sees it. An answer is just the order that builds it.
class CustomDomain final : public Domain {
public:
    /// Builds one solution, from these priorities as far as they go. Fails on an empty or repeated id.
    explicit CustomDomain(std::shared_ptr<const HostProblem> problem,
                          const std::vector<std::string>& priorities = {});

    [[nodiscard]] const std::shared_ptr<const HostProblem>& problem() const { return problem_; }

    [[nodiscard]] Kind kind() const override { return kCustom; }
    [[nodiscard]] const std::string& id_of(Index element) const override {
        return problem_->ids[static_cast<std::size_t>(element)];
    }
    [[nodiscard]] std::shared_ptr<const Answer> quick_answer() const override { return first_; }
    [[nodiscard]] Rank bound() const override {
        return problem_->ids.size() < 2 ? first_->rank : Rank{.cost = problem_->lower_bound};
    }
    [[nodiscard]] std::unique_ptr<Worker> make_worker(const Method& method, Random random,
                                                      std::shared_ptr<const Answer> start) const override;

private:
    std::shared_ptr<const HostProblem> problem_;
    std::shared_ptr<const Answer> first_;
};

/// Starts a search in a CustomDomain again, from these ids. See Solver::start_again().
void warm_start(Solver& solver, const std::vector<std::string>& priorities,
                const std::function<void()>& on_success = {});

}  // namespace swo::search
