#include "io/import/last_work.hpp"

#include "schedule/model/changeovers.hpp"
#include "schedule/model/clock.hpp"

namespace swo::io::import {
namespace {

using schedule::Time;

std::string tool_in(const schedule::ProductSpec& product) {
    const std::string* const tool = schedule::value_by(product, kToolAttribute);
    return tool == nullptr ? "" : *tool;
}

class LastWorkFinder {
public:
    LastWorkFinder(schedule::Clock clock, csv::Reading& reading)
        : clock_(std::move(clock)), reading_(reading) {}

    std::vector<std::pair<schedule::JobSpec, std::string>> run(const std::vector<BookedWork>& booked) {
        for (const schedule::JobSpec& job : std::as_const(reading_.spec.jobs)) note_if_done(job);
        for (const BookedWork& work : booked) note_booking(work);
        for (const schedule::LineSpec& line : reading_.spec.lines) {
            if (!line.unlimited) settle(line, histories_[line.id]);
        }
        return std::move(added_);
    }

private:
    struct Visit {
        /// Of two that are last heard of at one time, the one that began later came second.
        [[nodiscard]] auto turn() const { return std::tuple(at, start, !work->booking->end); }

        const BookedWork* work;
        Time at;      // when it is last known to have been on the line
        Time latest;  // the same, if a day without a time stands for its end
        Time start;
    };

    struct History {
        std::vector<Visit> known;   // what was made, and that it was here
        std::vector<Visit> unsure;  // one of the two is not known
        // What the problem's done jobs say.
        Time last_end = -schedule::kNever;
        schedule::ProductSpec last_product;
        std::map<std::string, Time> tool_ends;
    };

    void note_if_done(const schedule::JobSpec& job) {
        if (!job.done || !job.done->line || !job.done->end) return;
        try {
            note_end(histories_[*job.done->line], job.product, clock_.not_before(*job.done->end, {}));
        } catch (const Error& failure) {
            // compile() names the job and its field.
            if (failure.kind() != ErrorKind::input) throw;
        }
    }

    static void note_end(History& history, const schedule::ProductSpec& product, Time end) {
        Time& tool_end = history.tool_ends.try_emplace(tool_in(product), end).first->second;
        tool_end = std::max(tool_end, end);
        if (end <= history.last_end) return;
        history.last_end = end;
        history.last_product = product;
    }

    void note_booking(const BookedWork& work) {
        const Booking& booking = *work.booking;
        const std::optional<schedule::TimeSpec>& last = booking.end ? booking.end : booking.start;
        if (!last) return;
        Visit visit{&work, 0, 0, -schedule::kNever};
        try {
            if (booking.start) visit.start = clock_.not_before(*booking.start, {});
            visit.at = std::max(visit.start, clock_.not_before(*last, {}));
            visit.latest = std::max(visit.at, clock_.not_after(*last, {}));
        } catch (const Error& failure) {
            if (failure.kind() != ErrorKind::input) throw;
            return reading_.diagnostics.fault(booking.place, failure.what());
        }
        if (work.lines.empty() || work.lines.front() == kAnyMachine) {
            anywhere_.push_back(visit);
            return;
        }
        for (const std::string& line : work.lines) {
            History& history = histories_[line];
            (work.product && work.lines.size() == 1 ? history.known : history.unsure).push_back(visit);
        }
    }

    void settle(const schedule::LineSpec& line, History& history) {
        std::ranges::stable_sort(history.known, {}, &Visit::turn);
        const Visit* const last = history.known.empty() ? nullptr : &history.known.back();
        // Earlier work matters only in that it took its tool from another line.
        std::map<std::string, const Visit*> by_tool;
        for (const Visit& visit : history.known) by_tool[tool_in(*visit.work->product)] = &visit;
        const Time last_done = history.last_end;
        for (const auto& [tool, visit] : by_tool) {
            const auto end = history.tool_ends.find(tool);
            if (!tool.empty() && visit != last && (end == history.tool_ends.end() || end->second < visit->at))
                add_job(line, history, *visit->work, visit->at);
        }
        if (last != nullptr && last->at >= last_done) {
            const schedule::ProductSpec& product = *last->work->product;
            const bool has_tool_stayed = !tool_in(product).empty() && last->at > history.last_end;
            // Of two jobs with one end, the problem would take the first for the last.
            if (product != history.last_product || has_tool_stayed)
                add_job(line, history, *last->work, std::max(last->at, history.last_end + 1));
        }
        warn_if_unsure(line, history, last);
    }

    void add_job(const schedule::LineSpec& line, History& history, const BookedWork& work, Time end) {
        schedule::JobSpec job;
        job.id = work.job + " on " + line.id;
        job.product = *work.product;
        job.done = {clock_.has_dates() ? schedule::TimeSpec(clock_.write(end)) : schedule::TimeSpec(end),
                    line.id};
        note_end(history, job.product, end);
        added_.emplace_back(std::move(job), work.booking->place);
    }

    void warn_if_unsure(const schedule::LineSpec& line, const History& history, const Visit* last) {
        for (const schedule::TableSpec& table : reading_.spec.changeovers) {
            if ((table.lines && std::ranges::count(*table.lines, line.id) == 0) ||
                schedule::value_by(line.initial, table.by) != nullptr)
                continue;
            const std::string* const taken = schedule::value_by(history.last_product, table.by);
            const auto may_overturn = [&](const Visit& visit) {
                if (&visit == last || (last != nullptr ? last->at : history.last_end) > visit.latest)
                    return false;
                if (last != nullptr && visit.turn() < last->turn() &&
                    (visit.latest <= last->at || last->latest > last->at))
                    return false;
                if (!visit.work->product) return true;
                const std::string* const value = schedule::value_by(*visit.work->product, table.by);
                return value != nullptr && (taken == nullptr || *value != *taken);
            };
            for (const std::vector<Visit>* visits :
                 {&history.known, &history.unsure, &std::as_const(anywhere_)}) {
                const auto rival = std::ranges::find_if(*visits, may_overturn);
                if (rival == visits->end()) continue;
                return reading_.diagnostics.warn(
                    rival->work->booking->place,
                    "this may be the last work on " + quote(line.id) + ", but " + doubt_about(*rival->work) +
                        ", so the first changeover there may be wrong. Give the machine its " +
                        (table.by == "family" ? "initial_family" : "initial_attributes." + table.by));
            }
        }
    }

    static std::string doubt_about(const BookedWork& work) {
        if (!work.product) return "the orders do not list it";
        return work.lines.size() == 1 && work.lines.front() != kAnyMachine ? "the times do not tell"
                                                                           : "it does not name one machine";
    }

    schedule::Clock clock_;
    csv::Reading& reading_;
    std::map<std::string, History> histories_;  // by line
    std::vector<Visit> anywhere_;               // on a line that is not known at all
    std::vector<std::pair<schedule::JobSpec, std::string>> added_;
};

}  // namespace

std::vector<std::pair<schedule::JobSpec, std::string>> jobs_for_last_work(
    const std::vector<BookedWork>& booked, csv::Reading& reading) {
    if (booked.empty()) return {};
    schedule::Clock clock;
    try {
        if (reading.spec.time) clock = schedule::Clock(*reading.spec.time);
    } catch (const Error& failure) {
        if (failure.kind() != ErrorKind::input) throw;
        return {};  // compile() names the setting
    }
    return LastWorkFinder(std::move(clock), reading).run(booked);
}

}  // namespace swo::io::import
