using System.Runtime.InteropServices;

namespace Swo;

/// <summary>A plan with its cost and violations. It never changes, and what it returns outlives it.</summary>
public sealed class Solution : IDisposable
{
    private readonly SolutionHandle handle;
    private readonly Summary summary;
    private IReadOnlyList<ScheduledJob>? jobs;
    private Dictionary<string, ScheduledJob>? jobsById;

    internal Solution(SolutionHandle handle)
    {
        this.handle = handle.Weighing(Api.SolutionPriorityCount(handle) * Footprint.PlanPerJob);
        summary = Summary;
    }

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

    /// <summary>The jobs whose locks it could not keep.</summary>
    public IReadOnlyList<string> BrokenLocks => Read.List(Api.SolutionBrokenLockCount(handle), i => Api.SolutionBrokenLock(handle, i)!);

    /// <summary>The jobs of routes that are not chosen. They are neither scheduled nor left out.</summary>
    public IReadOnlyList<string> NotChosen => Read.List(Api.SolutionNotChosenCount(handle), i => Api.SolutionNotChosen(handle, i)!);

    /// <summary>The parts of its cost, with their weights.</summary>
    public IReadOnlyList<CostTerm> CostTerms => Read.List(Api.SolutionCostTermCount(handle), i => Api.SolutionCostTerm(handle, i));

    /// <summary>Jobs that would be frozen, but a stoppage has hit them, or what they wait for may move.</summary>
    public IReadOnlyList<string> Thawed => Read.List(Api.SolutionThawedCount(handle), i => Api.SolutionThawed(handle, i)!);

    /// <summary>The lines that are planned with what a store has learned of them.</summary>
    public IReadOnlyList<LearnedLine> Learned => Read.List(Api.SolutionLearnedCount(handle), i => Api.SolutionLearned(handle, i));

    /// <summary>The jobs' ids, highest priority first.</summary>
    public IReadOnlyList<string> Priorities => Read.List(Api.SolutionPriorityCount(handle), i => Api.SolutionPriority(handle, i)!);

    internal SolutionHandle Handle => handle;

    /// <summary>The scheduled job of that id, or null if the plan has no place for it.</summary>
    public ScheduledJob? FindJob(string id)
    {
        var all = Jobs;
        return (jobsById ??= all.ToDictionary(job => job.Id)).TryGetValue(id, out var found) ? found : null;
    }

    /// <summary>The raw value of a cost term.</summary>
    public double ValueOf(Term term) => Api.SolutionTerm(handle, Wording.NameOf(term));

    /// <summary>A number of the problem's units, such as a lateness, as a time span.</summary>
    /// <exception cref="InvalidOperationException">The problem is in plain units.</exception>
    public TimeSpan ToTimeSpan(long units) => Summary.SecondsPerUnit is > 0 and var seconds
        ? TimeSpan.FromTicks(checked(units * seconds * TimeSpan.TicksPerSecond))
        : throw new InvalidOperationException("The problem is in plain units.");

    /// <summary>Writes it as JSON.</summary>
    public string ToJson() => Api.SolutionJson(handle) ?? throw new OutOfMemoryException();

    /// <summary>Writes a dispatch list, parted by commas, semicolons or tabs.</summary>
    /// <exception cref="SwoException">The separator is none of those.</exception>
    public string ToCsv(char separator = ',') => Read.Owned(Api.SolutionToCsv(handle, separator.ToString()));

    /// <summary>Writes a dispatch list as an xlsx workbook, with ids as text and real dates.</summary>
    /// <exception cref="SwoException">It is too large for a workbook.</exception>
    public byte[] ToXlsx() => Read.OwnedBytes(Api.SolutionToXlsx(handle));

    /// <summary>Writes a report, with the changes since an earlier plan or else since the jobs' planned places.</summary>
    /// <exception cref="SwoException">The earlier plan cannot be read.</exception>
    public string ToHtml(string? previousJson = null) =>
        Read.Owned(Api.SolutionToHtml(handle, previousJson is null ? null : Call.Bytes(previousJson)));

    /// <summary>The same, with relief that is measured for about this long, as in <see cref="ExplainPlant"/>.</summary>
    /// <exception cref="SwoException">The earlier plan cannot be read, or the time is negative.</exception>
    public string ToHtmlWithRelief(TimeSpan searchTime, string? previousJson = null) =>
        Read.Owned(Api.SolutionToHtmlWithRelief(handle, previousJson is null ? null : Call.Bytes(previousJson), searchTime.TotalSeconds));

    /// <summary>Explains one job, or all that are left out or late.</summary>
    /// <exception cref="SwoException">There is no such job.</exception>
    public Explanation Explain(string? job = null)
    {
        using var explanation = Api.SolutionExplain(handle, job);
        return new Explanation(explanation);
    }

    /// <summary>Explains all jobs that are left out or late, and measures what relief of the first few bottlenecks is worth.</summary>
    /// <param name="searchTime">About how long it searches copies of the problem.</param>
    /// <param name="cancellation">Ends that early. The bottlenecks not yet measured then have no relief.</param>
    /// <exception cref="SwoException">The time is negative.</exception>
    public Explanation ExplainPlant(TimeSpan searchTime, CancellationToken cancellation = default)
    {
        using var explanation = Until(callback => Api.SolutionExplainPlant(handle, searchTime.TotalSeconds, callback, IntPtr.Zero), cancellation);
        return new Explanation(explanation);
    }

    /// <summary>Says when the jobs of a new order could be ready. It changes nothing.</summary>
    /// <exception cref="SwoException">A job of the order is wrong, or its id is taken.</exception>
    public Quote Quote(IEnumerable<Job> order, TimeSpan searchTime = default) => Quote(order, searchTime, CancellationToken.None);

    /// <summary>The same with a token that ends the search early. The offers found by then are returned.</summary>
    /// <exception cref="SwoException">A job of the order is wrong, or its id is taken.</exception>
    public Quote Quote(IEnumerable<Job> order, TimeSpan searchTime, CancellationToken cancellation)
    {
        using var builder = new ProblemBuilder(Api.SolutionBeginOrder(handle));
        foreach (var job in order)
        {
            builder.Add(job);
        }
        return Quoted(Until(
            callback => Api.SolutionQuoteOrderWithProgress(handle, builder.Handle, searchTime.TotalSeconds, callback, IntPtr.Zero), cancellation));
    }

    /// <summary>The same for one job, or an array of jobs, in JSON.</summary>
    /// <exception cref="SwoException">A job of the order is wrong, or its id is taken.</exception>
    public Quote Quote(string orderJson, TimeSpan searchTime = default) => Quote(orderJson, searchTime, CancellationToken.None);

    /// <summary>The same with a token that ends the search early. The offers found by then are returned.</summary>
    /// <exception cref="SwoException">A job of the order is wrong, or its id is taken.</exception>
    public Quote Quote(string orderJson, TimeSpan searchTime, CancellationToken cancellation) => Quoted(Until(
        callback => Api.SolutionQuoteWithProgress(handle, Call.Bytes(orderJson), searchTime.TotalSeconds, callback, IntPtr.Zero), cancellation));

    /// <summary>Its key figures, for logs.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"Solution {{ Feasible = {summary.Feasible}, Cost = {summary.Cost}, LateCount = {summary.LateCount} }}");

    /// <inheritdoc/>
    public void Dispose() => handle.Dispose();

    private static T Until<T>(Func<IntPtr, T> call, CancellationToken cancellation)
    {
        ProgressCallback callback = (_, _) => cancellation.IsCancellationRequested ? 1 : 0;
        var result = call(Marshal.GetFunctionPointerForDelegate(callback));
        GC.KeepAlive(callback);
        return result;
    }

    private Quote Quoted(QuoteHandle quote) =>
        new(quote.Weighing(Api.SolutionPriorityCount(handle) * (Footprint.ProblemPerJob + (2 * Footprint.PlanPerJob))));
}
