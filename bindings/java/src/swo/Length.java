package swo;

import java.time.Duration;

/** A length of time, whose number of units is known only once it meets a problem. */
interface Length {
    long in(Handle builder, String owner);

    static Length of(long units) { return (builder, owner) -> units; }

    static Length of(Duration time) {
        return (builder, owner) -> {
            long unit = Api.builderSecondsPerUnit(builder);
            if (unit != 0 && time.getNano() == 0 && time.getSeconds() % unit == 0) return time.getSeconds() / unit;
            String cause = unit == 0 ? " needs the problem's origin; call time() first"
                                     : " is not a whole number of units; round it, or use a finer unit";
            throw new SwoException(Status.INPUT, owner + ": the duration " + time + cause, "");
        };
    }
}
