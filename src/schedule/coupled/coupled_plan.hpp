#pragma once

#include <cstdint>
#include <optional>

#include "schedule/coupled/resource_book.hpp"
#include "schedule/engine/floors.hpp"
#include "schedule/engine/plan_answer.hpp"

namespace swo::schedule {

/// What made a job wait last.
enum class Cause : std::uint8_t { none, line, predecessor, resource };

/// One job in a coupled plan.
struct Node {
    Index line = kNone;
    Index before = kNone;  // on its line
    Index after = kNone;
    Index held_by = kNone;
    Cause cause = Cause::none;
    bool held_by_setup = false;  // for a resource: by that job's changeover, not by its work
    double key = 0;
    Time setup = 0;
    Time duration = 0;
    Restraint restraint;
    Moment end;
    Booking booking;
    Score score;
    Cost guidance = 0;
};

/// The first-order effect of moving a job's end, by which a trial is given up before it is fully retimed.
struct Foresight {
    const FlatArray<Cost>& slopes;
    Cost missed_rate;
};

/// A plan whose lines wait for each other.
///
/// Jobs are timed in the order of their turns, each as early as its line, its predecessors and the resources
/// that earlier turns have left allow. Every change is a trial: lift() and put() some jobs, settle() to pass
/// the effects on for as far as they reach, and then keep() or undo().
class CoupledPlan {
public:
    /// Starts with every job left out. Borrows both arguments.
    CoupledPlan(const Problem& problem, const Floors& floors);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Floors& floors() const { return floors_; }
    [[nodiscard]] const Node& node(Index job) const { return nodes_[job]; }
    [[nodiscard]] const FlatArray<Node>& nodes() const { return nodes_; }
    [[nodiscard]] Turn turn(Index job) const { return {nodes_[job].key, job}; }
    [[nodiscard]] bool is_placed(Index job) const { return nodes_[job].line != kNone; }
    [[nodiscard]] const FlatArray<Index>& jobs_on(Index line) const { return lines_[line].jobs; }
    [[nodiscard]] const LineTiming<AllFeatures>& timing(Index line) const { return lines_[line].timing; }
    [[nodiscard]] Index frozen_head(Index line) const { return lines_[line].frozen_head; }
    [[nodiscard]] const ResourceBook& resources() const { return resources_; }
    [[nodiscard]] const Guidance& guidance() const { return guidance_; }

    /// What the guidance charges for a unit of changeover on a line.
    [[nodiscard]] Cost setup_worth(Index line) const {
        return guidance_.busy_rate + (problem_.coupling.setup_needs[line].empty() ? 0 : guidance_.setup_rate);
    }

    /// The state of a line after a job, or at its start for kNone.
    [[nodiscard]] Moment free_after(Index line, Index job) const {
        return job == kNone ? lines_[line].first_free : nodes_[job].end;
    }
    [[nodiscard]] Index product_after(Index line, Index job) const {
        return job == kNone ? lines_[line].first_product : problem_.jobs[job].product;
    }

    /// The earliest start that its release and its placed predecessors allow.
    [[nodiscard]] Time ready_time(Index job) const;

    /// How many of a line's jobs have their turn before this one.
    [[nodiscard]] Index position_of(Index line, Turn limit) const;

    /// Whether the makespan's stand-in is charged to this job: nothing that must be made comes after it.
    [[nodiscard]] bool is_last_step(Index job) const { return last_steps_[job] != 0; }

    [[nodiscard]] Time line_end(Index line) const;
    [[nodiscard]] Time makespan() const;
    [[nodiscard]] Score score() const;
    [[nodiscard]] Score running_score() const;
    [[nodiscard]] Score energy() const { return score_ + Score{0, 0, guided_}; }

    /// Jobs timed so far: a measure of work that is the same on every machine.
    [[nodiscard]] std::int64_t timed() const { return timed_; }

    // These are not part of a trial, and not allowed during one.
    void clear();
    void guide(const Guidance& guidance);

    /// Gives the placed jobs new keys, which must rise along every line and link. Where resources are shared
    /// the jobs must stay in the same order altogether.
    void rekey(const FlatArray<Index>& jobs, const FlatArray<double>& keys);

    void lift(Index job);
    void put(Index job, Index line, double key, Restraint restraint = {});

    /// Retimes what the trial has touched. False if that breaks the plan, or if the change in energy exceeds
    /// the limit; with foresight, also as soon as it seems that it will.
    bool settle(const Score& limit, const Foresight* foresight = nullptr);
    void keep();
    void undo();

private:
    struct LineState {
        LineTiming<AllFeatures> timing;
        Moment first_free;
        Index first_product;
        FlatArray<Index> jobs;
        Index frozen_head = 0;
        Index released = 0;
    };

    Node& touch(Index job);
    void wake(Index job);
    void sketch_from(Index job);
    void set_score(Node& node, const Score& score, Cost guidance);
    void rebook(Index job, const Booking& booking);
    void measure_frozen_head(Index index);
    [[nodiscard]] Cost guidance_for(Index job, const Node& node) const;
    bool retime(Index job);
    void pass_on(Index job, Time shift, const Foresight* foresight);
    [[nodiscard]] bool is_timed_afresh();

    const Problem& problem_;
    const Floors& floors_;
    Guidance guidance_;
    FlatArray<char> last_steps_;
    FlatArray<Node> nodes_;
    FlatArray<LineState> lines_;
    ResourceBook resources_;
    Score score_;  // without the makespan
    Cost guided_ = 0;
    std::int64_t timed_ = 0;

    // The trial.
    struct Saved {
        Index job;
        Node node;
    };
    FlatArray<Saved> saved_;
    FlatArray<Index> saved_at_;
    FlatArray<Index> changed_lines_;
    FlatArray<Index> returning_;
    Score score_before_;
    Cost guided_before_ = 0;
    FlatArray<Turn> agenda_;  // a heap, earliest turn on top, once settling has begun
    bool settling_ = false;
    FlatArray<char> awake_;
    FlatArray<Cost> expected_;  // what each job on the agenda is expected to add
    Cost expected_sum_ = 0;
};

}  // namespace swo::schedule
