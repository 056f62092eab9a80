package swo;

import java.time.Duration;
import java.util.List;

/** A plan with its cost and violations. It never changes, and what it returns outlives it. */
public final class Solution implements AutoCloseable {
    private final Handle handle;
    private volatile List<ScheduledJob> jobs;

    Solution(Handle handle) { this.handle = handle; }

    /** Its key figures. */
    public Summary summary() { return Api.solutionSummary(handle); }

    /** The weighted sum of its terms. */
    public double cost() { return summary().cost(); }

    /** Whether it has no violations. */
    public boolean feasible() { return summary().feasible(); }

    /** The raw value of a cost term. */
    public double valueOf(Term term) { return Api.solutionTerm(handle, term.field()); }

    /** The scheduled jobs, line by line in running order. */
    public List<ScheduledJob> jobs() {
        handle.requireOpen();
        if (jobs == null) jobs = Read.list(Api.solutionJobCount(handle), i -> Api.solutionJob(handle, i));
        return jobs;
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

    /** The jobs' ids, highest priority first. */
    public List<String> priorities() {
        return Read.list(Api.solutionPriorityCount(handle), i -> Api.solutionPriority(handle, i));
    }

    /** A number of the problem's units, such as a lateness, as a duration. */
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

    /** Writes a dispatch list, parted by commas, semicolons or tabs. */
    public String toCsv(char separator) { return Read.owned(Api.solutionToCsv(handle, String.valueOf(separator))); }

    /** Writes a report, with the changes since the jobs' planned places. */
    public String toHtml() { return Read.owned(Api.solutionToHtml(handle, null)); }

    /** Writes a report, with the changes since an earlier plan. */
    public String toHtml(String previousJson) {
        return Read.owned(Api.solutionToHtml(handle, Call.bytes(previousJson)));
    }

    /** Explains all the jobs that are left out or late. */
    public Explanation explain() { return explain(null); }

    /** Explains one job. */
    public Explanation explain(String job) {
        try (Handle explanation = Api.solutionExplain(handle, job)) {
            return new Explanation(explanation);
        }
    }

    /** Says when the jobs of a new order could be ready. It changes nothing. */
    public Quote quote(List<Job> order, Duration searchTime) {
        try (ProblemBuilder builder = new ProblemBuilder(Api.solutionBeginOrder(handle))) {
            order.forEach(builder::add);
            return new Quote(Api.solutionQuoteOrder(handle, builder.handle, Search.seconds(searchTime)));
        }
    }

    /** The same for one job, or an array of jobs, in JSON. */
    public Quote quote(String orderJson, Duration searchTime) {
        return new Quote(Api.solutionQuote(handle, Call.bytes(orderJson), Search.seconds(searchTime)));
    }

    @Override
    public void close() {
        handle.close();
    }
}
