#pragma once

#include "schedule/engine/plan_answer.hpp"

namespace swo::schedule::independent {

/// How far one thread has come in a pass of a rolling horizon.
struct PassState {
    Sequences sequences;
    Index admitted = 0;
    FlatArray<Score> standings;  // its penalised cost at some steps of the pass, which are the same for all
};

/// What a thread learned at the last meeting of those in its race. There are none for a thread that is alone.
struct Rivals {
    FlatArray<const PassState*> states;  // of those that were rolling, itself included
    const PassState* own = nullptr;
};

/// A race of threads that roll over the same jobs: every few admissions, all go on from the plan of the
/// leader.
///
/// The better of two finished plans gains the luck of one draw. Choosing at each of n steps gains that of n
/// smaller draws, which is about the square root of n times as much. This is the idea of "go with the
/// winners".
class Race {
public:
    /// `width` is that of the window, in jobs.
    explicit Race(Index width = 0);

    /// Whether the plan's penalised cost should be noted before the next job is admitted.
    [[nodiscard]] bool wants_standing(Index admitted) const {
        return admitted >= standings_.count() * interval_;
    }
    void note(const Score& standing) { standings_.push_back(standing); }
    [[nodiscard]] const FlatArray<Score>& standings() const { return standings_; }

    /// The plan to go on from, if it is time to choose and another thread leads. Else null.
    const PassState* leader(const Rivals& rivals);

private:
    Index interval_;
    FlatArray<Score> standings_;
    Index chosen_at_ = 0;  // in standings
};

}  // namespace swo::schedule::independent
