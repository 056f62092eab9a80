#include "handles.hpp"
#include "io/problem_reader.hpp"
#include "io/problem_writer.hpp"
#include "io/spec_writer.hpp"
#include "problem_warnings.hpp"

using namespace swo;
using namespace swo::capi;

swo_status swo_problem_from_json(const char* json, size_t size, swo_problem** out, swo_error** error) {
    return create(out, error, [&] {
        schedule::ProblemSpec spec = io::read_problem({io::parse_json(bytes(json, size, "json")), {}});
        return with_warnings(schedule::compile(std::move(spec)));
    });
}

swo_status swo_problem_to_json(const swo_problem* problem, swo_text** out, swo_error** error) {
    return create(out, error,
                  [&] { return io::write_problem(self_contained(*need(problem, "problem").problem)); });
}

swo_status swo_problem_job_to_json(const swo_problem* problem, const char* job, swo_text** out,
                                   swo_error** error) {
    return guarded(error, [&] {
        need(out, "out") = nullptr;
        const schedule::Problem& whole = *need(problem, "problem").problem;
        const Index index = whole.job_ids.find(text(job, "job"));
        if (index != kNone) *out = new swo_text{io::record_json(self_contained(whole.job_spec(index)))};
    });
}

size_t swo_problem_job_count(const swo_problem* problem) {
    return problem == nullptr ? 0 : problem->problem->jobs.size();
}

size_t swo_problem_line_count(const swo_problem* problem) {
    return problem == nullptr ? 0 : problem->problem->lines.size();
}

size_t swo_problem_warning_count(const swo_problem* problem) {
    return problem == nullptr ? 0 : problem->warnings.size();
}

const char* swo_problem_warning(const swo_problem* problem, size_t index) {
    return problem == nullptr ? nullptr : text_at(problem->warnings, index);
}

swo_status swo_problem_require_no_warnings(const swo_problem* problem, swo_error** error) {
    return guarded(error, [&] {
        if (need(problem, "problem").warnings.empty()) return;
        std::string message = "the problem has warnings, which count as errors:";
        for (const std::string& warning : problem->warnings) message += "\n" + warning;
        throw Error(ErrorKind::input, message);
    });
}

void swo_problem_free(swo_problem* problem) {
    delete problem;
}
