package swo;

import java.util.Optional;
import java.util.function.Consumer;

/** Searches for a production plan. */
public final class Solver extends Search<Solution> {
    /** It holds a quick, complete plan from the start. */
    public Solver(Problem problem) {
        super(Api.solverCreate(problem.handle).weighing(problem.jobCount() * Footprint.SOLVER_PER_JOB), new Relay());
    }

    @Override
    public Solution best() {
        return bestOf(handle);
    }

    /** The problem as it stands, after any edits. */
    public Problem problem() { return new Problem(Api.solverProblem(handle)); }

    /** Reads one job of that problem back, if it has one of that id. */
    public Optional<Job> findJob(String id) {
        try (Handle problem = Api.solverProblem(handle)) {
            return Job.findIn(problem, id);
        }
    }

    /**
     * Starts again from an earlier plan, which is repaired and also fills in the planned places.
     *
     * @throws SwoException if a search is going on
     */
    public void warmStart(Solution plan) { warmStart(plan.toJson()); }

    /**
     * The same with a plan in JSON.
     *
     * @throws SwoException if the plan cannot be read, or a search is going on
     */
    public void warmStart(String planJson) { restart(() -> Api.solverWarmStart(handle, Call.bytes(planJson))); }

    /**
     * Applies a batch of edits, whole or not at all, also during a search. The plan is repaired at once. Batches from
     * several threads take turns.
     *
     * @throws SwoException if the problem would be wrong; nothing has changed then
     */
    public void edit(Consumer<ProblemBuilder> change) {
        synchronized (editing) {
            try (ProblemBuilder batch = new ProblemBuilder(Api.solverBeginEdit(handle))) {
                change.accept(batch);
                Api.solverCommitEdit(handle, batch.handle);
            }
        }
    }

    /**
     * The same with a JSON patch.
     *
     * @throws SwoException if the problem would be wrong; nothing has changed then
     */
    public void patch(String json) {
        synchronized (editing) { Api.solverPatch(handle, Call.bytes(json)); }
    }

    /**
     * The same with events from the floor.
     *
     * @throws SwoException if one contradicts the problem; nothing has changed then
     */
    public void report(FloorEvent... events) {
        edit(batch -> {
            for (FloorEvent event : events) batch.report(event);
        });
    }

    /**
     * Moves a job to a line, before another job or with null last, and locks it there. It returns the retimed plan,
     * whose {@link Summary#addedCost} says what that costs. It also works during a search.
     *
     * @throws SwoException if a rule forbids the move; the message names it
     */
    public Solution move(String job, String line, String before) {
        synchronized (editing) { return new Solution(Api.solverMove(handle, job, line, before)); }
    }

    /**
     * Adds a quote's order to the problem, takes the plan of one offer, and locks the order's jobs there.
     *
     * @throws SwoException if the offer is not possible, or with {@link Status#STATE} no longer holds
     */
    public Solution accept(Quote quote, OfferKind offer) {
        synchronized (editing) { return new Solution(Api.solverAccept(handle, quote.handle, offer.ordinal())); }
    }

    /**
     * Takes back the last move or accepted offer, with its locks. Later edits and events stay.
     *
     * @throws SwoException if there is none to undo, or the accepted order has started
     */
    public Solution undo() {
        synchronized (editing) { return new Solution(Api.solverUndo(handle)); }
    }

    @Override
    Solution bestOf(Handle solver) {
        return new Solution(Api.solverBest(solver));
    }
}
