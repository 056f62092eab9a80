package swo;

/** A call failed and changed nothing, or a run was saved but held back. */
public final class SwoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final String place;
    private final long run;

    SwoException(Status status, String message, String place) { this(status, message, place, 0); }

    SwoException(Status status, String message, String place, long run) {
        super(message);
        this.status = status;
        this.place = place;
        this.run = run;
    }

    /** The kind of failure. */
    public Status status() { return status; }

    /** Where in the input, such as {@code jobs[17].due}. Empty if there is no place. */
    public String place() { return place; }

    /**
     * With {@link Status#HELD_BACK}, the run to give to {@link Store#publish} if it is right after all. Otherwise 0.
     */
    public long run() { return run; }
}
