package swo;

/** A call failed, and changed nothing. */
public final class SwoException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final String place;

    SwoException(Status status, String message, String place) {
        super(message);
        this.status = status;
        this.place = place;
    }

    /** The kind of failure. */
    public Status status() { return status; }

    /** Where in the input, such as {@code jobs[17].due}. Empty if there is no place. */
    public String place() { return place; }
}
