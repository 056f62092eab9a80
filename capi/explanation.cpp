#include <cmath>

#include "handles.hpp"
#include "io/advice_json.hpp"
#include "schedule/advice/relief.hpp"

using namespace swo;
using namespace swo::capi;

struct swo_explanation {
    std::shared_ptr<const schedule::Problem> problem;
    std::vector<schedule::Explanation> jobs;  // their `row` is not kept alive
    std::vector<schedule::Bottleneck> bottlenecks;
    double lower_bound;
    std::string json;
};

namespace {

swo_explanation explained(const schedule::Explainer& explainer, std::vector<schedule::Explanation> jobs,
                          std::vector<schedule::Bottleneck> bottlenecks) {
    std::string json = io::write_explanations(explainer, jobs, bottlenecks);
    return {explainer.solution().problem, std::move(jobs), std::move(bottlenecks), explainer.lower_bound(),
            std::move(json)};
}

const schedule::DelayPart& part_in(const swo_explanation* explanation, size_t job_index, size_t index) {
    return item_at(item_at(need(explanation, "explanation").jobs, job_index).parts, index);
}

void fill_part(swo_delay_part* out, const schedule::DelayShare& part, size_t cause_count) {
    fill(out, {0, cause_name(part.cause), or_null(part.subject), part.amount, part.text.c_str(), cause_count,
               or_null(part.job)});
}

}  // namespace

swo_status swo_solution_explain(const swo_solution* solution, const char* job, swo_explanation** out,
                                swo_error** error) {
    if (job == nullptr) return swo_solution_explain_plant(solution, 0, nullptr, nullptr, out, error);
    return create(out, error, [&] {
        const schedule::Solution& plan = need(solution, "solution").solution;
        const schedule::Explainer explainer(plan);
        return explained(explainer,
                         {explainer.explain(plan.problem->job_ids.resolve(text(job, "job"), {}), SIZE_MAX)},
                         {});
    });
}

swo_status swo_solution_explain_plant(const swo_solution* solution, double seconds,
                                      swo_progress_callback callback, void* user_data, swo_explanation** out,
                                      swo_error** error) {
    return create(out, error, [&] {
        const schedule::Solution& plan = need(solution, "solution").solution;
        schedule::TimeLimit limit = time_limit(seconds, callback, user_data);
        const schedule::Explainer explainer(plan, &limit);
        std::vector<schedule::Bottleneck> bottlenecks = schedule::find_bottlenecks(plan, explainer.tracer());
        std::vector<schedule::Explanation> jobs = explainer.explain_troubled();
        schedule::measure_relief(plan, bottlenecks, limit);
        return explained(explainer, std::move(jobs), std::move(bottlenecks));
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
                   job.state, job.lateness, job.text.c_str(),
                   job.due.needed_by == kNone ? nullptr
                                              : explanation->problem->job_id(job.due.needed_by).c_str()});
    });
}

swo_status swo_explanation_part(const swo_explanation* explanation, size_t job_index, size_t index,
                                swo_delay_part* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::DelayPart& part = part_in(explanation, job_index, index);
        fill_part(out, part, part.causes.size());
    });
}

swo_status swo_explanation_cause(const swo_explanation* explanation, size_t job_index, size_t part_index,
                                 size_t index, swo_delay_part* out, swo_error** error) {
    return guarded(error, [&] {
        fill_part(out, item_at(part_in(explanation, job_index, part_index).causes, index), 0);
    });
}

size_t swo_explanation_bottleneck_count(const swo_explanation* explanation) {
    return explanation == nullptr ? 0 : explanation->bottlenecks.size();
}

swo_status swo_explanation_bottleneck(const swo_explanation* explanation, size_t index, swo_bottleneck* out,
                                      swo_error** error) {
    return guarded(error, [&] {
        const schedule::Bottleneck& found = item_at(need(explanation, "explanation").bottlenecks, index);
        const std::optional<schedule::Relief>& relief = found.relief;
        fill(out, {0, static_cast<uint32_t>(found.job_count), bottleneck_name(found.kind),
                   or_null(found.subject_id), found.period.from, found.period.to, found.amount,
                   found.text.c_str(), relief ? relief->text.c_str() : nullptr,
                   relief ? relief->lateness_saved : 0, relief ? relief->cost_saved : 0});
    });
}

const char* swo_explanation_json(const swo_explanation* explanation) {
    return explanation == nullptr ? nullptr : explanation->json.c_str();
}

void swo_explanation_free(swo_explanation* explanation) {
    delete explanation;
}
