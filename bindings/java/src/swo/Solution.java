package swo;

import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A plan with its cost and violations. It never changes, and what it returns outlives it. */
public final class Solution implements AutoCloseable {
    final Handle handle;

    private final Summary summary;
    private volatile List<ScheduledJob> jobs;
    private volatile Map<String, ScheduledJob> jobsById;

    Solution(Handle handle) {
        this.handle = handle.weighing(Api.solutionPriorityCount(handle) * Footprint.PLAN_PER_JOB);
        summary = summary();
    }

    /** Its key figures. */
    public Summary summary() { return Api.solutionSummary(handle); }

    /** The weighted sum of its terms. */
    public double cost() { return summary().cost(); }

    /** Whether it has no violations. */
    public boolean feasible() { return summary().feasible(); }

    /** The raw value of a cost term. */
    public double valueOf(Term term) { return Api.solutionTerm(handle, Wording.nameOf(term)); }

    /** The scheduled jobs, line by line in running order. */
    public List<ScheduledJob> jobs() {
        handle.requireOpen();
        if (jobs == null) jobs = Read.list(Api.solutionJobCount(handle), i -> Api.solutionJob(handle, i));
        return jobs;
    }

    /** The scheduled job of that id, if the plan has a place for it. */
    public Optional<ScheduledJob> findJob(String id) {
        List<ScheduledJob> all = jobs();
        if (jobsById == null) jobsById = all.stream().collect(Collectors.toMap(ScheduledJob::id, job -> job));
        return Optional.ofNullable(jobsById.get(id));
    }

    /** The jobs that are left out. */
    public List<UnscheduledJob> unscheduled() {
        return Read.list(Api.solutionUnscheduledCount(handle), i -> Api.solutionUnscheduled(handle, i));
    }

    /** What it could not meet. */
    public List<Violation> violations() {
        return Read.list(Api.solutionViolationCount(handle), i -> Api.solutionViolation(handle, i));
    }

    /** The frozen jobs that it lets go. */
    public List<String> released() {
        return Read.list(Api.solutionReleasedCount(handle), i -> Api.solutionReleased(handle, i));
    }

    /** The jobs whose locks it could not keep. */
    public List<String> brokenLocks() {
        return Read.list(Api.solutionBrokenLockCount(handle), i -> Api.solutionBrokenLock(handle, i));
    }

    /** The jobs of routes that are not chosen. They are neither scheduled nor left out. */
    public List<String> notChosen() {
        return Read.list(Api.solutionNotChosenCount(handle), i -> Api.solutionNotChosen(handle, i));
    }

    /** The parts of its cost, with their weights. */
    public List<CostTerm> costTerms() {
        return Read.list(Api.solutionCostTermCount(handle), i -> Api.solutionCostTerm(handle, i));
    }

    /** Jobs that would be frozen, but a stoppage has hit them, or what they wait for may move. */
    public List<String> thawed() {
        return Read.list(Api.solutionThawedCount(handle), i -> Api.solutionThawed(handle, i));
    }

    /** The lines that are planned with what a store has learned of them. */
    public List<LearnedLine> learned() {
        return Read.list(Api.solutionLearnedCount(handle), i -> Api.solutionLearned(handle, i));
    }

    /** The jobs' ids, highest priority first. */
    public List<String> priorities() {
        return Read.list(Api.solutionPriorityCount(handle), i -> Api.solutionPriority(handle, i));
    }

    /**
     * A number of the problem's units, such as a lateness, as a duration.
     *
     * @throws IllegalStateException if the problem is in plain units
     */
    public Duration toDuration(long units) {
        long seconds = summary().secondsPerUnit();
        if (seconds == 0) throw new IllegalStateException("The problem is in plain units.");
        return Duration.ofSeconds(seconds).multipliedBy(units);
    }

    /** Writes it as JSON. */
    public String toJson() {
        String json = Api.solutionJson(handle);
        if (json == null) throw new OutOfMemoryError("No native memory is left.");
        return json;
    }

    /**
     * Writes a dispatch list, parted by commas, semicolons or tabs.
     *
     * @throws SwoException if the separator is none of those
     */
    public String toCsv(char separator) { return Read.owned(Api.solutionToCsv(handle, String.valueOf(separator))); }

    /**
     * Writes a dispatch list as an xlsx workbook, with ids as text and real dates.
     *
     * @throws SwoException if it is too large for a workbook
     */
    public byte[] toXlsx() { return Read.ownedBytes(Api.solutionToXlsx(handle)); }

    /** Writes a report, with the changes since the jobs' planned places. */
    public String toHtml() { return Read.owned(Api.solutionToHtml(handle, null)); }

    /**
     * Writes a report, with the changes since an earlier plan.
     *
     * @throws SwoException if the earlier plan cannot be read
     */
    public String toHtml(String previousJson) {
        return Read.owned(Api.solutionToHtml(handle, Call.bytes(previousJson)));
    }

    /**
     * Writes a report with relief that is measured for about this long, as in {@link #explainPlant}.
     *
     * @param previousJson with null, it lists the changes since the jobs' planned places
     * @throws SwoException if the earlier plan cannot be read, or the time is negative
     */
    public String toHtmlWithRelief(Duration searchTime, String previousJson) {
        byte[] previous = previousJson == null ? null : Call.bytes(previousJson);
        return Read.owned(Api.solutionToHtmlWithRelief(handle, previous, Search.seconds(searchTime)));
    }

    /** Explains all the jobs that are left out or late. */
    public Explanation explain() { return explain(null); }

    /**
     * Explains one job.
     *
     * @throws SwoException if there is no such job
     */
    public Explanation explain(String job) {
        try (Handle explanation = Api.solutionExplain(handle, job)) {
            return new Explanation(explanation);
        }
    }

    /**
     * Explains all the jobs that are left out or late, and searches copies of the problem for about this long, to
     * measure what relief of the first few bottlenecks is worth. An interrupt leaves the rest without relief.
     *
     * @throws SwoException if the time is negative
     */
    public Explanation explainPlant(Duration searchTime) {
        double seconds = Search.seconds(searchTime);
        try (Handle explanation = untilInterrupted(stop -> Api.solutionExplainPlant(handle, seconds, stop, null))) {
            return new Explanation(explanation);
        }
    }

    /**
     * Says when the jobs of a new order could be ready. It changes nothing. An interrupt ends the search early; the
     * offers found by then are returned, and the thread stays interrupted.
     *
     * @throws SwoException if a job of the order is wrong, or its id is taken
     */
    public Quote quote(List<Job> order, Duration searchTime) {
        try (ProblemBuilder builder = new ProblemBuilder(Api.solutionBeginOrder(handle))) {
            order.forEach(builder::add);
            double seconds = Search.seconds(searchTime);
            return quoted(stop -> Api.solutionQuoteOrderWithProgress(handle, builder.handle, seconds, stop, null));
        }
    }

    /**
     * The same for one job, or an array of jobs, in JSON.
     *
     * @throws SwoException if a job of the order is wrong, or its id is taken
     */
    public Quote quote(String orderJson, Duration searchTime) {
        double seconds = Search.seconds(searchTime);
        return quoted(stop -> Api.solutionQuoteWithProgress(handle, Call.bytes(orderJson), seconds, stop, null));
    }

    /** Its key figures, for logs. */
    @Override
    public String toString() {
        return "Solution[feasible=" + summary.feasible() + ", cost=" + summary.cost()
            + ", lateCount=" + summary.lateCount() + "]";
    }

    @Override
    public void close() {
        handle.close();
    }

    private static Handle untilInterrupted(Function<Pointer, Handle> call) {
        Thread caller = Thread.currentThread();
        Search.ProgressCallback callback = (progress, userData) -> caller.isInterrupted() ? 1 : 0;
        try {
            return call.apply(CallbackReference.getFunctionPointer(callback));
        } finally {
            Reference.reachabilityFence(callback);
        }
    }

    private Quote quoted(Function<Pointer, Handle> call) {
        long perJob = Footprint.PROBLEM_PER_JOB + 2 * Footprint.PLAN_PER_JOB;
        return new Quote(untilInterrupted(call).weighing(Api.solutionPriorityCount(handle) * perJob));
    }
}
