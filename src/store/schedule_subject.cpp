#include "io/problem_writer.hpp"
#include "io/solution_writer.hpp"
#include "store/holding_back.hpp"
#include "store/job_rows.hpp"
#include "store/learning.hpp"
#include "store/locks.hpp"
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
    Statement not_chosen(database,
                         "INSERT INTO run_not_chosen (run_id, job, job_order, route) VALUES (?, ?, ?, ?)");
    for (const Index job : solution.not_chosen) {
        const schedule::JobSpec& spec = problem.job_spec(job);
        not_chosen.bind(run, spec.id, spec.order, spec.route).run();
    }
    Statement term(database, "INSERT INTO run_terms (run_id, term, weight, value) VALUES (?, ?, ?, ?)");
    for (std::size_t i = 0; i < schedule::kTermNames.size(); ++i) {
        term.bind(run, schedule::kTermNames[i], problem.weights.values[i], solution.terms.values[i]).run();
    }
}

class ScheduleSubject final : public Subject {
public:
    explicit ScheduleSubject(schedule::Scheduler& scheduler) : scheduler_(scheduler) {}

    void recall(Database& database, const Ancestors& runs) override {
        plant_ = runs.name;
        earlier_ = {};
        if (runs.resumed)
            earlier_ = {read_placements(database, *runs.resumed), read_priorities(database, *runs.resumed)};
        news_.reset();
        read_news(database, runs);
    }

    void resume(const std::function<void()>& on_success) override {
        // Nothing may change after `on_success`, from which on runs can write checkpoints.
        News news = std::exchange(news_, std::nullopt).value();
        known_ = std::move(news.state);
        learned_from_ = known_.published;
        is_resumed_ = true;
        scheduler_.warm_start(std::exchange(earlier_, {}), news.heritage, on_success);
    }

    [[nodiscard]] bool follows_the_plant() const override { return true; }

    void note_published(std::int64_t run, const search::Snapshot& snapshot) noexcept override {
        own_ = {run, snapshot.domain, snapshot.best};
    }

    void read_news(Database& database, const Ancestors& runs) override {
        take_note_of_own_run();
        News news{{runs.published, read_locks(database, plant_)}};
        if (runs.published && runs.published != known_.published) {
            news.heritage.baseline = read_placements(database, *runs.published);
        } else if (news_) {
            news.heritage.baseline = news_->heritage.baseline;
        }
        for (const auto& [job, lock] : known_.locks) {
            if (!news.state.locks.contains(job)) news.heritage.locks.emplace_back(job, std::nullopt);
        }
        for (const auto& [job, lock] : news.state.locks) {
            const auto old = known_.locks.find(job);
            if (old == known_.locks.end() || old->second != lock) news.heritage.locks.emplace_back(job, lock);
        }
        // Only a published run teaches the store anything.
        if (!is_resumed_ || runs.published != learned_from_) {
            const std::shared_ptr<const Problem> problem = scheduler_.problem();
            schedule::Named<schedule::PaceSpec> learned = learned_paces(database, runs.plant, *problem);
            if (learned != problem->spec.learned) news.heritage.learned = std::move(learned);
            news.has_learned = true;
        }
        news_ = std::move(news);
    }

    void catch_up() override {
        take_note_of_own_run();
        if (!news_) return;
        news_->heritage.is_newer = true;
        if (!news_->heritage.empty()) scheduler_.inherit(news_->heritage);
        known_ = std::move(news_->state);
        if (news_->has_learned) learned_from_ = known_.published;
        news_.reset();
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
        const LocksByJob known = own_ ? locks_in(own_->problem()) : known_.locks;
        result.write_solution = [this, solution, known, json = io::write_solution(*solution)](
                                    Database& database, std::int64_t run) {
            write_locks(database, run, plant_, *solution, known);
            write_jobs_and_solution(database, run, *solution, json);
            write_findings(database, run, *solution);
        };
        result.reason_to_hold_back =
            [solution, known](Database& database, const RunRecord& record) -> std::optional<std::string> {
            if (const auto job = newly_locked_job(database, record.plant, *solution->problem, known))
                return "job " + quote(*job) + " was locked after it began; another run will keep that lock";
            return reason_to_hold_back(database, record, *solution);
        };
        return result;
    }

private:
    /// The plant in the store.
    struct State {
        std::optional<std::int64_t> published{};
        LocksByJob locks{};
    };

    struct News {
        State state;
        schedule::Heritage heritage{};  // what the solver lacks of it
        bool has_learned = false;
    };

    struct OwnRun {
        std::int64_t id;
        std::shared_ptr<const search::Domain> domain;
        std::shared_ptr<const search::Answer> plan;

        [[nodiscard]] const schedule::ScheduleDomain& searched() const {
            return static_cast<const schedule::ScheduleDomain&>(*domain);
        }
        [[nodiscard]] const Problem& problem() const { return *searched().problem(); }
    };

    /// It needs no store, which may have failed since.
    void take_note_of_own_run() {
        if (!own_) return;
        State state{own_->id, locks_in(own_->problem())};
        News news{state, {placements_of(*own_->searched().timetable_of(own_->plan))}};
        known_ = std::move(state);
        news_ = std::move(news);
        own_.reset();
    }

    schedule::Scheduler& scheduler_;
    std::string plant_;
    schedule::Recollection earlier_;
    State known_;  // as far as the solver's locks allow for it
    bool is_resumed_ = false;
    std::optional<std::int64_t> learned_from_;  // the published run when the paces were last read
    std::optional<OwnRun> own_;
    std::optional<News> news_;
};

}  // namespace

std::unique_ptr<Subject> schedule_subject(schedule::Scheduler& scheduler) {
    return std::make_unique<ScheduleSubject>(scheduler);
}

}  // namespace swo::store
