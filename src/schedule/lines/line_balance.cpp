#include "schedule/lines/line_balance.hpp"

#include <algorithm>

#include "schedule/engine/line_speeds.hpp"
#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {

LineBalance::LineBalance(const Plan& plan, const FlatArray<Index>& jobs)
    : plan_(plan), speeds_(line_speeds(plan.problem(), jobs)), factors_(speeds_), leads_(plan.line_count()) {}

void LineBalance::update(std::span<const Index> jobs, double windows) {
    rival_ends_.assign(leads_.size(), 0);
    counts_.assign(leads_.size(), 0);
    for (const Index job : jobs) {
        const Index holder = plan_.line_of(job);
        if (holder == kNone) continue;
        for (const Index line : plan_.problem().eligibility.lines_of(job)) {
            rival_ends_[line] += static_cast<double>(end_of(holder));
            ++counts_[line];
        }
    }
    const double weight = std::min(1.0, windows / tuning::kLeadMemory);
    for (Index line = 0; line < leads_.count(); ++line) {
        leads_[line] += weight * (lead_of(line) - leads_[line]);
        factors_[line] = speeds_[line] * search::rough_exp(tuning::kLeadGain * leads_[line]);
    }
}

double LineBalance::lead_of(Index line) const {
    if (counts_[line] == 0) return 0;
    const OpenTime& hours = plan_.problem().lines[line].hours;
    const auto rival_end = static_cast<Time>(rival_ends_[line] / counts_[line]);
    const auto lead =
        static_cast<double>(hours.worked(hours.at(end_of(line))) - hours.worked(hours.at(rival_end)));
    return std::clamp(lead / plan_.bounds().job_time, -tuning::kLongestLead, tuning::kLongestLead);
}

}  // namespace swo::schedule::independent
