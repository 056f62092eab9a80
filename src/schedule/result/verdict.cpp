#include "schedule/result/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "schedule/result/coupling_check.hpp"
#include "schedule/result/line_check.hpp"
#include "schedule/result/reasons.hpp"
#include "schedule/result/risk.hpp"
#include "schedule/result/rows.hpp"

namespace swo::schedule {
namespace {

/// The problem with the baseline, the locks and the paces that the plan repeats, where the problem has none
/// of its own.
std::shared_ptr<const Problem> with_what_is_repeated(std::shared_ptr<const Problem> problem,
                                                     const StatedPlan& plan) {
    if (plan.planned.empty() && plan.locks.empty() && plan.learned.empty()) return problem;
    ProblemSpec spec = problem->spec;
    if (!plan.learned.empty()) spec.learned = plan.learned;
    for (const auto& [id, planned] : plan.planned) {
        const Index job = problem->job_ids.find(id);
        if (job != kNone && !problem->job_spec(job).planned) {
            spec.jobs[static_cast<std::size_t>(job)].planned = planned;
        }
    }
    for (const auto& [id, lock] : plan.locks) {
        const Index job = problem->job_ids.find(id);
        if (job != kNone && !problem->job_spec(job).lock)
            spec.jobs[static_cast<std::size_t>(job)].lock = lock;
    }
    return compile(std::move(spec));
}

bool breaks_a_rule(const std::vector<Fault>& faults) {
    return std::any_of(faults.begin(), faults.end(),
                       [](const Fault& fault) { return fault.kind == std::string_view("rule"); });
}

class PlanCheck {
public:
    PlanCheck(const StatedPlan& plan, Solution& solution, std::vector<Fault>& faults)
        : problem_(*solution.problem),
          plan_(plan),
          solution_(solution),
          faults_(faults),
          listed_(problem_.jobs.count()),
          stated_(problem_.jobs.count()) {}

    void check_rules() {
        check_clock();
        FlatArray<std::vector<ResolvedJob>> by_line(problem_.lines.count());
        for (std::size_t i = 0; i < plan_.jobs.size(); ++i) {
            resolve(plan_.jobs[i], Place().field("jobs").item(i), by_line);
        }
        for (std::size_t i = 0; i < plan_.unscheduled.size(); ++i) {
            check_left_out(plan_.unscheduled[i], plan_.reasons[i], Place().field("unscheduled").item(i));
        }
        check_routes();
        for (Index job = 0; job < problem_.jobs.count(); ++job) {
            if (listed_[job] != 0 || problem_.jobs[job].state == JobState::done) continue;
            const std::string& id = problem_.job_id(job);
            faults_.push_back({"rule", id,
                               "job " + quote(id) + R"( is in neither "jobs" nor "unscheduled")" +
                                   (problem_.routes.of(job) == kNone ? "" : R"( nor "not_chosen")")});
        }
        for (Index line = 0; line < by_line.count(); ++line) {
            check_line(problem_, line, by_line[line], solution_.jobs, faults_);
        }
        if (breaks_a_rule(faults_)) return;
        complete_rows(problem_, solution_.jobs);
        check_coupling(solution_, faults_);
    }

    void check_freeze() {
        std::set<std::string_view> admitted(plan_.released.begin(), plan_.released.end());
        admitted.insert(plan_.may_be_released.begin(), plan_.may_be_released.end());
        for (const Index job : solution_.released) {
            const std::string& id = problem_.job_id(job);
            if (admitted.contains(id)) continue;
            faults_.push_back(
                {"rule", id,
                 "job " + quote(id) + R"( is frozen, but has lost its place and is not in "released")"});
        }
        for (const std::string& id : plan_.released) {
            const Index job = problem_.job_ids.find(id);
            if (job != kNone && problem_.jobs[job].is_frozen()) continue;
            faults_.push_back({"claim", id, "released: job " + quote(id) + " is not frozen"});
        }
    }

    void check_claims() {
        if (plan_.cost) check_number("cost", *plan_.cost, solution_.cost);
        if (plan_.unplaced_weight)
            check_number("unplaced_weight", *plan_.unplaced_weight, solution_.unplaced_weight);
        for (const auto& [name, value] : plan_.terms) {
            if (const auto term = find_term(name)) {
                check_number("terms." + name, value, solution_.terms[*term]);
            }
        }
        const std::string status = solution_.violations.empty() ? "feasible" : "infeasible";
        if (plan_.status.value_or(status) != status) {
            faults_.push_back(
                {"claim", "", "status: the plan is " + status + ", not " + quote(*plan_.status)});
        }
        if (plan_.thawed) check_list("thawed", *plan_.thawed, problem_.thawed, "has not thawed");
        if (plan_.broken_locks)
            check_list("broken_locks", *plan_.broken_locks, solution_.broken_locks,
                       "has no lock that is broken");
        for (const ScheduledJob& row : solution_.jobs) check_leave_and_load(row);
        if (plan_.violations) check_violations({plan_.violations->begin(), plan_.violations->end()});
    }

    void keep_priorities() {
        for (const std::string& id : plan_.priorities) {
            if (const Index job = problem_.job_ids.find(id); job != kNone) {
                solution_.priorities.push_back(job);
            }
        }
    }

    void settle_risk() {
        if (!plan_.expected_cost) return assess_risk(solution_);
        solution_.expected_cost = plan_.expected_cost;
        for (ScheduledJob& row : solution_.jobs) row.on_time_chance = stated_[row.job]->on_time_chance;
    }

private:
    void fault(const std::string& id, const Place& place, const std::string& cause) {
        faults_.push_back({"rule", id, place.named(id).description() + ": " + cause});
    }

    void check_clock() {
        if (!plan_.time) return;
        const Clock stated(*plan_.time);
        const Clock& own = problem_.clock;
        if (own.has_dates() && own.units_per_day() == stated.units_per_day() &&
            own.read(stated.write(0), DayEdge::start, {}) == Instant{}) {
            return;
        }
        faults_.push_back({"rule", "", "time: the plan's origin or unit is not the problem's"});
    }

    /// The job's index, if it is one that the plan should list and has not listed yet.
    Index list(const std::string& id, const Place& place) {
        const Index job = problem_.job_ids.find(id);
        if (job == kNone) {
            // Suggestions are slow, and a plan of another problem would ask for thousands.
            fault(id, place, faults_.size() < 20 ? problem_.job_ids.missing(id) : "the job does not exist");
        } else if (problem_.jobs[job].state == JobState::done) {
            fault(id, place, "is done, and has no place in a plan");
        } else if (std::exchange(listed_[job], 1) != 0) {
            fault(id, place, "is listed more than once");
        } else {
            return job;
        }
        return kNone;
    }

    void resolve(const StatedJob& stated, const Place& place, FlatArray<std::vector<ResolvedJob>>& by_line) {
        const Index job = list(stated.id, place);
        if (job == kNone) return;
        const Index line = problem_.line_ids.find(stated.line);
        if (line == kNone) {
            fault(stated.id, place, problem_.line_ids.missing(stated.line));
        } else if (problem_.eligibility.duration(job, line) != kCannotMake) {
            stated_[job] = &stated;
            if (const std::optional<Index> mode = resolve_mode(job, line, stated, place))
                by_line[line].push_back({job, *mode, &stated, place.named(stated.id)});
        } else if (const JobSpec& spec = problem_.job_spec(job); spec.running || spec.pin) {
            fault(stated.id, place,
                  "must be on line " + quote(spec.running ? spec.running->line : spec.pin->line));
        } else {
            fault(stated.id, place, "line " + quote(stated.line) + " cannot make it");
        }
    }

    /// A plan need not name a mode where there is no choice.
    std::optional<Index> resolve_mode(Index job, Index line, const StatedJob& stated, const Place& place) {
        const std::span<const ModeChoice> choices = problem_.modes.on(job, line);
        if (!stated.mode && choices.size() <= 1) return problem_.shortest_mode(job, line);
        const Index mode = stated.mode ? problem_.find_mode(job, *stated.mode) : kNone;
        if (mode != kNone && problem_.modes.duration(job, line, mode) != kCannotMake) return mode;
        std::string names;
        for (const ModeChoice& choice : choices)
            names += (names.empty() ? "" : " or ") + quote(problem_.mode_id(job, choice.mode));
        fault(stated.id, place,
              choices.empty()
                  ? "has a mode, but the job has no modes"
                  : (stated.mode ? "cannot be made in mode " + quote(*stated.mode) : "needs a mode") +
                        " on line " + quote(stated.line) + "; give " + names);
        return std::nullopt;
    }

    void check_routes() {
        const Routes& routes = problem_.routes;
        const FlatArray<char> is_chosen = listed_;
        for (std::size_t i = 0; i < plan_.not_chosen.size(); ++i) {
            const Place place = Place().field("not_chosen").item(i);
            const Index job = list(plan_.not_chosen[i], place);
            if (job == kNone) continue;
            solution_.not_chosen.push_back(job);
            if (routes.of(job) == kNone)
                fault(plan_.not_chosen[i], place, "is made whichever route is chosen");
        }
        std::ranges::sort(solution_.not_chosen);
        for (const RoutedOrder& order : routes.orders) check_order(order, is_chosen);
    }

    void check_order(const RoutedOrder& order, const FlatArray<char>& is_chosen) {
        FlatArray<Index> jobs;
        for (const Index route : order.routes)
            std::ranges::copy(problem_.routes.all[route].jobs, std::back_inserter(jobs));
        const auto report = [&](Index job, const std::string& cause) {
            const JobSpec& spec = problem_.job_spec(job);
            faults_.push_back(
                {"rule", spec.id,
                 "job " + quote(spec.id) + " of route " + quote(*spec.route) + cause + quote(*spec.order)});
        };
        const auto first = std::ranges::find_if(jobs, [&](Index job) { return is_chosen[job] != 0; });
        if (order.forced == kNone && first == jobs.end())
            return report(jobs.front(), " is not chosen, and neither is any other route of order ");
        const Index taken = order.forced == kNone ? problem_.routes.of(*first) : order.forced;
        for (const Index job : jobs) {
            const bool is_of_it = problem_.routes.of(job) == taken;
            if (is_chosen[job] != 0 && !is_of_it)
                report(job, R"( belongs in "not_chosen", since another route is that of order )");
            if (is_chosen[job] == 0 && listed_[job] != 0 && is_of_it)
                report(job, R"( is in "not_chosen", but that is the route of order )");
        }
    }

    void check_leave_and_load(const ScheduledJob& row) {
        const StatedJob& stated = *stated_[row.job];
        const Place place = Place()
                                .field("jobs")
                                .item(static_cast<std::size_t>(&stated - plan_.jobs.data()))
                                .named(stated.id);
        const auto check = [&](const char* field, std::optional<Time> given, Time actual) {
            if (given.value_or(actual) == actual) return;
            faults_.push_back({"claim", stated.id,
                               place.field(field).description() + ": is " + std::to_string(actual) +
                                   ", not " + std::to_string(*given)});
        };
        check("leave", stated.leave.read(problem_.clock, place, "leave"), row.leave);
        check("load", stated.load, row.load);
    }

    void check_left_out(const std::string& id, const std::string& reason, const Place& place) {
        const Index job = list(id, place);
        if (job == kNone) return;
        solution_.unscheduled.emplace_back(left_out_as_stated(job));
        if (!reason.empty()) solution_.unscheduled.back().reason = reason;
        if (problem_.running_line(job) != kNone) {
            fault(id, place, "is running, and cannot be left out");
        }
    }

    void check_number(const std::string& field, Cost stated, Cost actual) {
        if (std::abs(stated - actual) <= std::max(1e-6, 1e-9 * actual)) return;
        faults_.push_back(
            {"claim", "", field + ": is " + number_text(actual) + ", not " + number_text(stated)});
    }

    void check_list(const std::string& field, const std::vector<std::string>& ids,
                    const std::vector<Index>& jobs, const char* denial) {
        std::set<std::string> stated(ids.begin(), ids.end());
        for (const Index job : jobs) {
            const std::string& id = problem_.job_id(job);
            if (stated.erase(id) == 0)
                faults_.push_back({"claim", id, field + ": job " + quote(id) + " is not listed"});
        }
        for (const std::string& id : stated)
            faults_.push_back({"claim", id, field + ": job " + quote(id) + " is listed, but " + denial});
    }

    void check_violations(std::set<StatedViolation> stated) {
        const auto report = [&](const StatedViolation& violation, const char* verdict) {
            faults_.push_back({"claim", violation.job,
                               "violations: " + quote(violation.kind) + " of job " + quote(violation.job) +
                                   " by " + std::to_string(violation.amount) + verdict});
        };
        for (const Violation& violation : solution_.violations) {
            const StatedViolation actual{problem_.job_id(violation.job), violation.kind, violation.amount};
            if (stated.erase(actual) == 0) report(actual, " is not listed");
        }
        for (const StatedViolation& violation : stated) report(violation, " is listed, but not so");
    }

    const Problem& problem_;
    const StatedPlan& plan_;
    Solution& solution_;
    std::vector<Fault>& faults_;
    FlatArray<char> listed_;
    FlatArray<const StatedJob*> stated_;  // by job
};

}  // namespace

Verdict check_plan(std::shared_ptr<const Problem> problem, const StatedPlan& plan) {
    Verdict verdict;
    Solution solution;
    solution.problem = with_what_is_repeated(std::move(problem), plan);
    PlanCheck check(plan, solution, verdict.faults);
    check.check_rules();
    if (breaks_a_rule(verdict.faults)) return verdict;
    appraise(solution);
    check.check_freeze();
    if (breaks_a_rule(verdict.faults)) return verdict;
    check.check_claims();
    check.keep_priorities();
    check.settle_risk();
    solution.course = plan.course;
    verdict.solution = std::move(solution);
    return verdict;
}

}  // namespace swo::schedule
