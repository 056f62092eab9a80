namespace Swo;

/// <summary>Searches for a production plan. It holds a quick, complete one from the start.</summary>
public sealed class Solver(Problem problem) : Search<Solution>(Api.SolverCreate(problem.Handle).Weighing(problem.JobCount * Footprint.SolverPerJob))
{
    /// <summary>The problem as it stands, after any edits.</summary>
    public Problem Problem() => new(Api.SolverProblem(Handle));

    /// <summary>Reads one job of that problem back, or gives null if it has none of that id.</summary>
    public Job? FindJob(string id)
    {
        using var problem = Api.SolverProblem(Handle);
        return Job.FindIn(problem, id);
    }

    /// <summary>Starts again from an earlier plan, which is repaired and also fills in the planned places.</summary>
    /// <exception cref="SwoException">A search is going on.</exception>
    public void WarmStart(Solution plan) => WarmStart(plan.ToJson());

    /// <summary>The same with a plan in JSON.</summary>
    /// <exception cref="SwoException">The plan cannot be read, or a search is going on.</exception>
    public void WarmStart(string planJson) => Replace(() => Api.SolverWarmStart(Handle, Call.Bytes(planJson)));

    /// <summary>
    /// Applies a batch of edits and events, whole or not at all, also during a search. The plan is repaired at once. Batches from
    /// several threads take turns.
    /// </summary>
    /// <exception cref="SwoException">The problem would be wrong. Nothing has changed then.</exception>
    public void Edit(Action<ProblemBuilder> change)
    {
        lock (Editing)
        {
            using var batch = new ProblemBuilder(Api.SolverBeginEdit(Handle));
            change(batch);
            Api.SolverCommitEdit(Handle, batch.Handle);
        }
    }

    /// <summary>The same with a JSON patch.</summary>
    /// <inheritdoc cref="Edit"/>
    public void Patch(string json)
    {
        lock (Editing)
        {
            Api.SolverPatch(Handle, Call.Bytes(json));
        }
    }

    /// <summary>
    /// Moves a job to a line, before another job or else last, and locks it there. It returns the retimed plan, whose
    /// <see cref="Summary.AddedCost"/> says what that costs. It also works during a search.
    /// </summary>
    /// <exception cref="SwoException">A rule forbids the move. The message names it.</exception>
    public Solution Move(string job, string line, string? before = null) => Decide(() => Api.SolverMove(Handle, job, line, before));

    /// <summary>Adds a quote's order to the problem, takes the plan of one offer, and locks the order's jobs there.</summary>
    /// <exception cref="SwoException">The offer is not possible, or with <see cref="Status.State"/> no longer holds.</exception>
    public Solution Accept(Quote quote, OfferKind offer) => Decide(() => Api.SolverAccept(Handle, quote.Handle, (int)offer));

    /// <summary>Takes back the last move or accepted offer, with its locks. Later edits and events stay.</summary>
    /// <exception cref="SwoException">There is none to undo, or the accepted order has started.</exception>
    public Solution Undo() => Decide(() => Api.SolverUndo(Handle));

    private protected override Solution BestOf(SolverHandle solver) => new(Api.SolverBest(solver));

    private Solution Decide(Func<SolutionHandle> decide)
    {
        lock (Editing)
        {
            return new(decide());
        }
    }
}
