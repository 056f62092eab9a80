package swo;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * An order, or one step of it. A {@code long} is a number of the problem's units. A {@code LocalDateTime} is on the
 * plant's clocks, and a {@code LocalDate} is the start of that day, but its end in a due date or a deadline. In a
 * change, null takes a field away. A getter gives null, false or an empty map for what is not given.
 */
public final class Job {
    final Part part;

    /** The id is what it is known by, from night to night. */
    public Job(String id) { part = new Part("job", Json.of("id", id), this::tryWrite); }

    // Three fields are kept in another shape than JSON has, since they are set in other pieces.
    Job(Map<String, Object> json) {
        Object time = json.remove("duration");
        Object lines = json.remove("lines");
        Object done = json.remove("done");
        List<Map<String, Object>> links =
            Json.list(json.remove("after"), link -> link instanceof String ? Json.of("job", link) : Json.object(link));
        part = new Part("job", json, this::tryWrite);
        if (time != null) setDuration(time, Json.textsOrNull(lines));
        if (done != null) {
            Map<String, Object> made = done instanceof Map ? Json.object(done) : Map.of();
            setDoneOn((String) made.get("line"), made.get("start"), made.get("end"));
            if (made.get("mode") != null) doneMode((String) made.get("mode"));
        }
        links.forEach(link -> link(new JobLink(link)));
    }

    /** Its duration on every line. */
    public Job duration(Duration time) { return setDuration(time, null); }

    /** Its duration on every line. */
    public Job duration(long units) { return setDuration(units, null); }

    /** Its duration on exactly these lines. With an empty array, no line can make it, and it is left out. */
    public Job duration(Duration time, String... lines) { return duration(time, List.of(lines)); }

    /** Its duration on exactly these lines. With an empty array, no line can make it, and it is left out. */
    public Job duration(long units, String... lines) { return duration(units, List.of(lines)); }

    /** Its duration on exactly these lines. With none, no line can make it, and it is left out. */
    public Job duration(Duration time, Collection<String> lines) { return setDuration(time, List.copyOf(lines)); }

    /** Its duration on exactly these lines. With none, no line can make it, and it is left out. */
    public Job duration(long units, Collection<String> lines) { return setDuration(units, List.copyOf(lines)); }

    /** Instead of one duration: one of the lines that can make it, with its own. */
    public Job durationOn(String line, Duration time) {
        return part.setEntry(this, "durations", line, Objects.requireNonNull(time));
    }

    /** Instead of one duration: one of the lines that can make it, with its own. */
    public Job durationOn(String line, long units) { return part.setEntry(this, "durations", line, units); }

    /** Instead of its own durations: adds a way to make it. One of them is chosen. */
    public Job mode(JobMode mode) { return part.append(this, "modes", mode.toJson()); }

    /** The room that it takes in a load of a batch line; 1 unless given. */
    public Job size(double size) { return part.set(this, "size", size); }

    /** The longest that its load may take. */
    public Job maxDuration(Duration time) {
        return part.set(this, "max_duration", time == null ? Long.MAX_VALUE : time);
    }

    /** The longest that its load may take. */
    public Job maxDuration(long units) { return part.set(this, "max_duration", units); }

    /** The route of its order that it belongs to. Of an order's routes, one is chosen. */
    public Job route(String route) { return part.set(this, "route", route); }

    /** What changeovers depend on. */
    public Job family(String family) { return part.set(this, "family", family); }

    /** The order that it is a step of, for reports. It does not link jobs. */
    public Job order(String order) { return part.set(this, "order", order); }

    /** A further value that changeover tables can read. */
    public Job attribute(String name, String value) { return part.setEntry(this, "attributes", name, value); }

    /** Its earliest start. */
    public Job release(Temporal time) { return part.set(this, "release", time); }

    /** Its earliest start. */
    public Job release(long time) { return part.set(this, "release", time); }

    /** Ending later costs. */
    public Job due(Temporal time) { return part.set(this, "due", time); }

    /** Ending later costs. */
    public Job due(long time) { return part.set(this, "due", time); }

    /** Ending later is a violation. */
    public Job deadline(Temporal time) { return part.set(this, "deadline", time); }

    /** Ending later is a violation. */
    public Job deadline(long time) { return part.set(this, "deadline", time); }

    /** What its lateness weighs; 1 unless given. */
    public Job weight(double weight) { return part.set(this, "weight", weight); }

    /** What its earliness weighs; its weight unless given. Infinity takes it away again. */
    public Job earlyWeight(double weight) { return part.set(this, "early_weight", weight); }

    /** It may be left out at this price. Infinity makes it required again. */
    public Job skipCost(double cost) { return part.set(this, "skip_cost", cost); }

    /** Whether it must fit in one open stretch. */
    public Job uninterrupted(boolean whole) { return part.set(this, "uninterrupted", whole); }

    /** It starts only after that job has ended. */
    public Job after(String job) { return after(job, 0); }

    /** It starts no sooner than the lag after that job has ended. */
    public Job after(String job, Duration lag) { return link(new JobLink(job).lag(lag)); }

    /** It starts no sooner than the lag after that job has ended. */
    public Job after(String job, long lag) { return link(new JobLink(job).lag(lag)); }

    /** It waits for an earlier job as the link says, which may say more than a lag. */
    public Job link(JobLink link) { return part.setEntry(this, "after", link.getJob(), link.copy()); }

    /** It no longer waits for that job. */
    public Job notAfter(String job) { return part.setEntry(this, "after", job, null); }

    /** It holds this much of a resource while it runs. */
    public Job needs(String resource, long amount) { return part.setEntry(this, "needs", resource, amount); }

    /** It takes this much of a material at its start. */
    public Job uses(String material, double amount) { return part.setEntry(this, "uses", material, amount); }

    /** It adds this much of a material at its end. */
    public Job makes(String material, double amount) { return part.setEntry(this, "makes", material, amount); }

    /** Fixes its line. */
    public Job pin(String line) { return pin(line, null); }

    /** Fixes its line and its start. */
    public Job pin(String line, Temporal start) { return part.set(this, "pin", Json.of("line", line, "start", start)); }

    /** Fixes its line and its start. */
    public Job pin(String line, long start) { return part.set(this, "pin", Json.of("line", line, "start", start)); }

    /** After {@link #pin}: fixes its mode too. */
    public Job pinnedMode(String mode) { return part.setEntry(this, "pin", "mode", mode); }

    /** What a planner has decided: its line, and the jobs that it goes before and after there. A null line lifts it. */
    public Job lock(String line, Collection<String> before, Collection<String> after) {
        return part.set(
            this, "lock", Json.of("line", line, "before", List.copyOf(before), "after", List.copyOf(after)));
    }

    /** Its changeover is under way. */
    public Job settingUp(String line, Duration remaining) {
        return part.set(this, "setting_up", Json.of("line", line, "remaining", Objects.requireNonNull(remaining)));
    }

    /** Its changeover is under way. */
    public Job settingUp(String line, long remaining) {
        return part.set(this, "setting_up", Json.of("line", line, "remaining", remaining));
    }

    /** It is on a line now. */
    public Job running(String line, Duration remaining) {
        return part.set(this, "running", Json.of("line", line, "remaining", Objects.requireNonNull(remaining)));
    }

    /** It is on a line now. */
    public Job running(String line, long remaining) {
        return part.set(this, "running", Json.of("line", line, "remaining", remaining));
    }

    /** After {@link #running}: its mode. */
    public Job runningMode(String mode) { return part.setEntry(this, "running", "mode", mode); }

    /** After {@link #running}: when work on it began. */
    public Job runningSince(Temporal start) { return part.setEntry(this, "running", "start", start); }

    /** After {@link #running}: when work on it began. */
    public Job runningSince(long start) { return part.setEntry(this, "running", "start", start); }

    /** Whether it is finished. */
    public Job done(boolean done) { return setDone(done, null); }

    /** It was finished then. */
    public Job doneAt(Temporal end) { return setDone(true, end); }

    /** It was finished then. */
    public Job doneAt(long end) { return setDone(true, end); }

    /**
     * It was made on that line, which is then set up for it. With a start, which may be null, a store learns from it.
     */
    public Job doneOn(String line, Temporal start, Temporal end) {
        return setDoneOn(Objects.requireNonNull(line), start, end);
    }

    /** It was made on that line, which is then set up for it. A store learns the line's pace from it. */
    public Job doneOn(String line, long start, long end) { return setDoneOn(Objects.requireNonNull(line), start, end); }

    /** It was made on that line, which is then set up for it. */
    public Job doneOn(String line, long end) { return setDoneOn(Objects.requireNonNull(line), null, end); }

    /** After {@link #doneOn}: the mode in which it was made. */
    public Job doneMode(String mode) { return part.setEntry(this, "done", "mode", mode); }

    /** Where the last published plan had it. A store fills this in. */
    public Job planned(String line, Temporal start, Temporal end) {
        return part.set(this, "planned", Json.of("line", line, "start", start, "end", end));
    }

    /** Where the last published plan had it. A store fills this in. */
    public Job planned(String line, long start, long end) {
        return part.set(this, "planned", Json.of("line", line, "start", start, "end", end));
    }

    /** After {@link #planned}: its mode there. */
    public Job plannedMode(String mode) { return part.setEntry(this, "planned", "mode", mode); }

    /** Any JSON of yours. It comes back in the solution. */
    public Job meta(String json) { return part.set(this, "meta", json); }

    /** What it is known by. */
    public String getId() { return part.id; }

    /** Its one duration, unless it has {@link #getDurations}. */
    public Length getDuration() { return Length.read(part.get("duration", "time")); }

    /** The lines that can make it in that duration. Null means all. */
    public List<String> getLines() { return Json.textsOrNull(part.get("duration", "lines")); }

    /** The lines that can make it, each with its own duration. */
    public Map<String, Length> getDurations() { return part.entries("durations", Length::read); }

    /** The ways to make it. They are copies, for {@link #mode} to take. */
    public List<JobMode> getModes() { return part.list("modes", JobMode::new); }

    /** The room that it takes in a load. Null means 1. */
    public Double getSize() { return part.number("size"); }

    /** The longest that its load may take. */
    public Length getMaxDuration() { return Length.read(part.get("max_duration")); }

    /** The route of its order that it belongs to. */
    public String getRoute() { return (String) part.get("route"); }

    /** What changeovers depend on. */
    public String getFamily() { return (String) part.get("family"); }

    /** The order that it is a step of. */
    public String getOrder() { return (String) part.get("order"); }

    /** Further values that changeover tables can read. */
    public Map<String, String> getAttributes() { return part.entries("attributes", String.class ::cast); }

    /** Its earliest start. */
    public Moment getRelease() { return Moment.read(part.get("release")); }

    /** Ending later costs. */
    public Moment getDue() { return Moment.read(part.get("due")); }

    /** Ending later is a violation. */
    public Moment getDeadline() { return Moment.read(part.get("deadline")); }

    /** What its lateness weighs. Null means 1. */
    public Double getWeight() { return part.number("weight"); }

    /** What its earliness weighs. Null means its weight. */
    public Double getEarlyWeight() { return part.number("early_weight"); }

    /** The price at which it may be left out. */
    public Double getSkipCost() { return part.number("skip_cost"); }

    /** Whether it must fit in one open stretch. */
    public boolean isUninterrupted() { return part.flag("uninterrupted"); }

    /** The jobs that it waits for, each with its lag. */
    public Map<String, Length> getAfter() {
        return part.entries("after", link -> link == null ? null : ((JobLink) link).getLag());
    }

    /** The same with all that each link says. They are copies, for {@link #link} to take. */
    public List<JobLink> getLinks() {
        return List.copyOf(part.entries("after", link -> link == null ? null : ((JobLink) link).copy()).values());
    }

    /** The materials that it takes at its start. */
    public Map<String, Double> getUses() { return part.entries("uses", amount -> ((Number) amount).doubleValue()); }

    /** The materials that it adds at its end. */
    public Map<String, Double> getMakes() { return part.entries("makes", amount -> ((Number) amount).doubleValue()); }

    /** The resources that it holds while it runs. */
    public Map<String, Long> getNeeds() { return part.entries("needs", Long.class ::cast); }

    /** The line that it is pinned to. */
    public String getPinnedLine() { return (String) part.get("pin", "line"); }

    /** The start that it is pinned to. */
    public Moment getPinnedStart() { return Moment.read(part.get("pin", "start")); }

    /** The mode that it is pinned to. */
    public String getPinnedMode() { return (String) part.get("pin", "mode"); }

    /** The line that it is locked to. */
    public String getLockedLine() { return (String) part.get("lock", "line"); }

    /** The jobs that it is locked to go before. */
    public List<String> getLockedBefore() {
        return List.copyOf(Json.list(part.get("lock", "before"), String.class ::cast));
    }

    /** The jobs that it is locked to go after. */
    public List<String> getLockedAfter() {
        return List.copyOf(Json.list(part.get("lock", "after"), String.class ::cast));
    }

    /** The line on which its changeover is under way. */
    public String getSettingUpLine() { return (String) part.get("setting_up", "line"); }

    /** What is left of that changeover. */
    public Length getSettingUpRemaining() { return Length.read(part.get("setting_up", "remaining")); }

    /** The line that it is on now. */
    public String getRunningLine() { return (String) part.get("running", "line"); }

    /** What is left of it there. */
    public Length getRemaining() { return Length.read(part.get("running", "remaining")); }

    /** The mode in which it is running. */
    public String getRunningMode() { return (String) part.get("running", "mode"); }

    /** When work on it began, if it is running. */
    public Moment getRunningSince() { return Moment.read(part.get("running", "start")); }

    /** Whether it is finished. */
    public boolean isDone() { return Boolean.TRUE.equals(part.get("done", "done")); }

    /** When it was finished. */
    public Moment getDoneAt() { return Moment.read(part.get("done", "end")); }

    /** The line that made it. */
    public String getDoneOn() { return (String) part.get("done", "line"); }

    /** When work on it began, if it is finished. */
    public Moment getStartedAt() { return Moment.read(part.get("done", "start")); }

    /** The mode in which it was made. */
    public String getDoneMode() { return (String) part.get("done", "mode"); }

    /** Its line in the last published plan. */
    public String getPlannedLine() { return (String) part.get("planned", "line"); }

    /** Its start in that plan. */
    public Moment getPlannedStart() { return Moment.read(part.get("planned", "start")); }

    /** Its end in that plan. */
    public Moment getPlannedEnd() { return Moment.read(part.get("planned", "end")); }

    /** Its mode in that plan. */
    public String getPlannedMode() { return (String) part.get("planned", "mode"); }

    /** Any JSON of yours. */
    public String getMeta() { return (String) part.get("meta"); }

    @Override
    public String toString() {
        return "Job " + part.id;
    }

    static Optional<Job> findIn(Handle problem, String id) {
        String json = Read.owned(Api.problemJobToJson(problem, Objects.requireNonNull(id)));
        return Optional.ofNullable(json).map(text -> new Job(Json.readProblem(text)));
    }

    private Job setDuration(Object time, List<String> lines) {
        return part.set(this, "duration", Json.of("time", Objects.requireNonNull(time), "lines", lines));
    }

    private Job setDone(boolean done, Object end) { return part.set(this, "done", Json.of("done", done, "end", end)); }

    private Job setDoneOn(String line, Object start, Object end) {
        return part.set(this, "done", Json.of("done", true, "line", line, "start", start, "end", end));
    }

    private boolean tryWrite(Target to, String field, Object value) {
        switch (field) {
            case "duration":
                if (part.get("durations") != null)
                    throw new SwoException(Status.INPUT, to + ": give either duration() or durationOn()", "");
                List<String> lines = getLines();
                long units = to.units(part.get(field, "time"));
                Api.builderSetJobDuration(to.builder, to.id, units, lines, lines == null ? 0 : lines.size());
                return true;
            case "durations":
                Map<String, Object> times = Json.object(value);
                long[] each = to.units(times.values());
                Api.builderSetJobDurations(to.builder, to.id, new ArrayList<>(times.keySet()), each, each.length);
                return true;
            case "modes":
                if (part.get("duration") != null || part.get("durations") != null)
                    throw new SwoException(Status.INPUT, to + ": give either mode() or its own durations", "");
                Api.builderClearModes(to.builder, to.id);
                getModes().forEach(mode -> mode.writeTo(to));
                return true;
            case "lock":
                List<String> before = getLockedBefore();
                List<String> after = getLockedAfter();
                Api.builderSetJobLock(to.builder, to.id, getLockedLine(), before, before.size(), after, after.size());
                return true;
            case "setting_up":
                Api.builderSetJobSettingUp(
                    to.builder, to.id, getSettingUpLine(), to.units(part.get(field, "remaining")));
                return true;
            case "after":
                Json.object(value).forEach((job, link) -> {
                    Api.builderRemoveJobAfter(to.builder, to.id, job);
                    if (link != null) ((JobLink) link).writeTo(to);
                });
                return true;
            default:
                return tryWritePlace(to, field);
        }
    }

    private boolean tryWritePlace(Target to, String field) {
        switch (field) {
            case "pin":
                Api.builderSetJobPin(to.builder, to.id, getPinnedLine(), getPinnedStart());
                if (getPinnedMode() != null) Api.builderSetPinMode(to.builder, to.id, getPinnedMode());
                return true;
            case "running":
                long remaining = getRemaining() == null ? 0 : getRemaining().in(to.builder, to);
                Api.builderSetJobRunning(to.builder, to.id, getRunningLine(), remaining);
                if (getRunningMode() != null) Api.builderSetRunningMode(to.builder, to.id, getRunningMode());
                if (getRunningSince() != null) Api.builderSetRunningStart(to.builder, to.id, getRunningSince());
                return true;
            case "done":
                if (getDoneOn() == null) {
                    Api.builderSetJobDone(to.builder, to.id, isDone() ? 1 : 0, getDoneAt());
                } else {
                    Api.builderSetJobDoneOn(to.builder, to.id, getDoneOn(), getStartedAt(), getDoneAt());
                }
                if (getDoneMode() != null) Api.builderSetDoneMode(to.builder, to.id, getDoneMode());
                return true;
            case "planned":
                Api.builderSetJobPlanned(to.builder, to.id, getPlannedLine(), getPlannedStart(), getPlannedEnd());
                if (getPlannedMode() != null) Api.builderSetPlannedMode(to.builder, to.id, getPlannedMode());
                return true;
            default:
                return false;
        }
    }
}
