package swo;

/** Why a call failed. More values may be added. */
public enum Status {
    /** A problem, a plan or a patch is wrong. */
    INPUT,
    /** A null, an index out of range, a wrong option. */
    ARGUMENT,
    /** The call is not allowed now, for example during a run. */
    STATE,
    /** Out of memory. */
    MEMORY,
    /** The machine lacks something, such as a thread. */
    SYSTEM,
    /** A fault in the library, or a failure that this jar has no name for. */
    INTERNAL,
    /** The store cannot be opened, read or written. */
    STORE,
    /** Another writer held the store for too long; try again. */
    BUSY,
    /** The store has no such plant or run. */
    NOT_FOUND,
    /** A {@link Domain} gave a wrong value. */
    CALLBACK,
    /** The run was saved, but not published, since it looks like a bad night's. See {@link SwoException#run}. */
    HELD_BACK;

    static Status of(int number) { return number <= values().length ? values()[number - 1] : INTERNAL; }
}
