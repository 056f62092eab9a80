#include "schedule/model/materials.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

constexpr double kLargestQuantity = 1e9;
constexpr Quantity kLargestTurnover = 4'000'000'000'000'000'000;

/// Reads amounts, and sees that no sum of one material's can overflow.
class QuantityReader {
public:
    explicit QuantityReader(std::size_t materials) : turnovers_(static_cast<Index>(materials)) {}

    Quantity read(Index material, double amount, const Place& place) {
        const Quantity quantity = checked_quantity(amount, place);
        if ((turnovers_[material] += quantity) > kLargestTurnover) {
            place.fail("the amounts of this material add up to more than 4000000000000; use a larger unit");
        }
        return quantity;
    }

private:
    FlatArray<Quantity> turnovers_;
};

void add_supply(Material& material, Time at, Quantity amount) {
    if (amount > 0) material.supplies.push_back({at, amount});
    material.supplied += amount;
}

bool may_take_no_time(const Problem& problem, Index job) {
    return std::ranges::any_of(problem.eligibility.lines_of(job),
                               [&](Index line) { return problem.eligibility.duration(job, line) == 0; });
}

FlatArray<Flow> read_flows(const Problem& problem, Index job, const IdIndex& ids, QuantityReader& reader) {
    const JobSpec& spec = problem.job_spec(job);
    const Place place = problem.job_ids.place_of(job);
    FlatArray<Flow> flows;
    const auto read = [&](const Named<double>& given, const Place& field, Quantity Flow::*side) {
        for (const auto& [id, amount] : given) {
            const Index material = ids.resolve(id, field);
            const auto known = std::ranges::find(flows, material, &Flow::material);
            Flow& flow = known == flows.end() ? flows.emplace_back(Flow{material, 0, 0}) : *known;
            flow.*side += reader.read(material, amount, field.field(id));
            if (flow.used > 0 && flow.made > 0 && may_take_no_time(problem, job)) {
                field.field(id).fail("the job may take no time, so it cannot both use and make material " +
                                     quote(id));
            }
        }
    };
    read(spec.uses, place.field("uses"), &Flow::used);
    if (spec.running) flows.clear();
    read(spec.makes, place.field("makes"), &Flow::made);
    std::erase_if(flows, [](const Flow& flow) { return flow.used == 0 && flow.made == 0; });
    return flows;
}

void drop_ample_materials(Problem& problem) {
    Materials& materials = problem.coupling.materials;
    FlatArray<Quantity> left(materials.all.count());
    for (Index material = 0; material < left.count(); ++material) {
        for (const Supply& supply : materials.all[material].supplies)
            left[material] += supply.at == problem.now ? supply.amount : 0;
    }
    for (const FlatArray<Flow>& flows : materials.flows) {
        for (const Flow& flow : flows) left[flow.material] -= flow.used;
    }
    for (FlatArray<Flow>& flows : materials.flows) {
        std::erase_if(flows, [&](const Flow& flow) { return left[flow.material] >= 0; });
    }
}

void release_when_supplied(Problem& problem, Index index) {
    const Material& material = problem.coupling.materials.all[index];
    FlatArray<Quantity> sums;
    for (const Supply& supply : material.supplies)
        sums.push_back(supply.amount + (sums.empty() ? 0 : sums.back()));
    for (const Index job : material.users) {
        const Flow& flow = *std::ranges::find(problem.coupling.materials.flows[job], index, &Flow::material);
        const Quantity missing = flow.used - (material.made - flow.made);
        const auto enough = static_cast<Index>(std::ranges::lower_bound(sums, missing) - sums.begin());
        if (missing <= 0 || enough == sums.count()) continue;
        Time& release = problem.jobs[job].release;
        release = std::max(release, material.supplies[enough].at);
    }
}

}  // namespace

Quantity in_millionths(double amount) {
    // remainder() rounds halves to even, whatever the host's rounding mode is.
    const double scaled = amount * kQuantityScale;
    return static_cast<Quantity>(scaled - std::remainder(scaled, 1.0));
}

Quantity checked_quantity(double amount, const Place& place) {
    if (checked_amount(amount, place) > kLargestQuantity) place.fail("must be at most 1000000000");
    return in_millionths(amount);
}

std::string quantity_text(Quantity quantity) {
    return number_text(static_cast<double>(quantity) / kQuantityScale);
}

void read_materials(Problem& problem) {
    Materials& materials = problem.coupling.materials;
    IdIndex ids("material", "materials");
    QuantityReader reader(problem.spec.materials.size());
    for (const MaterialSpec& spec : problem.spec.materials) {
        const Place place = ids.add(spec.id);
        const Index index = materials.all.count();
        Material& material = materials.all.emplace_back();
        add_supply(material, problem.now, reader.read(index, spec.stock, place.field("stock")));
        for (std::size_t i = 0; i < spec.deliveries.size(); ++i) {
            const Place entry = place.field("deliveries").item(i);
            const Time at = problem.clock.not_before(spec.deliveries[i].at, entry.field("at"));
            add_supply(material, std::max(at, problem.now),
                       reader.read(index, spec.deliveries[i].amount, entry.field("amount")));
        }
    }
    materials.flows.set_count(problem.jobs.count());
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (problem.facts_of(job).has_flows && problem.facts_of(job).state != JobState::done)
            materials.flows[job] = read_flows(problem, job, ids, reader);
    }
    drop_ample_materials(problem);
}

void settle_supplies(Problem& problem) {
    Materials& materials = problem.coupling.materials;
    for (Index job = 0; job < problem.jobs.count(); ++job) {
        if (materials.flows[job].empty()) continue;
        const bool is_running = problem.jobs[job].state == JobState::running;
        for (const Flow& flow : materials.flows[job]) {
            Material& material = materials.all[flow.material];
            if (!is_running) {
                if (flow.used > 0) material.users.push_back(job);
                if (flow.made > 0) material.makers.push_back(job);
                material.made += flow.made;
            } else if (const std::optional<Span> span = problem.running_span(job)) {
                add_supply(material, span->to, flow.made);
            }
        }
        if (is_running) materials.flows[job].clear();
    }
    for (Index material = 0; material < materials.all.count(); ++material) {
        std::ranges::stable_sort(materials.all[material].supplies, {}, &Supply::at);
        release_when_supplied(problem, material);
    }
}

}  // namespace swo::schedule
