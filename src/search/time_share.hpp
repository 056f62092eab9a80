#pragma once

#include <cstddef>
#include <vector>

namespace swo::search {

/// What one step of a search brought, and the work that it took.
struct Yield {
    double gain = 0;
    double work = 0;
};

/// Shares work among some kinds of step by what each has lately gained for it. Work is counted, not timed, so
/// the shares repeat exactly. Half is always shared evenly: a kind that only opens the way for others shows
/// no gain of its own.
class TimeShare {
public:
    explicit TimeShare(std::size_t kinds) : kinds_(kinds) {}

    /// Calls `step(kind)` until about this much work is done.
    template <class Step>
    void spend(double work, Step step) {
        const double even = 1.0 / static_cast<double>(kinds_.size());
        double total_rate = 0;
        for (const Kind& kind : kinds_) total_rate += kind.rate();
        for (std::size_t index = 0; index < kinds_.size(); ++index) {
            Kind& kind = kinds_[index];
            const double earned = total_rate > 0 ? kind.rate() / total_rate : even;
            kind.recent = {kind.recent.gain * kMemory, kind.recent.work * kMemory};
            const double share = (earned + even) / 2;
            for (kind.credit += work * share; kind.credit > 0;) {
                const Yield yield = step(index);
                kind.credit -= yield.work;
                kind.recent = {kind.recent.gain + yield.gain, kind.recent.work + yield.work};
            }
        }
    }

private:
    static constexpr double kMemory = 0.995;

    struct Kind {
        Yield recent;
        double credit = 0;  // negative after a step that overran its share

        [[nodiscard]] double rate() const { return recent.work > 0 ? recent.gain / recent.work : 0; }
    };

    std::vector<Kind> kinds_;
};

}  // namespace swo::search
