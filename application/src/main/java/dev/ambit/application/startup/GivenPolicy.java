package dev.ambit.application.startup;

import dev.ambit.application.input.TextDecoder;
import dev.ambit.application.policy.Publisher;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.PublishedPolicy;
import dev.ambit.application.state.StateStore;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.policy.Policy;
import java.util.Optional;
import java.util.function.Consumer;

/** Publishes the policy file that is given at start-up, if it means something else than the one given last. */
record GivenPolicy(
        StateStore store,
        TextDecoder decoder,
        PolicyCompiler compiler,
        Publisher publisher,
        Draft draft,
        Consumer<String> warn) {

    private static final String FILE = "policy";
    private static final String APPLIED = "policy text";

    void apply(GivenFile given) {
        byte[] content = given.take();
        Optional<String> lastFile = store.mark(FILE);
        Optional<String> applied = store.mark(APPLIED);
        if (lastFile.equals(Optional.of(given.fingerprint()))) {
            if (applied.isEmpty()) {
                draft.mark(APPLIED, decoder.decode(given.name(), content));
            }
            return;
        }
        draft.mark(FILE, given.fingerprint());
        String text = decoder.decode(given.name(), content);
        Policy policy = compiler.compile(given.name(), text);
        String last = applied.or(
                        () -> store.policyLastPublishedBy(draft.author().name()))
                .orElse(null);
        PublishedPolicy inForce = draft.published();
        boolean publishedSince = inForce.version() > 0 && !inForce.text().equals(last);
        if (last != null) {
            PolicyDiff diff = new PolicyDiff(compiler.compile("the policy given last", last), policy);
            // New descriptions are worth a version, but not the loss of what was published since.
            if (diff.isEmpty() && !diff.changesIncludes() && (publishedSince || !diff.isReworded())) {
                return;
            }
        }
        draft.mark(APPLIED, text);
        publisher.publish(draft, given.name(), text, policy, "Given at start-up");
        if (publishedSince && !new PolicyDiff(inForce.policy(), policy).isEmpty()) {
            warn.accept(given.name() + " replaces version " + inForce.version()
                    + " of the policy, which was published through the API, with version "
                    + draft.published().version());
        }
    }
}
