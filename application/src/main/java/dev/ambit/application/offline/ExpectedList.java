package dev.ambit.application.offline;

import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Undecided;
import dev.ambit.domain.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A whole list that a test file expects: of the stored resources or subjects, the listed ones and no other are permitted.
 *
 * @param question what the list is of, as a failure shows it
 * @param candidates the ids of all that are stored
 * @param check the check that decides on one of them, which expects an allow if it is listed
 */
@Internal
public record ExpectedList(int line, String question, List<String> candidates, Function<String, ExpectedDecision> check)
        implements Expectation {
    private static final int MOST_NAMED = 100;
    private static final int MOST_EXPLAINED = 5;

    @Override
    public Optional<TestRun.Failure> verify(Snapshot snapshot, Undecided undecided) {
        List<String> missing = new ArrayList<>();
        List<String> extra = new ArrayList<>();
        List<String> failed = new ArrayList<>();
        List<String> explanation = new ArrayList<>();
        for (String id : candidates) {
            ExpectedDecision expected = check.apply(id);
            Decision decision = expected.decide(snapshot);
            if (!expected.isMetBy(decision)) {
                (expected.allow() ? missing : decision.permitted() ? extra : failed).add(id);
                if (missing.size() + extra.size() + failed.size() <= MOST_EXPLAINED) {
                    List<String> lines = expected.complaint(decision);
                    explanation.add(lines.get(0));
                    lines.stream().skip(1).forEach(text -> explanation.add("  " + text));
                }
            }
        }
        if (explanation.isEmpty()) {
            // Asked again, since only a list that is met counts for coverage and it may be too long to keep.
            candidates.forEach(id -> undecided.note(check.apply(id).decide(snapshot)));
            return Optional.empty();
        }
        String differences = Stream.of(
                        named("missing", missing), named("extra", extra), named("no decision on", failed))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("; "));
        return Optional.of(new TestRun.Failure(line, question + ": " + differences, explanation));
    }

    @Override
    public Stream<String> unknownScopes(Snapshot snapshot) {
        return candidates.stream().map(check).flatMap(expected -> expected.unknownScopes(snapshot));
    }

    private static Optional<String> named(String what, List<String> ids) {
        return ids.isEmpty()
                ? Optional.empty()
                : Optional.of(what + " "
                        + ids.stream().limit(MOST_NAMED).map(Text::quote).collect(Collectors.joining(", "))
                        + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : ""));
    }
}
