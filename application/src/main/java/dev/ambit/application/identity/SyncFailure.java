package dev.ambit.application.identity;

/** A role provider gave no answer that can be believed. The message never holds a credential or a reply's text. */
public final class SyncFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why, as it is counted. */
    public enum Kind {
        TIMEOUT,
        UNREACHABLE,
        STATUS,
        BODY,
        /** Every active entry of a known role lacks its unit, as when that field has moved. */
        NO_UNIT,
        /** The list of units ended short. */
        INCOMPLETE,
        /** Too many people are waiting to be fetched. */
        OVERLOAD,
        /** The answer could not be stored. */
        STORAGE
    }

    private final Kind kind;

    public SyncFailure(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    static SyncFailure of(RuntimeException e) {
        return e instanceof SyncFailure failure ? failure : new SyncFailure(Kind.STORAGE, e.toString());
    }

    public Kind kind() {
        return kind;
    }
}
