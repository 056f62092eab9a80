package swo;

/** How a store is opened. */
public enum StoreMode {
    /** Read and write; make the file if there is none. */
    CREATE,
    /** Read and write; the file must exist. */
    EXISTING,
    /** Read only; the file must exist. */
    READ_ONLY
}
