#include "schedule/model/pace.hpp"

#include "schedule/model/field_checks.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

void read_paces(Problem& problem) {
    check_fields(PaceSpec{.variability = problem.spec.variability}, {});
    for (const auto& [id, learned] : problem.spec.learned) {
        check_fields(learned, Place().field("learned").field(id));
        if (const Index line = problem.line_ids.find(id); line != kNone)
            problem.lines[line].pace.learned = learned;
    }
    for (Index line = 0; line < problem.lines.count(); ++line) {
        const LineSpec& spec = problem.spec.lines[static_cast<std::size_t>(line)];
        Pace& pace = problem.lines[line].pace;
        const std::optional<double> variability =
            spec.pace.variability ? spec.pace.variability : problem.spec.variability;
        if (spec.pace.efficiency) pace.learned.efficiency.reset();
        if (variability) pace.learned.variability.reset();
        pace.efficiency = in_millionths(spec.pace.efficiency.value_or(pace.learned.efficiency.value_or(1)));
        pace.variability = variability.value_or(pace.learned.variability.value_or(0));
        if (pace.is_learned()) problem.learned_lines.push_back(line);
    }
}

}  // namespace swo::schedule
