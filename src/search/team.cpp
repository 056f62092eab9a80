#include "search/team.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "search/thread_group.hpp"

namespace swo::search {
namespace {

constexpr double kRoundSeconds = 0.01;

// A sample costs a pass over every element, so each comes a third later than the last.
constexpr std::int64_t kSampleSpacing = 3;

}  // namespace

const char* stop_reason_name(StopReason reason) {
    constexpr std::array kNames{"none", "time", "iterations", "target", "optimal", "cancel"};
    return kNames.at(static_cast<std::size_t>(reason));
}

Team::Team(std::shared_ptr<const Domain> domain, const Options& options, std::shared_ptr<const Answer> start,
           bool start_counts)
    : domain_(std::move(domain)),
      options_(options),
      bound_(domain_->bound()),
      start_(std::move(start)),
      best_(start_counts ? start_ : nullptr),
      has_ties_to_break_(domain_->has_ties()) {
    const Index most = domain_->most_threads_per_worker(options.method);
    members_.set_count((options.threads + most - 1) / most);
    for (Index index = 0; index < members_.count(); ++index) {
        Member& member = members_[index];
        member.first_thread = options.threads * index / members_.count();
        member.threads = options.threads * (index + 1) / members_.count() - member.first_thread;
    }
}

bool Team::suits(const Domain& domain, const Options& options) const {
    return &domain == domain_.get() && options.threads == options_.threads && options.seed == options_.seed &&
           options.method == options_.method;
}

StopReason Team::run(const Options& options, const Budget& budget, const Report& report) {
    options_ = options;
    ThreadPool pool(members_.count() - 1);
    FlatArray<std::unique_ptr<ThreadGroup>> groups;
    for (Member& member : members_) {
        member.done = 0;
        groups.push_back(member.threads > 1
                             ? std::make_unique<ThreadGroup>(member.threads, options.iterations.has_value())
                             : nullptr);
    }
    while (true) {
        const StopReason reason = reason_to_stop(budget);
        if (reason != StopReason::none) return reason;
        const std::int64_t before = iterations_done();
        pool.run_all(members_.count(),
                     [&](int index) { play_round(index, budget.with(groups[index].get())); });
        meet();
        if (!report(best_, iterations_done() - before, std::exchange(samples_, {}))) return StopReason::none;
    }
}

StopReason Team::goal_reached(const Rank& rank, double cost) const {
    if (options_.target && domain_->is_feasible(rank) &&
        !rank.with_cost(*options_.target).beats(rank.with_cost(cost))) {
        return StopReason::target;
    }
    return bound_.beats(rank) ? StopReason::none : StopReason::optimal;
}

StopReason Team::reason_to_stop(const Budget& budget) const {
    if (budget.cancelled()) return StopReason::cancel;
    const StopReason reached =
        best_ ? goal_reached(best_->rank, options_.target ? domain_->cost_of(*best_) : 0) : StopReason::none;
    if (reached == StopReason::target) return reached;
    StopReason spent = budget.elapsed() >= budget.seconds() ? StopReason::time : StopReason::none;
    if (options_.iterations && iterations_done() >= *options_.iterations) spent = StopReason::iterations;
    const bool is_optimal = proved_optimal_ || reached == StopReason::optimal;
    return is_optimal && (!has_ties_to_break_ || spent != StopReason::none) ? StopReason::optimal : spent;
}

std::int64_t Team::iterations_done() const {
    std::int64_t sum = 0;
    for (const Member& member : members_) sum += member.done;
    return sum;
}

bool Team::is_finished(const Worker& worker) const {
    const std::optional<Rank> rank = worker.best_rank();
    const StopReason reached = rank ? goal_reached(*rank, rank->cost) : StopReason::none;
    return reached == StopReason::target ||
           ((reached == StopReason::optimal || worker.proved_optimal()) && !worker.has_ties_to_break());
}

void Team::play_round(Index index, const Budget& budget) {
    Member& member = members_[index];
    if (budget.spent()) return;
    if (!member.worker) {
        const Random random(options_.seed, static_cast<std::uint64_t>(index));
        member.worker = domain_->make_worker(options_.method, random, start_);
    }
    if (options_.iterations) {
        const std::int64_t total = *options_.iterations;
        const std::int64_t odd_ones =
            std::clamp<std::int64_t>(total % options_.threads - member.first_thread, 0, member.threads);
        work_quota(member, total / options_.threads * member.threads + odd_ones, budget);
    } else {
        work_slice(member, budget);
    }
}

void Team::work_quota(Member& member, std::int64_t quota, const Budget& budget) {
    const std::int64_t last = std::min(quota, member.done + member.worker->round_length());
    while (member.done < last && !budget.spent() && !is_finished(*member.worker)) {
        const Outlook outlook{static_cast<double>(member.done), static_cast<double>(quota - member.done)};
        if (member.worker->iterate(budget, outlook)) count_iteration(member);
    }
}

void Team::work_slice(Member& member, const Budget& budget) {
    double now = budget.elapsed();
    const double end = std::min(now + kRoundSeconds, budget.seconds());
    while (now < end && !budget.cancelled() && !is_finished(*member.worker)) {
        const Outlook outlook{static_cast<double>(member.done),
                              member.pace.iterations_in(budget.seconds() - now), member.pace.slowdown()};
        if (!member.worker->iterate(budget, outlook)) return;
        // The first iterations are all sampled, which on a large problem takes far longer than they do.
        member.pace.note(budget.elapsed() - now,
                         budget.threads() != nullptr && budget.threads()->take_note_of_postponed_work());
        count_iteration(member);
        now = budget.elapsed();
    }
}

void Team::count_iteration(Member& member) {
    ++member.done;
    if (&member != &members_.front()) return;
    if (++leader_iterations_ > options_.traced_iterations && leader_iterations_ < next_sample_) return;
    if (std::optional<Sample> sample = member.worker->sample()) {
        next_sample_ = leader_iterations_ + 1 + leader_iterations_ / kSampleSpacing;
        sample->iteration = leader_iterations_;
        samples_.push_back(std::make_shared<const Sample>(std::move(*sample)));
    }
}

void Team::meet() {
    for (const Member& member : members_) {
        const std::optional<Rank> rank = member.worker ? member.worker->best_rank() : std::nullopt;
        if (!rank) continue;
        if (!best_ || rank->is_preferred_to(best_->rank)) best_ = member.worker->best();
        proved_optimal_ = proved_optimal_ || member.worker->proved_optimal();
        has_ties_to_break_ = has_ties_to_break_ && member.worker->has_ties_to_break();
    }
    for (const Member& member : members_) {
        if (member.worker && best_) member.worker->hear(best_);
    }
}

}  // namespace swo::search
