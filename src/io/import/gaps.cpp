#include "io/import/gaps.hpp"

namespace swo::io::import {
namespace {

constexpr const char* kWaitingLine = "Waiting";

/// A step queues in the working time of its lines: the first that has a calendar.
std::optional<std::string> calendar_of(const Step& step, const Plant& plant) {
    for (const Way& way : step.ways) {
        for (const std::string& id : way.lines) {
            const schedule::LineSpec* const line = way.timing.lead_time ? nullptr : plant.line(id);
            if (line != nullptr && line->calendar) return line->calendar;
        }
    }
    return std::nullopt;
}

Step waiting_after(const Step& step, const Gaps& gaps, double turn) {
    Step wait;
    wait.label = step.label.empty() ? "wait" : step.label + " wait";
    wait.turn = turn;
    wait.row = step.row;
    wait.is_wait = true;
    Way& way = wait.ways.emplace_back();
    way.lines = {kWaitingLine};
    way.timing.is_outside = way.is_on_supplier = true;
    way.timing.lead_time = gaps.wait;
    way.timing.gaps.move = gaps.move;
    way.table = step.ways.front().table;
    way.row_number = step.ways.front().row_number;
    return wait;
}

}  // namespace

Gaps gaps_of(const Step& step, const Plant& plant) {
    Gaps longest;
    const auto raise = [&](Gaps gaps, const Timing* own) {
        if (own != nullptr) gaps.complete_from(own->gaps);
        for (const auto gap : {&Gaps::queue, &Gaps::move, &Gaps::wait})
            longest.*gap = std::max(longest.*gap, gaps.*gap);
    };
    for (const Way& way : step.ways) {
        raise(way.timing.gaps, nullptr);
        for (const std::string& line : way.lines) raise(way.timing.gaps, plant.timing_of(line));
    }
    return longest;
}

void add_waiting_steps(std::vector<Step>& steps, const Plant& plant) {
    for (std::size_t first = 0, end = 0; first < steps.size(); first = end) {
        Gaps gaps;
        for (end = first; end < steps.size() && steps[end].turn == steps[first].turn; ++end) {
            const Gaps own = gaps_of(steps[end], plant);
            gaps = {{}, std::max(gaps.move, own.move), std::max(gaps.wait, own.wait)};
        }
        if (gaps.wait.value_or(0) == 0) continue;
        const bool is_last = end == steps.size();
        if (!is_last && (!calendar_of(steps[end], plant) ||
                         gaps.move.value_or(0) + gaps_of(steps[end], plant).queue.value_or(0) == 0))
            continue;
        for (std::size_t at = first; at < end; ++at) {
            for (Way& way : steps[at].ways) way.timing.gaps.wait = way.timing.gaps.move = 0;
        }
        const double turn = is_last ? steps[first].turn + 1 : (steps[first].turn + steps[end].turn) / 2;
        steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(end),
                     waiting_after(steps[first], gaps, turn));
        ++end;
    }
}

std::optional<schedule::LinkSpec> link_between(const Gaps& earlier, const Step& step, const Plant& plant,
                                               const csv::Dialect& dialect) {
    const double working = earlier.move.value_or(0) + gaps_of(step, plant).queue.value_or(0);
    const std::optional<schedule::Time> lag = whole_units(working + earlier.wait.value_or(0), dialect);
    if (!lag) return std::nullopt;
    schedule::LinkSpec link{"", *lag};
    if (working > 0 && earlier.wait.value_or(0) == 0) link.calendar = calendar_of(step, plant);
    return link;
}

}  // namespace swo::io::import
