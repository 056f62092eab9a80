using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Swo;

internal delegate int ProgressCallback(IntPtr progress, IntPtr userData);

/// <summary>A search that can be run, stopped, continued and stored. It may be used from any thread.</summary>
/// <typeparam name="TResult">What it finds.</typeparam>
public abstract class Search<TResult> : IDisposable
{
    private readonly SolverHandle handle;
    private readonly object gate = new();
    private bool solving;
    private volatile bool disposed;

    private protected Search(SolverHandle handle, Relay? relay = null)
    {
        (this.handle, Relay) = (handle, relay ?? new Relay());
        Options = new((name, value) => Api.SolverSetOption(Handle, name, value));
    }

    /// <summary>Its options, such as the seed and the number of threads.</summary>
    public SearchOptions Options { get; }

    /// <summary>The present state, without waiting.</summary>
    public SolveProgress Progress => Api.SolverProgress(Handle);

    // A search that is going on keeps the handle beyond Dispose, to fetch its result.
    private protected SolverHandle Handle => disposed ? throw new ObjectDisposedException(GetType().Name) : handle;

    private protected Relay Relay { get; }

    /// <summary>Held by whatever replaces the problem, since the library refuses an edit that another has overtaken.</summary>
    private protected object Editing { get; } = new();

    /// <summary>Sets one of <see cref="Library.Options"/> by its name. <see cref="Options"/> has the same, typed.</summary>
    /// <exception cref="SwoException">The name or the value is wrong, or a search is going on.</exception>
    public void SetOption(string name, IConvertible value) => Options.Set(name, value ?? throw new ArgumentNullException(nameof(value)));

    /// <summary>The best result so far. There always is one.</summary>
    public TResult Best() => BestOf(Handle);

    /// <summary>Searches on this thread, and returns the best result. Another call goes on from there.</summary>
    /// <param name="timeLimit">With <see cref="Timeout.InfiniteTimeSpan"/>, it runs until another limit is reached.</param>
    /// <param name="progress">Told at most ten times a second. What it throws ends the search, and comes out of this call.</param>
    /// <param name="cancellation">Ends the search early. The best result is returned all the same.</param>
    /// <exception cref="SwoException">Another search is going on, or the time limit is negative.</exception>
    public TResult Solve(TimeSpan timeLimit, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        Claim();
        return SolveClaimed(timeLimit, progress, cancellation);
    }

    /// <summary>The same as <see cref="Solve"/>, on a thread of its own.</summary>
    /// <inheritdoc cref="Solve"/>
    public Task<TResult> SolveAsync(TimeSpan timeLimit, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        Claim();
        return Task.Factory.StartNew(
            () => SolveClaimed(timeLimit, progress, cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>
    /// Searches, and yields the result that it starts from, then better ones, and last the final one. A slow reader
    /// gets the newest, and does not hold up the search. Leaving the loop ends the search. Dispose of each plan.
    /// </summary>
    /// <inheritdoc cref="Solve"/>
    public async IAsyncEnumerable<TResult> ImproveAsync(TimeSpan timeLimit, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var run = SolveAsync(timeLimit, null, stop.Token);
        var abandoned = true;
        try
        {
            object? shown = null;
            do
            {
                if (TryGetNews(ref shown, out var better))
                {
                    yield return better;
                }
            }
            while (await Task.WhenAny(run, Task.Delay(100, CancellationToken.None)).ConfigureAwait(false) != run);
            abandoned = false;
            yield return await run.ConfigureAwait(false);
        }
        finally
        {
            if (abandoned)
            {
                stop.Cancel();
                (await run.ConfigureAwait(false) as IDisposable)?.Dispose();
            }
        }
    }

    /// <summary>Stops the search, or if none is going on, the next.</summary>
    public void Cancel() => Api.SolverCancel(Handle);

    /// <summary>Starts again from these ids, highest priority first. Ids that are gone are passed over.</summary>
    /// <exception cref="SwoException">A search is going on.</exception>
    public void SetPriorities(IReadOnlyList<string> ids) => Replace(() => Api.SolverSetPriorities(Handle, ids, ids.Count));

    /// <summary>Starts again from a plant's last run, and writes checkpoints there. A what-if run is not published.</summary>
    /// <exception cref="SwoException">The store cannot be read, the plant is of another kind, or a search is going on.</exception>
    public void AttachStore(Store store, string plant, bool whatIf = false) =>
        Replace(() => Api.SolverAttachStore(Handle, store.Handle, plant, whatIf ? 1 : 0));

    /// <summary>Gives the runs that it saves from now on a label, or with null none.</summary>
    /// <exception cref="SwoException">No store is attached.</exception>
    public void SetLabel(string? label) => Api.SolverSetLabel(Handle, label);

    /// <summary>Stores the problem, the best result and the priorities, and returns the run's id.</summary>
    /// <exception cref="SwoException">No store is attached, or it cannot be written. After <see cref="Status.Busy"/>, try again. With <see cref="Status.HeldBack"/> the run is stored, but the published plan stays; the message says why.</exception>
    public long Save() => Api.SolverSave(Handle);

    /// <summary>Why a save would be held back now, or null. It only reads the store.</summary>
    /// <exception cref="SwoException">No store is attached, or it cannot be read.</exception>
    public string? HoldReason() => Read.Owned(Api.SolverHoldReason(Handle)) is { Length: > 0 } reason ? reason : null;

    /// <summary>How the priorities moved, as CSV.</summary>
    public string Trace() => Read.Owned(Api.SolverTrace(Handle));

    /// <summary>Stops any search, which still returns its best result, and frees the solver once that has ended.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            if (solving)
            {
                Api.SolverCancel(handle);
            }
            else
            {
                handle.Dispose();
            }
        }
        GC.SuppressFinalize(this);
    }

    private protected abstract TResult BestOf(SolverHandle solver);

    private protected void Replace(Action change)
    {
        lock (Editing)
        {
            Relay.Around(change);
        }
    }

    private void Claim()
    {
        lock (gate)
        {
            _ = Handle;
            if (solving)
            {
                throw new SwoException(Status.State, "cannot start a run while the solver is running; cancel the run or wait for it to end", "");
            }
            solving = true;
        }
    }

    private TResult SolveClaimed(TimeSpan timeLimit, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        var reporter = new Reporter(progress);
        // It is set anew before each run, and called only during one.
        ProgressCallback callback = (raw, _) => Relay.Guard(() => reporter.Report(new SolveProgress(raw)));
        try
        {
            Api.SolverSetProgressCallback(handle, Marshal.GetFunctionPointerForDelegate(callback), IntPtr.Zero);
            try
            {
                using var registration = cancellation.Register(() => Api.SolverCancel(handle));
                Relay.Around(() => Api.SolverRun(handle, timeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : timeLimit.TotalSeconds));
            }
            finally
            {
                // A token that fired just after the run must not stop the next one.
                if (cancellation.IsCancellationRequested)
                {
                    Api.SolverClearCancel(handle);
                }
                reporter.End();
            }
            return BestOf(handle);
        }
        finally
        {
            GC.KeepAlive(callback);
            lock (gate)
            {
                solving = false;
                if (disposed)
                {
                    handle.Dispose();
                }
            }
        }
    }

    private bool TryGetNews(ref object? shown, out TResult result)
    {
        result = default!;
        try
        {
            var now = Progress;
            var rank = (now.Unplaced, now.Released, now.UnplacedWeight, now.MissedBy, now.Cost);
            if (rank.Equals(shown))
            {
                return false;
            }
            (shown, result) = (rank, Best());
            return true;
        }
        catch (ObjectDisposedException)
        {
            // The search is ending, and will return its result.
            return false;
        }
    }
}
