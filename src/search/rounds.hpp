#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "search/cooling.hpp"

namespace swo::search {

/// Cuts a run into rounds, as a Cooling does, and a round into stages. Lengths are in usual iterations, so a
/// heavy one counts as several.
class Rounds {
public:
    /// A part of a round. Its task asks goes_on() once at the start of each iteration.
    class Stage {
    public:
        Stage(Rounds& rounds, double from, double to) : rounds_(&rounds), from_(from), to_(to) {}

        /// False after an iteration at progress 1.
        bool goes_on();

        /// From 0 to 1.
        [[nodiscard]] double progress() const { return progress_; }
        [[nodiscard]] bool has_time() const { return from_ < to_ && progress_ < 1 && !rounds_->is_over(); }
        [[nodiscard]] bool begins_round() const { return from_ == 0; }
        [[nodiscard]] double length() const { return (to_ - from_) * rounds_->cooling_.length(); }

        /// Between two shares of it.
        [[nodiscard]] Stage part(double from, double to) const {
            return {*rounds_, std::lerp(from_, to_, from), std::lerp(from_, to_, to)};
        }

        /// Says that the present iteration took the work of so many. Some steps cannot be cut to one.
        void weigh(double weight) const { rounds_->weight_ = std::max(1.0, weight); }

    private:
        Rounds* rounds_;
        double from_;
        double to_;
        double progress_ = 0;
    };

    /// `reserve` gives the share of a round that comes after its stages, from the round's length. While it is
    /// 0, it is asked again whenever that length is judged anew.
    Rounds(const Outlook& outlook, const Cooling& cooling, std::function<double(double)> reserve)
        : outlook_(outlook), cooling_(cooling), reserve_(std::move(reserve)) {}

    /// Begins the next round with the present iteration. The last one must be over.
    void begin();

    /// Between two shares of the round, without its reserve.
    [[nodiscard]] Stage stage(double from, double to) { return {*this, from, to}; }

    /// As Stage::goes_on(), for the reserve.
    bool goes_on();
    [[nodiscard]] bool is_over() const { return !is_fresh_ && cooling_.progress() >= 1; }

private:
    void advance();

    const Outlook& outlook_;
    Cooling cooling_;
    std::function<double(double)> reserve_;
    double weight_ = 1;       // of the last iteration,
    double mean_weight_ = 1;  // and of the last few

    // Of the present round.
    bool is_fresh_ = false;  // its first iteration has not begun
    double reserved_ = 0;
    double reserved_for_ = 0;  // the length
};

}  // namespace swo::search
