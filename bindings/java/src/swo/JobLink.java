package swo;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** How a job waits for an earlier one. A {@code long} is a number of the problem's units. */
public final class JobLink {
    private final Map<String, Object> fields;

    /** To this earlier job. */
    public JobLink(String job) { this(Json.of("job", job)); }

    JobLink(Map<String, Object> json) { fields = new LinkedHashMap<>(json); }

    /** The least time until the later job starts; 0 unless given. */
    public JobLink lag(Duration lag) { return set("lag", Objects.requireNonNull(lag)); }

    /** The least time until the later job starts; 0 unless given. */
    public JobLink lag(long lag) { return set("lag", lag); }

    /** The most, or null for no limit. Starting later is a violation. */
    public JobLink maxLag(Duration lag) { return set("max_lag", lag); }

    /** The most. Starting later is a violation. */
    public JobLink maxLag(long lag) { return set("max_lag", lag); }

    /** Both count from the earlier job's start, so the two may overlap. The later one does not end first. */
    public JobLink fromStart(boolean overlaps) { return set("from", overlaps ? "start" : null); }

    /** The earlier job keeps its line until then. */
    public JobLink hold(LinkHold until) { return set("hold", until == LinkHold.NONE ? null : Wording.nameOf(until)); }

    /** The lag counts only this calendar's open time. Without one it is elapsed time, as the longest lag always is. */
    public JobLink calendar(String calendar) { return set("calendar", calendar); }

    /** The earlier job. */
    public String getJob() { return (String) fields.get("job"); }

    /** The least time until the later job starts. */
    public Length getLag() { return Length.read(fields.getOrDefault("lag", 0L)); }

    /** The most, or null. */
    public Length getMaxLag() { return Length.read(fields.get("max_lag")); }

    /** Whether both count from the earlier job's start. */
    public boolean isFromStart() { return "start".equals(fields.get("from")); }

    /** Until when the earlier job keeps its line. */
    public LinkHold getHold() { return Read.constant((String) fields.get("hold"), LinkHold.NONE); }

    /** The calendar whose open time the lag counts, or null. */
    public String getCalendar() { return (String) fields.get("calendar"); }

    @Override
    public String toString() {
        return "JobLink to " + getJob();
    }

    JobLink copy() { return new JobLink(fields); }

    void writeTo(Target later) {
        long lag = getLag().in(later.builder, later);
        if (getMaxLag() == null && fields.get("from") == null) {
            Api.builderAddJobAfter(later.builder, later.id, getJob(), lag);
        } else {
            long most = getMaxLag() == null ? Long.MAX_VALUE : getMaxLag().in(later.builder, later);
            Api.builderAddLink(later.builder, later.id, getJob(), lag, most, (String) fields.get("from"));
        }
        if (fields.get("hold") != null)
            Api.builderSetLinkHold(later.builder, later.id, getJob(), (String) fields.get("hold"));
        if (getCalendar() != null) Api.builderSetLinkCalendar(later.builder, later.id, getJob(), getCalendar());
    }

    private JobLink set(String field, Object value) {
        fields.put(field, value);
        return this;
    }
}
