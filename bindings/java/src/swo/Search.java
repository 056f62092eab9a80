package swo;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A search that can be run, stopped, continued and stored. It may be used from any thread.
 *
 * @param <R> what it finds
 */
public abstract class Search<R> implements AutoCloseable {
    final Handle handle;
    final Relay relay;

    private final AtomicBoolean solving = new AtomicBoolean();

    Search(Handle handle, Relay relay) {
        this.handle = handle;
        this.relay = relay;
    }

    /** Sets one of {@link Library#options}, such as "seed", "threads" or "iterations". */
    public void setOption(String name, Object value) { Api.solverSetOption(handle, name, value.toString()); }

    /** The best result so far. There always is one. */
    public abstract R best();

    /** The present state, without waiting. */
    public SolveProgress progress() { return Api.solverProgress(handle); }

    /**
     * Searches on this thread, and returns the best result. Another call goes on from there. An interrupt ends the
     * search early; the result is returned all the same, and the thread stays interrupted.
     *
     * @param timeLimit with null, it runs until another limit is reached
     */
    public R solve(Duration timeLimit) { return solve(timeLimit, progress -> {}); }

    /** The same, telling of progress at most ten times a second. What the listener throws comes out of this call. */
    public R solve(Duration timeLimit, Consumer<SolveProgress> listener) {
        claim();
        return solveClaimed(timeLimit, listener, Thread.currentThread()::isInterrupted);
    }

    /**
     * The same on a thread of its own. {@link #cancel} completes the future early, with the best result. Cancelling
     * the future also ends the search, within a tenth of a second; {@link #best} then has the result.
     */
    public CompletableFuture<R> solveAsync(Duration timeLimit) { return solveAsync(timeLimit, progress -> {}); }

    /** The same, telling of progress on that thread. */
    public CompletableFuture<R> solveAsync(Duration timeLimit, Consumer<SolveProgress> listener) {
        claim();
        CompletableFuture<R> future = new CompletableFuture<>();
        Thread thread = new Thread(() -> {
            try {
                future.complete(solveClaimed(timeLimit, listener, future::isDone));
            } catch (Throwable failure) {
                future.completeExceptionally(failure);
            }
        }, "swo-solve");
        thread.setDaemon(true);
        thread.start();
        return future;
    }

    /** Stops the search, or if none is going on, the next. */
    public void cancel() { Api.solverCancel(handle); }

    /** Starts again from these ids, highest priority first. Ids that are gone are passed over. */
    public void setPriorities(List<String> ids) { relay.run(() -> Api.solverSetPriorities(handle, ids, ids.size())); }

    /** Starts again from a plant's last run, and writes checkpoints there. Saving publishes the run. */
    public void attachStore(Store store, String plant) { attachStore(store, plant, false); }

    /** The same, but a what-if run is not published. */
    public void attachStore(Store store, String plant, boolean whatIf) {
        relay.run(() -> Api.solverAttachStore(handle, store.handle, plant, whatIf ? 1 : 0));
    }

    /** Stores the problem, the best result and the priorities, and returns the run's id. */
    public long save() { return Api.solverSave(handle); }

    /** How the priorities moved, as CSV. */
    public String trace() { return Read.owned(Api.solverTrace(handle)); }

    /** Stops any search, and frees the solver once that has ended. */
    @Override
    public void close() {
        try (handle) {
            cancel();
        } catch (IllegalStateException closedAlready) {
            // Closing twice does no harm.
        }
    }

    static double seconds(Duration time) {
        return time == null ? Double.POSITIVE_INFINITY : time.getSeconds() + time.getNano() / 1e9;
    }

    private void claim() {
        handle.requireOpen();
        if (solving.getAndSet(true))
            throw new SwoException(Status.STATE,
                "cannot start a run while the solver is running; cancel the run or wait for it to end", "");
    }

    // Interrupts are seen from the callback, so that a late one cannot stop the next run. The callback is set anew
    // before each run, and called only during one.
    private R solveClaimed(Duration timeLimit, Consumer<SolveProgress> listener, BooleanSupplier shouldStop) {
        ProgressCallback callback = (raw, userData)
            -> relay.guard(() -> listener.accept(new SolveProgress(raw))) | (shouldStop.getAsBoolean() ? 1 : 0);
        try {
            Api.solverSetProgressCallback(handle, CallbackReference.getFunctionPointer(callback), null);
            relay.run(() -> Api.solverRun(handle, seconds(timeLimit)));
            return best();
        } finally {
            solving.set(false);
            Reference.reachabilityFence(callback);
        }
    }

    interface ProgressCallback extends Callback {
        int invoke(Pointer progress, Pointer userData);
    }
}
