#include "schedule/engine/line_speeds.hpp"

namespace swo::schedule {

FlatArray<double> line_speeds(const Problem& problem, const FlatArray<Index>& jobs) {
    constexpr Index kJobsPerLine = 100;
    constexpr int kRounds = 3;
    const Eligibility& eligibility = problem.eligibility;
    const Index stride = 1 + jobs.count() / (kJobsPerLine * problem.lines.count());
    FlatArray<double> speeds(problem.lines.count(), 1);
    for (int round = 0; round < kRounds; ++round) {
        FlatArray<double> usual(speeds.count(), 1);
        FlatArray<double> own(speeds.count(), 1);
        for (Index place = 0; place < jobs.count(); place += stride) {
            const Index job = jobs[place];
            const FlatArray<Index>& lines = eligibility.lines_of(job);
            double sum = 0;
            for (const Index line : lines) sum += charge(speeds[line], eligibility.duration(job, line));
            for (const Index line : lines) {
                usual[line] += sum / lines.count();
                own[line] += static_cast<double>(eligibility.duration(job, line));
            }
        }
        for (Index line = 0; line < speeds.count(); ++line) speeds[line] = usual[line] / own[line];
    }
    return speeds;
}

}  // namespace swo::schedule
