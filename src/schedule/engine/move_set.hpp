#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "schedule/engine/window.hpp"

namespace swo::schedule {

/// What one move brought, and the work that it took.
struct Yield {
    double gain = 0;
    double work = 0;
};

/// The kinds of move that suit a problem, and the sharing of work among them. Work is counted, not timed, so
/// the shares repeat exactly.
class MoveSet {
public:
    using Make = std::function<Yield(const Window&)>;

    /// `earned_part` of the work goes by what each kind has lately gained for it, and the rest by their fixed
    /// shares. It must be below 1: a kind that only opens the way for others shows no gain of its own.
    MoveSet(RuleSet rules, double work_per_iteration, double earned_part)
        : rules_(rules), work_per_iteration_(work_per_iteration), earned_part_(earned_part) {}

    /// Adds a kind of move, unless its technique lacks one of the problem's rules. One without a technique
    /// must work with any rule. Shares count against each other. `applies` is for a kind that suits only some
    /// states of the plan.
    void add(std::optional<Technique> technique, double share, Make make,
             std::function<bool()> applies = {}) {
        if (!technique || supports(*technique, rules_))
            kinds_.push_back({technique, share, std::move(make), std::move(applies)});
    }

    [[nodiscard]] bool has(Technique technique) const {
        return std::ranges::count(kinds_, technique, &Kind::technique) > 0;
    }

    /// Does so many iterations' work, and returns how many that stood for.
    ///
    /// In a long plan one move can overrun its share many times over. Calls that only paid off such a debt
    /// would take no time, and the time left would be judged by them. So a call goes on until it has done
    /// some work.
    double improve(const Window& window, double iterations);

private:
    struct Kind {
        std::optional<Technique> technique;
        double share;
        Make make;
        std::function<bool()> applies;
        Yield recent{};
        double credit = 0;  // negative after a move that overran its share

        [[nodiscard]] bool is_active() const { return !applies || applies(); }
        [[nodiscard]] double rate() const { return recent.work > 0 ? recent.gain / recent.work : 0; }
    };

    double take_turns(const Window& window, double work);

    RuleSet rules_;
    double work_per_iteration_;
    double earned_part_;
    FlatArray<Kind> kinds_;
};

}  // namespace swo::schedule
