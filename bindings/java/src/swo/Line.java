package swo;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;

/** A production line, which by default makes one job at a time. Times and getters are as for a {@link Job}. */
public final class Line {
    final Part part;

    /** The id is what it is known by, from night to night. */
    public Line(String id) { this(Json.of("id", id)); }

    Line(Map<String, Object> json) { part = new Part("line", json, this::tryWrite); }

    /** Nothing starts on it earlier. */
    public Line availableFrom(Temporal time) { return part.set(this, "available_from", time); }

    /** Nothing starts on it earlier. */
    public Line availableFrom(long time) { return part.set(this, "available_from", time); }

    /** The family that it is set up for now. */
    public Line initialFamily(String family) { return part.set(this, "initial_family", family); }

    /** An attribute that it is set up for now. */
    public Line initialAttribute(String name, String value) {
        return part.setEntry(this, "initial_attributes", name, value);
    }

    /** The id of its calendar. Without one it is always open. */
    public Line calendar(String calendar) { return part.set(this, "calendar", calendar); }

    /** Adds a stoppage, which with a null end is for good. */
    public Line closed(Temporal from, Temporal until) {
        return part.append(this, "closed", Json.of("from", from, "to", until));
    }

    /** Adds a stoppage, which with a null end is for good. */
    public Line closed(long from, Long until) {
        return part.append(this, "closed", Json.of("from", from, "to", until));
    }

    /** Money for each unit of a job's duration on it. */
    public Line costPerUnit(double cost) { return part.set(this, "cost_per_unit", cost); }

    /** A job takes its duration divided by this here. Without it, what a store has learned counts, or 1. */
    public Line efficiency(double efficiency) { return part.set(this, "efficiency", efficiency); }

    /** The standard deviation of actual work over its mean, from 0 to 1. */
    public Line variability(double variability) { return part.set(this, "variability", variability); }

    /** Whether the longest of its changeover tables counts, rather than their sum. */
    public Line parallelChangeovers(boolean parallel) { return part.set(this, "parallel_changeovers", parallel); }

    /** Whether a changeover must fit in one open stretch. */
    public Line uninterruptedSetups(boolean whole) { return part.set(this, "uninterrupted_setups", whole); }

    /** Its changeovers hold this much of a resource. */
    public Line setupNeeds(String resource, long amount) {
        return part.setEntry(this, "setup_needs", resource, amount);
    }

    /** Whether it makes any number of jobs at once, as a subcontractor does. */
    public Line unlimited(boolean unlimited) { return part.set(this, "unlimited", unlimited); }

    /** It makes loads of up to this size, as a furnace does. Infinity takes that away again. */
    public Line batchCapacity(double capacity) { return part.set(this, "batch_capacity", capacity); }

    /**
     * After at most so much work, it is cleaned for so long, at this price. It has worked so much since the last
     * cleaning.
     */
    public Line cleaning(Duration every, Duration time, double cost, Duration worked) {
        return part.set(this, "cleaning", Json.of("every", every, "time", time, "cost", cost, "worked", worked));
    }

    /** The same in units. */
    public Line cleaning(long every, long time, double cost, long worked) {
        return part.set(this, "cleaning", Json.of("every", every, "time", time, "cost", cost, "worked", worked));
    }

    /** Any JSON of yours. */
    public Line meta(String json) { return part.set(this, "meta", json); }

    /** What it is known by. */
    public String getId() { return part.id; }

    /** Nothing starts on it earlier. */
    public Moment getAvailableFrom() { return Moment.read(part.get("available_from")); }

    /** The family that it is set up for now. */
    public String getInitialFamily() { return (String) part.get("initial_family"); }

    /** The attributes that it is set up for now. */
    public Map<String, String> getInitialAttributes() {
        return part.entries("initial_attributes", String.class ::cast);
    }

    /** The id of its calendar. */
    public String getCalendar() { return (String) part.get("calendar"); }

    /** Its own stoppages. */
    public List<WorkCalendar.Period> getClosed() { return part.list("closed", WorkCalendar.Period::new); }

    /** Money for each unit of a job's duration on it. */
    public Double getCostPerUnit() { return part.number("cost_per_unit"); }

    /** What its jobs' durations are divided by. */
    public Double getEfficiency() { return part.number("efficiency"); }

    /** The standard deviation of actual work over its mean. */
    public Double getVariability() { return part.number("variability"); }

    /** Whether the longest of its changeover tables counts, rather than their sum. */
    public boolean isParallelChangeovers() { return part.flag("parallel_changeovers"); }

    /** Whether a changeover must fit in one open stretch. */
    public boolean isUninterruptedSetups() { return part.flag("uninterrupted_setups"); }

    /** The resources that its changeovers hold. */
    public Map<String, Long> getSetupNeeds() { return part.entries("setup_needs", Long.class ::cast); }

    /** Whether it makes any number of jobs at once. */
    public boolean isUnlimited() { return part.flag("unlimited"); }

    /** The size of its loads at most. */
    public Double getBatchCapacity() { return part.number("batch_capacity"); }

    /** The most work between two cleanings. */
    public Length getCleaningEvery() { return Length.read(part.get("cleaning", "every")); }

    /** How long a cleaning takes. */
    public Length getCleaningTime() { return Length.read(part.get("cleaning", "time")); }

    /** Money for each cleaning. */
    public double getCleaningCost() {
        return ((Number) Json.object(part.get("cleaning")).getOrDefault("cost", 0)).doubleValue();
    }

    /** The work since the last cleaning. Null means none. */
    public Length getWorkedSinceCleaning() { return Length.read(part.get("cleaning", "worked")); }

    /** Any JSON of yours. */
    public String getMeta() { return (String) part.get("meta"); }

    @Override
    public String toString() {
        return "Line " + part.id;
    }

    private boolean tryWrite(Target to, String field, Object value) {
        if (field.equals("cleaning")) {
            long worked = getWorkedSinceCleaning() == null ? 0 : to.units(part.get(field, "worked"));
            Api.builderSetLineCleaning(to.builder, to.id, to.units(part.get(field, "every")),
                to.units(part.get(field, "time")), getCleaningCost(), worked);
            return true;
        }
        if (!field.equals("closed")) return false;
        getClosed().forEach(period -> Api.builderRemoveLineClosed(to.builder, to.id, period.from()));
        getClosed().forEach(period -> Api.builderAddLineClosed(to.builder, to.id, period.from(), period.until()));
        return true;
    }
}
