namespace Swo;

/// <summary>Searches for a production plan. It holds a quick, complete one from the start.</summary>
public sealed class Solver(Problem problem) : Search<Solution>(Api.SolverCreate(problem.Handle))
{
    /// <inheritdoc/>
    public override Solution Best() => new(Api.SolverBest(Handle));

    /// <summary>The problem as it stands, after any edits.</summary>
    public Problem Problem() => new(Api.SolverProblem(Handle));

    /// <summary>Starts again from an earlier plan in JSON, which is repaired and also fills in the planned places.</summary>
    public void WarmStart(string planJson) => Api.SolverWarmStart(Handle, Call.Bytes(planJson));

    /// <summary>Applies a batch of edits, whole or not at all, also during a search. The plan is repaired at once.</summary>
    public void Edit(Action<ProblemBuilder> change)
    {
        using var batch = new ProblemBuilder(Api.SolverBeginEdit(Handle));
        change(batch);
        Api.SolverCommitEdit(Handle, batch.Handle);
    }

    /// <summary>The same with a JSON patch.</summary>
    public void Patch(string json) => Api.SolverPatch(Handle, Call.Bytes(json));
}
