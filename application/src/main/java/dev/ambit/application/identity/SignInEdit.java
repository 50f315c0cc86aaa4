package dev.ambit.application.identity;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.state.Draft;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Confirmation;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one JWT changes of what is stored about its person. The confirmation of the source {@code claims} holds the
 * {@code iat} of the JWT that the memberships are from, which orders sign-ins across nodes and restarts.
 *
 * @param person to be stored; null if it is stored as it should be
 * @param confirmation null if none is due
 */
record SignInEdit(
        SubjectId id,
        @Nullable Subject person,
        Set<ScopeId> joined,
        Set<ScopeId> left,
        @Nullable Confirmation confirmation) {
    /** How many times in their greatest age unchanged memberships are confirmed, at most. */
    private static final int CONFIRMATIONS = 10;

    /** The last instant is the latest {@code iat} that this node has seen of the person, stored or not. */
    static SignInEdit of(VerifiedJwt jwt, Directory directory, Instant now, Duration maxAge, Instant latestSeen) {
        SubjectId id = jwt.subject();
        Account account = directory.account(id);
        if (id.isReserved() || (account != null && !account.subject().active())) {
            return new SignInEdit(id, null, Set.of(), Set.of(), null);
        }
        Subject shown = jwt.person(account);
        Subject person =
                account == null ? shown.withSource(Source.CLAIMS) : shown.equals(account.subject()) ? null : shown;
        Confirmation last = account == null ? null : account.confirmations().get(Source.CLAIMS);
        Instant issued = jwt.issuedAt();
        if (jwt.whyGroupsAreMissing() != null
                || issued.isBefore(latestSeen)
                || (last != null && issued.isBefore(last.at()))) {
            return new SignInEdit(id, person, Set.of(), Set.of(), null);
        }
        Set<ScopeId> joined = directory.scopesWithAliases(jwt.groups());
        Set<ScopeId> left = new HashSet<>();
        for (Grant grant : ProvidedGrants.of(Source.CLAIMS, account)) {
            ScopeId group = requireNonNull(grant.terms().scope());
            if (!joined.remove(group)) {
                left.add(group);
            }
        }
        if (last != null && issued.equals(last.at())) {
            // Two JWTs of one second have no order, so only what both say stays.
            joined.clear();
        }
        Instant lapsesAt = now.plus(maxAge).truncatedTo(ChronoUnit.MICROS);
        boolean due = last == null
                || !joined.isEmpty()
                || !left.isEmpty()
                || Duration.between(last.lapsesAt(), lapsesAt).abs().compareTo(maxAge.dividedBy(CONFIRMATIONS)) > 0;
        return new SignInEdit(id, person, joined, left, due ? new Confirmation(Source.CLAIMS, issued, lapsesAt) : null);
    }

    boolean isEmpty() {
        return person == null && confirmation == null;
    }

    void applyTo(Draft draft) {
        if (person != null) {
            draft.put(person, "Signed in");
        }
        if (confirmation != null) {
            draft.revokeGrants(
                    id,
                    grant -> grant.source().equals(Source.CLAIMS)
                            && left.contains(grant.terms().scope()),
                    "Signed in without this group");
            draft.addGrants(
                    id,
                    joined.stream()
                            .map(group -> draft.newGrant(
                                    GrantTerms.of(id, BuiltIns.MEMBER.name(), group),
                                    Source.CLAIMS,
                                    "Signed in with this group"))
                            .toList());
            draft.confirm(id, confirmation);
        }
    }
}
