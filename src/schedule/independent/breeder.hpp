#pragma once

#include "schedule/independent/descender.hpp"

namespace swo::schedule {

/// A population of orders for a plant of one short line. There every job delays all that follow, good orders
/// lie far apart, and annealing settles for the first that it meets.
class Breeder {
public:
    Breeder(Plan& plan, search::Random& random) : plan_(plan), random_(random), descender_(plan) {}

    /// Whether the plan, as it stands, is of that kind.
    [[nodiscard]] bool suits() const;

    /// Returns the work done. The plan is whole after each step.
    double step();

    /// The plan was changed by another hand.
    void interrupt() { is_descending_ = false; }

private:
    struct Member {
        FlatArray<Index> jobs;
        Score score;
    };

    void start_child();
    bool is_promising();
    [[nodiscard]] Index count() const { return plan_.line(0).last(); }
    void kick();
    void cross(const FlatArray<Index>& one, const FlatArray<Index>& other);
    void relink(const FlatArray<Index>& one, const FlatArray<Index>& other);
    void end_descent();
    void admit();
    Index distance(const FlatArray<Index>& one, const FlatArray<Index>& other);

    Plan& plan_;
    search::Random& random_;
    Descender descender_;
    FlatArray<Member> members_;
    Member child_;
    FlatArray<Index> jobs_;
    FlatArray<Index> marks_;
    bool is_descending_ = false;
    Index kicks_left_ = 0;
    std::array<FlatArray<Index>, 2> links_;
    Cost quick_cost_ = 0;
    Cost usual_gain_ = 0;
    Index barren_ = 0;
    double size_ = 0;
};

}  // namespace swo::schedule
