package dev.ambit.application.offline;

import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.Circumstances;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Explanation;
import dev.ambit.domain.decision.Reason;
import dev.ambit.domain.decision.Undecided;
import dev.ambit.domain.policy.Permission;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One check that a test file asks for, and the answer it expects.
 *
 * @param reason a reason's code, a rule's name or the reason in words; empty for any
 */
@Internal
public record ExpectedDecision(
        int line,
        TestSubject subject,
        Permission permission,
        TestResource resource,
        Circumstances circumstances,
        Instant now,
        boolean allow,
        String reason)
        implements Expectation {

    @Override
    public Optional<TestRun.Failure> verify(Snapshot snapshot, Undecided undecided) {
        Decision decision = decide(snapshot);
        if (isMetBy(decision)) {
            undecided.note(decision);
            return Optional.empty();
        }
        List<String> lines = complaint(decision);
        return Optional.of(new TestRun.Failure(line, lines.get(0), lines.subList(1, lines.size())));
    }

    @Override
    public Stream<String> unknownScopes(Snapshot snapshot) {
        return resource.unknownScopes(snapshot);
    }

    Decision decide(Snapshot snapshot) {
        return snapshot.pdp(now)
                .plan(subject.principal(), permission, circumstances)
                .check(resource.resource());
    }

    boolean isMetBy(Decision decision) {
        Explanation why = decision.explanation();
        return decision.permitted() == allow
                && why.reason() != Reason.FAILURE
                && (reason.isEmpty()
                        || reason.equals(why.reason().code())
                        || reason.equals(why.text())
                        || why.rules().stream().anyMatch(rule -> rule.name().equals(reason)));
    }

    /** What was asked and answered, and the whole explanation. */
    List<String> complaint(Decision decision) {
        Explanation why = decision.explanation();
        List<String> lines = new ArrayList<>();
        lines.add(subject.label() + ", " + permission + " on " + resource.label() + ": expected " + answer(allow)
                + (reason.isEmpty() ? "" : " (" + reason + ")") + ", got " + answer(decision.permitted()));
        lines.add(why.text() + " (" + why.reason().code() + ")");
        why.grants().forEach(grant -> lines.add(inWords(grant) + " holds"));
        why.rules()
                .forEach(rule -> lines.add("rule " + rule.name() + (rule.certain() ? " holds" : " is unknown")
                        + (rule.when().isEmpty() ? "" : ": " + rule.when())));
        why.missed()
                .forEach(miss -> lines.add(inWords(miss.grant()) + " "
                        + switch (miss.obstacle()) {
                            case ELSEWHERE -> "does not reach this resource";
                            case HIDDEN -> "is hidden by a nearer grant";
                            case NOT_OWNER -> "holds only for the owner";
                            case CONDITION -> "holds only when " + miss.grant().when();
                            case NARROWED -> "is narrowed to other resources";
                        }));
        if (!why.unknown().isEmpty()) {
            lines.add("unknown: " + String.join(", ", why.unknown()));
        }
        return lines;
    }

    private static String inWords(Explanation.ByGrant grant) {
        return grant.held() + ": allow[" + grant.index() + "] of " + grant.declaredBy();
    }

    private static String answer(boolean allow) {
        return allow ? "allow" : "deny";
    }
}
