package dev.ambit.application.startup;

import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.directory.Importer;
import dev.ambit.application.identity.NewToken;
import dev.ambit.application.identity.Tokens;
import dev.ambit.application.input.TextDecoder;
import dev.ambit.application.policy.Publisher;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Fingerprint;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.PublishedPolicy;
import dev.ambit.application.state.Snapshot;
import dev.ambit.application.state.StateStore;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies what was given at start-up in one write, so a bad file changes nothing. */
public final class Startup {
    public static final int SHORTEST_OPERATOR_TOKEN = 16;

    private static final System.Logger LOG = System.getLogger(Startup.class.getName());

    private static final String OPERATOR_TOKEN = "operator-token";

    /**
     * What was given; null for what was not.
     *
     * @param keepGenerated gets the operator token that Ambit makes if none has ever been given, before it is stored
     * @param administrator who is granted {@code ambit.operator}, the first time that they are named
     */
    public record Given(
            @Nullable GivenFile policy,
            @Nullable GivenFile directory,
            @Nullable String operatorToken,
            Consumer<String> keepGenerated,
            @Nullable SubjectId administrator) {
        /** With no administrator. */
        public Given(
                @Nullable GivenFile policy,
                @Nullable GivenFile directory,
                @Nullable String operatorToken,
                Consumer<String> keepGenerated) {
            this(policy, directory, operatorToken, keepGenerated, null);
        }

        public Given {
            if (operatorToken != null && !operatorToken.matches("[!-~]{" + SHORTEST_OPERATOR_TOKEN + ",512}")) {
                throw new InvalidInput(
                        "AMBIT_OPERATOR_TOKEN",
                        "must be " + SHORTEST_OPERATOR_TOKEN + " to 512 ASCII characters with no space");
            }
        }

        @Override
        public String toString() {
            return "what was given at start-up";
        }
    }

    private final Ledger ledger;
    private final StateStore store;
    private final TextDecoder decoder;
    private final PolicyCompiler compiler;
    private final Publisher publisher;
    private final DirectoryFileReader reader;
    private final Importer importer;

    public Startup(
            Ledger ledger,
            StateStore store,
            TextDecoder decoder,
            PolicyCompiler compiler,
            Publisher publisher,
            DirectoryFileReader reader,
            Importer importer) {
        this.ledger = ledger;
        this.store = store;
        this.decoder = decoder;
        this.compiler = compiler;
        this.publisher = publisher;
        this.reader = reader;
        this.importer = importer;
    }

    /** Loads what is stored, applies what is new, and returns the resulting policy. */
    public PublishedPolicy apply(Given given) {
        ledger.refresh();
        List<String> warnings = new ArrayList<>();
        PublishedPolicy published = ledger.write(Author.system(), draft -> {
            if (given.policy() != null) {
                new GivenPolicy(store, decoder, compiler, publisher, draft, warnings::add).apply(given.policy());
            }
            publisher.requireRoutesFit(draft);
            if (given.directory() != null) {
                new GivenDirectory(store, reader, importer, draft, warnings::add).apply(given.directory());
            }
            setOperatorToken(draft, given);
            if (given.administrator() != null) {
                appoint(draft, given.administrator());
            }
            return draft.published();
        });
        warnings.forEach(warning -> LOG.log(System.Logger.Level.WARNING, warning));
        ledger.refresh();
        return published;
    }

    /** A new operator token replaces the old one and all that were made with it, which is how a lost one is mended. */
    private void setOperatorToken(Draft draft, Given given) {
        String secret = given.operatorToken();
        if (secret == null && store.mark(OPERATOR_TOKEN).isEmpty()) {
            secret = Tokens.newSecret();
            given.keepGenerated().accept(secret);
        }
        if (secret != null && isNew(draft, OPERATOR_TOKEN, Fingerprint.of(secret))) {
            Snapshot.Credential taken = draft.base().credential(Fingerprint.of(secret));
            if (taken != null && !taken.token().subject().equals(SubjectId.OPERATOR)) {
                throw new InvalidInput("AMBIT_OPERATOR_TOKEN", "is the token of another subject");
            }
            draft.revokeTokens(SubjectId.OPERATOR, token -> true, "Another operator token was given at start-up");
            Tokens.issue(draft, SubjectId.OPERATOR, new NewToken(null, "operator", null, null, null), null, secret);
        }
    }

    /** Once for each id, so that a flag which stays in a unit file does not undo a revocation. */
    private void appoint(Draft draft, SubjectId id) {
        if (!isNew(draft, "administrator-" + Fingerprint.of(id.value()), "appointed")) {
            return;
        }
        String reason = "Named by --administrator";
        if (draft.account(id) == null) {
            draft.put(new Subject(id, Subject.DEFAULT_TYPE, "", "", true, Attributes.NONE), reason);
        }
        GrantTerms terms = GrantTerms.of(id, BuiltIns.OPERATOR.name(), null);
        if (draft.grantsOf(id).stream().noneMatch(grant -> grant.terms().equals(terms))) {
            draft.addGrants(id, List.of(draft.newGrant(terms, Source.LOCAL, reason)));
        }
    }

    private boolean isNew(Draft draft, String mark, String fingerprint) {
        boolean differs = !store.mark(mark).equals(Optional.of(fingerprint));
        if (differs) {
            draft.mark(mark, fingerprint);
        }
        return differs;
    }
}
