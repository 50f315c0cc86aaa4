package dev.ambit.files.testfile;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.offline.Expectation;
import dev.ambit.application.offline.ExpectedDecision;
import dev.ambit.application.offline.ExpectedList;
import dev.ambit.application.offline.FileState;
import dev.ambit.application.offline.TestResource;
import dev.ambit.application.offline.TestSubject;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Circumstances;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.persistence.document.Node;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the whole lists that one test expects. Like a search, a list is drawn from what is stored. */
final class ListReader {
    static final String RESOURCES = "list_resources";
    static final String SUBJECTS = "list_subjects";

    private final FileState state;
    private final Circumstances circumstances;
    private final Instant now;

    ListReader(FileState state, Circumstances circumstances, Instant now) {
        this.state = state;
        this.circumstances = circumstances;
        this.now = now;
    }

    /** A row is {@code TYPE:ACTION} and the resources, each with or without its type. */
    Stream<Expectation> resources(Node.Member row, List<TestSubject> subjects) {
        Permission permission = row.key().as(RESOURCES, this::permission).orElse(null);
        if (permission == null) {
            return Stream.empty();
        }
        ResourceType type = TestResource.typeNamed(state.snapshot().policy().catalog(), permission.type());
        String prefix = type.name() + ":";
        Map<String, TestResource> stored = new TreeMap<>();
        state.resources().forEach((key, attributes) -> {
            if (key.type().equals(type.name())) {
                stored.put(
                        key.id(),
                        new TestResource(prefix + key.id(), type, new Resource(key.id(), Attributes.NONE, attributes)));
            }
        });
        Set<String> listed = listed(row, "resource of the type " + type.name(), stored.keySet(), prefix);
        List<String> ids = List.copyOf(stored.keySet());
        int line = row.key().at().line();
        return subjects.stream()
                .map(subject -> new ExpectedList(
                        line,
                        subject.label() + ", " + permission,
                        ids,
                        id -> check(line, subject, permission, requireNonNull(stored.get(id)), listed.contains(id))));
    }

    /** A row is some actions and the subjects, of whichever type. */
    Stream<Expectation> subjects(Node.Member row, TestResource resource, Set<String> actions) {
        Map<String, TestSubject> stored = new TreeMap<>();
        state.snapshot()
                .accounts()
                .map(Account::subject)
                .forEach(subject -> stored.put(
                        subject.id().value(),
                        new TestSubject(subject.id().value(), Principal.of(subject.id(), subject.type()))));
        Set<String> listed = listed(row, "subject", stored.keySet(), "");
        List<String> ids = List.copyOf(stored.keySet());
        int line = row.key().at().line();
        return actions.stream()
                .map(action -> new Permission(resource.type().name(), action))
                .map(permission -> new ExpectedList(
                        line,
                        permission + " on " + resource.label(),
                        ids,
                        id -> check(line, requireNonNull(stored.get(id)), permission, resource, listed.contains(id))));
    }

    private ExpectedDecision check(
            int line, TestSubject subject, Permission permission, TestResource resource, boolean allow) {
        return new ExpectedDecision(line, subject, permission, resource, circumstances, now, allow, "");
    }

    private Permission permission(String text) {
        int colon = text.indexOf(':');
        if (colon < 0) {
            throw new InvalidInput("", Text.quote(text) + " needs its type, as in TYPE:ACTION");
        }
        ResourceType type = TestResource.typeNamed(state.snapshot().policy().catalog(), text.substring(0, colon));
        String action = text.substring(colon + 1);
        if (!type.actions().contains(action)) {
            throw new InvalidInput(
                    "",
                    Text.quote(action) + " is not an action of " + type.name() + Spelling.hint(action, type.actions()));
        }
        return new Permission(type.name(), action);
    }

    private static Set<String> listed(Node.Member row, String kind, Set<String> stored, String prefix) {
        if (stored.isEmpty()) {
            row.key().at().report("the directory has no " + kind + ", so a list of them proves nothing");
            return Set.of();
        }
        if (row.value().isNull()) {
            row.key().at().report(Text.quote(row.name()) + " has no value; write [] to expect an empty list");
            return Set.of();
        }
        Set<String> listed = new HashSet<>();
        for (Node item : row.value().list(row.name())) {
            item.as(row.name(), text -> {
                String id = !stored.contains(text) && text.startsWith(prefix) ? text.substring(prefix.length()) : text;
                if (!stored.contains(id)) {
                    throw new InvalidInput(
                            "",
                            "the directory has no " + kind + " with the id " + Text.quote(id)
                                    + Spelling.hint(id, stored));
                }
                if (!listed.add(id)) {
                    throw new InvalidInput("", Text.quote(id) + " is listed twice");
                }
                return id;
            });
        }
        return listed;
    }
}
