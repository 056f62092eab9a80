#include "schedule/independent/breeder.hpp"

#include <algorithm>

#include "base/knob.hpp"

namespace swo::schedule {

bool Breeder::suits() const {
    if (plan_.line_count() != 1 || KNOB(BR, 1) == 0) return false;
    const Problem& problem = plan_.problem();
    const LinePlan& line = plan_.line(0);
    return line.last() > 12 && line.last() <= 150 && plan_.left_out().empty() && line.slots.back().run == 0 &&
           problem.changeovers.is_plain() && problem.changeovers.product_count() <= 300;
}

double Breeder::step() {
    if (!is_descending_) {
        if (kicks_left_ > 0) {
            kick();
        } else {
            start_child();
        }
        plan_.load(0, jobs_);
        descender_.begin(random_);
        is_descending_ = true;
        for (Index position = count() - 1; position >= 0; --position) {
            const Index from = plan_.line(0).slots[position].job;
            const Index to = jobs_[position];
            if (from == kNone || (links_[0][from] != to && links_[1][from] != to)) descender_.suspect(position);
        }
    }
    const bool was_quick = descender_.has_suspects();
    const double work = descender_.step();
    if (was_quick && !descender_.has_suspects()) {
        quick_cost_ = plan_.energy().cost;
        if (!is_promising()) {
            is_descending_ = false;
            ++barren_;
        }
    }
    if (descender_.is_at_bottom()) end_descent();
    return work + 1;
}

bool Breeder::is_promising() {
    if (members_.count() < size_) return true;
    Score hope = plan_.energy();
    if (std::any_of(members_.begin(), members_.end(), [&](const Member& member) { return member.score == hope; })) return false;
    hope.cost -= KNOB(BR_HOPE, 1) * usual_gain_ * random_.exponential();
    return std::any_of(members_.begin(), members_.end(), [&](const Member& member) { return hope < member.score; });
}

void Breeder::start_child() {
    for (auto& links : links_) links.assign(plan_.problem().jobs.count(), kNone);
    if (barren_ > KNOB(BR_BARREN, 40) * size_) {
        members_.clear();
        barren_ = 0;
        size_ *= KNOB(BR_GROW, 1.3);
    }
    if (size_ == 0) size_ = KNOB(BR_POP, 32);
    child_.jobs.clear();
    if (members_.count() >= size_) {
        const Index one = random_.below(members_.count());
        const Index other = (one + random_.between(1, std::max(1, members_.count() - 1))) % members_.count();
        if (random_.fraction() < KNOB(BR_MUTATE, 0.2)) {
            child_.jobs = members_[one].jobs;
            kick();
            child_.jobs.clear();
        } else if (random_.fraction() < KNOB(BR_RELINK, 0)) {
            relink(members_[one].jobs, members_[other].jobs);
        } else {
            cross(members_[one].jobs, members_[other].jobs);
        }
        for (Index place = 1; place < count(); ++place) {
            links_[0][members_[one].jobs[place - 1]] = members_[one].jobs[place];
            links_[1][members_[other].jobs[place - 1]] = members_[other].jobs[place];
        }
        return;
    }
    plan_.copy_jobs(0, jobs_);
    for (Index place = jobs_.count() - 1; place > 0; --place) std::swap(jobs_[place], jobs_[random_.below(place + 1)]);
}

// Two pieces trade places.
void Breeder::kick() {
    jobs_ = child_.jobs;
    const Index longest = std::max(1, static_cast<Index>(jobs_.count() * KNOB(BR_KICK, 0.2)));
    const Index early = random_.between(1, longest);
    const Index late = random_.between(1, longest);
    const Index between = random_.between(1, std::min(static_cast<Index>(jobs_.count() * KNOB(BR_GAP, 0.5)), jobs_.count() - early - late));
    const auto from = jobs_.begin() + random_.between(0, jobs_.count() - early - between - late);
    std::rotate(from, from + early, from + early + between + late);
    std::rotate(from, from + between, from + between + late);
}

// A piece of one parent keeps its place, and the other jobs fill the rest in the other's order.
void Breeder::cross(const FlatArray<Index>& one, const FlatArray<Index>& other) {
    const Index length = random_.between(static_cast<Index>(one.count() * KNOB(BR_X0, 0.2)), static_cast<Index>(one.count() * KNOB(BR_X, 0.6)));
    const Index from = random_.between(0, one.count() - length);
    marks_.assign(plan_.problem().jobs.count(), 0);
    for (Index place = from; place < from + length; ++place) marks_[one[place]] = 1;
    jobs_.clear();
    for (const Index job : other) {
        if (marks_[job] == 0) jobs_.push_back(job);
    }
    jobs_.insert(jobs_.begin() + from, one.begin() + from, one.begin() + from + length);
}

// A few of the other parent's links are made in this one, each by moving a whole piece that both have.
void Breeder::relink(const FlatArray<Index>& one, const FlatArray<Index>& other) {
    jobs_ = one;
    distance(other, one);
    for (Index links = random_.between(2, static_cast<Index>(KNOB(BR_LINKS, 6))), tries = 0; links > 0 && tries < 50; ++tries) {
        const auto before = jobs_.begin() + random_.below(jobs_.count());
        const auto from = std::find(jobs_.begin(), jobs_.end(), marks_[*before]);
        if (from == jobs_.end() || from == before + 1) continue;
        auto to = from + 1;
        while (to != jobs_.end() && to - 1 != before && *to == marks_[*(to - 1)]) ++to;
        if (from > before) {
            std::rotate(before + 1, from, to);
        } else {
            std::rotate(from, to, before + 1);
        }
        --links;
    }
}

void Breeder::end_descent() {
    is_descending_ = false;
    static long n = 0; if (KNOB(LOG,0) > 0 && ++n % 500 == 0) { double m = 0; for (auto& x : members_) m += x.score.cost / members_.count(); fprintf(stderr, "%ld pop %d mean %.0f child %.0f d %d\n", n, members_.count(), m, plan_.energy().cost, members_.count() > 1 ? distance(members_[0].jobs, members_[1].jobs) : 0); }
    if (members_.count() >= size_) usual_gain_ += (quick_cost_ - plan_.energy().cost - usual_gain_) / 16;
    if (child_.jobs.empty() || plan_.energy() < child_.score) {
        plan_.copy_jobs(0, child_.jobs);
        child_.score = plan_.energy();
        kicks_left_ = static_cast<Index>(KNOB(BR_KICKS, 0));
    } else {
        --kicks_left_;
    }
    if (kicks_left_ == 0) admit();
}

// How many jobs have another follower.
Index Breeder::distance(const FlatArray<Index>& one, const FlatArray<Index>& other) {
    marks_.set_count(plan_.problem().jobs.count());
    for (Index place = 0; place < one.count(); ++place) marks_[one[place]] = place + 1 < one.count() ? one[place + 1] : kNone;
    Index count = 0;
    for (Index place = 1; place < other.count(); ++place) count += marks_[other[place - 1]] != other[place] ? 1 : 0;
    return count;
}

// A child competes with its nearest kin if it has any, which keeps the others apart; else with the worst.
void Breeder::admit() {
    if (members_.count() < size_) {
        members_.push_back(child_);
        return;
    }
    Member* rival = &*std::max_element(members_.begin(), members_.end(), [](const Member& a, const Member& b) { return a.score < b.score; });
    Index nearest = static_cast<Index>(KNOB(BR_NEAR, 0.15) * child_.jobs.count()) + 1;
    for (Member& member : members_) {
        if (!(child_.score < rival->score)) break;
        if (const Index apart = distance(member.jobs, child_.jobs); apart < nearest) {
            nearest = apart;
            rival = &member;
        }
    }
    if (child_.score < rival->score) {
        *rival = child_;
        barren_ = 0;
    } else {
        ++barren_;
    }
}

}  // namespace swo::schedule
