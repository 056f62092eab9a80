// How an OrderSequence finds its first sequence where lines are held: profile fitting, as a beam search.
//
// A line's end is its work plus the time that it stands idle or held. So the sequences that have wasted least
// so far are kept, and each is extended by every order that it lacks. In a long sequence that finds far
// better neighbours than moving a few orders at a time does. But it leaves the awkward orders for last. So
// narrow passes come first, and the later an order stands in one, the more of its waste is forgiven in the
// next.

#include <algorithm>
#include <cmath>

#include "schedule/shop/order_sequence.hpp"
#include "schedule/shop/tuning.hpp"

namespace swo::schedule::coupled {

/// Begins a pass, if what is left of the beam's work allows one.
void OrderSequence::begin_beam() {
    const double candidates = std::min<double>(sequence_.count() / 2.0, shop_tuning::kMostCandidates);
    // An order is timed and then measured, once for each place at which it is a candidate.
    const double widest = beam_work_ / (tuning::kWorkPerTask * 2 * (candidates + 2) * shop_.task_count());
    if (widest < 1 || passes_ > shop_tuning::kNarrowPasses) return;
    const double width = ++passes_ > shop_tuning::kNarrowPasses
                             ? widest
                             : std::max(1.0, widest / (2 * shop_tuning::kNarrowPasses));
    constexpr double kMostEntries = 4e6;  // in all its sequences, for the sake of memory
    beam_width_ = static_cast<Index>(
        std::clamp(kMostEntries / (sequence_.count() + 4 * shop_.line_count()), 1.0, width));
    beam_work_ -= beam_work_ * beam_width_ / widest;
    beam_.assign(1, {sequence_, heads_[0]});
    depth_ = 0;
}

/// Moves `edges` past an order. Returns what that wastes.
double OrderSequence::append(Index order, Edges& edges) {
    time_order(order, edges, true);
    Time waste = 0;
    for (const Index task : shop_.tasks_of(order)) {
        Edge& edge = edges[modes_[task].line];
        const Time leave = leave_of(task);
        waste += leave - edge.time - shop_.task(task).duration;
        edge = {leave, shop_.task(task).product};
    }
    work_ += static_cast<double>(shop_.tasks_of(order).size());
    return static_cast<double>(waste);
}

void OrderSequence::extend_beam() {
    const Partial& partial = beam_[extended_];
    Edges edges;
    for (Index at = depth_; at < std::min(sequence_.count(), depth_ + shop_tuning::kMostCandidates); ++at) {
        edges = partial.heads;
        const Index order = partial.orders[at];
        const Extension extension{partial.waste + append(order, edges) - forgiven_[order], extended_, at};
        if (extensions_.count() == beam_width_) {
            if (extensions_.front() < extension) continue;
            std::ranges::pop_heap(extensions_);
            extensions_.pop_back();
        }
        extensions_.push_back(extension);
        std::ranges::push_heap(extensions_);
    }
    if (++extended_ < beam_.count()) return;

    next_beam_.set_count(extensions_.count());
    std::ranges::sort(extensions_);
    for (Index index = 0; index < extensions_.count(); ++index) {
        const auto [waste, parent, at] = extensions_[index];
        Partial& next = next_beam_[index] = beam_[parent];
        next.waste = waste;
        append(next.orders[at], next.heads);
        std::rotate(next.orders.begin() + depth_, next.orders.begin() + at, next.orders.begin() + at + 1);
    }
    beam_.swap(next_beam_);
    extensions_.clear();
    extended_ = 0;
    if (++depth_ == sequence_.count()) end_beam();
}

void OrderSequence::end_beam() {
    const Partial best =
        std::ranges::min(beam_, {}, [](const Partial& whole) { return end_of_all(whole.heads); });
    beam_.clear();
    Edges heads = heads_[0];
    double waste = 0;
    for (const Index order : best.orders) waste += append(order, heads);
    const double orders = sequence_.count();
    for (Index place = 0; place < sequence_.count(); ++place)
        forgiven_[best.orders[place]] +=
            shop_tuning::kForgiveness / std::sqrt(passes_) * waste / orders * place / orders;
    if (end_of_all(heads) < makespan_) {
        sequence_ = best.orders;
        old_modes_ = modes_;
        note_change(0, 0);
        update_heads();
        makespan_ = end_of_all(heads);
        write_best();
    }
    modes_ = old_modes_;
    begin_beam();
}

}  // namespace swo::schedule::coupled
