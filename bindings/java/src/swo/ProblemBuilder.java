package swo;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A problem in the making, or a batch of edits. References and ranges are checked when it is built. A call that throws
 * has changed nothing.
 */
public final class ProblemBuilder implements AutoCloseable {
    final Handle handle;

    /** Starts an empty problem. */
    public ProblemBuilder() { this(Api.builderCreate()); }

    /** Starts from a copy of a problem. */
    public ProblemBuilder(Problem problem) {
        this(Api.builderFromProblem(problem.handle).weighing(problem.jobCount() * Footprint.PROBLEM_PER_JOB));
    }

    ProblemBuilder(Handle handle) { this.handle = handle; }

    /**
     * Ties the problem to the clock, in minutes, so that it takes dates and durations.
     *
     * @throws java.time.DateTimeException if the time names no day, as a LocalTime does
     */
    public ProblemBuilder time(Temporal origin, ZoneId zone) { return time(origin, zone, ChronoUnit.MINUTES); }

    /**
     * The same in seconds, minutes or hours.
     *
     * @throws java.time.DateTimeException if the time names no day, as a LocalTime does
     */
    public ProblemBuilder time(Temporal origin, ZoneId zone, ChronoUnit unit) {
        String unitName = Wording.nameOf(unit).replaceAll("s$", "");
        return apply(()
                         -> Api.builderSetTime(handle, Moment.read(origin).date, unitName,
                             zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId()));
    }

    /** Names the problem. */
    public ProblemBuilder name(String name) { return apply(() -> Api.builderSetName(handle, name)); }

    /**
     * Gives it any JSON of yours.
     *
     * @throws SwoException if it is not JSON
     */
    public ProblemBuilder meta(String json) { return apply(() -> Api.builderSetMeta(handle, json)); }

    /**
     * Nothing starts before this.
     *
     * @throws java.time.DateTimeException if the time names no day, as a LocalTime does
     */
    public ProblemBuilder now(Temporal time) { return apply(() -> Api.builderSetNow(handle, Moment.read(time))); }

    /** Nothing starts before this. */
    public ProblemBuilder now(long time) { return apply(() -> Api.builderSetNow(handle, Moment.read(time))); }

    /**
     * Jobs that were planned to start before this keep their line and their order.
     *
     * @throws java.time.DateTimeException if the time names no day, as a LocalTime does
     */
    public ProblemBuilder frozenUntil(Temporal time) {
        return apply(() -> Api.builderSetFrozenUntil(handle, Moment.read(time)));
    }

    /** Jobs that were planned to start before this keep their line and their order. */
    public ProblemBuilder frozenUntil(long time) {
        return apply(() -> Api.builderSetFrozenUntil(handle, Moment.read(time)));
    }

    /**
     * Says that a kind of doubtful input, such as {@code zero_durations}, is meant as it stands.
     *
     * @throws SwoException if there is no such kind
     */
    public ProblemBuilder accept(String kind) { return apply(() -> Api.builderAccept(handle, kind)); }

    /**
     * The standard deviation of actual work over its mean, from 0 to 1, on the lines that state none. Null takes it
     * back.
     */
    public ProblemBuilder variability(Double variability) {
        return apply(
            () -> Api.builderSetVariability(handle, variability == null ? Double.POSITIVE_INFINITY : variability));
    }

    /**
     * Weighs one term. Once any is named, those not named weigh 0.
     *
     * @throws SwoException if the weight is out of range, or the term always weighs 1
     */
    public ProblemBuilder objective(Term term, double weight) {
        return apply(() -> Api.builderSetObjective(handle, Wording.nameOf(term), weight));
    }

    /**
     * Adds a crew, a mould or a tool.
     *
     * @throws SwoException if the id is taken
     */
    public ProblemBuilder addResource(String id, long capacity) {
        return apply(() -> Api.builderAddResource(handle, id, capacity));
    }

    /**
     * Changes how much there is of one.
     *
     * @throws SwoException if there is none of that id
     */
    public ProblemBuilder capacity(String resource, long capacity) {
        return apply(() -> Api.builderSetResourceCapacity(handle, resource, capacity));
    }

    /**
     * Adds a crew, a mould or a tool.
     *
     * @throws SwoException if the id is taken
     */
    public ProblemBuilder add(PlantResource resource) {
        return addWhole(to -> Api.builderAddResource(to, resource.part.id, 0), resource.part::writeTo);
    }

    /**
     * Adds a material.
     *
     * @throws SwoException if the id is taken, or a field cannot be read
     */
    public ProblemBuilder add(PlantMaterial material) {
        return addWhole(to -> Api.builderAddMaterial(to, material.part.id, 0), material.part::writeTo);
    }

    /**
     * Adds a calendar.
     *
     * @throws SwoException if the id is taken, or a field cannot be read
     */
    public ProblemBuilder add(WorkCalendar calendar) {
        return addWhole(to -> Api.builderAddCalendar(to, calendar.part.id), calendar.part::writeTo);
    }

    /**
     * Adds a changeover table.
     *
     * @throws SwoException if a duration is no whole number of units
     */
    public ProblemBuilder add(ChangeoverTable table) { return addWhole(to -> {}, table::addTo); }

    /**
     * Adds a line.
     *
     * @throws SwoException if the id is taken, or a field cannot be read
     */
    public ProblemBuilder add(Line line) {
        return addWhole(to -> Api.builderAddLine(to, line.part.id), line.part::writeTo);
    }

    /**
     * Adds a job.
     *
     * @throws SwoException if the id is taken, or a field cannot be read
     */
    public ProblemBuilder add(Job job) {
        // Jobs are many, so they are taken out again on failure rather than rehearsed.
        Api.builderAddJob(handle, job.part.id);
        try {
            job.part.writeTo(handle);
        } catch (RuntimeException | Error failure) {
            Api.builderDiscardJob(handle, job.part.id);
            throw failure;
        }
        handle.weighing(Footprint.PROBLEM_PER_JOB);
        return this;
    }

    /**
     * Replaces the capacity or the shifts of the resource of that id.
     *
     * @throws SwoException if there is none of that id, or it has both
     */
    public ProblemBuilder change(PlantResource resource) {
        return changeWhole(to -> Api.builderAddResource(to, resource.part.id, 0), resource.part::writeTo);
    }

    /**
     * Sets the stock of the material of that id, if it is given. Its deliveries replace those at the same times, and
     * the others stay.
     *
     * @throws SwoException if there is none of that id, or a field cannot be read
     */
    public ProblemBuilder change(PlantMaterial material) {
        return changeWhole(to -> Api.builderAddMaterial(to, material.part.id, 0), material.part::writeTo);
    }

    /**
     * Removes a material's deliveries at one time, and says whether there were any.
     *
     * @throws SwoException if there is none of that id, or the time cannot be read
     */
    public boolean removeDelivery(String material, Temporal at) {
        return Api.builderRemoveMaterialDelivery(handle, material, Moment.read(at)) > 0;
    }

    /**
     * Removes a material's deliveries at one time, and says whether there were any.
     *
     * @throws SwoException if there is none of that id, or the time cannot be read
     */
    public boolean removeDelivery(String material, long at) {
        return Api.builderRemoveMaterialDelivery(handle, material, Moment.read(at)) > 0;
    }

    /**
     * Removes a line's stoppages that begin at one time, and says whether there were any.
     *
     * @throws SwoException if there is none of that id, or the time cannot be read
     */
    public boolean removeStoppage(String line, Temporal from) {
        return Api.builderRemoveLineClosed(handle, line, Moment.read(from)) > 0;
    }

    /**
     * Removes a line's stoppages that begin at one time, and says whether there were any.
     *
     * @throws SwoException if there is none of that id, or the time cannot be read
     */
    public boolean removeStoppage(String line, long from) {
        return Api.builderRemoveLineClosed(handle, line, Moment.read(from)) > 0;
    }

    /**
     * Removes all deliveries of a material.
     *
     * @throws SwoException if there is none of that id
     */
    public ProblemBuilder clearDeliveries(String material) {
        return apply(() -> Api.builderClearMaterialDeliveries(handle, material));
    }

    /**
     * Adds these shifts and periods to the calendar of that id.
     *
     * @throws SwoException if there is none of that id, or a field cannot be read
     */
    public ProblemBuilder change(WorkCalendar calendar) {
        return changeWhole(to -> Api.builderAddCalendar(to, calendar.part.id), calendar.part::writeTo);
    }

    /**
     * Sets what is given on the line of that id. Its stoppages replace those that begin at the same times, and the
     * others stay.
     *
     * @throws SwoException if there is none of that id, or a field cannot be read
     */
    public ProblemBuilder change(Line line) {
        return changeWhole(to -> Api.builderAddLine(to, line.part.id), line.part::writeTo);
    }

    /**
     * Sets what is given on the job of that id.
     *
     * @throws SwoException if there is none of that id, or a field cannot be read
     */
    public ProblemBuilder change(Job job) {
        return changeWhole(to -> Api.builderAddJob(to, job.part.id), job.part::writeTo);
    }

    /**
     * Takes fields away from a job, as if they had never been given.
     *
     * @throws SwoException if there is none of that id
     */
    public ProblemBuilder clear(String job, JobField... fields) { return clear("job", job, fields); }

    /**
     * Takes fields away from a line, as if they had never been given.
     *
     * @throws SwoException if there is none of that id
     */
    public ProblemBuilder clear(String line, LineField... fields) { return clear("line", line, fields); }

    /**
     * Removes a line, and its mentions.
     *
     * @throws SwoException if there is none of that id
     */
    public ProblemBuilder removeLine(String id) { return apply(() -> Api.builderRemoveLine(handle, id)); }

    /**
     * Removes a job, and its mentions.
     *
     * @throws SwoException if there is none of that id
     */
    public ProblemBuilder removeJob(String id) { return apply(() -> Api.builderRemoveJob(handle, id)); }

    /**
     * Takes in an event from the floor.
     *
     * @throws SwoException if it contradicts the problem
     */
    public ProblemBuilder report(FloorEvent event) { return apply(() -> event.writeTo(handle)); }

    /**
     * Applies a JSON patch: all of it, or none.
     *
     * @throws SwoException if the patch is wrong
     */
    public ProblemBuilder patch(String json) { return apply(() -> Api.builderPatch(handle, Call.bytes(json))); }

    /**
     * Checks everything and makes a problem. The builder can be changed and built again.
     *
     * @throws SwoException if the problem is wrong; the message names the place and the cause
     */
    public Problem build() { return new Problem(Api.builderBuild(handle)); }

    @Override
    public void close() {
        handle.close();
    }

    private ProblemBuilder apply(Runnable change) {
        change.run();
        return this;
    }

    private ProblemBuilder clear(String kind, String id, Enum<?>[] fields) {
        String nulls = Arrays.stream(fields)
                           .distinct()
                           .map(field -> ",\"" + Wording.nameOf(field) + "\":null")
                           .collect(Collectors.joining());
        return patch("[{\"op\":\"change\",\"" + kind + "\":{\"id\":" + Json.quoted(id) + nulls + "}}]");
    }

    private ProblemBuilder addWhole(Consumer<Handle> add, Consumer<Handle> describe) {
        rehearse(add.andThen(describe));
        add.andThen(describe).accept(handle);
        handle.weighing(Footprint.PROBLEM_PER_JOB);
        return this;
    }

    private ProblemBuilder changeWhole(Consumer<Handle> add, Consumer<Handle> describe) {
        rehearse(add.andThen(describe));
        describe.accept(handle);
        return this;
    }

    // A part takes many calls, which cannot be undone, so they are first tried on an empty builder with the same unit.
    // After that only the first of them can fail, over the id.
    private void rehearse(Consumer<Handle> write) {
        long seconds = Api.builderSecondsPerUnit(handle);
        try (Handle empty = Api.builderCreate()) {
            String unit = seconds == 1 ? "second" : seconds == 60 ? "minute" : "hour";
            if (seconds > 0) Api.builderSetTime(empty, "2000-01-01", unit, null);
            write.accept(empty);
        }
    }
}
