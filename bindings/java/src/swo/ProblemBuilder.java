package swo;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Locale;

/** A problem in the making, or a batch of edits. References and ranges are checked when it is built. */
public final class ProblemBuilder implements AutoCloseable {
    final Handle handle;

    /** Starts an empty problem. */
    public ProblemBuilder() { this(Api.builderCreate()); }

    /** Starts from a copy of a problem. */
    public ProblemBuilder(Problem problem) { this(Api.builderFromProblem(problem.handle)); }

    ProblemBuilder(Handle handle) { this.handle = handle; }

    /** Ties the problem to the clock, in minutes, so that it takes dates and durations. */
    public ProblemBuilder time(Temporal origin, ZoneId zone) { return time(origin, zone, ChronoUnit.MINUTES); }

    /** The same in seconds, minutes or hours. */
    public ProblemBuilder time(Temporal origin, ZoneId zone, ChronoUnit unit) {
        String unitName = unit.name().toLowerCase(Locale.ROOT).replaceAll("s$", "");
        return apply(()
                         -> Api.builderSetTime(handle, Moment.of(origin).date, unitName,
                             zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId()));
    }

    /** Names the problem. */
    public ProblemBuilder name(String name) { return apply(() -> Api.builderSetName(handle, name)); }

    /** Gives it any JSON of yours. */
    public ProblemBuilder meta(String json) { return apply(() -> Api.builderSetMeta(handle, json)); }

    /** Nothing starts before this. */
    public ProblemBuilder now(Temporal time) { return apply(() -> Api.builderSetNow(handle, Moment.of(time))); }

    /** Nothing starts before this. */
    public ProblemBuilder now(long time) { return apply(() -> Api.builderSetNow(handle, Moment.of(time))); }

    /** Jobs that were planned to start before this keep their line and their order. */
    public ProblemBuilder frozenUntil(Temporal time) {
        return apply(() -> Api.builderSetFrozenUntil(handle, Moment.of(time)));
    }

    /** Jobs that were planned to start before this keep their line and their order. */
    public ProblemBuilder frozenUntil(long time) {
        return apply(() -> Api.builderSetFrozenUntil(handle, Moment.of(time)));
    }

    /** Weighs one term. Once any is named, those not named weigh 0. */
    public ProblemBuilder objective(Term term, double weight) {
        return apply(() -> Api.builderSetObjective(handle, term.field(), weight));
    }

    /** Adds a crew, a mould or a tool. */
    public ProblemBuilder addResource(String id, long capacity) {
        return apply(() -> Api.builderAddResource(handle, id, capacity));
    }

    /** Changes how much there is of one. */
    public ProblemBuilder capacity(String resource, long capacity) {
        return apply(() -> Api.builderSetResourceCapacity(handle, resource, capacity));
    }

    /** Adds a calendar. */
    public ProblemBuilder add(WorkCalendar calendar) {
        return apply(() -> Api.builderAddCalendar(handle, calendar.part.id)).change(calendar);
    }

    /** Adds a changeover table. */
    public ProblemBuilder add(ChangeoverTable table) { return apply(() -> table.addTo(handle)); }

    /** Adds a line. */
    public ProblemBuilder add(Line line) {
        Api.builderAddLine(handle, line.part.id);
        return describeNew(line.part, () -> removeLine(line.part.id));
    }

    /** Adds a job. */
    public ProblemBuilder add(Job job) {
        Api.builderAddJob(handle, job.part.id);
        return describeNew(job.part, () -> removeJob(job.part.id));
    }

    /** Adds these shifts and periods to the calendar of that id. */
    public ProblemBuilder change(WorkCalendar calendar) { return apply(() -> calendar.part.writeTo(handle)); }

    /** Sets what is given on the line of that id, and adds to its stoppages. */
    public ProblemBuilder change(Line line) { return apply(() -> line.part.writeTo(handle)); }

    /** Sets what is given on the job of that id. */
    public ProblemBuilder change(Job job) { return apply(() -> job.part.writeTo(handle)); }

    /** Removes a line, and its mentions. */
    public ProblemBuilder removeLine(String id) { return apply(() -> Api.builderRemoveLine(handle, id)); }

    /** Removes a job, and its mentions. */
    public ProblemBuilder removeJob(String id) { return apply(() -> Api.builderRemoveJob(handle, id)); }

    /** Applies a JSON patch: all of it, or none. */
    public ProblemBuilder patch(String json) { return apply(() -> Api.builderPatch(handle, Call.bytes(json))); }

    /** Checks everything and makes a problem. The builder can be changed and built again. */
    public Problem build() { return new Problem(Api.builderBuild(handle)); }

    @Override
    public void close() {
        handle.close();
    }

    private ProblemBuilder apply(Runnable change) {
        change.run();
        return this;
    }

    private ProblemBuilder describeNew(Part part, Runnable remove) {
        try {
            return apply(() -> part.writeTo(handle));
        } catch (RuntimeException failure) {
            remove.run();
            throw failure;
        }
    }
}
