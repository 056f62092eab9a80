#include "io/advice_json.hpp"

#include "io/spec_reader.hpp"

namespace swo::io {
namespace {

/// The time, and its twin as a date if it has one.
void write_twinned(JsonWriter& out, const std::string& name, const schedule::Clock& clock,
                   schedule::Time time) {
    if (time == schedule::kNever) return;
    out.key(name).integer(time);
    if (clock.has_dates() && clock.can_write(time)) out.key(name + "_at").text(clock.write(time));
}

/// Leaves the object open.
void begin_share(JsonWriter& out, const schedule::DelayShare& share) {
    out.begin_object().key("kind").text(cause_name(share.cause));
    if (!share.subject.empty()) out.key("subject").text(share.subject);
    if (!share.job.empty()) out.key("job").text(share.job);
    out.key("amount").integer(share.amount).key("text").text(share.text);
}

void write_part(JsonWriter& out, const schedule::DelayPart& part) {
    begin_share(out, part);
    if (!part.causes.empty()) {
        out.key("causes").begin_array();
        for (const schedule::DelayShare& cause : part.causes) {
            begin_share(out, cause);
            out.end();
        }
        out.end();
    }
    out.end();
}

void write_explanation(JsonWriter& out, const schedule::Problem& problem, const schedule::Explanation& job) {
    out.begin_object().key("id").text(problem.job_id(job.job)).key("state").text(job.state);
    if (job.row != nullptr) {
        out.key("line").text(problem.line_id(job.row->line));
        write_twinned(out, "end", problem.clock, job.row->work.to);
    }
    write_twinned(out, "due", problem.clock, job.due.time);
    if (job.due.needed_by != kNone) out.key("needed_by").text(problem.job_id(job.due.needed_by));
    write_twinned(out, "earliest_end", problem.clock, job.earliest_end);
    if (!job.overload.empty()) out.key("overload").text(job.overload);
    out.key("lateness").integer(job.lateness).key("text").text(job.text).key("parts").begin_array();
    for (const schedule::DelayPart& part : job.parts) write_part(out, part);
    out.end().end();
}

void write_bottleneck(JsonWriter& out, const schedule::Problem& problem,
                      const schedule::Bottleneck& bottleneck) {
    out.begin_object().key("kind").text(bottleneck_name(bottleneck.kind));
    if (!bottleneck.subject_id.empty()) out.key("subject").text(bottleneck.subject_id);
    if (!bottleneck.lines.empty()) {
        if (bottleneck.has_period()) {
            write_twinned(out, "from", problem.clock, bottleneck.period.from);
            write_twinned(out, "to", problem.clock, bottleneck.period.to);
        }
        out.key("lines").begin_array();
        for (const Index line : bottleneck.lines) out.text(problem.line_id(line));
        out.end();
    }
    out.key("amount").integer(bottleneck.amount).key("job_count").integer(bottleneck.job_count);
    out.key("text").text(bottleneck.text);
    if (const std::optional<schedule::Relief>& relief = bottleneck.relief) {
        out.key("relief").begin_object().key("text").text(relief->text);
        out.key("lateness_saved")
            .integer(relief->lateness_saved)
            .key("cost_saved")
            .number(relief->cost_saved)
            .end();
    }
    out.end();
}

void write_offer(JsonWriter& out, const schedule::Offer& offer) {
    const schedule::Problem& problem = *offer.solution.problem;
    out.begin_object().key("possible").boolean(offer.last_row.has_value());
    if (!offer.last_row) {
        out.key("reason").text(offer.refusal).key("displaced").begin_array().end();
        out.key("violations").begin_array().end().end();
        return;
    }
    const schedule::ScheduledJob& row = offer.solution.jobs[*offer.last_row];
    out.key("line").text(problem.line_id(row.line));
    write_twinned(out, "end", problem.clock, row.work.to);
    write_twinned(out, "safe_end", problem.clock, offer.safe_end);
    out.key("cost").number(offer.solution.cost).key("displaced").begin_array();
    for (const schedule::Displacement& job : offer.displaced) {
        out.begin_object().key("id").text(problem.job_id(job.job));
        write_twinned(out, "old_end", problem.clock, job.old_end);
        write_twinned(out, "new_end", problem.clock, job.new_end.value_or(schedule::kNever));
        out.key("added_lateness").integer(job.added_lateness).end();
    }
    out.end().key("violations").begin_array();
    for (const schedule::Violation& violation : offer.violations) {
        out.begin_object().key("job").text(problem.job_id(violation.job)).key("kind").text(violation.kind);
        out.key("amount").integer(violation.amount).end();
    }
    out.end().end();
}

}  // namespace

std::string write_explanations(const schedule::Explainer& explainer,
                               const std::vector<schedule::Explanation>& jobs,
                               const std::vector<schedule::Bottleneck>& bottlenecks) {
    const schedule::Problem& problem = *explainer.solution().problem;
    JsonWriter out(2);
    out.begin_object().key("format").text("swo-explanation/1").key("cost").number(explainer.solution().cost);
    out.key("lower_bound").number(explainer.lower_bound()).key("jobs").begin_array();
    for (const schedule::Explanation& job : jobs) write_explanation(out, problem, job);
    out.end().key("bottlenecks").begin_array();
    for (const schedule::Bottleneck& bottleneck : bottlenecks) write_bottleneck(out, problem, bottleneck);
    return out.end().end().take();
}

std::vector<schedule::JobSpec> read_order(const Json& document) {
    const Value value(document, {});
    return document.as<Json::Array>() != nullptr
               ? value.list(SpecReader::read_record<schedule::JobSpec>)
               : std::vector{SpecReader::read_record<schedule::JobSpec>(value)};
}

std::string write_quote(const schedule::Quote& quote) {
    JsonWriter out(3);
    out.begin_object().key("format").text("swo-quote/1").key("cost_before").number(quote.cost_before);
    write_offer(out.key("harmless"), quote.harmless);
    write_offer(out.key("best"), quote.best);
    return out.end().take();
}

}  // namespace swo::io
