namespace Swo;

/// <summary>A plan with its cost and violations. It never changes, and what it returns outlives it.</summary>
public sealed class Solution : IDisposable
{
    private readonly SolutionHandle handle;
    private IReadOnlyList<ScheduledJob>? jobs;

    internal Solution(SolutionHandle handle) => this.handle = handle;

    /// <summary>Its key figures.</summary>
    public Summary Summary => Api.SolutionSummary(handle);

    /// <summary>The weighted sum of its terms.</summary>
    public double Cost => Summary.Cost;

    /// <summary>Whether it has no violations.</summary>
    public bool Feasible => Summary.Feasible;

    /// <summary>The scheduled jobs, line by line in running order.</summary>
    public IReadOnlyList<ScheduledJob> Jobs
    {
        get
        {
            handle.ThrowIfDisposed();
            return jobs ??= Read.List(Api.SolutionJobCount(handle), i => Api.SolutionJob(handle, i));
        }
    }

    /// <summary>The jobs that are left out.</summary>
    public IReadOnlyList<UnscheduledJob> Unscheduled => Read.List(Api.SolutionUnscheduledCount(handle), i => Api.SolutionUnscheduled(handle, i));

    /// <summary>What it could not meet.</summary>
    public IReadOnlyList<Violation> Violations => Read.List(Api.SolutionViolationCount(handle), i => Api.SolutionViolation(handle, i));

    /// <summary>The frozen jobs that it lets go.</summary>
    public IReadOnlyList<string> Released => Read.List(Api.SolutionReleasedCount(handle), i => Api.SolutionReleased(handle, i)!);

    /// <summary>The jobs' ids, highest priority first.</summary>
    public IReadOnlyList<string> Priorities => Read.List(Api.SolutionPriorityCount(handle), i => Api.SolutionPriority(handle, i)!);

    /// <summary>The raw value of a cost term.</summary>
    public double ValueOf(Term term) => Api.SolutionTerm(handle, ProblemBuilder.NameOf(term));

    /// <summary>A number of the problem's units, such as a lateness, as a time span.</summary>
    public TimeSpan ToTimeSpan(long units) => Summary.SecondsPerUnit is > 0 and var seconds
        ? TimeSpan.FromTicks(checked(units * seconds * TimeSpan.TicksPerSecond))
        : throw new InvalidOperationException("The problem is in plain units.");

    /// <summary>Writes it as JSON.</summary>
    public string ToJson() => Api.SolutionJson(handle) ?? throw new OutOfMemoryException();

    /// <summary>Writes a dispatch list, parted by commas, semicolons or tabs.</summary>
    public string ToCsv(char separator = ',') => Read.Owned(Api.SolutionToCsv(handle, separator.ToString()));

    /// <summary>Writes a report, with the changes since an earlier plan or else since the jobs' planned places.</summary>
    public string ToHtml(string? previousJson = null) =>
        Read.Owned(Api.SolutionToHtml(handle, previousJson is null ? null : Call.Bytes(previousJson)));

    /// <summary>Explains one job, or all that are left out or late.</summary>
    public Explanation Explain(string? job = null)
    {
        using var explanation = Api.SolutionExplain(handle, job);
        return new Explanation(explanation);
    }

    /// <summary>Says when the jobs of a new order could be ready. It changes nothing.</summary>
    public Quote Quote(IEnumerable<Job> order, TimeSpan searchTime = default)
    {
        using var builder = new ProblemBuilder(Api.SolutionBeginOrder(handle));
        foreach (var job in order)
        {
            builder.Add(job);
        }
        return new Quote(Api.SolutionQuoteOrder(handle, builder.Handle, searchTime.TotalSeconds));
    }

    /// <summary>The same for one job, or an array of jobs, in JSON.</summary>
    public Quote Quote(string orderJson, TimeSpan searchTime = default) =>
        new(Api.SolutionQuote(handle, Call.Bytes(orderJson), searchTime.TotalSeconds));

    /// <inheritdoc/>
    public void Dispose() => handle.Dispose();
}

/// <summary>What changed from one plan to another.</summary>
public sealed class Diff
{
    private readonly string json;

    /// <summary>Compares two plans in JSON. They may be of different problems, origins and units.</summary>
    public Diff(string beforeJson, string afterJson)
    {
        using var diff = Api.DiffFromJson(Call.Bytes(beforeJson), Call.Bytes(afterJson));
        Changes = Read.List(Api.DiffChangeCount(diff), i => Api.DiffChange(diff, i));
        json = Api.DiffJson(diff)!;
    }

    /// <summary>The jobs that differ.</summary>
    public IReadOnlyList<Change> Changes { get; }

    /// <summary>The same as JSON.</summary>
    public string ToJson() => json;
}
