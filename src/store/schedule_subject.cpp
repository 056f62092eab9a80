#include "io/problem_writer.hpp"
#include "io/solution_writer.hpp"
#include "store/holding_back.hpp"
#include "store/job_rows.hpp"
#include "store/learning.hpp"
#include "store/subject.hpp"

namespace swo::store {
namespace {

using schedule::Problem;
using schedule::Solution;

void write_findings(Database& database, std::int64_t run, const Solution& solution) {
    const Problem& problem = *solution.problem;
    Statement left_out(
        database,
        "INSERT INTO run_unscheduled (run_id, job, code, reason, meta, job_order) VALUES (?, ?, ?, ?, ?, ?)");
    for (const schedule::UnscheduledJob& row : solution.unscheduled) {
        const schedule::JobSpec& spec = problem.job_spec(row.job);
        left_out.bind(run, spec.id, row.code, row.reason, unless_empty(spec.meta), spec.order).run();
    }
    Statement violation(database,
                        "INSERT INTO run_violations (run_id, job, kind, amount) VALUES (?, ?, ?, ?)");
    for (const schedule::Violation& row : solution.violations) {
        violation.bind(run, problem.job_id(row.job), row.kind, row.amount).run();
    }
    Statement thawed(database, "INSERT INTO run_thawed (run_id, job) VALUES (?, ?)");
    for (const Index job : problem.thawed) thawed.bind(run, problem.job_id(job)).run();
    Statement term(database, "INSERT INTO run_terms (run_id, term, weight, value) VALUES (?, ?, ?, ?)");
    for (std::size_t i = 0; i < schedule::kTermNames.size(); ++i) {
        term.bind(run, schedule::kTermNames[i], problem.weights.values[i], solution.terms.values[i]).run();
    }
}

class ScheduleSubject final : public Subject {
public:
    explicit ScheduleSubject(schedule::Scheduler& scheduler) : scheduler_(scheduler) {}

    void recall(Database& database, const Ancestors& runs) override {
        earlier_ = {};
        baseline_ = {};
        if (runs.resumed)
            earlier_ = {read_placements(database, *runs.resumed), read_priorities(database, *runs.resumed)};
        if (runs.published) baseline_ = read_placements(database, *runs.published);
        learned_ = learned_paces(database, runs.plant, *scheduler_.problem());
    }

    void resume(const std::function<void()>& on_success) override {
        scheduler_.warm_start(std::exchange(earlier_, {}), std::exchange(baseline_, {}),
                              std::exchange(learned_, {}), on_success);
    }

    [[nodiscard]] std::string problem_json(const search::Domain& domain) const override {
        return io::write_problem(static_cast<const schedule::ScheduleDomain&>(domain).problem()->spec);
    }

    [[nodiscard]] RunResult result_of(const search::Snapshot& snapshot) const override {
        const auto solution = std::make_shared<const Solution>(schedule::solution_of(snapshot));
        RunResult result{solution->cost, solution->priorities};
        result.counts = {solution->jobs.size(), solution->unscheduled.size(), solution->violations.size()};
        result.unplaced_weight = solution->unplaced_weight;
        result.expected_cost = solution->expected_cost;
        result.learn = [solution](Database& database, std::int64_t plant) {
            learn_from(database, plant, *solution->problem);
        };
        if (const schedule::Clock& clock = solution->problem->clock; clock.has_dates()) {
            result.clock = {clock.write(0), clock.unit_name(), clock.zone_name()};
        }
        result.write_solution = [solution, json = io::write_solution(*solution)](Database& database,
                                                                                 std::int64_t run) {
            write_jobs_and_solution(database, run, *solution, json);
            write_findings(database, run, *solution);
        };
        result.reason_to_hold_back = [solution](Database& database, const RunRecord& record) {
            return reason_to_hold_back(database, record, *solution);
        };
        return result;
    }

private:
    schedule::Scheduler& scheduler_;
    schedule::Recollection earlier_;
    schedule::Placements baseline_;
    schedule::Named<schedule::PaceSpec> learned_;
};

}  // namespace

std::unique_ptr<Subject> schedule_subject(schedule::Scheduler& scheduler) {
    return std::make_unique<ScheduleSubject>(scheduler);
}

}  // namespace swo::store
