package swo;

/** Until when an earlier job keeps its line for a later one. */
public enum LinkHold {
    /** It leaves at its own end. */
    NONE,
    /** Until the later job starts. */
    START,
    /** Until the later job ends. */
    END,
}
