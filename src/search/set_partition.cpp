#include "search/set_partition.hpp"

#ifdef SWO_WITH_CBC

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cmath>
#include <vector>

namespace swo::search {
namespace {

// A count rather than a time, so that a work budget repeats.
constexpr int kMostNodes = 50;

class StopSimplex final : public ClpEventHandler {
public:
    explicit StopSimplex(const Budget& budget) : budget_(budget) {}

    int event(Event event) override { return event == endOfIteration && budget_.spent() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new StopSimplex(*this); }

private:
    Budget budget_;
};

class StopBranching final : public CbcEventHandler {
public:
    explicit StopBranching(const Budget& budget) : budget_(budget) {}

    using CbcEventHandler::event;
    CbcAction event(CbcEvent event) override { return event == node && budget_.spent() ? stop : noAction; }
    [[nodiscard]] CbcEventHandler* clone() const override { return new StopBranching(*this); }

private:
    Budget budget_;
};

void load_program(OsiClpSolverInterface& program, Index row_count, const FlatArray<Subset>& subsets) {
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> costs;
    for (const Subset& subset : subsets) {
        rows.insert(rows.end(), subset.rows.begin(), subset.rows.end());
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
        costs.push_back(subset.cost);
    }
    const std::vector<double> ones(rows.size() + static_cast<std::size_t>(row_count), 1);
    program.loadProblem(subsets.count(), row_count, starts.data(), rows.data(), ones.data(), nullptr,
                        ones.data(), costs.data(), ones.data(), ones.data());
    for (Index column = 0; column < subsets.count(); ++column) program.setInteger(column);
}

}  // namespace

bool can_partition_sets() {
    return true;
}

// The model is driven directly: CBC's own driver and Clp's initial solve install a signal handler.
FlatArray<Index> partition_set(Index row_count, const FlatArray<Subset>& subsets, double ceiling,
                               const Budget& budget) {
    FlatArray<Index> chosen;
    if (subsets.empty()) return chosen;
    OsiClpSolverInterface program;
    program.messageHandler()->setLogLevel(0);
    program.getModelPtr()->setLogLevel(0);
    load_program(program, row_count, subsets);
    const StopSimplex stop_simplex(budget);
    program.getModelPtr()->passInEventHandler(&stop_simplex);
    program.resolve();
    const double cutoff = ceiling - 1e-6 * (1 + std::abs(ceiling));
    if (!program.isProvenOptimal() || program.getObjValue() > cutoff || budget.spent()) return chosen;

    CbcModel model(program);
    model.setLogLevel(0);
    model.setCutoff(cutoff);
    model.setMaximumNodes(kMostNodes);
    model.setNumberStrong(0);
    model.setNumberBeforeTrust(0);
    const StopBranching stop_branching(budget);
    model.passInEventHandler(&stop_branching);
    model.branchAndBound();
    const double* const values = model.bestSolution();
    FlatArray<Index> uses(row_count);
    for (Index column = 0; values != nullptr && column < subsets.count(); ++column) {
        if (values[column] < 0.5) continue;
        chosen.push_back(column);
        for (const Index row : subsets[column].rows) ++uses[row];
    }
    // A relaxation that was cut short can pass for a solution.
    return uses == FlatArray<Index>(row_count, 1) ? chosen : FlatArray<Index>();
}

}  // namespace swo::search

#else

namespace swo::search {

bool can_partition_sets() {
    return false;
}

FlatArray<Index> partition_set(Index /*row_count*/, const FlatArray<Subset>& /*subsets*/, double /*ceiling*/,
                               const Budget& /*budget*/) {
    return {};
}

}  // namespace swo::search

#endif
