package swo;

import java.util.function.Consumer;

/** Searches for a production plan. */
public final class Solver extends Search<Solution> {
    /** It holds a quick, complete plan from the start. */
    public Solver(Problem problem) { super(Api.solverCreate(problem.handle), new Relay()); }

    @Override
    public Solution best() {
        return new Solution(Api.solverBest(handle));
    }

    /** The problem as it stands, after any edits. */
    public Problem problem() { return new Problem(Api.solverProblem(handle)); }

    /** Starts again from an earlier plan in JSON, which is repaired and also fills in the planned places. */
    public void warmStart(String planJson) { Api.solverWarmStart(handle, Call.bytes(planJson)); }

    /** Applies a batch of edits, whole or not at all, also during a search. The plan is repaired at once. */
    public void edit(Consumer<ProblemBuilder> change) {
        try (ProblemBuilder batch = new ProblemBuilder(Api.solverBeginEdit(handle))) {
            change.accept(batch);
            Api.solverCommitEdit(handle, batch.handle);
        }
    }

    /** The same with a JSON patch. */
    public void patch(String json) { Api.solverPatch(handle, Call.bytes(json)); }
}
