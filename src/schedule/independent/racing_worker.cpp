#include "schedule/independent/racing_worker.hpp"

#include <algorithm>
#include <utility>

#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {

// A race goes by news, so under a work budget its threads meet often.
std::int64_t RacingWorker::round_length() const {
    constexpr std::int64_t kRacingRound = 25;
    return pass_.is_race ? kRacingRound : inner_.round_length();
}

const RacingWorker::Report* RacingWorker::report_of(Index thread) const {
    return static_cast<const Report*>(messages_[thread].get());
}

bool RacingWorker::iterate(const search::Budget& budget, const search::Outlook& outlook) {
    if (stage_ == Stage::alone) return search_alone(budget, outlook);
    if (pass_.cooling.progress() < 1) pass_.cooling.advance(outlook);
    const double progress = pass_.cooling.progress();
    if (stage_ == Stage::loading) {
        if (!inner_.begin_pass(as_plan(*last_), pass_.request, budget)) return false;
        stage_ = Stage::rolling;
        return true;
    }
    if (stage_ == Stage::rolling) {
        const double share = std::min(1.0, progress / tuning::kRollingShare);
        if (!inner_.roll(share, rivals_, budget)) return false;
        if (share == 1) stage_ = Stage::polishing;
        return true;
    }
    const bool is_ending = outlook.left < std::min(outlook.done, tuning::kShortestRace);
    if (progress >= 1 && own_ == 0 && announced_.number == pass_.number && !is_ending)
        announce(pass_.cooling, outlook);
    inner_.polish((progress - tuning::kRollingShare) / (1 - tuning::kRollingShare));
    return true;
}

search::Cooling RacingWorker::first_cooling() const {
    return {std::clamp(tuning::kFirstRacePerJob * jobs_, tuning::kShortestRace, tuning::kLongestFirstRace),
            tuning::kLongestCooling * jobs_ * jobs_, tuning::kPassGrowth};
}

// The first passes are too short for threads to meet. They get a run of their own, so that none is cut off.
bool RacingWorker::search_alone(const search::Budget& budget, const search::Outlook& outlook) {
    const double cold_length =
        std::min(tuning::kAlonePerJob * jobs_, tuning::kMostAloneShare * (outlook.done + outlook.left));
    const double left =
        std::max(0.0, tuning::kLeastAlone + (inner_.request().is_warm ? 0 : cold_length) - done_alone_++);
    if (std::exchange(has_met_, false)) {
        const double racing =
            outlook.left == search::kUnlimited ? first_cooling().length() : outlook.left - left;
        will_race_ = pass_.number == 0 && racing >= tuning::kShortestRace && inner_.should_roll(racing);
    }
    if (will_race_ && left == 0 && own_ == 0 && announced_.number == 0) announce(first_cooling(), outlook);
    return inner_.iterate(budget, will_race_ && left > 0 ? search::Outlook{outlook.done, left} : outlook);
}

void RacingWorker::announce(search::Cooling cooling, const search::Outlook& outlook) {
    cooling.advance(outlook);
    announced_ = {pass_.number + 1, inner_.should_roll(cooling.length()), cooling, inner_.request()};
    if (pass_.number > 0) announced_.request.added.clear();
}

std::shared_ptr<const search::Message> RacingWorker::message() const {
    auto report = std::make_shared<Report>();
    report->announced = announced_;
    report->pass = pass_.number;
    if (stage_ == Stage::rolling) {
        report->state = inner_.pass_state();
    } else if (inner_.best_rank() && (will_race_ || pass_.number > 0)) {
        report->best = inner_.best();
    }
    return report;
}

void RacingWorker::receive(const search::Messages& messages, Index own) {
    messages_ = messages;
    own_ = own;
    has_met_ = true;
    const Report* const first = report_of(0);
    if (first != nullptr && first->best && first->announced.number > pass_.number) begin(first->announced);
    rivals_ = {};
    for (Index thread = 0; thread < messages.count(); ++thread) {
        const Report* const report = report_of(thread);
        if (report == nullptr || report->pass != pass_.number || !report->state) continue;
        rivals_.states.push_back(&*report->state);
        if (thread == own) rivals_.own = rivals_.states.back();
    }
}

void RacingWorker::begin(const Pass& pass) {
    pass_ = pass;
    stage_ = pass.is_race ? Stage::loading : Stage::alone;
    last_ = report_of(0)->best;
    for (Index thread = 1; thread < messages_.count(); ++thread) {
        const Report* const report = report_of(thread);
        if (report != nullptr && report->best && report->best->rank.beats(last_->rank)) last_ = report->best;
    }
}

}  // namespace swo::schedule::independent
