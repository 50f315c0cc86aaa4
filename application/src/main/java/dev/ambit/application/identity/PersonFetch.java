package dev.ambit.application.identity;

import dev.ambit.application.identity.RoleProvider.Authorization;
import dev.ambit.application.identity.RoleProvider.Person;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Confirmation;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Fetches one person's grants from the provider and stores them. When to do that is up to {@link FetchQueue}. */
public final class PersonFetch {
    private static final System.Logger LOG = System.getLogger(PersonFetch.class.getName());
    private static final Duration BEFORE_SECOND_FETCH = Duration.ofSeconds(1);

    private final RoleProvider.Remote provider;
    private final Ledger ledger;
    private final SyncCounts counts;
    private final Clock clock;
    private final Duration maxAge;
    private final Map<String, Long> lastWarnedSecond = new ConcurrentHashMap<>();

    /** The duration is how long grants count after the provider last confirmed them. */
    public PersonFetch(RoleProvider.Remote provider, Ledger ledger, SyncCounts counts, Clock clock, Duration maxAge) {
        this.provider = ProvidedGrants.requireOwnSource(provider);
        this.ledger = ledger;
        this.counts = counts;
        this.clock = clock;
        this.maxAge = maxAge;
    }

    Source source() {
        return provider.source();
    }

    Duration maxAge() {
        return maxAge;
    }

    /** Whether the provider is asked about this id: a user who is not deactivated, stored or not. */
    boolean concerns(SubjectId id, @Nullable Account account) {
        return (account == null
                        || (account.subject().active()
                                && account.subject().type().equals(Subject.DEFAULT_TYPE)))
                && !id.isReserved()
                && provider.couldKnow(id);
    }

    /** Says whether it succeeded. A failure is logged and counted, and changes nothing. */
    boolean run(SubjectId id) throws InterruptedException {
        try {
            fetch(id);
            counts.succeeded(SyncCounts.Of.GRANTS);
            return true;
        } catch (RuntimeException e) {
            report(SyncCounts.Of.GRANTS, id, SyncFailure.of(e));
            return false;
        }
    }

    private void fetch(SubjectId id) throws InterruptedException {
        Snapshot snapshot = ledger.current();
        Account account = snapshot.account(id);
        String prefix = ProvidedGrants.commonPrefix(snapshot.policy());
        Instant asked = clock.instant();
        List<Authorization> reply = provider.authorizationsOf(id, prefix);
        boolean empty = new ProvidedGrants(id, reply, snapshot.policy(), snapshot, asked).isEmpty();
        if (empty && account == null) {
            return;
        }
        if (empty && !ProvidedGrants.of(source(), account).isEmpty()) {
            // The provider has been seen to answer with nothing by mistake, so losing everything takes two replies.
            Thread.sleep(BEFORE_SECOND_FETCH.toMillis());
            asked = clock.instant();
            reply = provider.authorizationsOf(id, prefix);
        }
        store(id, reply, asked.truncatedTo(ChronoUnit.MICROS), account == null ? person(id) : null, snapshot);
    }

    private void store(
            SubjectId id, List<Authorization> reply, Instant asked, @Nullable Person newcomer, Snapshot before) {
        ledger.write(Author.system(), draft -> {
            Account account = draft.account(id);
            // Another node has stored a reply meanwhile, or the subject is no longer an active user.

            if (!Objects.equals(confirmationOf(account), confirmationOf(before.account(id)))
                    || !concerns(id, account)) {
                return false;
            }
            if (account == null) {
                if (newcomer == null) {
                    return false;
                }
                draft.put(
                        new Subject(
                                id,
                                Subject.DEFAULT_TYPE,
                                newcomer.name(),
                                newcomer.email(),
                                true,
                                Attributes.NONE,
                                null,
                                provider.source()),
                        "Has grants in " + provider.title());
            }
            new ProvidedGrants(id, reply, draft.policy(), draft, draft.now()).applyTo(draft, provider);
            draft.confirm(
                    id, new Confirmation(source(), asked, asked.plus(maxAge).truncatedTo(ChronoUnit.MICROS)));
            return true;
        });
    }

    @Nullable
    Confirmation confirmationOf(@Nullable Account account) {
        return account == null ? null : account.confirmations().get(source());
    }

    /** If the name cannot be fetched it stays empty, so that the person still gets their grants. */
    private Person person(SubjectId id) {
        try {
            Person person = provider.person(id);
            counts.succeeded(SyncCounts.Of.PERSON);
            return person;
        } catch (SyncFailure e) {
            report(SyncCounts.Of.PERSON, id, e);
            return new Person("", "");
        }
    }

    /** One batch can fail thousands of times, so each cause is a warning once a second and a debug line otherwise. */
    void report(SyncCounts.Of what, SubjectId id, SyncFailure failure) {
        counts.failed(what, failure.kind());
        Long second = clock.instant().getEpochSecond();
        boolean warned = second.equals(lastWarnedSecond.put(what + " " + failure.kind(), second));
        LOG.log(
                warned ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
                "Could not sync the " + (what == SyncCounts.Of.PERSON ? "name" : "grants") + " of "
                        + Text.quote(id.value()) + ": " + failure.getMessage());
    }
}
