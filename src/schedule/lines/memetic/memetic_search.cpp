#include "schedule/lines/memetic/memetic_search.hpp"

#include <algorithm>

#include "schedule/lines/tuning.hpp"

namespace swo::schedule::independent {
namespace {

Index share_of(const FlatArray<Index>& jobs, double share) {
    return static_cast<Index>(share * jobs.count());
}

}  // namespace

MemeticSearch::MemeticSearch(Plan& plan, Index line, search::Random& random)
    : plan_(plan), line_(line), random_(random), descent_(plan, line), size_(tuning::kFirstSize) {
    plan_.copy_jobs(line_, jobs_);
    best_ = {jobs_, score()};
    for (FlatArray<Index>& followers : followers_) note_followers({}, followers);
    begin_descent();
}

bool MemeticSearch::has_jobs(const FlatArray<Index>& jobs) const {
    return std::ranges::is_permutation(jobs, best_.jobs);
}

// The line's present order joins no population: one that has begun anew must not be led back to where the
// last one ended.
void MemeticSearch::resume() {
    is_descending_ = false;
    plan_.copy_jobs(line_, jobs_);
    const auto reprice = [&](Member& member) {
        plan_.load(line_, member.jobs);
        member.score = score();
    };
    reprice(best_);
    for (Member& member : members_) reprice(member);
    plan_.load(line_, jobs_);
    note_best();
}

void MemeticSearch::note_best() {
    if (!(score() < best_.score)) return;
    plan_.copy_jobs(line_, best_.jobs);
    best_.score = score();
}

double MemeticSearch::step() {
    if (!is_descending_) start_child();
    const bool was_quick = descent_.has_active();
    const double work = descent_.step();
    note_best();
    if (was_quick && !descent_.has_active()) {
        quick_cost_ = score().cost;
        is_descending_ = is_promising();
        if (!is_descending_) ++stagnation_;
    }
    if (descent_.is_local_optimum()) admit();
    return work;
}

void MemeticSearch::note_followers(const FlatArray<Index>& jobs, FlatArray<Index>& followers) const {
    followers.assign(plan_.problem().jobs.count(), kNone);
    for (Index place = 1; place < jobs.count(); ++place) followers[jobs[place - 1]] = jobs[place];
}

void MemeticSearch::start_child() {
    if (stagnation_ > tuning::kStagnationLimit * size_) {
        members_.clear();
        stagnation_ = 0;
        size_ = std::min(tuning::kLargestSize, size_ * tuning::kGrowth);
    }
    if (is_full()) {
        const Index one = random_.below(members_.count());
        const Index other = (one + random_.between(1, members_.count() - 1)) % members_.count();
        if (random_.one_in(tuning::kPerturbOneIn)) {
            perturb(members_[one].jobs);
        } else {
            cross(members_[one].jobs, members_[other].jobs);
        }
        note_followers(members_[one].jobs, followers_[0]);
        note_followers(members_[other].jobs, followers_[1]);
    } else {
        jobs_ = best_.jobs;
        random_.shuffle(jobs_);
        const auto frozen_rank = [&](Index job) {
            const Job& details = plan_.problem().jobs[job];
            return details.is_frozen() ? details.frozen_rank : kMostIndex;
        };
        std::ranges::stable_sort(jobs_, {}, frozen_rank);
        for (FlatArray<Index>& followers : followers_) note_followers({}, followers);
    }
    begin_descent();
}

// The parents were local optima, so the descent looks first at the changeovers that neither has.
void MemeticSearch::begin_descent() {
    plan_.load(line_, jobs_);
    descent_.begin(random_);
    is_descending_ = true;
    for (Index place = jobs_.count() - 1; place > 0; --place) {
        const Index job = jobs_[place - 1];
        if (followers_[0][job] != jobs_[place] && followers_[1][job] != jobs_[place])
            descent_.activate(place);
    }
    descent_.activate(0);
}

// Two pieces trade places, across a third.
void MemeticSearch::perturb(const FlatArray<Index>& parent) {
    jobs_ = parent;
    const Index early = random_.between(1, share_of(jobs_, tuning::kLongestPerturbed));
    const Index late = random_.between(1, share_of(jobs_, tuning::kLongestPerturbed));
    const Index between = random_.between(1, share_of(jobs_, tuning::kWidestPerturbation));
    const auto from = jobs_.begin() + random_.between(0, jobs_.count() - early - between - late);
    std::rotate(from, from + early, from + early + between + late);
    std::rotate(from, from + between, from + between + late);
}

// A piece of one parent keeps its place, and the other jobs fill the rest in the other's order.
void MemeticSearch::cross(const FlatArray<Index>& one, const FlatArray<Index>& other) {
    const Index length =
        random_.between(share_of(one, tuning::kShortestKept), share_of(one, tuning::kLongestKept));
    const Index from = random_.between(0, one.count() - length);
    is_kept_.assign(plan_.problem().jobs.count(), 0);
    for (Index place = from; place < from + length; ++place) is_kept_[one[place]] = 1;
    jobs_ = other;
    std::erase_if(jobs_, [&](Index job) { return is_kept_[job] != 0; });
    jobs_.insert(jobs_.begin() + from, one.begin() + from, one.begin() + from + length);
}

// The full descent is slow. A child that is a member already, or is unlikely to become one, does not get it.
bool MemeticSearch::is_promising() {
    if (!is_full()) return true;
    Score expected = score();
    if (std::any_of(members_.begin(), members_.end(),
                    [&](const Member& member) { return member.score == expected; }))
        return false;
    expected.cost -= usual_gain_ * random_.exponential();
    return std::any_of(members_.begin(), members_.end(),
                       [&](const Member& member) { return expected < member.score; });
}

// A child replaces the most similar member if there is a similar one, which keeps the population diverse.
// Otherwise it replaces the worst.
void MemeticSearch::admit() {
    is_descending_ = false;
    const Score score = this->score();
    plan_.copy_jobs(line_, jobs_);
    if (!is_full()) {
        members_.push_back({jobs_, score});
        return;
    }
    usual_gain_ += (quick_cost_ - score.cost - usual_gain_) / 16;
    note_followers(jobs_, followers_[0]);
    Member* rival = &*std::max_element(members_.begin(), members_.end(),
                                       [](const Member& a, const Member& b) { return a.score < b.score; });
    Index nearest = share_of(jobs_, tuning::kSimilarDistance) + 1;
    for (Member& member : members_) {
        if (!(score < rival->score)) break;
        Index apart = 0;
        for (Index place = 1; place < jobs_.count(); ++place)
            apart += followers_[0][member.jobs[place - 1]] != member.jobs[place] ? 1 : 0;
        if (apart < nearest) {
            nearest = apart;
            rival = &member;
        }
    }
    ++stagnation_;
    if (score < rival->score) {
        *rival = {jobs_, score};
        stagnation_ = 0;
    }
}

}  // namespace swo::schedule::independent
