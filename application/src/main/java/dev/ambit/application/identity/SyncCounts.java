package dev.ambit.application.identity;

/** The port through which the outcomes of syncs are counted. */
public interface SyncCounts {
    /** What was fetched. */
    enum Of {
        GRANTS,
        PERSON,
        UNITS
    }

    void succeeded(Of what);

    void failed(Of what, SyncFailure.Kind cause);
}
