#include "handles.hpp"
#include "io/advice_json.hpp"

using namespace swo;
using namespace swo::capi;

namespace {

swo_quote quoted(const swo_solution* solution, const std::vector<schedule::JobSpec>& order,
                 schedule::TimeLimit limit) {
    swo_quote result{schedule::quote_order(need(solution, "solution").solution, order, std::move(limit)),
                     order};
    result.json = io::write_quote(result.quote);
    return result;
}

}  // namespace

const schedule::Offer& capi::offer_in(const swo_quote* quote, int32_t offer) {
    if (offer == SWO_OFFER_HARMLESS) return need(quote, "quote").quote.harmless;
    if (offer != SWO_OFFER_BEST) fail_argument("offer", "must be SWO_OFFER_HARMLESS or SWO_OFFER_BEST");
    return need(quote, "quote").quote.best;
}

swo_status swo_solution_quote(const swo_solution* solution, const char* json, size_t size, double seconds,
                              swo_quote** out, swo_error** error) {
    return swo_solution_quote_with_progress(solution, json, size, seconds, nullptr, nullptr, out, error);
}

swo_status swo_solution_quote_with_progress(const swo_solution* solution, const char* json, size_t size,
                                            double seconds, swo_progress_callback callback, void* user_data,
                                            swo_quote** out, swo_error** error) {
    return create(out, error, [&] {
        return quoted(solution, io::read_order(io::parse_json(bytes(json, size, "json"))),
                      time_limit(seconds, callback, user_data));
    });
}

swo_status swo_solution_begin_order(const swo_solution* solution, swo_builder** out, swo_error** error) {
    return create(out, error, [&] {
        schedule::Editor editor;
        editor.spec.time = need(solution, "solution").solution.problem->spec.time;
        return editor;
    });
}

swo_status swo_solution_quote_order(const swo_solution* solution, const swo_builder* order, double seconds,
                                    swo_quote** out, swo_error** error) {
    return swo_solution_quote_order_with_progress(solution, order, seconds, nullptr, nullptr, out, error);
}

swo_status swo_solution_quote_order_with_progress(const swo_solution* solution, const swo_builder* order,
                                                  double seconds, swo_progress_callback callback,
                                                  void* user_data, swo_quote** out, swo_error** error) {
    return create(out, error, [&] {
        // A copy, so that the callback is not called under the builder's lock.
        std::unique_lock lock(need(order, "order").mutex);
        const std::vector<schedule::JobSpec> jobs = std::move(order->editor.jobs.items().own());
        lock.unlock();
        return quoted(solution, jobs, time_limit(seconds, callback, user_data));
    });
}

swo_status swo_quote_offer(const swo_quote* quote, int32_t offer, swo_offer* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::Offer& made = offer_in(quote, offer);
        if (!made.last_row)
            return fill(out, {0, 0, made.refusal.c_str(), nullptr, 0, nullptr, 0, 0, 0, 0, 0, nullptr});
        const schedule::ScheduledJob& row = made.solution.jobs[*made.last_row];
        fill(out, {0, 1, nullptr, made.solution.problem->line_id(row.line).c_str(), row.work.to,
                   quote->dates->of(made.solution.problem->clock, row.work.to), made.solution.cost,
                   made.displaced.size(), made.violations.size(),
                   made.solution.cost - quote->quote.cost_before, made.safe_end, or_null(made.safe_date)});
    });
}

swo_status swo_quote_displacement(const swo_quote* quote, int32_t offer, size_t index, swo_displacement* out,
                                  swo_error** error) {
    return guarded(error, [&] {
        const schedule::Offer& made = offer_in(quote, offer);
        const schedule::Displacement& job = item_at(made.displaced, index);
        fill(out, {0, job.new_end ? 0 : 1, made.solution.problem->job_id(job.job).c_str(), job.old_end,
                   job.new_end.value_or(0), job.added_lateness});
    });
}

swo_status swo_quote_violation(const swo_quote* quote, int32_t offer, size_t index, swo_violation* out,
                               swo_error** error) {
    return guarded(error, [&] {
        const schedule::Offer& made = offer_in(quote, offer);
        const schedule::Violation& violation = item_at(made.violations, index);
        fill(out,
             {0, made.solution.problem->job_id(violation.job).c_str(), violation.kind, violation.amount});
    });
}

swo_status swo_quote_solution(const swo_quote* quote, int32_t offer, swo_solution** out, swo_error** error) {
    return create(out, error, [&] { return offer_in(quote, offer).solution; });
}

const char* swo_quote_json(const swo_quote* quote) {
    return quote == nullptr ? nullptr : quote->json.c_str();
}

void swo_quote_free(swo_quote* quote) {
    delete quote;
}
