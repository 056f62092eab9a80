package swo;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.function.BiConsumer;

/**
 * What the floor reports, for {@link Solver#report}. It happened at the problem's now, unless {@link #at} says
 * otherwise. A later time moves now there: running work goes on meanwhile, but nothing starts or ends unless it is
 * reported.
 */
public final class FloorEvent {
    private final String text;
    private final BiConsumer<Handle, FloorEvent> writer;
    private Moment at;
    private Moment until;
    private String line;
    private String mode;

    private FloorEvent(String text, BiConsumer<Handle, FloorEvent> writer) {
        this.text = text;
        this.writer = writer;
    }

    /** The changeover for a job has begun, {@link #on} a line. */
    public static FloorEvent setUp(String job) {
        return new FloorEvent(
            "set up " + job, (to, event) -> Api.builderReportSetUp(to, job, event.line, event.mode, event.at));
    }

    /** Work on a job has begun, {@link #on} a line unless its changeover was reported. It has taken its materials. */
    public static FloorEvent start(String job) {
        return new FloorEvent(
            "start " + job, (to, event) -> Api.builderReportStart(to, job, event.line, event.mode, event.at));
    }

    /** This share of a running job, from 0 to 1, is done. */
    public static FloorEvent progress(String job, double share) {
        return new FloorEvent("progress of " + job, (to, event) -> Api.builderReportProgress(to, job, share, event.at));
    }

    /** So much work is left of a running job, or of its changeover. */
    public static FloorEvent remaining(String job, Duration left) { return remainder(job, left); }

    /** So much work is left of a running job, or of its changeover. */
    public static FloorEvent remaining(String job, long left) { return remainder(job, left); }

    /**
     * A job is finished, {@link #on} a line unless its start was reported. A store learns from it if both have their
     * times.
     */
    public static FloorEvent finish(String job) {
        return new FloorEvent(
            "finish " + job, (to, event) -> Api.builderReportFinish(to, job, event.line, event.mode, event.at));
    }

    /** A job is taken off its line, and waits again with what is left of it. */
    public static FloorEvent takeOff(String job) {
        return new FloorEvent("take off " + job, (to, event) -> Api.builderReportTakeOff(to, job, event.at));
    }

    /** A line has broken down, {@link #until} a time or else for good. A second report changes that estimate. */
    public static FloorEvent lineDown(String line) {
        return new FloorEvent(
            line + " down", (to, event) -> Api.builderReportLineDown(to, line, event.at, event.until));
    }

    /** A line works again, sooner or later than was expected. */
    public static FloorEvent lineUp(String line) {
        return new FloorEvent(line + " up", (to, event) -> Api.builderReportLineUp(to, line, event.at));
    }

    /**
     * Time has passed as planned until {@link #at}: all that the solver's best plan has before then is done or under
     * way.
     */
    public static FloorEvent advance() {
        return new FloorEvent("advance", (to, event) -> Api.builderReportAdvance(to, event.at));
    }

    /** When it happened. */
    public FloorEvent at(Temporal time) {
        this.at = Moment.read(time);
        return this;
    }

    /** When it happened. */
    public FloorEvent at(long time) {
        this.at = Moment.read(time);
        return this;
    }

    /** When a line that is down is expected back. */
    public FloorEvent until(Temporal time) {
        this.until = Moment.read(time);
        return this;
    }

    /** When a line that is down is expected back. */
    public FloorEvent until(long time) {
        this.until = Moment.read(time);
        return this;
    }

    /** The job's line. */
    public FloorEvent on(String line) {
        this.line = line;
        return this;
    }

    /** The job's mode, if it has several. */
    public FloorEvent inMode(String mode) {
        this.mode = mode;
        return this;
    }

    @Override
    public String toString() {
        return at == null ? text : text + " at " + at;
    }

    void writeTo(Handle builder) { writer.accept(builder, this); }

    private static FloorEvent remainder(String job, Object left) {
        return new FloorEvent("progress of " + job,
            (to, event) -> Api.builderReportRemaining(to, job, new Target(to, "job", job).units(left), event.at));
    }
}
