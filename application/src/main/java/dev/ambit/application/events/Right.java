package dev.ambit.application.events;

import dev.ambit.application.access.Guard;
import dev.ambit.application.state.Snapshot;

/** What a subscriber must hold to follow one channel. It is asked every second, so it does no I/O. */
public interface Right {
    /** Asks the guard, which throws {@link dev.ambit.application.access.Denied} unless the right is held. */
    void require(Guard guard, Snapshot snapshot);
}
