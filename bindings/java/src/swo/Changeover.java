package swo;

import java.time.Duration;

/** What it takes to go from one product to another. It never changes. */
public final class Changeover {
    /** It must not happen. */
    public static final Changeover FORBIDDEN = of(Long.MIN_VALUE);

    final Length time;
    final double cost;

    private Changeover(Length time, double cost) {
        this.time = time;
        this.cost = cost;
    }

    /** One that takes this much of the line's time. */
    public static Changeover of(Duration time) { return new Changeover(Length.of(time), 0); }

    /** One that takes this many units of the line's time. */
    public static Changeover of(long units) { return new Changeover(Length.of(units), 0); }

    /** The same, at this price in money. */
    public Changeover costing(double money) { return new Changeover(time, money); }
}
