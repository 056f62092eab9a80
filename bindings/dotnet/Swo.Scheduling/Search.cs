using System.Globalization;
using System.Runtime.InteropServices;

namespace Swo;

internal delegate int ProgressCallback(IntPtr progress, IntPtr userData);

/// <summary>A search that can be run, stopped, continued and stored. It may be used from any thread.</summary>
/// <typeparam name="TResult">What it finds.</typeparam>
public abstract class Search<TResult> : IDisposable
{
    private int solving;

    private protected Search(SolverHandle handle, Relay? relay = null) => (Handle, Relay) = (handle, relay ?? new Relay());

    /// <summary>The present state, without waiting.</summary>
    public SolveProgress Progress => Api.SolverProgress(Handle);

    private protected SolverHandle Handle { get; }

    private protected Relay Relay { get; }

    /// <summary>Sets one of <see cref="Library.Options"/>, such as "seed", "threads" or "iterations".</summary>
    public void SetOption(string name, IConvertible value) => Api.SolverSetOption(Handle, name, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The best result so far. There always is one.</summary>
    public abstract TResult Best();

    /// <summary>Searches on this thread, and returns the best result. Another call goes on from there.</summary>
    /// <param name="timeLimit">With <see cref="Timeout.InfiniteTimeSpan"/>, it runs until another limit is reached.</param>
    /// <param name="progress">Told at most ten times a second. What it throws ends the search, and comes out of this call.</param>
    /// <param name="cancellation">Ends the search early. The best result is returned all the same.</param>
    public TResult Solve(TimeSpan timeLimit, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        Claim();
        return SolveClaimed(timeLimit, progress, cancellation);
    }

    /// <summary>The same as <see cref="Solve"/>, on a thread of its own.</summary>
    public Task<TResult> SolveAsync(TimeSpan timeLimit, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        Claim();
        return Task.Factory.StartNew(
            () => SolveClaimed(timeLimit, progress, cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Stops the search, or if none is going on, the next.</summary>
    public void Cancel() => Api.SolverCancel(Handle);

    /// <summary>Starts again from these ids, highest priority first. Ids that are gone are passed over.</summary>
    public void SetPriorities(IReadOnlyList<string> ids) => Relay.Around(() => Api.SolverSetPriorities(Handle, ids, ids.Count));

    /// <summary>Starts again from a plant's last run, and writes checkpoints there. A what-if run is not published.</summary>
    public void AttachStore(Store store, string plant, bool whatIf = false) =>
        Relay.Around(() => Api.SolverAttachStore(Handle, store.Handle, plant, whatIf ? 1 : 0));

    /// <summary>Stores the problem, the best result and the priorities, and returns the run's id.</summary>
    public long Save() => Api.SolverSave(Handle);

    /// <summary>How the priorities moved, as CSV.</summary>
    public string Trace() => Read.Owned(Api.SolverTrace(Handle));

    /// <summary>Stops any search, and frees the solver once that has ended.</summary>
    public void Dispose()
    {
        CancelUnlessDisposed();
        Handle.Dispose();
        GC.SuppressFinalize(this);
    }

    private void Claim()
    {
        Handle.ThrowIfDisposed();
        if (Interlocked.Exchange(ref solving, 1) == 1)
        {
            throw new SwoException(Status.State, "cannot start a run while the solver is running; cancel the run or wait for it to end", "");
        }
    }

    private TResult SolveClaimed(TimeSpan timeLimit, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        // It is set anew before each run, and called only during one.
        ProgressCallback callback = (raw, _) => Relay.Guard(() => progress?.Report(new SolveProgress(raw)));
        try
        {
            Api.SolverSetProgressCallback(Handle, Marshal.GetFunctionPointerForDelegate(callback), IntPtr.Zero);
            try
            {
                using var registration = cancellation.Register(CancelUnlessDisposed);
                Relay.Around(() => Api.SolverRun(Handle, timeLimit == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : timeLimit.TotalSeconds));
            }
            finally
            {
                // A token that fired just after the run must not stop the next one.
                if (cancellation.IsCancellationRequested)
                {
                    Api.SolverClearCancel(Handle);
                }
            }
            return Best();
        }
        finally
        {
            GC.KeepAlive(callback);
            Volatile.Write(ref solving, 0);
        }
    }

    private void CancelUnlessDisposed()
    {
        try
        {
            Cancel();
        }
        catch (ObjectDisposedException)
        {
            // Disposing has stopped it already.
        }
    }
}
