#include "io/json_writer.hpp"
#include "rivals.hpp"
#include "schedule/lines/plan/inserter.hpp"

namespace swo::rivals {
namespace {

using namespace schedule;
using namespace schedule::independent;

struct Reinsertion {
    Index line;
    Index position;
    Insertion insertion;
    Score penalised;
};

std::optional<Reinsertion> best_elsewhere(Plan& plan, Inserter& inserter, Index line, Index position) {
    const Index job = plan.line(line).slots[position].job;
    plan.begin_trial();
    plan.remove(line, position, 1);
    const Score without = plan.penalised() - inserter.score_if_left_out(job);
    const auto insertion = inserter.find_elsewhere(job, Reach::everywhere(), line, position - 1);
    plan.undo_trial();
    if (!insertion) return std::nullopt;
    return Reinsertion{line, position, *insertion, without + insertion->change};
}

}  // namespace

// Each step makes the best move of one job, uphill or not. That job then stays for a while, unless to move it
// gives a new best plan.
std::string schedule_by_tabu(const Problem& problem, const search::Budget& budget) {
    const LowerBounds bounds(problem);
    search::Random random(1);
    Plan plan(problem, bounds);
    Inserter inserter(plan, random);
    inserter.place_all(bounds.placeable, Reach::everywhere(), {});
    FlatArray<Index> free_from(problem.jobs.count());
    Sequences best(plan.line_count());
    Score least = Score::unbroken();
    io::JsonWriter out;
    out.begin_object().key("progress").begin_array();
    for (Index step = 0; !budget.spent(); ++step) {
        if (plan.penalised() < least) {
            least = plan.penalised();
            for (Index line = 0; line < plan.line_count(); ++line) plan.copy_jobs(line, best[line]);
            out.begin_array().number(budget.elapsed()).number(least.cost).end();
        }
        std::optional<Reinsertion> chosen;
        for (Index line = 0; line < plan.line_count(); ++line) {
            for (Index position = 1; position <= plan.line(line).last(); ++position) {
                const bool is_free = free_from[plan.line(line).slots[position].job] <= step;
                const auto move = best_elsewhere(plan, inserter, line, position);
                if (move && (is_free || move->penalised < least) &&
                    (!chosen || move->penalised < chosen->penalised))
                    chosen = move;
            }
        }
        if (!chosen) continue;
        const Index job = plan.line(chosen->line).slots[chosen->position].job;
        plan.remove(chosen->line, chosen->position, 1);
        plan.insert(job, chosen->insertion);
        free_from[job] = step + 5 + random.below(problem.jobs.count() / 2 + 1);
    }
    out.end().key("sequences").begin_array();
    for (const FlatArray<Index>& jobs : best) {
        out.begin_array();
        for (const Index job : jobs) out.integer(job);
        out.end();
    }
    return out.end().end().take();
}

}  // namespace swo::rivals
