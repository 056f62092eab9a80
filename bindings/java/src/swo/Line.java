package swo;

import java.time.temporal.Temporal;

/** A production line, which makes one job at a time. Times are read as for a {@link Job}. */
public final class Line {
    final Part part;

    /** The id is what it is known by, from night to night. */
    public Line(String id) { part = new Part(id); }

    /** Nothing starts on it earlier. */
    public Line availableFrom(Temporal time) {
        return part.with(this, to -> Api.builderSetLineAvailableFrom(to, part.id, Moment.of(time)));
    }

    /** Nothing starts on it earlier. */
    public Line availableFrom(long time) {
        return part.with(this, to -> Api.builderSetLineAvailableFrom(to, part.id, Moment.of(time)));
    }

    /** The family that it is set up for now. */
    public Line initialFamily(String family) {
        return part.with(this, to -> Api.builderSetLineInitialFamily(to, part.id, family));
    }

    /** An attribute that it is set up for now. */
    public Line initialAttribute(String name, String value) {
        return part.with(this, to -> Api.builderSetLineInitialAttribute(to, part.id, name, value));
    }

    /** The id of its calendar. Without one it is always open. */
    public Line calendar(String calendar) {
        return part.with(this, to -> Api.builderSetLineCalendar(to, part.id, calendar));
    }

    /** Adds a stoppage, which with a null end is for good. */
    public Line closed(Temporal from, Temporal until) {
        return part.with(this, to -> Api.builderAddLineClosed(to, part.id, Moment.of(from), Moment.of(until)));
    }

    /** Adds a stoppage, which with a null end is for good. */
    public Line closed(long from, Long until) {
        return part.with(this,
            to -> Api.builderAddLineClosed(to, part.id, Moment.of(from), until == null ? null : Moment.of(until)));
    }

    /** Money for each unit of a job's duration on it. */
    public Line costPerUnit(double cost) {
        return part.with(this, to -> Api.builderSetLineCostPerUnit(to, part.id, cost));
    }

    /** Whether the longest of its changeover tables counts, rather than their sum. */
    public Line parallelChangeovers(boolean parallel) {
        return part.with(this, to -> Api.builderSetLineParallelChangeovers(to, part.id, parallel ? 1 : 0));
    }

    /** Whether a changeover must fit in one open stretch. */
    public Line uninterruptedSetups(boolean whole) {
        return part.with(this, to -> Api.builderSetLineUninterruptedSetups(to, part.id, whole ? 1 : 0));
    }

    /** Its changeovers hold this much of a resource. */
    public Line setupNeeds(String resource, long amount) {
        return part.with(this, to -> Api.builderSetLineSetupNeed(to, part.id, resource, amount));
    }

    /** Any JSON of yours. */
    public Line meta(String json) { return part.with(this, to -> Api.builderSetLineMeta(to, part.id, json)); }
}
