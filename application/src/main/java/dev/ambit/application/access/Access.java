package dev.ambit.application.access;

import dev.ambit.application.audit.DecisionLog;
import dev.ambit.application.identity.Caller;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.decision.Pdp;
import java.time.Clock;
import java.time.Instant;
import java.util.function.BiFunction;

/** Gives use cases a {@link Guard} on the right revision. */
public final class Access {
    private final Ledger ledger;
    private final DecisionLog log;
    private final Clock clock;

    public Access(Ledger ledger, DecisionLog log, Clock clock) {
        this.ledger = ledger;
        this.log = log;
        this.clock = clock;
    }

    /** A guard on this node's current snapshot. */
    public Guard guard(Caller caller) {
        return guard(caller, ledger.current());
    }

    /** Reads from the same snapshot that the guard decides on. */
    public <T> T read(Caller caller, BiFunction<Snapshot, Guard, T> work) {
        Snapshot snapshot = ledger.current();
        return work.apply(snapshot, guard(caller, snapshot));
    }

    /** Writes, with a guard that decides under the write lock: a right revoked a moment ago cannot slip through. */
    public <T> T write(Caller caller, BiFunction<Draft, Guard, T> edit) {
        return ledger.write(caller.author(), draft -> edit.apply(draft, guard(caller, draft)));
    }

    /** Like {@link #write}, but keeps nothing. */
    public <T> T rehearse(Caller caller, BiFunction<Draft, Guard, T> edit) {
        return ledger.rehearse(caller.author(), draft -> edit.apply(draft, guard(caller, draft)));
    }

    private Guard guard(Caller caller, Snapshot snapshot) {
        Instant now = clock.instant();
        requireValid(caller, snapshot, now);
        return new Guard(caller, snapshot.published(), snapshot.pdp(now), log);
    }

    private Guard guard(Caller caller, Draft draft) {
        requireValid(caller, draft.base(), draft.now());
        return new Guard(caller, draft.published(), new Pdp(draft.policy(), draft, draft.now()), log);
    }

    private static void requireValid(Caller caller, Snapshot snapshot, Instant now) {
        if (!caller.isValidIn(snapshot, now)) {
            throw Caller.unauthenticated();
        }
    }
}
