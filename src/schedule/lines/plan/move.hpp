#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "schedule/engine/draws.hpp"
#include "schedule/lines/plan/line_plan.hpp"

namespace swo::schedule::independent {

/// Jobs that now stand next to each other, and will stay so.
struct Piece {
    const Slot* begin;
    const Slot* end;
    bool native;  // from the line that is being edited, so that their sums still hold
};

/// A line as it would be: its positions up to `keep`, and then some pieces.
class Edit {
public:
    void reset(Index line, Index keep) {
        line_ = line;
        keep_ = keep;
        count_ = 0;
    }

    /// Positions `from` up to, but not including, `to` of the same line.
    void then_own(const LinePlan& line, Index from, Index to) {
        then({line.slots.data() + from, line.slots.data() + to, true});
    }
    void then_rest(const LinePlan& line, Index from) { then_own(line, from, line.slots.count()); }

    void then_foreign(const LinePlan& line, Index from, Index to) {
        then({line.slots.data() + from, line.slots.data() + to, false});
    }

    /// A job that is on no line. Only the slot's `job` is read.
    void then_loose(const Slot& slot) { then({&slot, &slot + 1, false}); }

    [[nodiscard]] Index line() const { return line_; }
    [[nodiscard]] Index keep() const { return keep_; }
    [[nodiscard]] std::span<const Piece> pieces() const { return {pieces_.data(), count_}; }

private:
    void then(const Piece& piece) {
        if (piece.begin != piece.end) pieces_[count_++] = piece;
    }

    Index line_ = 0;
    Index keep_ = 0;
    std::size_t count_ = 0;
    std::array<Piece, 4> pieces_{};
};

/// Any change to a plan: one or two lines edited, and jobs that join or leave the plan by it.
struct Move {
    std::array<Edit, 2> edits;
    bool two_lines = false;
    std::span<const Slot> leaving;
    Score left_out;  // the change in what the jobs left out add

    /// Two blocks of one line trade places, and the jobs between them stay. Either block may be empty.
    void exchange_within(Index index, const LinePlan& line, Positions early, Positions late) {
        two_lines = false;
        edits[0].reset(index, early.from - 1);
        edits[0].then_own(line, late.from, late.to);
        edits[0].then_own(line, early.to, late.from);
        edits[0].then_own(line, early.from, early.to);
        edits[0].then_rest(line, late.to);
    }

    /// The same for blocks of two lines.
    void exchange_between(Index index, const LinePlan& line, Positions block, Index other_index,
                          const LinePlan& other, Positions partner) {
        two_lines = true;
        edits[0].reset(index, block.from - 1);
        edits[0].then_foreign(other, partner.from, partner.to);
        edits[0].then_rest(line, block.to);
        edits[1].reset(other_index, partner.from - 1);
        edits[1].then_foreign(line, block.from, block.to);
        edits[1].then_rest(other, partner.to);
    }
};

}  // namespace swo::schedule::independent
