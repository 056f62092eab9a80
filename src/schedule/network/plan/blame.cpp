#include "schedule/network/plan/blame.hpp"

#include <algorithm>

namespace swo::schedule::coupled {

void assign_blame(const CoupledPlan& plan, const Sensitivity& sensitivity, FlatArray<double>& blame) {
    const Network& network = plan.network();
    const LowerBounds& bounds = plan.bounds();
    const Cost makespan_rate = plan.problem().weights[Term::makespan];
    for (const Index job : bounds.placeable)
        blame[job] = plan.is_missing(job) ? network.scale().of_left_out(job) : 0;
    const auto pass = [&](Index to, double amount) { blame[to] = std::max(blame[to], amount); };
    const auto pass_to_predecessors = [&](Index job) {
        for (const Link& link : network.predecessors(job)) pass(link.job, blame[job]);
    };
    for (auto job = network.topological_order().rbegin(); job != network.topological_order().rend(); ++job) {
        if (!plan.is_placed(*job)) pass_to_predecessors(*job);
    }
    for (const Index job : sensitivity.analyzed()) {
        const Node& node = plan.node(job);
        if (!node.is_placed()) continue;
        const JobBounds& bound = bounds.jobs[job];
        blame[job] += std::max(0.0, node.fixed_cost + network.penalised_cost(job, node.work()) - bound.total -
                                        charge(network.scale().missed_rate, bound.missed));
        if (plan.problem().holds_jobs_back()) {
            const Score slack = plan.score_of_slack(job);
            blame[job] += slack.cost + charge(network.scale().missed_rate, slack.missed);
        }
        if (network.step(job).is_last) {
            blame[job] += charge(makespan_rate, std::max<Time>(0, node.end - bounds.makespan));
        }
        pass_to_predecessors(job);
        if (node.wait > 0 && node.waited_for != kNone && plan.is_placed(node.waited_for)) {
            pass(node.waited_for, blame[job] / 2);
        }
    }
}

}  // namespace swo::schedule::coupled
