#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "schedule/engine/line_change_price.hpp"
#include "schedule/engine/own_lines.hpp"
#include "schedule/engine/plan_answer.hpp"
#include "schedule/model/frozen_head.hpp"
#include "schedule/model/timing.hpp"
#include "schedule/network/plan/agenda.hpp"
#include "schedule/network/plan/load.hpp"
#include "schedule/network/plan/network.hpp"
#include "schedule/network/plan/node.hpp"
#include "schedule/network/plan/resource_book.hpp"
#include "schedule/network/plan/stock_book.hpp"

namespace swo::schedule::coupled {

/// A cost that the search puts on a job's end, to stand in for what the plan does not show.
struct SoftDate {
    Cost haste = 0;  // for every unit
    Tardiness late{};
    Tardiness nearly_late{};  // a lower rate, which begins sooner

    [[nodiscard]] Cost cost_at(Time end) const {
        return charge(haste, end) + late.cost_at(end) + nearly_late.cost_at(end);
    }
};

/// What the search charges for a unit of a line's time.
struct TimePrice {
    Cost work = 0;
    Cost setup = 0;
};

/// A place on a line.
struct Slot {
    Index line;
    Index position;
    bool joins = false;  // the load before it

    bool operator==(const Slot&) const = default;
};

/// A plan whose lines wait for each other: a sequence for each line, and a valid timetable for them.
///
/// Every change is a trial: splice() the sequences, settle() to pass the effects on for as far as they reach,
/// and then keep() or undo(). A job that is retimed goes as early as its line and its predecessors allow,
/// into the first gap that the resources have. So the timetable is part of the state: the sequences alone do
/// not decide it. In most trials a job displaces no other's booking, and a change stays local. In one that
/// *keeps turns*, it displaces those whose turn came after its own, and they do the same to others. A pinned
/// job does so in any trial, if it would miss its pin.
///
/// Two things put a job later than that. A successor *pulls* it, so as to keep to a longest lag. And the
/// search can *hold it back*, where earliness or waiting costs something.
///
/// The *penalised cost* that trials are judged by is the score, plus the soft dates and the prices on time.
/// While a plan is being built it leaves out earliness and waiting; see insert_idle_time().
class CoupledPlan {
public:
    /// Starts with every job left out. Borrows the network.
    explicit CoupledPlan(const Network& network);

    [[nodiscard]] const Network& network() const { return network_; }
    [[nodiscard]] const Problem& problem() const { return network_.problem(); }
    [[nodiscard]] const LowerBounds& bounds() const { return network_.bounds(); }
    [[nodiscard]] const Node& node(Index job) const { return nodes_[job]; }
    [[nodiscard]] bool is_placed(Index job) const { return nodes_[job].is_placed(); }
    [[nodiscard]] Index position(Index job) const { return positions_[job]; }
    [[nodiscard]] Index line_count() const { return rules_.count(); }
    [[nodiscard]] const LineRules& rules(Index line) const { return rules_[line]; }
    [[nodiscard]] const FlatArray<Index>& jobs_on(Index line) const { return lines_[line].jobs; }

    /// kNone outside the line.
    [[nodiscard]] Index job_at(Index line, Index position) const {
        const FlatArray<Index>& jobs = lines_[line].jobs;
        return position >= 0 && position < jobs.count() ? jobs[position] : kNone;
    }

    /// Whether the plan should have it: it is on no route, or on the one that its order takes.
    [[nodiscard]] bool is_chosen(Index job) const { return nodes_[job].is_chosen; }
    [[nodiscard]] bool is_missing(Index job) const { return !is_placed(job) && is_chosen(job); }
    [[nodiscard]] FlatArray<Index> not_chosen() const;

    // Loads. Those that return a job return kNone if there is none.
    [[nodiscard]] Index head_of(Index job) const {
        while (nodes_[job].joins) job = nodes_[job].before;
        return job;
    }
    [[nodiscard]] Index next_in_load(Index job) const {
        const Index after = nodes_[job].after;
        return after != kNone && nodes_[after].joins ? after : kNone;
    }
    [[nodiscard]] Index next_load(Index job) const {
        do {
            job = nodes_[job].after;
        } while (job != kNone && nodes_[job].joins);
        return job;
    }
    [[nodiscard]] Load load_of(Index head) const;

    /// The first position from this one on that is not within a load, and the last up to it.
    [[nodiscard]] Index load_end(Index line, Index position) const {
        while (position < jobs_on(line).count() && nodes_[jobs_on(line)[position]].joins) ++position;
        return position;
    }
    [[nodiscard]] Index load_begin(Index line, Index position) const {
        return position < jobs_on(line).count() ? positions_[head_of(jobs_on(line)[position])] : position;
    }

    /// The job whose start frees this job's line just as this one could start, or kNone.
    [[nodiscard]] Index swap_partner(Index job) const;

    /// Whether such jobs lead back to this one, so that all swap their lines at one instant.
    [[nodiscard]] bool is_in_swap(Index job) const;

    /// Of a placed job's load.
    [[nodiscard]] ResourceBook::Work work_of(Index job, const Node& node) const {
        if (!network_.step(job).has_plant_rules) return resources_.job_on(job, node.line, node.duration);
        return {problem().hours_with(node.crew, node.line), *node.needs, node.duration, node.is_whole};
    }

    /// On its line. It is kNone for a job that is left out.
    [[nodiscard]] Index jobs_behind(Index job) const {
        return is_placed(job) ? jobs_on(nodes_[job].line).count() - 1 - positions_[job] : kNone;
    }

    /// How many of a line's jobs have their middle before this time.
    [[nodiscard]] Index position_at(Index line, Time time) const;

    /// How many jobs at the start of a line the freeze holds.
    [[nodiscard]] Index frozen_head(Index line) const { return lines_[line].frozen_head; }

    /// Counts the kept trials that changed a line's sequence or times.
    [[nodiscard]] std::uint64_t version(Index line) const { return lines_[line].version; }

    /// The state of a line after a job, or at its start for kNone.
    [[nodiscard]] Moment free_after(Index line, Index job) const {
        return job == kNone ? lines_[line].first_free : Moment{nodes_[job].leave, nodes_[job].stretch};
    }
    [[nodiscard]] Time worked_after(Index line, Index job) const {
        const Cleaning& cleaning = problem().lines[line].cleaning;
        return job == kNone || !cleaning.can_be_due() ? cleaning.worked : nodes_[job].worked;
    }
    [[nodiscard]] Index product_after(Index line, Index job) const {
        return job == kNone ? lines_[line].first_product : network_.step(job).product;
    }

    /// About the earliest start that its release, the placed jobs that it is linked to and the stock allow.
    /// It is kNever or later if the stock never does.
    [[nodiscard]] Time ready_time(Index job) const;

    [[nodiscard]] const StockBook& stock() const { return stock_; }

    [[nodiscard]] Time makespan() const;

    /// Its sequences and times. That answer is not priced.
    [[nodiscard]] PlanAnswer answer() const;
    void copy_line_to(Index line, PlanAnswer& answer) const;

    /// The true score, summed afresh, and from running totals, which rounding can move a little.
    [[nodiscard]] Score score() const;
    [[nodiscard]] Score running_score() const;

    /// What a placed job adds to the score by its earliness and the links that lead to it.
    [[nodiscard]] Score score_of_slack(Index job) const;

    /// Whether the plan as it was last kept has faults that it might shed.
    [[nodiscard]] bool has_faults() const { return score_.faults > bounds().plan.faults; }

    [[nodiscard]] bool misses_dates() const { return score_.missed > bounds().plan.missed; }

    [[nodiscard]] bool is_in_trial() const { return saved_count_ > 0; }

    /// Jobs timed so far: a measure of work that is the same on every machine.
    [[nodiscard]] std::int64_t timed() const { return timed_; }
    void count_work(Index jobs) { timed_ += jobs; }

    // These only weigh trials, and may change at any time between two.
    [[nodiscard]] const SoftDate& soft_date(Index job) const { return soft_dates_[job]; }
    [[nodiscard]] const TimePrice& price(Index line) const { return lines_[line].price; }
    void set_soft_date(Index job, const SoftDate& date) {
        soft_dates_[job] = date;
        mark_changed(job);
    }
    void set_price(Index line, const TimePrice& price) { lines_[line].price = price; }
    void set_line_change_price(const LineChangePrice& price) { line_change_price_ = price; }

    /// What the search charges for a job's work on a line.
    [[nodiscard]] Cost price_of_work(Index job, Index line, Time duration) const {
        return charge(lines_[line].price.work, duration) + line_change_price_.of(job, line);
    }

    /// The same for all the time that a placed job takes of its line.
    [[nodiscard]] Cost price_of_time(Index job, const Node& node) const {
        const Cost price = price_of_work(job, node.line, node.joins ? 0 : node.duration) +
                           charge(lines_[node.line].price.setup, node.setup);
        return node.leave > node.end && !node.joins
                   ? price + price_of_holding(node.line, {node.end, node.leave})
                   : price;
    }
    [[nodiscard]] Cost price_of_holding(Index line, Span held) const;

    /// The moves keep to these lines. The plan itself does not check that.
    [[nodiscard]] const OwnLines& own_lines() const { return own_lines_; }
    [[nodiscard]] bool may_move(Index job) const {
        return own_lines_.may_move(problem().eligibility, job, nodes_[job].line);
    }
    void set_own_lines(const OwnLines& lines) { own_lines_ = lines; }

    /// Becomes equal to another plan of the problem, with its prices and the soft dates of its placed jobs.
    /// It copies the sequences whole, but the times only where either plan has changed since the last such
    /// call, after which the source must have called mark_unchanged(). The problem must leave no choice of
    /// times.
    void catch_up_with(const CoupledPlan& source);
    void mark_unchanged();

    /// The jobs that have ever been placed since clear(). The last `count` of them are sorted by start.
    std::span<const Index> sort_latest(Index count);

    /// Leaves out every job. The orders keep their routes, or take those that leave out the jobs given. Not
    /// allowed during a trial.
    void clear() { clear(not_chosen()); }
    void clear(const FlatArray<Index>& not_chosen);

    /// Replaces the jobs at positions `from` up to `to` of a line by others, which must be among those or
    /// left out, and which the line must be able to make. They keep their loads, and their modes if they
    /// stay.
    void splice(Index line, Index from, Index to, std::span<const Index> jobs);
    void insert(Index job, const Slot& slot);
    void insert(Index job, Index line, Index position) { insert(job, {line, position}); }
    void remove(Index job) { splice(nodes_[job].line, positions_[job], positions_[job] + 1, {}); }

    /// For a job that has just been inserted: neighbours with the same label, below the number of jobs, share
    /// a load if they can.
    void set_label(Index job, Index label) { touch(job).label = label; }

    /// Without this, a job that comes to a line takes the mode that suits best when it is first timed.
    void set_mode(Index job, Index mode);

    struct Way {
        Index mode = kNone;
        Time duration = 0;
        Span work{kNever, kNever};
    };

    /// How a job that holds no resources is best made on a line from this time on, in the gaps that they
    /// have.
    [[nodiscard]] Way best_way(Index job, Index line, Time ready) const;

    /// Takes out the jobs of its order's other routes. Its own are then missing.
    void choose_route(Index route);

    /// Has a placed job timed again when the trial settles.
    void wake(Index job) { agenda_.add(ranks_[job]); }

    /// Has it timed again, in this trial not before the given times. It gives up its resources at once.
    void retime(Index job, const Restraint& restraint = {});

    /// Has a job give up its resources and its stock, for others to take. It must be retimed before the trial
    /// settles.
    void release(Index job) {
        give_up_resources(job);
        give_up_stock(job);
        give_up_mounts(job);
    }

    /// Has a job start no sooner than this, until it is spliced. -kNever lets it go.
    void hold_back(Index job, Time start) {
        touch(job).held_back = start;
        wake(job);
    }

    /// Whether a job lets its longest lags be missed, rather than pull its predecessors later.
    void let_miss(Index job, bool may_miss) {
        touch(job).may_miss = may_miss;
        wake(job);
    }

    /// Holds back a job and those before it for less long, so that it could end by this time.
    void advance(Index job, Time end);

    /// Holds each job back for as long as that pays and delays no other, and keeps the result if it is
    /// better. From here until clear(), trials count earliness and waiting, and do the same near what they
    /// change. It does nothing unless idle time can pay.
    void insert_idle_time();
    [[nodiscard]] bool counts_idle_time() const { return counts_idle_time_; }

    /// Has the present trial hold no job back by itself.
    void hold_none_back() { holds_none_back_ = true; }

    /// Has it miss any longest lag that it would have to pull further for, and any pin that it would have to
    /// displace a job for.
    void stop_pulling() { pulls_ = false; }

    /// Has the present trial keep turns. A job's turn is when it had its resources and its stock, or for one
    /// that the trial has put in, when it first asks for them.
    void keep_turns() { keeps_turns_ = true; }

    /// Times the spliced lines alone, so that the rest of a trial chooses its places by nearly true times.
    void sketch();

    /// Retimes all that the trial reaches, and returns the change in the penalised cost. Nothing if the plan
    /// is broken: by a forbidden changeover, a line that shuts too soon, a missing predecessor, too
    /// little stock, or a cycle. `may_cycle` false promises that links and lines form no cycle, and then it
    /// tries far longer.
    std::optional<Score> settle(bool may_cycle = true);
    void keep();
    void undo();

private:
    struct LineState {
        FlatArray<Index> jobs{};
        TimePrice price{};
        Moment first_free;
        Index first_product;
        Time tools_until = 0;  // how long the running job keeps them, or else `now`
        std::uint64_t version = 0;
        FrozenHead head;  // having read the first `frozen_head` jobs
        Index frozen_head = 0;
        Index released = 0;
        Index unchanged = 0;  // so many jobs at its start, since mark_unchanged()
    };

    struct Saved {
        Node node;
        Index job = kNone;
    };

    struct LoadJob {
        Index job;
        Span old_work;
        Time own_ready;
    };

    struct Leave {
        Time line_free;
        Time gone;  // the same, unless it is held for the next job on its line
    };

    /// What it takes to reverse a splice. The jobs that it took out are on top of `spliced_out_`.
    struct Splice {
        Index line;
        Index from;
        Index count_in;
        Index count_out;
    };

    [[nodiscard]] std::span<const Saved> saved() const {
        return {saved_.data(), static_cast<std::size_t>(saved_count_)};
    }
    void copy_node(Node& to, const Node& from) const {
        if (uses_whole_nodes_) {
            to = from;
        } else {
            static_cast<CommonNode&>(to) = from;
        }
    }
    Node& touch(Index job) {
        if (saved_at_[job] == kNone) {
            if (saved_count_ == saved_.count()) make_room_to_save();
            saved_at_[job] = saved_count_;
            Saved& saved = saved_[saved_count_++];
            saved.job = job;
            copy_node(saved.node, nodes_[job]);
        }
        return nodes_[job];
    }
    void make_room_to_save();
    void mark_changed(Index job) {
        if (!is_placed(job)) return;
        Index& unchanged = lines_[nodes_[job].line].unchanged;
        unchanged = std::min(unchanged, positions_[job]);
    }
    void replace(Index line, Index from, Index to, std::span<const Index> jobs);
    void join(Index line, Index before, Index job);
    void take_out(Index job);
    [[nodiscard]] bool is_whole() const;
    [[nodiscard]] Score score_of(Index job, const Node& node) const;
    template <class NodeOf>
    [[nodiscard]] Score score_of_slack(Index job, NodeOf node_of) const;
    [[nodiscard]] Score change_in_slack() const;
    [[nodiscard]] Cost guidance_of(Index job, const Node& node) const;
    void undo_bookings();
    void end_trial();

    // In coupled_timing.cpp.
    bool propagate(Index most_visits);
    Node& visit(Index job);
    bool time_job(Index job);
    bool pass_on(Index job, Node& node, Time old_end, Time own_ready);
    [[nodiscard]] Restraint restraint_of(Index head) const;
    [[nodiscard]] Span turn_of(Index job) const;
    Moment fit(Index job, Node& node, const Restraint& restraint);
    Moment fit_once(Index job, Node& node, const Restraint& restraint);
    Time fit_work(const ResourceBook::Work& work, Index job, Moment& moment, Time not_before,
                  Time Span::*part);
    void wake_if_waiting(Index job);
    [[nodiscard]] bool overruns(Index job, const Node& node) const;
    [[nodiscard]] Index tie_of(Index job, const Node& node) const;
    void book(Index job, const Node& node);
    Index cancel(Index job, const Node& node);
    void give_up_resources(Index job);
    [[nodiscard]] bool is_valid() const;

    // In coupled_lags.cpp.
    Time find_ready(Index job, Node& node);
    [[nodiscard]] Time start_to_end_at(Index job, const Node& node, Time end) const;
    [[nodiscard]] Time pulled_start(Index job, const Node& node) const;
    [[nodiscard]] bool misses_max_lag(Index job) const;
    void pull_predecessors(Index job, Node& node, Time own_ready);
    void let_go_of_predecessors(Index job);

    // In coupled_stock.cpp.
    void give_up_stock(Index job);
    void book_stock(Index job, Node& node, bool is_covered);
    Time take_stock(Index head);
    void wake_next_user(Index material, Time time);
    bool settle_stock(Index most_visits);

    // In coupled_loads.cpp.
    static void set_work(Node& node, const Load& load);
    void take_up_work(Index job, Node& node);
    void form_loads();
    Time price_changeover(Index job, Node& node);
    void choose_mode(Index job, Node& node);
    void time_load(Index head);

    // In coupled_holds.cpp.
    void hold_until(Leave& leave, Index holder, Hold hold, Index next) const;
    [[nodiscard]] Leave leave_of(Index head) const;
    void set_leave(Index head, Time time);
    void update_leave(Index job);
    bool find_first_free(Index index);
    void update_first_free(Index line);
    void update_held_lines(Index job);
    void free_line_for(Index head);

    // In coupled_mounts.cpp.
    [[nodiscard]] std::span<const Index> tools_of(Index job) const;
    [[nodiscard]] bool finds_tool(Index line, Index before, Index tool) const;
    [[nodiscard]] bool keeps_a_tool(Index head) const;
    [[nodiscard]] bool awaits_tool(Index head, Index before) const;
    template <class Visit>
    void for_each_mounting(Index job, const Node& node, Visit visit) const;
    void book_mounts(Index job, const Node& node);
    Index cancel_mounts(Index job, const Node& node);
    void give_up_mounts(Index head);
    [[nodiscard]] Index run_head(Index job, Index tool) const;
    template <class Yields>
    bool take_tool(Index tool, Index holder, Time time, Yields yields);
    void clear_tool(Index tool, Span span, Time since);
    void remount(Index head, Time until);
    void fit_with_tools(Index head, Node& node);
    void keep_running_tools(Index line, Time until);

    // In coupled_choices.cpp.
    Index measure_frozen_head(Index index, Index from);
    [[nodiscard]] bool breaks_lock(Index job) const;
    void check_locks();

    // In coupled_idle.cpp.
    bool postpone(Index most, Index most_visits);
    [[nodiscard]] Time latest_harmless_end(Index job) const;
    [[nodiscard]] Time best_end(Index job, Time limit) const;
    [[nodiscard]] Time best_start(Index job, Time last_end);

    const Network& network_;
    FlatArray<LineRules> rules_;
    FlatArray<LineState> lines_;
    FlatArray<Node> nodes_;
    FlatArray<Index> positions_;
    FlatArray<SoftDate> soft_dates_;
    LineChangePrice line_change_price_;
    OwnLines own_lines_;
    ResourceBook resources_;
    StockBook stock_;
    Score score_;  // without the makespan
    mutable std::int64_t timed_ = 0;
    bool counts_idle_time_ = false;
    bool uses_whole_nodes_;
    Index next_label_;

    // Jobs are retimed in this order. The nearer it is to the order of their starts, the fewer are timed
    // twice; the times come out right in any order.
    FlatArray<Index> by_rank_;
    FlatArray<Index> ranks_;

    // The trial.
    FlatArray<Saved> saved_;
    Index saved_count_ = 0;
    FlatArray<Index> saved_at_;
    FlatArray<Splice> splices_;
    FlatArray<Index> spliced_out_;
    FlatArray<Index> unsketched_;  // jobs with a new neighbour before them
    FlatArray<Index> rejoined_;    // the same, sketched or not
    FlatArray<Index> unformed_;    // jobs in loads that have changed
    FlatArray<Index> held_lines_;  // whose first free moment may have changed
    FlatArray<Span> turns_;        // by job, for those that it has moved: of the changeover and of the work
    FlatArray<LoadJob> load_jobs_;
    FlatArray<Index> swapping_;
    FlatArray<std::pair<Index, Restraint>> restraints_;
    Agenda agenda_;
    Agenda postponable_;            // by rank from the last
    FlatArray<Index> maybe_short_;  // materials
    FlatArray<std::pair<Index, Time>> advancing_;
    Score change_;  // in the true score, once settled
    bool overruns_ = false;
    bool is_circling_ = false;  // some job has pulled too often
    bool pulls_ = true;
    bool keeps_turns_ = false;
    bool holds_none_back_ = false;
};

}  // namespace swo::schedule::coupled
