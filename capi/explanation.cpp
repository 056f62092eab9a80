#include <cmath>

#include "handles.hpp"
#include "io/advice_json.hpp"

using namespace swo;
using namespace swo::capi;

struct swo_explanation {
    std::shared_ptr<const schedule::Problem> problem;
    std::vector<schedule::Explanation> jobs;  // their `row` is not kept alive
    double lower_bound;
    std::string json;
};

swo_status swo_solution_explain(const swo_solution* solution, const char* job, swo_explanation** out,
                                swo_error** error) {
    return create(out, error, [&] {
        const schedule::Solution& plan = need(solution, "solution").solution;
        const schedule::Explainer explainer(plan);
        std::vector<schedule::Explanation> jobs =
            job == nullptr ? explainer.explain_troubled()
                           : std::vector{explainer.explain(
                                 plan.problem->job_ids.resolve(text(job, "job"), {}), SIZE_MAX)};
        std::string json = io::write_explanations(explainer, jobs);
        return swo_explanation{plan.problem, std::move(jobs), explainer.lower_bound(), std::move(json)};
    });
}

double swo_explanation_lower_bound(const swo_explanation* explanation) {
    return explanation == nullptr ? std::nan("") : explanation->lower_bound;
}

size_t swo_explanation_job_count(const swo_explanation* explanation) {
    return explanation == nullptr ? 0 : explanation->jobs.size();
}

swo_status swo_explanation_job(const swo_explanation* explanation, size_t index, swo_explained_job* out,
                               swo_error** error) {
    return guarded(error, [&] {
        const schedule::Explanation& job = item_at(need(explanation, "explanation").jobs, index);
        fill(out, {0, static_cast<uint32_t>(job.parts.size()), explanation->problem->job_id(job.job).c_str(),
                   job.state, job.lateness, job.text.c_str()});
    });
}

swo_status swo_explanation_part(const swo_explanation* explanation, size_t job_index, size_t index,
                                swo_delay_part* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::DelayPart& part =
            item_at(item_at(need(explanation, "explanation").jobs, job_index).parts, index);
        fill(out, {0, cause_name(part.cause), or_null(part.subject), part.amount, part.text.c_str()});
    });
}

const char* swo_explanation_json(const swo_explanation* explanation) {
    return explanation == nullptr ? nullptr : explanation->json.c_str();
}

void swo_explanation_free(swo_explanation* explanation) {
    delete explanation;
}
