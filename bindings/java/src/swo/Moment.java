package swo;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;

/** A point in time as the library takes it: a date, or units since the origin. */
final class Moment {
    final long units;
    final String date;

    private Moment(long units, String date) {
        this.units = units;
        this.date = date;
    }

    static Moment of(long units) { return new Moment(units, null); }

    static Moment of(Temporal time) {
        if (time == null) return null;
        boolean isLocal = time instanceof LocalDate || time instanceof LocalDateTime;
        return new Moment(0, (isLocal ? time : Instant.from(time)).toString());
    }
}
