#include "schedule/advice/quote.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "schedule/advice/order_search.hpp"
#include "schedule/drive/first_plan.hpp"
#include "schedule/model/review.hpp"
#include "schedule/result/risk.hpp"
#include "schedule/result/timetable.hpp"
#include "schedule/warm_start.hpp"
#include "search/priorities.hpp"

namespace swo::schedule {
namespace {

class Quoter {
public:
    Quoter(const Solution& plan, const std::vector<JobSpec>& order)
        : plan_(plan), problem_(with_order(plan, order)), present_(plan, *problem_) {}

    [[nodiscard]] Quote offers(TimeLimit& limit) {
        OrderSearch search(present_, limit);
        search.run();
        const Offer best = appraised(search.best() != nullptr ? *search.best() : repaired());
        Quote result{present_.cost(), best, best};
        if (search.harmless() != nullptr) {
            if (search.harmless() != search.best()) result.harmless = appraised(*search.harmless());
        } else if (best.last_row && !is_harmless(best)) {
            result.harmless.last_row.reset();
            result.harmless.refusal = "every place found makes another order later than it may be";
        }
        return result;
    }

private:
    static std::shared_ptr<const Problem> with_order(const Solution& plan,
                                                     const std::vector<JobSpec>& order) {
        ProblemSpec spec = next_spec(plan);
        spec.jobs.insert(spec.jobs.end(), order.begin(), order.end());
        std::shared_ptr<const Problem> problem = compile(std::move(spec));
        admit_change(*plan.problem, *problem);
        return problem;
    }

    /// The plan that the next solve would begin with. It may bring in a job that the order waits for, or give
    /// the order the place of another, and otherwise it shows why there is no place.
    [[nodiscard]] PlanAnswer repaired() const {
        return *first_plan(*problem_, present_.plan().bounds(),
                           seed_from(*problem_, {placements_of(plan_), {}}));
    }

    [[nodiscard]] std::vector<Violation> added_violations(const Solution& solution) const {
        std::map<std::pair<Index, std::string_view>, Time> before;
        for (const Violation& violation : plan_.violations)
            before[{violation.job, violation.kind}] = violation.amount;
        std::vector<Violation> added;
        for (Violation violation : solution.violations) {
            violation.amount -= before[{violation.job, violation.kind}];
            if (violation.amount > 0) added.push_back(violation);
        }
        return added;
    }

    [[nodiscard]] bool is_harmless(const Offer& offer) const {
        const auto is_own = [&](const Violation& violation) { return violation.job >= present_.old_count(); };
        return offer.displaced.empty() && offer.solution.released.size() <= plan_.released.size() &&
               std::ranges::all_of(offer.violations, is_own);
    }

    [[nodiscard]] Offer appraised(PlanAnswer answer) const {
        answer.priorities = search::completed_order(plan_.priorities, problem_->jobs.count());
        Offer offer{make_timetable(problem_, answer), {}, {}, {}, {}};
        offer.violations = added_violations(offer.solution);
        const std::vector<ScheduledJob>& rows = offer.solution.jobs;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const Index job = rows[i].job;
            const Time end = rows[i].work.to;
            if (job >= present_.old_count()) {
                if (!offer.last_row || end > rows[*offer.last_row].work.to) offer.last_row = i;
            } else if (end > present_.allowed_end(job)) {
                offer.displaced.push_back({job, present_.old_end(job), end, end - present_.allowed_end(job)});
            }
        }
        std::stable_sort(offer.displaced.begin(), offer.displaced.end(),
                         [](const auto& a, const auto& b) { return a.added_lateness > b.added_lateness; });
        for (const UnscheduledJob& row : offer.solution.unscheduled) {
            if (row.job >= present_.old_count()) {
                offer.last_row.reset();
                if (offer.refusal.empty())
                    offer.refusal = "job " + quote(problem_->job_id(row.job)) + " is left out: " + row.reason;
            } else if (present_.old_end(row.job) != kNever) {
                offer.displaced.insert(offer.displaced.begin(),
                                       {row.job, present_.old_end(row.job), std::nullopt, 0});
            }
        }
        if (offer.last_row) {
            offer.safe_end = safe_end(offer.solution, present_.old_count());
            const Clock& clock = problem_->clock;
            if (clock.has_dates() && clock.can_write(offer.safe_end))
                offer.safe_date = clock.write(offer.safe_end);
        }
        return offer;
    }

    const Solution& plan_;
    std::shared_ptr<const Problem> problem_;
    PresentPlan present_;
};

}  // namespace

Quote quote_order(const Solution& plan, const std::vector<JobSpec>& order, TimeLimit limit) {
    if (order.empty()) throw Error(ErrorKind::input, "the order has no jobs");
    for (const JobSpec& job : order) {
        if (job.done || job.running || job.planned) {
            throw Error(ErrorKind::input, "job " + quote(job.id) +
                                              R"( is new, so it cannot have "done", "running" or "planned")");
        }
    }
    return Quoter(plan, order).offers(limit);
}

}  // namespace swo::schedule
