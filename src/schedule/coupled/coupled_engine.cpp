#include "schedule/coupled/coupled_engine.hpp"

#include <algorithm>
#include <cmath>

#include "schedule/coupled/coupled_builder.hpp"
#include "schedule/coupled/coupled_mover.hpp"
#include "schedule/coupled/right_shift.hpp"
#include "search/time_share.hpp"

namespace swo::schedule {
namespace {

using Care = CoupledBuilder::Care;

// A thorough insertion can retime the whole plan. This many jobs retimed take about a fifth of a second.
constexpr double kMostRetimings = 2e6;

// Work is counted in jobs timed and places looked at.
constexpr double kWorkPerIteration = 1500;
constexpr double kWorkPerMove = 10;

// An analysis costs about as much as timing every job, so the plan may change this much work ahead of it.
constexpr std::int64_t kSweepsPerAnalysis = 3;

constexpr Index kRegretSamples = 300;

class CoupledEngine final : public Engine {
public:
    CoupledEngine(const Problem& problem, const Floors& floors, Style style, search::Random& random)
        : problem_(problem),
          style_(style),
          random_(random),
          plan_(problem, floors),
          blame_(problem.jobs.count()) {}

    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override {
        start_afresh();
        if (!builder_.complete(order, style_ == Style::published ? Care::thorough : affordable_care(),
                               budget)) {
            return false;
        }
        offer();
        return double_back(budget);
    }

    const FlatArray<double>& blame() override {
        analysis_.blame(blame_);
        return blame_;
    }

    bool build_quickly(const FlatArray<Index>& order, const search::Budget& budget) override {
        start_afresh();
        if (!builder_.complete(order, Care::quick, budget)) return false;
        offer();
        return true;
    }

    // Shared resources can be handed out in a worse order when everything moves up, so the old plan is also
    // tried with no job sooner than it was.
    void repair(const Seed& seed, const FlatArray<Index>& order) override {
        const FlatArray<Index> turns = by_start(seed);
        const FlatArray<Index> lines = lines_of(seed.sequences);
        const auto try_with = [&](const FlatArray<Restraint>& restraints) {
            start_afresh();
            replay(turns, lines, restraints, {});
            builder_.complete(order, affordable_care(), {});
            offer();
        };
        try_with({});
        if (problem_.coupling.has_resources && !seed.starts.empty()) try_with(seed.starts);
        if (record().value().score.faults > plan_.floors().plan.faults) {
            build_quickly(turns_then(turns, order), {});
        }
    }

    bool load(const PlanAnswer& answer, const search::Budget& budget) override {
        return replay(answer.turns, lines_of(answer.sequences), answer.restraints, budget);
    }

    // Restraints have done their work by now, and would keep jobs from moving up.
    bool load_best(const search::Budget& budget) override {
        PlanAnswer best;
        write_best(best);
        return replay(best.turns, lines_of(best.sequences), {}, budget) && double_back(budget);
    }

    // Guiding takes a pass over all jobs, so a small change in the price of time waits for the next.
    void guide(const Guidance& guidance) override {
        const Guidance& present = plan_.guidance();
        if (guidance.target == present.target && guidance.overrun_rate == present.overrun_rate &&
            std::abs(guidance.busy_rate - present.busy_rate) <= 0.02 * present.busy_rate &&
            std::abs(guidance.setup_rate - present.setup_rate) <= 0.02 * present.setup_rate) {
            return;
        }
        plan_.guide(guidance);
        refresh();
    }

    void improve(const Acceptance& acceptance, search::Priorities& priorities) override {
        shares_.spend(kWorkPerIteration, [&](std::size_t kind) {
            const std::int64_t before = priced();
            const std::optional<Score> change =
                mover_.move(static_cast<CoupledMover::Kind>(kind), acceptance.draw_limit(random_),
                            acceptance.temperature, priorities);
            if (change) offer();
            is_stale_ = is_stale_ || change.has_value();
            if (is_stale_ &&
                priced() - refreshed_at_ > kSweepsPerAnalysis * plan_.floors().placeable.count()) {
                refresh();
            }
            return search::Yield{change ? std::max(0.0, -change->cost) : 0,
                                 kWorkPerMove + static_cast<double>(priced() - before)};
        });
    }

    void sample_regrets(FlatArray<Cost>& regrets) override {
        for (Index sample = 0; sample < kRegretSamples; ++sample) {
            const std::optional<Cost> regret = mover_.sample_regret();
            if (regret && *regret < analysis_.scale().unplaced) regrets.push_back(*regret);
        }
    }

    [[nodiscard]] TimeWorth time_worth() const override { return analysis_.time_worth(); }
    [[nodiscard]] Score score() const override { return plan_.score(); }
    [[nodiscard]] Time line_end(Index line) const override { return plan_.line_end(line); }
    [[nodiscard]] std::int64_t priced() const override { return plan_.timed() + placer_.looked(); }

private:
    void offer() {
        if (is_new_record(plan_)) best_ = plan_.nodes();
    }

    bool replay(const FlatArray<Index>& turns, const FlatArray<Index>& lines,
                const FlatArray<Restraint>& restraints, const search::Budget& budget) {
        if (!builder_.replay(turns, lines, restraints, budget)) return false;
        offer();
        return true;
    }

    void write_best(PlanAnswer& answer) const override { write(best_, answer); }

    void write(const FlatArray<Node>& nodes, PlanAnswer& answer) const {
        FlatArray<Turn> turns;
        for (const Node& node : nodes) {
            if (node.line != kNone) turns.push_back({node.key, answer.times.count()});
            answer.restraints.push_back(node.restraint);
            answer.times.push_back({node.booking.setup.span, node.booking.work.span});
        }
        std::sort(turns.begin(), turns.end());
        answer.sequences.set_count(problem_.lines.count());
        for (const Turn& turn : turns) {
            answer.turns.push_back(turn.job);
            answer.sequences[nodes[turn.job].line].push_back(turn.job);
        }
    }

    void refresh() {
        analysis_.refresh();
        refreshed_at_ = priced();
        is_stale_ = false;
    }

    void start_afresh() {
        plan_.clear();
        Guidance guidance = plan_.guidance();
        // Estimates cannot tell which job will end last, so even the published style measures from the floor.
        guidance.target = plan_.floors().makespan;
        plan_.guide(guidance);
    }

    [[nodiscard]] Care affordable_care() const {
        const FlatArray<Index>& jobs = plan_.floors().placeable;
        const auto left_out =
            std::count_if(jobs.begin(), jobs.end(), [&](Index job) { return !plan_.is_placed(job); });
        return static_cast<double>(left_out) * jobs.count() <= kMostRetimings ? Care::thorough : Care::quick;
    }

    /// Crawford's doubleback: shift everything right, then rebuild left in that order. Jobs with room to
    /// spare drift to the back, and the critical ones come first for the resources.
    bool double_back(const search::Budget& budget) {
        if (problem_.weights[Term::makespan] == 0) return true;
        PlanAnswer present;
        write(plan_.nodes(), present);
        const Score before = plan_.score();
        const FlatArray<Index> lines = lines_of(present.sequences);
        RightShift(problem_, present.sequences, present.times).shift_all(plan_.makespan());
        FlatArray<Index> turns = present.turns;
        std::stable_sort(turns.begin(), turns.end(), [&](Index a, Index b) {
            return present.times[a].work.from < present.times[b].work.from;
        });
        if (!replay(turns, lines, {}, budget)) return false;
        return !(before < plan_.score()) || replay(present.turns, lines, present.restraints, budget);
    }

    [[nodiscard]] FlatArray<Index> lines_of(const Sequences& sequences) const {
        FlatArray<Index> lines(problem_.jobs.count(), kNone);
        for (Index line = 0; line < sequences.count(); ++line) {
            for (const Index job : sequences[line]) lines[job] = line;
        }
        return lines;
    }

    /// The seed's jobs by their old starts, with each line's order kept whatever those say.
    [[nodiscard]] static FlatArray<Index> by_start(const Seed& seed) {
        FlatArray<std::pair<Time, Index>> timed;
        for (const FlatArray<Index>& jobs : seed.sequences) {
            Time start = -kNever;
            for (const Index job : jobs) {
                start = seed.starts.empty() ? start + 1 : std::max(start, seed.starts[job].work);
                timed.emplace_back(start, job);
            }
        }
        std::stable_sort(timed.begin(), timed.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
        FlatArray<Index> turns;
        for (const auto& entry : timed) turns.push_back(entry.second);
        return turns;
    }

    static FlatArray<Index> turns_then(FlatArray<Index> turns, const FlatArray<Index>& rest) {
        turns.insert(turns.end(), rest.begin(), rest.end());
        return turns;
    }

    const Problem& problem_;
    Style style_;
    search::Random& random_;
    CoupledPlan plan_;
    Analysis analysis_{plan_};
    Placer placer_{plan_, analysis_, random_};
    CoupledBuilder builder_{plan_, analysis_, placer_};
    CoupledMover mover_{plan_, analysis_, placer_, random_};
    search::TimeShare shares_{CoupledMover::kKinds};
    FlatArray<double> blame_;
    FlatArray<Node> best_;
    std::int64_t refreshed_at_ = 0;
    bool is_stale_ = false;
};

}  // namespace

std::unique_ptr<Engine> make_coupled_engine(const Problem& problem, const Floors& floors, Engine::Style style,
                                            search::Random& random) {
    return std::make_unique<CoupledEngine>(problem, floors, style, random);
}

}  // namespace swo::schedule
