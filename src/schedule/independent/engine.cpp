#include "schedule/independent/engine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "schedule/engine/regret.hpp"
#include "schedule/independent/memetic/line_populations.hpp"
#include "schedule/independent/steps/exhaustive.hpp"
#include "schedule/independent/steps/line_reorderer.hpp"
#include "schedule/independent/steps/parallel_local_search.hpp"
#include "schedule/independent/steps/rolling_horizon.hpp"
#include "schedule/independent/tuning.hpp"

namespace swo::schedule::independent {
namespace {

class LineEngine final : public Engine {
public:
    LineEngine(const Problem& problem, const LowerBounds& bounds, Style style, search::Random& random)
        : style_(style), random_(random), plan_(problem, bounds), blame_(problem.jobs.count()) {}

    bool construct(const FlatArray<Index>& order, const search::Budget& budget) override {
        start_afresh();
        if (!inserter_.place_all(order, style_ == Style::published ? Reach::everywhere() : affordable_reach(),
                                 budget)) {
            return false;
        }
        if (style_ == Style::published) reorderer_.reorder_all(order, budget);
        offer();
        return true;
    }

    const FlatArray<double>& blame() override {
        plan_blame_.record_all(blame_);
        return blame_;
    }

    bool build_quickly(const FlatArray<Index>& order, const search::Budget& budget) override {
        start_afresh();
        return complete(order, line_ends(), budget);
    }

    // If the old order breaks a freeze or misses a pin, it tries again with the frozen jobs in front and the
    // pinned ones placed afresh.
    void repair(const Seed& seed, const FlatArray<Index>& order) override {
        plan_.clear();
        keep(seed.sequences, order);
        const Score& least = plan_.bounds().plan;
        if (plan_.penalised().has_violations_of(least)) return;
        Sequences unpinned = seed.sequences;
        for (FlatArray<Index>& jobs : unpinned) {
            std::erase_if(jobs, [&](Index job) { return plan_.problem().jobs[job].has_pinned_start(); });
        }
        start_afresh();
        keep(unpinned, order);
    }

    bool load(const PlanAnswer& answer, const search::Budget& /*budget*/) override {
        if (horizon_.is_under_way()) horizon_.end();
        plan_.load(answer.sequences);
        offer();
        return true;
    }

    bool load_best(const search::Budget& /*budget*/) override {
        if (horizon_.is_under_way()) horizon_.end();
        plan_.load(best_);
        return true;
    }

    bool prove_optimal(const search::Budget& budget) override {
        const auto offer_and_rank = [this] {
            offer();
            return best_rank().value();
        };
        return search_exhaustively(plan_, offer_and_rank, budget);
    }

    void guide(const Guidance& guidance) override { plan_.guide(guidance); }

    void improve(const Acceptance& acceptance, double progress, search::Priorities& priorities,
                 const search::Budget& budget) override {
        local_search_.improve(Window(plan_, acceptance), priorities, progress, budget);
    }

    [[nodiscard]] double memetic_share(double iterations) const override {
        return populations_.share_of(iterations);
    }

    void begin_memetic() override {
        populations_.begin();
        offer();
    }

    void improve_memetic() override {
        if (populations_.improve(kWorkPerIteration)) offer();
    }

    [[nodiscard]] bool should_roll(double iterations) const override { return horizon_.suits(iterations); }

    void begin_rolling(const PassRequest& request, double iterations, bool prices_time,
                       Cost regret) override {
        horizon_.begin(request, iterations, prices_time, regret);
    }

    bool roll(double share, search::Priorities& priorities, const search::Budget& budget) override {
        if (!horizon_.advance(share, budget)) return false;
        local_search_.improve(horizon_.window(), priorities, share, budget);
        if (share >= 1) {
            horizon_.end();
            offer();
        }
        return true;
    }

    Cost sample_regret() override {
        return median_regret(tuning::kRegretSamples, plan_.score().cost / plan_.bounds().placeable.count(),
                             [this] {
                                 const Spot spot = Window(plan_, {}).draw(random_);
                                 return inserter_.regret_at(spot.line, spot.position).value_or(0);
                             });
    }

    [[nodiscard]] Cost shadow_price() const override {
        Cost sum = 0;
        for (Index index = 0; index < plan_.line_count(); ++index) {
            const LinePlan& line = plan_.line(index);
            for (Index position = 1; position <= line.last(); ++position)
                sum += line.shadow_price_from(position);
        }
        return sum / std::max(1, plan_.bounds().placeable.count());
    }

    void copy_present(PlanAnswer& answer, FlatArray<Time>& ends) const override {
        answer.sequences.set_count(plan_.line_count());
        for (Index index = 0; index < plan_.line_count(); ++index) {
            plan_.copy_jobs(index, answer.sequences[index]);
            const LinePlan& line = plan_.line(index);
            for (Index position = 1; position <= line.last(); ++position)
                ends[line.slots[position].job] = line.slots[position].end.time;
        }
    }

    Cost copy_line(Index line, FlatArray<Index>& jobs) const override {
        plan_.copy_jobs(line, jobs);
        return plan_.line(line).total.score.cost;
    }

    [[nodiscard]] Score score() const override { return plan_.score(); }
    [[nodiscard]] Time line_end(Index line) const override { return plan_.line(line).total.end; }
    [[nodiscard]] std::int64_t priced() const override { return plan_.priced(); }

private:
    static Reach line_ends() { return Reach::line_ends(tuning::kPositionsFromEnd); }

    /// A new best costs only the lines that changed since the last.
    void offer() {
        if (!is_new_record(plan_)) return;
        for (Index line = 0; line < plan_.line_count(); ++line) {
            if (std::exchange(best_versions_[line], plan_.line(line).version) != plan_.line(line).version) {
                plan_.copy_jobs(line, best_[line]);
            }
        }
    }

    void write_best(PlanAnswer& answer) const override { answer.sequences = best_; }

    // From the present makespan a line's overrun is exactly what a job adds to it. The lower bound is a
    // better guide, since the plan will reach that far anyway.
    void aim_at_makespan() {
        Guidance guidance = plan_.guidance();
        guidance.target = std::max(plan_.makespan(), style_ == Style::guided ? plan_.bounds().makespan : 0);
        plan_.guide(guidance);
    }

    void start_afresh() {
        plan_.clear();
        inserter_.append_frozen();
        aim_at_makespan();
    }

    void keep(const Sequences& sequences, const FlatArray<Index>& order) {
        for (Index line = 0; line < sequences.count(); ++line) {
            for (const Index job : sequences[line]) inserter_.append_unbroken(line, job);
        }
        aim_at_makespan();
        offer();
        complete(order, affordable_reach(), {});
    }

    bool complete(const FlatArray<Index>& order, Reach reach, const search::Budget& budget) {
        if (!inserter_.place_all(order, reach, budget)) return false;
        offer();
        return true;
    }

    [[nodiscard]] Reach affordable_reach() const {
        double lines = 0;
        for (const Index job : plan_.left_out()) lines += plan_.problem().eligibility.lines_of(job).count();
        return lines * plan_.bounds().placeable.count() <= tuning::kMostLooks * plan_.line_count()
                   ? Reach::everywhere()
                   : line_ends();
    }

    Style style_;
    search::Random& random_;
    Plan plan_;
    Blame plan_blame_{plan_};
    Inserter inserter_{plan_, random_};
    LineReorderer reorderer_{plan_, plan_blame_, random_};
    ParallelLocalSearch local_search_{plan_, plan_blame_, random_, [this] { offer(); }};
    RollingHorizon horizon_{plan_, random_};
    LinePopulations populations_{plan_, random_};
    FlatArray<double> blame_;
    Sequences best_{plan_.line_count()};
    FlatArray<std::uint64_t> best_versions_{plan_.line_count()};
};

}  // namespace

std::unique_ptr<Engine> make_engine(const Problem& problem, const LowerBounds& bounds, Engine::Style style,
                                    search::Random& random) {
    return std::make_unique<LineEngine>(problem, bounds, style, random);
}

}  // namespace swo::schedule::independent
