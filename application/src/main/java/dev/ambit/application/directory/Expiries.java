package dev.ambit.application.directory;

import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.directory.Grant;
import java.time.Clock;
import java.util.List;

/** Puts the expiry of grants on the audit trail. Decisions do not wait for this: they compare the instant themselves. */
public final class Expiries {
    private static final int BATCH = 5000;

    private final Ledger ledger;
    private final GrantRepository repository;
    private final Clock clock;

    public Expiries(Ledger ledger, GrantRepository repository, Clock clock) {
        this.ledger = ledger;
        this.repository = repository;
        this.clock = clock;
    }

    /** Looks again under the write lock, so each expiry is recorded once however many nodes run this. */
    public void record() {
        boolean more = !repository.newlyExpired(clock.instant(), 1).isEmpty();
        while (more) {
            more = ledger.write(Author.system(), draft -> {
                List<Grant> expired = repository.newlyExpired(draft.now(), BATCH);
                expired.forEach(draft::recordExpiry);
                return expired.size() == BATCH;
            });
        }
    }
}
