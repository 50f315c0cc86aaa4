package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.offline.FileLoader;
import dev.ambit.application.offline.FileState;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Permission;
import dev.ambit.files.directory.DirectoryFiles;
import dev.ambit.persistence.text.SavedText;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the diff against brute force: no check may change without being reported. */
class DiffAgreementTest {
    private static final String DIRECTORY = """
            scopes: [{id: a, type: t}, {id: b, type: t, parent: a, attributes: {on: true}}, {id: c, type: t, parent: b}]
            subjects: [{id: u}, {id: v}, {id: w}]
            grants: [{subject: u, role: x, scope: a}, {subject: u, role: y, scope: b}, {subject: v, role: x}]
            """;
    private static final String TEMPLATE = """
            ambit: 1
            name: random
            combine: %s
            attributes: {scope: {on: bool}}
            resources: {task: {actions: [do], scope: %s, owner: by, attributes: {n: int}}}
            roles:
              x: {allow: [{permissions: ["task:do"], reach: %s, own: %s, when: "%s"}, {permissions: ["task:do"], reach: %s, when: "%s"}]}
              y: {hides: %s, allow: [{permissions: ["task:do"], reach: %s, when: "%s"}]}
            rules: [{name: r, effect: %s, permissions: ["task:do"], when: "%s"}]
            substitutions: [{name: s, when: "%s", others: x}]
            """;
    private static final Permission DO = new Permission("task", "do");

    private final Random random = new Random(5);

    @Test
    void everyCheckThatChangesIsReportedAsAGainOrALossOfItsSubject() {
        int changed = 0;
        for (int round = 0; round < 120; round++) {
            Object[] parts = parts();
            String old = TEMPLATE.formatted(parts);
            int slot = random.nextInt(parts.length);
            parts[slot] = parts()[slot];
            changed += compare(old, TEMPLATE.formatted(parts));
        }
        assertThat(changed).isGreaterThan(100);
    }

    private static int compare(String old, String next) {
        FileLoader files = new FileLoader(
                file -> DIRECTORY.getBytes(StandardCharsets.UTF_8),
                new SavedText(),
                new YamlPolicyCompiler(),
                new DirectoryFiles());
        FileState state =
                files.imported(files.stateOf(new YamlPolicyCompiler().compile("old", old)), List.of(Path.of("d.yaml")));
        Snapshot before = state.snapshot();
        Snapshot after = state.under("new", next, new YamlPolicyCompiler().compile("new", next))
                .snapshot();
        PolicyDiff diff = new PolicyDiff(before.policy(), after.policy());
        int changed = 0;
        for (String id : List.of("u", "v", "w")) {
            Principal who = Principal.of(new SubjectId(id), "user");
            Optional<Difference> reported =
                    diff.subjects(before, after, Instant.EPOCH).of(who.id());
            Plan was = before.pdp(Instant.EPOCH).plan(who, DO);
            Plan is = after.pdp(Instant.EPOCH).plan(who, DO);
            for (Resource resource : resources(id)) {
                boolean allowed = is.check(resource).permitted();
                if (allowed != was.check(resource).permitted()) {
                    changed++;
                    assertThat(diff.isEmpty()).as("%s%n%s", old, next).isFalse();
                    assertThat(reported.map(allowed ? Difference::gains : Difference::losses)
                                    .orElse(List.of()))
                            .as("%s on %s%n%s%n%s", id, resource, old, next)
                            .isNotEmpty();
                }
            }
        }
        return changed;
    }

    private static List<Resource> resources(String owner) {
        List<Resource> all = List.of(Resource.ANY);
        Map<String, List<?>> values = Map.of(
                "p",
                Arrays.asList("a", "b", "c", null),
                "q",
                Arrays.asList("a", "c", null),
                "by",
                Arrays.asList(owner, null),
                "n",
                Arrays.asList(0L, 1L, 2L, 3L, null));
        for (Map.Entry<String, List<?>> attribute : values.entrySet()) {
            all = all.stream()
                    .flatMap(resource ->
                            attribute.getValue().stream().map(value -> resource.with(attribute.getKey(), value)))
                    .toList();
        }
        return all;
    }

    private Object[] parts() {
        return new Object[] {
            pick("union", "nearest"),
            pick("p", "[p, q]", "{first: [p, q]}", "{first: [q, p]}"),
            reach(),
            random.nextBoolean(),
            condition(2),
            reach(),
            condition(1),
            random.nextBoolean(),
            reach(),
            condition(1),
            pick("allow", "deny"),
            condition(2),
            pick("scope.on", "has(scope.on)", "has(scope.on) && !scope.on")
        };
    }

    private String reach() {
        return pick("scope", "subtree", "global");
    }

    private String condition(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 5)) {
            case 0 -> "resource.n " + pick("<", "<=", ">", ">=", "==", "!=") + " " + pick("1", "2");
            case 1 ->
                pick(
                        "has(resource.n)",
                        "resource.n in [1, 2]",
                        "resource.n in []",
                        "1 < resource.n",
                        "resource.by == subject.id");
            case 2 -> "!(" + condition(depth - 1) + ")";
            default -> "(" + condition(depth - 1) + pick(" && ", " || ") + condition(depth - 1) + ")";
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
