package swo;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.Set;

/** When lines work: its shifts and open periods, less its closed ones. With neither it is always open. */
public final class WorkCalendar {
    /** Monday to Friday. */
    public static final Set<DayOfWeek> WEEKDAYS =
        Set.of(DayOfWeek.MONDAY, DayOfWeek.TUESDAY, DayOfWeek.WEDNESDAY, DayOfWeek.THURSDAY, DayOfWeek.FRIDAY);

    final Part part;

    /** The id is what lines name it by. */
    public WorkCalendar(String id) { part = new Part(id); }

    /** Adds a weekly shift. One that ends at or before its start ends on the next day. */
    public WorkCalendar shift(Set<DayOfWeek> days, LocalTime from, LocalTime until) {
        int bits = days.stream().mapToInt(day -> 1 << day.ordinal()).sum();
        return part.with(this, to -> Api.builderAddCalendarShift(to, part.id, bits, from.toString(), until.toString()));
    }

    /** Adds open time, which with a null end never ends. */
    public WorkCalendar open(Temporal from, Temporal until) {
        return part.with(this, to -> Api.builderAddCalendarOpen(to, part.id, Moment.of(from), Moment.of(until)));
    }

    /** Adds open time, which with a null end never ends. */
    public WorkCalendar open(long from, Long until) {
        return part.with(this,
            to -> Api.builderAddCalendarOpen(to, part.id, Moment.of(from), until == null ? null : Moment.of(until)));
    }

    /** Adds a holiday, which with a null end never ends. A {@code LocalDate} as the end is included. */
    public WorkCalendar closed(Temporal from, Temporal until) {
        return part.with(this, to -> Api.builderAddCalendarClosed(to, part.id, Moment.of(from), Moment.of(until)));
    }

    /** Adds a holiday, which with a null end never ends. */
    public WorkCalendar closed(long from, Long until) {
        return part.with(this,
            to -> Api.builderAddCalendarClosed(to, part.id, Moment.of(from), until == null ? null : Moment.of(until)));
    }
}
