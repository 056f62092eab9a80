#include "io/stored_problem.hpp"

#include "io/problem_reader.hpp"
#include "io/problem_writer.hpp"
#include "schedule/model/review.hpp"

namespace swo::io {

std::string readable_again(std::string json) {
    try {
        schedule::ProblemSpec spec = read_problem({parse_json(json), {}});
        const bool drops_due_dates = schedule::drops_due_dates(spec);
        if (drops_due_dates) spec.objective->emplace_back("tardiness", 0);
        const auto problem = schedule::compile(std::move(spec));
        const std::vector<schedule::Doubt> doubts =
            schedule::doubts_about(*problem, schedule::Source::fields);
        if (doubts.empty() && !drops_due_dates) return json;
        schedule::ProblemSpec confirmed = problem->spec;
        for (const schedule::Doubt doubt : doubts) schedule::accept(confirmed, doubt);
        return write_problem(confirmed);
    } catch (const Error&) {
        // Neither a graph nor a time zone that this machine lacks may keep users from their data.
        return json;
    }
}

}  // namespace swo::io
