package swo;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A search that can be run, stopped, continued and stored. It may be used from any thread.
 *
 * @param <R> what it finds
 */
public abstract class Search<R> implements AutoCloseable {
    final Handle handle;
    /** Held by whatever replaces the problem, since the library refuses an edit that another has overtaken. */
    final Object editing = new Object();

    private final Relay relay;
    private final AtomicReference<Run> current = new AtomicReference<>();

    Search(Handle handle, Relay relay) {
        this.handle = handle;
        this.relay = relay;
    }

    /** Its options, such as the seed and the number of threads. */
    public SearchOptions options() { return new SearchOptions(this); }

    /**
     * Sets one of {@link Library#options} by its name. {@link #options} has the same, typed.
     *
     * @throws SwoException if the name or the value is wrong, or a search is going on
     */
    public void setOption(String name, Object value) { options().set(name, Objects.requireNonNull(value)); }

    /** The best result so far. There always is one. */
    public abstract R best();

    /** The present state, without waiting. */
    public SolveProgress progress() { return Api.solverProgress(handle); }

    /**
     * Searches on this thread, and returns the best result. Another call goes on from there. An interrupt ends the
     * search early; the result is returned all the same, and the thread stays interrupted.
     *
     * @param timeLimit with null, it runs until another limit is reached
     * @throws SwoException if another search is going on, or the time limit is negative
     */
    public R solve(Duration timeLimit) { return solve(timeLimit, progress -> {}); }

    /**
     * The same, telling of progress at most ten times a second. What the listener throws comes out of this call.
     *
     * @throws SwoException if another search is going on, or the time limit is negative
     */
    public R solve(Duration timeLimit, Consumer<SolveProgress> listener) {
        return solveClaimed(
            claim(new CompletableFuture<>()), timeLimit, listener, Thread.currentThread()::isInterrupted);
    }

    /**
     * The same on a thread of its own. {@link #cancel} completes the future early, with the best result. Cancelling
     * the future also ends the search, within a tenth of a second; {@link #best} then has the result, and
     * a call that needs an idle solver waits for that end.
     *
     * @throws SwoException if another search is going on
     */
    public CompletableFuture<R> solveAsync(Duration timeLimit) { return solveAsync(timeLimit, progress -> {}); }

    /**
     * The same, telling of progress on that thread.
     *
     * @throws SwoException if another search is going on
     */
    public CompletableFuture<R> solveAsync(Duration timeLimit, Consumer<SolveProgress> listener) {
        CompletableFuture<R> future = new CompletableFuture<>();
        start(timeLimit, listener, future);
        return future;
    }

    /**
     * A search that starts with each subscription. It publishes an early result, then better ones, and last the final
     * one. Results that are not requested in time are passed over; the final one waits. Cancelling the subscription
     * ends the search. Close each plan.
     *
     * @param timeLimit with null, it runs until another limit is reached
     */
    public Flow.Publisher<R> improvements(Duration timeLimit) {
        return subscriber -> new Improvements<>(this, Objects.requireNonNull(subscriber)).start(timeLimit);
    }

    /** Stops the search, or if none is going on, the next. */
    public void cancel() { Api.solverCancel(handle); }

    /**
     * Starts again from these ids, highest priority first. Ids that are gone are passed over.
     *
     * @throws SwoException if a search is going on
     */
    public void setPriorities(List<String> ids) { restart(() -> Api.solverSetPriorities(handle, ids, ids.size())); }

    /**
     * Starts again from a plant's last run, and writes checkpoints there. Saving publishes the run.
     *
     * @throws SwoException if the store cannot be read, the plant is of another kind, or a search is going on
     */
    public void attachStore(Store store, String plant) { attachStore(store, plant, false); }

    /**
     * The same, but a what-if run is not published.
     *
     * @throws SwoException if the store cannot be read, the plant is of another kind, or a search is going on
     */
    public void attachStore(Store store, String plant, boolean whatIf) {
        restart(() -> Api.solverAttachStore(handle, store.handle, plant, whatIf ? 1 : 0));
    }

    /**
     * Gives the runs that it saves from now on a label, or with null none.
     *
     * @throws SwoException if no store is attached
     */
    public void setLabel(String label) { Api.solverSetLabel(handle, label); }

    /**
     * Stores the problem, the best result and the priorities, and returns the run's id.
     *
     * @throws SwoException if no store is attached, or it cannot be written; after {@link Status#BUSY}, try again.
     *     With {@link Status#HELD_BACK} the run is stored, but the published plan stays; the message says why
     */
    public long save() { return Api.solverSave(handle); }

    /**
     * Why a save would be held back now, or null. It only reads the store.
     *
     * @throws SwoException if no store is attached, or it cannot be read
     */
    public String holdReason() {
        String reason = Read.owned(Api.solverHoldReason(handle));
        return reason.isEmpty() ? null : reason;
    }

    /** How the priorities moved, as CSV. */
    public String trace() { return Read.owned(Api.solverTrace(handle)); }

    /** Stops any search, which still returns its best result, and frees the solver once that has ended. */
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

    /** Closes a result that nobody will get. */
    static void discard(Object result) {
        if (result instanceof Solution) ((Solution) result).close();
    }

    abstract R bestOf(Handle solver);

    /** Searches on a new thread, until that or the caller completes the future. */
    void start(Duration timeLimit, Consumer<SolveProgress> listener, CompletableFuture<R> future) {
        Run run = claim(future);
        Runnable work = () -> {
            try {
                R result = solveClaimed(run, timeLimit, listener, future::isDone);
                if (!future.complete(result)) discard(result);
            } catch (Throwable failure) {
                future.completeExceptionally(failure);
            }
        };
        try {
            Threads.start("swo-solve", work);
        } catch (OutOfMemoryError noThread) {
            end(run);
            throw noThread;
        }
    }

    /** To its caller, a run whose future is cancelled or timed out is over, so this waits until it really is. */
    Handle afterAbandonedRun() {
        Run run = current.get();
        if (run != null && run.future.isDone() && run.thread != Thread.currentThread()) run.ended.join();
        return handle;
    }

    void restart(Runnable call) {
        afterAbandonedRun();
        synchronized (editing) { relay.run(call); }
    }

    private Run claim(CompletableFuture<?> future) {
        Run run = new Run(afterAbandonedRun().borrow(), future);
        if (current.compareAndSet(null, run)) return run;
        run.solver.close();
        throw new SwoException(
            Status.STATE, "cannot start a run while the solver is running; cancel the run or wait for it to end", "");
    }

    private void end(Run run) {
        run.solver.close();
        current.set(null);
        run.ended.complete(null);
    }

    // Interrupts are seen from the callback, so that a late one cannot stop the next run. The callback is set anew
    // before each run, and called only during one.
    private R solveClaimed(Run run, Duration timeLimit, Consumer<SolveProgress> listener, BooleanSupplier shouldStop) {
        run.thread = Thread.currentThread();
        ProgressCallback callback = (raw, userData)
            -> relay.guard(() -> listener.accept(new SolveProgress(Read.struct(raw))))
            | (shouldStop.getAsBoolean() ? 1 : 0);
        try {
            Api.solverSetProgressCallback(run.solver, CallbackReference.getFunctionPointer(callback), null);
            relay.run(() -> Api.solverRun(run.solver, seconds(timeLimit)));
            return bestOf(run.solver);
        } finally {
            end(run);
            Reference.reachabilityFence(callback);
        }
    }

    /** The best result, for a listener of the run that is going on. It works after the solver is closed too. */
    R bestOfRun() { return bestOf(current.get().solver); }

    interface ProgressCallback extends Callback {
        int invoke(Pointer progress, Pointer userData);
    }

    /** A search in progress. It has a handle of its own, so that it can fetch its result from a closed solver. */
    private static final class Run {
        final Handle solver;
        final CompletableFuture<?> future;
        final CompletableFuture<Void> ended = new CompletableFuture<>();
        volatile Thread thread;

        Run(Handle solver, CompletableFuture<?> future) {
            this.solver = solver;
            this.future = future;
        }
    }
}
