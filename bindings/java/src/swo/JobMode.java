package swo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One way to make a job, such as by one operator or another. Durations and getters are as for a {@link Job}. */
public final class JobMode {
    private final Part part;

    /** The id is what it is known by, among the modes of its job. */
    public JobMode(String id) { this(Json.of("id", id)); }

    JobMode(Object json) { part = new Part("mode", copyOf(Json.object(json)), null); }

    /** Its duration on every line. */
    public JobMode duration(Duration time) { return setDuration(time, null); }

    /** Its duration on every line. */
    public JobMode duration(long units) { return setDuration(units, null); }

    /** Its duration on exactly these lines. */
    public JobMode duration(Duration time, Collection<String> lines) { return setDuration(time, List.copyOf(lines)); }

    /** Its duration on exactly these lines. */
    public JobMode duration(long units, Collection<String> lines) { return setDuration(units, List.copyOf(lines)); }

    /** Instead of one duration: one of the lines that can make it, with its own. */
    public JobMode durationOn(String line, Duration time) {
        return part.setEntry(this, "durations", line, Objects.requireNonNull(time));
    }

    /** Instead of one duration: one of the lines that can make it, with its own. */
    public JobMode durationOn(String line, long units) { return part.setEntry(this, "durations", line, units); }

    /** It holds this much of a resource, beside what the job needs. */
    public JobMode needs(String resource, long amount) { return part.setEntry(this, "needs", resource, amount); }

    /** Money for choosing it. */
    public JobMode cost(double cost) { return part.set(this, "cost", cost); }

    /** What it is known by. */
    public String getId() { return part.id; }

    /** Its one duration, unless it has {@link #getDurations}. */
    public Length getDuration() { return Length.read(part.get("duration")); }

    /** The lines that can make it in that duration. Null means all. */
    public List<String> getLines() { return Json.textsOrNull(part.get("lines")); }

    /** The lines that can make it, each with its own duration. */
    public Map<String, Length> getDurations() { return part.entries("durations", Length::read); }

    /** The resources that it holds. */
    public Map<String, Long> getNeeds() { return part.entries("needs", Long.class ::cast); }

    /** Money for choosing it. */
    public double getCost() { return Objects.requireNonNullElse(part.number("cost"), 0.0); }

    @Override
    public String toString() {
        return "JobMode " + part.id;
    }

    Map<String, Object> toJson() { return copyOf(part.toJson()); }

    void writeTo(Target job) {
        Api.builderAddMode(job.builder, job.id, part.id, getCost());
        if (getDuration() != null) {
            if (part.get("durations") != null)
                throw new SwoException(Status.INPUT, job + ": give a mode either duration() or durationOn()", "");
            List<String> lines = getLines();
            Api.builderSetModeDuration(
                job.builder, job.id, part.id, job.units(part.get("duration")), lines, lines == null ? 0 : lines.size());
        } else if (part.get("durations") != null) {
            Map<String, Object> times = Json.object(part.get("durations"));
            Api.builderSetModeDurations(
                job.builder, job.id, part.id, new ArrayList<>(times.keySet()), job.units(times.values()), times.size());
        }
        getNeeds().forEach(
            (resource, amount) -> Api.builderSetModeNeed(job.builder, job.id, part.id, resource, amount));
    }

    private static Map<String, Object> copyOf(Map<String, Object> json) {
        Map<String, Object> copy = new LinkedHashMap<>(json);
        copy.replaceAll((field, value) -> value instanceof Map ? new LinkedHashMap<>(Json.object(value)) : value);
        return copy;
    }

    private JobMode setDuration(Object time, List<String> lines) {
        part.set(this, "duration", Objects.requireNonNull(time));
        return part.set(this, "lines", lines);
    }
}
