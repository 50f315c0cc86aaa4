package dev.ambit.application.state;

/** A point in the history of writes. The stamp tells it from the same number in a database restored from a backup. */
public record Revision(long number, long stamp) {
    /** Where a node is before it has loaded anything. */
    public static final Revision NONE = new Revision(-1, 0);
}
