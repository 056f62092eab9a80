#include "schedule/network/moves/ruin_recreate.hpp"

#include <algorithm>

#include "schedule/engine/draws.hpp"

namespace swo::schedule::coupled {

std::optional<Score> RuinRecreate::move(Index job, const Window& window) {
    const Score limit = window.draw_limit(plan_.jobs_behind(job), random_);
    const Index near = plan_.is_placed(job) ? job : draw_job(plan_, window, random_);
    const Time around = plan_.is_placed(near) ? plan_.node(near).start : plan_.bounds().jobs[job].end;
    reinsertion_.begin(window, around, plan_.jobs_behind(job));
    draw_turns(plan_, random_);

    const auto draw_line = [&](Index other) {
        return plan_.own_lines().draw(plan_.problem().eligibility.lines_of(other), kNone, random_);
    };
    const Index line = plan_.is_placed(job) ? plan_.node(job).line : draw_line(job);
    if (!plan_.is_placed(job)) reinsertion_.take(job);
    const Index longest = random_.between(1, tuning::kLongestString);
    remove_string(line, around, longest);
    for (Index strings = random_.below(tuning::kMostStrings); strings > 0; --strings) {
        const FlatArray<Index>& taken = reinsertion_.taken();
        remove_string(draw_line(taken.empty() ? job : random_.among(taken)), around, longest);
    }
    if (plan_.problem().uses(Rule::materials)) take_rival_for_stock(window);
    if (const Index other = draw_job(plan_, window, random_); !plan_.is_placed(other))
        reinsertion_.take(other);
    reinsertion_.take_missing_steps();
    return reinsertion_.put_all_back(Reinsertion::Turns::shuffled) ? reinsertion_.finish(limit)
                                                                   : std::nullopt;
}

std::optional<Cost> RuinRecreate::regret(Index job) {
    const Node& node = plan_.node(job);
    const bool joins = node.joins || plan_.next_in_load(job) != kNone;
    const Slot slot{node.line, plan_.load_end(node.line, plan_.position(job) + 1) - 1, joins};
    const OpeningQuery query{job, node.start, 3, 0, slot};
    plan_.remove(job);
    plan_.sketch();
    const std::optional<Opening> other = placer_.find(query);
    const Cost present = placer_.estimate(job, slot);
    plan_.undo();
    if (!other || !(std::abs(other->estimate - present) < plan_.network().scale().unplaced / 2))
        return std::nullopt;
    return other->estimate - present;
}

// On a batch line a string is a whole load, or jobs drawn from the loads nearby.
void RuinRecreate::remove_string(Index line, Time around, Index longest) {
    const Positions free{reinsertion_.has_faults() ? 0 : plan_.frozen_head(line),
                         plan_.jobs_on(line).count()};
    Index middle = plan_.position_at(line, around);
    if (plan_.rules(line).line().makes_loads() && free.from < free.to) {
        middle = std::clamp(middle + random_.between(-tuning::kLoadSpread, tuning::kLoadSpread), free.from,
                            free.to - 1);
        if (random_.one_in(tuning::kWholeLoadOneIn)) {
            plan_.sketch();
            return reinsertion_.take(line, plan_.load_begin(line, middle), plan_.load_end(line, middle + 1));
        }
    }
    const Positions string = draw_string(free, middle, longest, random_);
    if (string.from < string.to) reinsertion_.take(line, string.from, string.to);
}

// Who gets a material, and whether it is made at all, changes only if its users and makers move together.
void RuinRecreate::take_rival_for_stock(const Window& window) {
    const Materials& materials = plan_.problem().coupling.materials;
    if (reinsertion_.taken().empty() || !(reinsertion_.has_faults() || random_.one_in(tuning::kRivalOneIn)))
        return;
    do {
        const Index job = random_.among(reinsertion_.taken());
        const FlatArray<Flow>& flows = materials.flows[job];
        if (flows.empty()) return;
        const Index index = flows[random_.below(flows.count())].material;
        const Material& material = materials.all[index];
        const FlatArray<Index>& jobs =
            material.makers.empty() || random_.one_in(2) ? material.users : material.makers;
        const Index away = draw_distance(tuning::kFurthestRival, random_);
        const Index rival =
            window.is_whole_plan() && random_.one_in(2)
                ? random_.among(jobs)
                : plan_.stock().job_near(index, reinsertion_.aim(job), random_.one_in(2) ? away : 1 - away);
        if (rival != kNone && plan_.bounds().jobs[rival].placeable) reinsertion_.take(rival);
        reinsertion_.distrust_estimates();
    } while (random_.one_in(2));
}

}  // namespace swo::schedule::coupled
