package dev.ambit.application.identity;

import dev.ambit.application.state.Fingerprint;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.application.state.Token;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import java.time.Clock;
import java.util.List;

/** Turns a bearer token into a caller. */
public final class Authenticator {
    private final Ledger ledger;
    private final Clock clock;

    public Authenticator(Ledger ledger, Clock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    /** Throws {@link Refused} unless the token is good now. */
    public Caller authenticate(String bearer, String requestId) {
        Snapshot snapshot = ledger.current();
        Snapshot.Credential credential = snapshot.credential(Fingerprint.of(bearer));
        if (credential == null || credential.token().isExpired(clock.instant())) {
            throw Caller.unauthenticated();
        }
        Token token = credential.token();
        Subject subject = ownerOf(token, snapshot);
        List<Limits> limits = credential.limits().narrows() ? List.of(credential.limits()) : List.of();
        Principal principal =
                new Principal(subject.id(), subject.type(), Attributes.NONE, List.of(), List.of(), limits);
        return new Caller(subject, principal, token, token.expiresAt(), requestId);
    }

    private static Subject ownerOf(Token token, Snapshot snapshot) {
        if (token.subject().equals(SubjectId.OPERATOR)) {
            return Subject.OPERATOR;
        }
        Account account = snapshot.account(token.subject());
        if (account == null || !account.subject().active()) {
            throw Caller.unauthenticated();
        }
        return account.subject();
    }
}
