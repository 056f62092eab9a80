#include "store/stored_solution.hpp"

#include <charconv>
#include <forward_list>
#include <memory>
#include <utility>

#include "base/error.hpp"
#include "io/problem_reader.hpp"
#include "io/solution_reader.hpp"
#include "schedule/result/verdict.hpp"

namespace swo::store {
namespace {

/// A solution points to names such as "time" without owning them, so these live as long as its problem.
struct ProblemWithNames {
    std::shared_ptr<const schedule::Problem> problem;
    std::forward_list<std::string> names{};

    const char* keep(const io::Value& name) { return names.emplace_front(name.text()).c_str(); }
};

search::RunStats read_stats(const io::Fields& fields, ProblemWithNames& owner) {
    search::RunStats stats{.seconds = fields.need("seconds").number(),
                           .iterations = fields.need("iterations").whole(),
                           .threads = static_cast<int>(fields.need("threads").whole()),
                           .algorithm = owner.keep(fields.need("algorithm")),
                           .stopped_by = owner.keep(fields.need("stopped_by"))};
    const std::string seed = fields.need("seed").verbatim();  // it may be too large for whole()
    std::from_chars(seed.data(), seed.data() + seed.size(), stats.seed);
    return stats;
}

search::WarmReport read_warm_start(const io::Value& value) {
    const io::Fields fields(value);
    return {fields.need("kept").whole(), fields.need("repaired").whole(), fields.need("new").whole(),
            fields.need("dropped").whole()};
}

/// The problem with the meaning that it had for the release that stored it.
schedule::ProblemSpec as_it_was_solved(const std::string& json) {
    schedule::ProblemSpec spec = io::read_problem({io::parse_json(json), {}});
    if (schedule::drops_due_dates(spec)) spec.objective->emplace_back("tardiness", 0);
    return spec;
}

}  // namespace

schedule::Solution restore_solution(const std::string& problem_json, const std::string& solution_json) {
    const io::Json document = io::parse_json(solution_json);
    const schedule::StatedPlan plan = io::read_solution(document);
    schedule::ProblemSpec spec = as_it_was_solved(problem_json);
    spec.thaws = plan.thawed.has_value();
    schedule::Verdict verdict = schedule::check_plan(schedule::compile(std::move(spec)), plan);
    if (!verdict.solution) {
        throw Error(ErrorKind::store,
                    "the stored plan does not fit its problem: " + verdict.faults.front().message);
    }
    schedule::Solution& solution = *verdict.solution;
    const auto owner = std::make_shared<ProblemWithNames>(ProblemWithNames{solution.problem});
    solution.problem = {owner, owner->problem.get()};

    const io::Fields fields(io::Value(document, {}));
    solution.stats = read_stats(io::Fields(fields.need("stats")), *owner);
    solution.warm_start = fields.get("warm_start", read_warm_start);
    const std::vector<const char*> codes = fields.need("unscheduled").list([&](const io::Value& job) {
        return owner->keep(io::Fields(job).need("code"));
    });
    for (std::size_t i = 0; i < codes.size(); ++i) solution.unscheduled.at(i).code = codes[i];
    return std::move(solution);
}

std::shared_ptr<const schedule::Problem> restore_problem(const std::string& json) {
    return schedule::compile(as_it_was_solved(json));
}

}  // namespace swo::store
