#include "search/rounds.hpp"

#include "base/flat_array.hpp"

namespace swo::search {

bool Rounds::Stage::goes_on() {
    if (!has_time()) return false;
    rounds_->goes_on();
    const double now = rounds_->cooling_.progress() / (1 - rounds_->reserved_);
    progress_ = std::clamp((now - from_) / (to_ - from_), 0.0, 1.0);
    return true;
}

void Rounds::begin() {
    reserved_ = 0;
    reserved_for_ = 0;
    advance();
    is_fresh_ = true;
}

bool Rounds::goes_on() {
    if (is_over()) return false;
    if (!std::exchange(is_fresh_, false)) advance();
    return true;
}

void Rounds::advance() {
    constexpr double kMemory = 64;  // iterations, as for the time left
    mean_weight_ += (weight_ - mean_weight_) / kMemory;
    const Outlook usual = outlook_.weighted(mean_weight_);
    cooling_.advance(usual.reserving(0));
    for (Index step = 1; step < weight_ - 0.5 && cooling_.progress() < 1; ++step)
        cooling_.advance(usual.reserving(step));
    weight_ = 1;
    if (reserved_ > 0 || reserved_for_ == cooling_.length()) return;
    reserved_for_ = cooling_.length();
    reserved_ = reserve_(reserved_for_);
}

}  // namespace swo::search
