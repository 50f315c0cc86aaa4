package dev.ambit.application.identity;

import dev.ambit.application.access.Caller;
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
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a bearer token into a caller. */
public final class Authenticator {
    private final Ledger ledger;
    private final Clock clock;
    private final @Nullable JwtVerifier verifier;
    private final RoleProvider.@Nullable OfToken claims;
    private final @Nullable PersonSync people;
    private final @Nullable SignIns signIns;

    /** Without a verifier only API tokens count, and without a provider of claims a JWT brings no role. */
    public Authenticator(
            Ledger ledger,
            Clock clock,
            Optional<JwtVerifier> verifier,
            Optional<RoleProvider.OfToken> claims,
            Optional<PersonSync> people) {
        this(ledger, clock, verifier, claims, people, Optional.empty());
    }

    /** One that may also remember who signed in. */
    public Authenticator(
            Ledger ledger,
            Clock clock,
            Optional<JwtVerifier> verifier,
            Optional<RoleProvider.OfToken> claims,
            Optional<PersonSync> people,
            Optional<SignIns> signIns) {
        this.signIns = signIns.orElse(null);
        this.people = people.orElse(null);
        this.verifier = verifier.orElse(null);
        this.claims = claims.orElse(null);
        this.ledger = ledger;
        this.clock = clock;
    }

    /** Throws {@link Refused} unless the token is good now. */
    public Caller authenticate(String bearer, String requestId) {
        Snapshot snapshot = ledger.current();
        String hash = Fingerprint.of(bearer);
        Snapshot.Credential credential = snapshot.credential(hash);
        if (credential == null && verifier != null && bearer.indexOf('.') > 0) {
            return callerOf(verifier.verify(bearer, hash), requestId);
        }
        if (credential == null || credential.token().isExpired(clock.instant())) {
            throw Caller.unauthenticated();
        }
        Token token = credential.token();
        Subject subject = ownerOf(token, snapshot);
        List<Limits> limits = credential.limits().narrows() ? List.of(credential.limits()) : List.of();
        Principal principal =
                new Principal(subject.id(), subject.type(), Attributes.NONE, List.of(), List.of(), limits);
        return new Caller(subject, principal, token, token.expiresAt(), requestId, refreshGrants(subject.id()));
    }

    private Duration refreshGrants(SubjectId caller) {
        return people == null ? Duration.ZERO : people.refreshCaller(caller);
    }

    /** The one place where a JWT becomes a subject. */
    private Caller callerOf(VerifiedJwt jwt, String requestId) {
        Duration waited = refreshGrants(jwt.subject());
        if (signIns != null) {
            waited = waited.plus(signIns.remember(jwt, requestId));
        }
        Snapshot snapshot = ledger.current();
        Account account = snapshot.account(jwt.subject());
        if (jwt.subject().isReserved() || (account != null && !account.subject().active())) {
            throw Caller.unauthenticated();
        }
        Subject subject = jwt.person(account);
        List<String> roles = claims == null ? List.of() : claims.rolesOf(jwt);
        Principal principal = new Principal(
                subject.id(),
                subject.type(),
                Attributes.NONE,
                roles,
                List.of(),
                List.of(),
                snapshot.aliasesAmong(jwt.groups()),
                true);
        return new Caller(subject, principal, null, jwt.expiresAt(), requestId, waited);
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
