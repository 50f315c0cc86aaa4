package dev.ambit.files.testfile;

import dev.ambit.application.offline.Expectation;
import dev.ambit.application.offline.ExpectedDecision;
import dev.ambit.application.offline.FileState;
import dev.ambit.application.offline.TestResource;
import dev.ambit.application.offline.TestSubject;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Circumstances;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns one entry of {@code tests} into its expectations. */
final class ExpectationReader {
    static final List<String> KEYS = List.of(
            "name",
            "now",
            "subject",
            "resource",
            "allow",
            "deny",
            "matrix",
            "actions",
            ListReader.RESOURCES,
            ListReader.SUBJECTS,
            "reason",
            "context",
            "action_properties");

    private static final int MOST_CHECKS = 100_000;

    private final Fields test;
    private final SubjectReader subjectReader;
    private final Instant now;
    private final Circumstances circumstances;
    private final String reason;
    private final List<Expectation> expectations = new ArrayList<>();

    private ExpectationReader(Fields test, SubjectReader subjectReader, Catalog catalog, Instant filesNow) {
        this.test = test;
        this.subjectReader = subjectReader;
        now = test.given("now").flatMap(ExpectationReader::instant).orElse(filesNow);
        circumstances = new Circumstances(
                TestValues.read(test.members("action_properties"), "action", catalog.attributes(Term.Source.ACTION)),
                TestValues.read(test.members("context"), "context", catalog.attributes(Term.Source.CONTEXT)));
        reason = test.prose("reason");
    }

    static List<Expectation> read(
            Fields test, SubjectReader subjectReader, ResourceReader resourceReader, FileState state, Instant now) {
        Mistakes mistakes = test.at().mistakes();
        int before = mistakes.count();
        ExpectationReader reader = new ExpectationReader(
                test, subjectReader, state.snapshot().policy().catalog(), now);
        ListReader lists = new ListReader(state, reader.circumstances, reader.now);
        if (test.given(ListReader.RESOURCES).isPresent()) {
            reader.resourceLists(lists);
            return reader.expectations;
        }
        List<TestResource> resources = each(test.required("resource"), "resource", resourceReader::read);
        if (test.given(ListReader.SUBJECTS).isPresent()) {
            reader.subjectLists(lists, resources);
        } else if (test.given("matrix").isPresent()) {
            reader.matrix(resources);
        } else {
            reader.checks(resources);
        }
        if (reader.expectations.isEmpty()
                && mistakes.count() == before
                && !resources.isEmpty()
                && subjectReader.isSound()) {
            test.at().report("this test expects nothing: give it 'allow', 'deny', a 'matrix' or 'list_subjects'");
        }
        return reader.expectations;
    }

    static Optional<Instant> instant(Node node) {
        return node.instant("now");
    }

    /** One value, or a list of them. */
    static List<Node> items(Node node, String what) {
        return node instanceof Node.Sequence ? node.filledList(what, "name at least one") : List.of(node);
    }

    private void resourceLists(ListReader lists) {
        Stream.of("resource", ListReader.SUBJECTS)
                .forEach(key -> refuse(key, "does not go with " + ListReader.RESOURCES));
        List<TestSubject> subjects = each(test.required("subject"), "subject", subjectReader::read);
        rows(ListReader.RESOURCES).forEach(row -> lists.resources(row, subjects).forEach(this::add));
    }

    private void subjectLists(ListReader lists, List<TestResource> resources) {
        refuse("subject", "does not go with " + ListReader.SUBJECTS);
        for (Node.Member row : rows(ListReader.SUBJECTS)) {
            for (TestResource resource : resources) {
                lists.subjects(row, resource, actions(row.key(), resource.type().actions(), resource))
                        .forEach(this::add);
            }
        }
    }

    private Collection<Node.Member> rows(String key) {
        Stream.of("allow", "deny", "matrix", "actions", "reason")
                .forEach(other -> refuse(other, "does not go with " + key));
        Node rows = test.required(key);
        if (rows instanceof Node.Mapping mapping && mapping.members().isEmpty()) {
            rows.at().report(key + " expects nothing: give it an action and its list");
        }
        return rows.members(key);
    }

    private void checks(List<TestResource> resources) {
        refuse("actions", "goes only with a matrix");
        List<TestSubject> subjects = each(test.required("subject"), "subject", subjectReader::read);
        for (TestResource resource : resources) {
            Set<String> allowed = test.given("allow")
                    .map(node -> actions(node, resource.type().actions(), resource))
                    .orElse(Set.of());
            Set<String> denied = test.given("deny")
                    .map(node -> actions(node, resource.type().actions(), resource))
                    .orElse(Set.of());
            denied.stream()
                    .filter(allowed::contains)
                    .forEach(action -> test.at().report(Text.quote(action) + " is under both 'allow' and 'deny'"));
            for (TestSubject subject : subjects) {
                allowed.forEach(action -> expect(test.required("allow"), subject, resource, action, true));
                denied.forEach(action -> expect(test.required("deny"), subject, resource, action, false));
            }
        }
    }

    /** A row lists what its subject is allowed; the matrix's other actions must be denied. */
    private void matrix(List<TestResource> resources) {
        Stream.of("subject", "allow", "deny", "reason").forEach(key -> refuse(key, "does not go with a matrix"));
        for (Node.Member row : test.members("matrix")) {
            Optional<TestSubject> subject = subjectReader.read(row.key());
            for (TestResource resource : resources) {
                List<String> all = resource.type().actions();
                List<String> columns = test.given("actions")
                        .map(node -> List.copyOf(actions(node, all, resource)))
                        .orElse(all);
                Set<String> allowed = actions(row.value(), columns, resource);
                subject.ifPresent(actor -> columns.forEach(
                        action -> expect(row.key(), actor, resource, action, allowed.contains(action))));
            }
        }
    }

    /** {@code all}, or a list of actions, each with or without its type. */
    private static Set<String> actions(Node node, List<String> valid, TestResource resource) {
        if (node instanceof Scalar scalar && scalar.text().equals("all") && !valid.contains("all")) {
            return new LinkedHashSet<>(valid);
        }
        String prefix = resource.type().name() + ":";
        Set<String> actions = new LinkedHashSet<>();
        for (Node item : node instanceof Node.Sequence list ? list.items() : List.of(node)) {
            item.as("action", text -> {
                        String action = text.startsWith(prefix) ? text.substring(prefix.length()) : text;
                        if (!valid.contains(action)) {
                            throw new InvalidInput(
                                    "",
                                    Text.quote(text)
                                            + (resource.type().actions().contains(action)
                                                    ? " is not among the matrix's 'actions'"
                                                    : " is not an action of "
                                                            + resource.type().name() + Spelling.hint(action, valid)));
                        }
                        return action;
                    })
                    .ifPresent(actions::add);
        }
        return actions;
    }

    private void expect(Node where, TestSubject subject, TestResource resource, String action, boolean allow) {
        add(new ExpectedDecision(
                where.at().line(),
                subject,
                new Permission(resource.type().name(), action),
                resource,
                circumstances,
                now,
                allow,
                reason));
    }

    private void add(Expectation expectation) {
        if (expectations.size() == MOST_CHECKS) {
            throw test.at().fatal("this test has more checks than the limit of " + MOST_CHECKS);
        }
        expectations.add(expectation);
    }

    private void refuse(String key, String why) {
        test.given(key).ifPresent(node -> node.at().report(Text.quote(key) + " " + why));
    }

    private static <T> List<T> each(Node node, String what, Function<Node, Optional<T>> read) {
        return items(node, what).stream().map(read).flatMap(Optional::stream).toList();
    }
}
