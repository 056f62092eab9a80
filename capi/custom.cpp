#include <cmath>

#include "handles.hpp"
#include "search/custom_domain.hpp"

using namespace swo;
using namespace swo::capi;

namespace {

void require_success(int32_t result, const char* function) {
    if (result != 0)
        throw Error(ErrorKind::callback, std::string(function) + " returned " + std::to_string(result));
}

std::shared_ptr<search::HostProblem> host_problem(const swo_domain& given) {
    if (given.struct_size < sizeof(swo_domain))
        fail_argument("domain", "must have its struct_size set to sizeof(swo_domain)");
    if (given.construct == nullptr || given.blame == nullptr)
        fail_argument("domain", "needs both construct and blame");
    if (std::isnan(given.lower_bound)) fail_argument("domain", "has a lower_bound that is not a number");
    auto problem = std::make_shared<search::HostProblem>();
    problem->ids = texts(given.ids, given.count, "ids");
    problem->lower_bound = given.lower_bound;
    problem->construct = [given](const FlatArray<Index>& order) {
        double cost = std::nan("");
        require_success(given.construct(order.data(), order.size(), &cost, given.user_data), "construct");
        return cost;
    };
    problem->blame = [given](FlatArray<double>& blame) {
        require_success(given.blame(blame.data(), blame.size(), given.user_data), "blame");
    };
    return problem;
}

}  // namespace

swo_status swo_solver_create_custom(const swo_domain* domain, swo_solver** out, swo_error** error) {
    return create(out, error, [&] {
        return std::make_shared<search::Solver>(
            std::make_shared<search::CustomDomain>(host_problem(need(domain, "domain"))));
    });
}

swo_status swo_solver_best_order(const swo_solver* solver, int32_t* order, size_t count, double* cost,
                                 swo_error** error) {
    return guarded(error, [&] {
        const std::shared_ptr<const search::Answer> best = snapshot_of(solver, search::kCustom).best;
        if (count != best->priorities.size()) {
            fail_argument("count",
                          "must be the number of elements, " + std::to_string(best->priorities.size()));
        }
        if (count > 0) std::copy(best->priorities.begin(), best->priorities.end(), &need(order, "order"));
        if (cost != nullptr) *cost = best->rank.cost;
    });
}
