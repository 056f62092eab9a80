package swo;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An order, or one step of it. A {@code long} is a number of the problem's units. A {@code LocalDateTime} is on the
 * plant's clocks, and a {@code LocalDate} is the start of that day, but its end in a due date or a deadline. In a
 * change, null takes a field away.
 */
public final class Job {
    final Part part;

    private final String id;
    private final Map<String, Length> durations = new LinkedHashMap<>();

    /** The id is what it is known by, from night to night. */
    public Job(String id) {
        this.id = id;
        part = new Part(id);
    }

    /** Its duration on these lines, or with none on all. */
    public Job duration(Duration time, String... lines) { return duration(Length.of(time), lines); }

    /** Its duration on these lines, or with none on all. */
    public Job duration(long units, String... lines) { return duration(Length.of(units), lines); }

    /** Instead of one duration: one of the lines that can make it, with its own. */
    public Job durationOn(String line, Duration time) { return durationOn(line, Length.of(time)); }

    /** Instead of one duration: one of the lines that can make it, with its own. */
    public Job durationOn(String line, long units) { return durationOn(line, Length.of(units)); }

    /** What changeovers depend on. */
    public Job family(String family) { return with(to -> Api.builderSetJobFamily(to, id, family)); }

    /** A further value that changeover tables can read. */
    public Job attribute(String name, String value) {
        return with(to -> Api.builderSetJobAttribute(to, id, name, value));
    }

    /** Its earliest start. */
    public Job release(Temporal time) { return with(to -> Api.builderSetJobRelease(to, id, Moment.of(time))); }

    /** Its earliest start. */
    public Job release(long time) { return with(to -> Api.builderSetJobRelease(to, id, Moment.of(time))); }

    /** Ending later costs. */
    public Job due(Temporal time) { return with(to -> Api.builderSetJobDue(to, id, Moment.of(time))); }

    /** Ending later costs. */
    public Job due(long time) { return with(to -> Api.builderSetJobDue(to, id, Moment.of(time))); }

    /** Ending later is a violation. */
    public Job deadline(Temporal time) { return with(to -> Api.builderSetJobDeadline(to, id, Moment.of(time))); }

    /** Ending later is a violation. */
    public Job deadline(long time) { return with(to -> Api.builderSetJobDeadline(to, id, Moment.of(time))); }

    /** What its lateness weighs; 1 unless given. */
    public Job weight(double weight) { return with(to -> Api.builderSetJobWeight(to, id, weight)); }

    /** It may be left out at this price. Infinity makes it required again. */
    public Job skipCost(double cost) { return with(to -> Api.builderSetJobSkipCost(to, id, cost)); }

    /** Whether it must fit in one open stretch. */
    public Job uninterrupted(boolean whole) {
        return with(to -> Api.builderSetJobUninterrupted(to, id, whole ? 1 : 0));
    }

    /** It starts only after that job has ended. */
    public Job after(String job) { return after(job, 0); }

    /** It starts no sooner than the lag after that job has ended. */
    public Job after(String job, Duration lag) { return after(job, Length.of(lag)); }

    /** It starts no sooner than the lag after that job has ended. */
    public Job after(String job, long lag) { return after(job, Length.of(lag)); }

    /** It no longer waits for that job. */
    public Job notAfter(String job) { return with(to -> Api.builderRemoveJobAfter(to, id, job)); }

    /** It holds this much of a resource while it runs. */
    public Job needs(String resource, long amount) {
        return with(to -> Api.builderSetJobNeed(to, id, resource, amount));
    }

    /** Fixes its line. */
    public Job pin(String line) { return pin(line, null); }

    /** Fixes its line and its start. */
    public Job pin(String line, Temporal start) {
        return with(to -> Api.builderSetJobPin(to, id, line, Moment.of(start)));
    }

    /** Fixes its line and its start. */
    public Job pin(String line, long start) { return with(to -> Api.builderSetJobPin(to, id, line, Moment.of(start))); }

    /** It is on a line now. */
    public Job running(String line, Duration remaining) {
        return with(to -> Api.builderSetJobRunning(to, id, line, units(Length.of(remaining), to)));
    }

    /** It is on a line now. */
    public Job running(String line, long remaining) {
        return with(to -> Api.builderSetJobRunning(to, id, line, remaining));
    }

    /** Whether it is finished. */
    public Job done(boolean done) { return with(to -> Api.builderSetJobDone(to, id, done ? 1 : 0, null)); }

    /** It was finished then. */
    public Job doneAt(Temporal end) { return with(to -> Api.builderSetJobDone(to, id, 1, Moment.of(end))); }

    /** It was finished then. */
    public Job doneAt(long end) { return with(to -> Api.builderSetJobDone(to, id, 1, Moment.of(end))); }

    /** Where the last published plan had it. A store fills this in. */
    public Job planned(String line, Temporal start, Temporal end) {
        return with(to -> Api.builderSetJobPlanned(to, id, line, Moment.of(start), Moment.of(end)));
    }

    /** Where the last published plan had it. A store fills this in. */
    public Job planned(String line, long start, long end) {
        return with(to -> Api.builderSetJobPlanned(to, id, line, Moment.of(start), Moment.of(end)));
    }

    /** Any JSON of yours. It comes back in the solution. */
    public Job meta(String json) { return with(to -> Api.builderSetJobMeta(to, id, json)); }

    private Job duration(Length length, String[] lines) {
        List<String> given = lines.length == 0 ? null : List.of(lines);
        return with(to -> {
            if (!durations.isEmpty())
                throw new SwoException(Status.INPUT, "job \"" + id + "\": give either duration() or durationOn()", "");
            Api.builderSetJobDuration(to, id, units(length, to), given, lines.length);
        });
    }

    private Job durationOn(String line, Length length) {
        if (durations.put(line, length) != null || durations.size() > 1) return this;
        return with(to
            -> Api.builderSetJobDurations(to, id, new ArrayList<>(durations.keySet()),
                durations.values().stream().mapToLong(each -> units(each, to)).toArray(), durations.size()));
    }

    private Job after(String job, Length lag) {
        return notAfter(job).with(to -> Api.builderAddJobAfter(to, id, job, units(lag, to)));
    }

    private long units(Length length, Handle builder) { return length.in(builder, "job \"" + id + "\""); }

    private Job with(Consumer<Handle> field) { return part.with(this, field); }
}
