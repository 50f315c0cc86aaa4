package dev.ambit.architecture.promises;

import dev.ambit.bootstrap.offline.FileState;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.decision.PassedGrant;
import dev.ambit.domain.decision.Pdp;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.persistence.policy.YamlPolicyCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that a policy and a directory give: what patterns match, where permissions are placed, and who may do what. It
 * goes through every permission of the running Ambit, so one that came later shows as soon as anybody gets it.
 */
@SuppressWarnings(
        "deprecation") // The recorder runs this on a released jar, so it uses the names that every release has.
final class GivenAccess {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    private static final List<String> PATTERNS =
            List.of("*:*", "*:view", "ambit.*:*", "ambit.*:view", "ambit.*:edit", "ambit.grants:*", "ambit.s*:e*");

    private final FileState state;
    private final Catalog catalog;
    private final Pdp pdp;
    private final List<String> scopes;
    private final Facts facts = new Facts();

    private GivenAccess(FileState state) {
        this.state = state;
        this.catalog = state.snapshot().policy().catalog();
        this.pdp = state.snapshot().pdp(NOW);
        this.scopes = state.snapshot()
                .scopes()
                .map(scope -> scope.id().value())
                .sorted()
                .toList();
    }

    /** Of the {@code policy.yaml} and the {@code directory.yaml} in a folder. */
    static Facts in(Path folder) throws IOException {
        return of(compile(Files.readString(folder.resolve("policy.yaml"))), folder);
    }

    static Policy compile(String text) {
        return new YamlPolicyCompiler().compile("policy.yaml", text);
    }

    static Facts of(Policy policy, Path folder) {
        GivenAccess access = new GivenAccess(FileState.of(policy).with(folder.resolve("directory.yaml")));
        PATTERNS.forEach(access::describe);
        access.state.snapshot().accounts().forEach(account -> {
            Subject subject = account.subject();
            access.describe("subject " + subject.id().value(), Principal.of(subject.id(), subject.type()));
        });
        return access.facts;
    }

    private void describe(String pattern) {
        for (Permission permission : catalog.matching(pattern)) {
            facts.about("pattern " + pattern).add(permission.toString());
            Placement placement = catalog.type(permission.type()).placementFor(permission.action());
            List<String> names =
                    placement.attributes().stream().map(Term.Attribute::name).toList();
            facts.about("placements").add(permission + " by " + (placement.firstOnly() ? "the first of " : "") + names);
        }
        if (!pattern.equals("ambit.*:*") && !pattern.equals("ambit.grants:*")) {
            return;
        }
        List<ScopeId> places = new ArrayList<>();
        places.add(null);
        scopes.stream().limit(1).map(ScopeId::new).forEach(places::add);
        for (ScopeId scope : places) {
            String what = pattern + (scope == null ? "" : " at " + scope.value());
            List<Limits> limits = List.of(Limits.of(List.of(pattern), scope, catalog));
            describe(
                    "operator's token for " + what,
                    new Principal(
                            SubjectId.OPERATOR,
                            Subject.OPERATOR.type(),
                            Attributes.NONE,
                            List.of(),
                            List.of(),
                            limits));
            PassedGrant passed = new PassedGrant(
                    PassedGrant.roleOf(catalog.expand("permissions", List.of(pattern))),
                    scope,
                    Validity.ALWAYS,
                    Narrowing.NONE);
            describe(
                    "passed grant of " + what,
                    new Principal(
                            new SubjectId("visitor"), "user", Attributes.NONE, List.of(), List.of(passed), List.of()));
        }
    }

    private void describe(String who, Principal principal) {
        facts.about(who);
        for (ResourceType type : catalog.types()) {
            Map<String, Resource> resources = resources(type, principal);
            for (Permission permission : type.permissions()) {
                Plan plan = pdp.plan(principal, permission);
                List<String> permitted = resources.keySet().stream()
                        .filter(name -> plan.check(resources.get(name)).permitted())
                        .toList();
                if (!permitted.isEmpty()) {
                    facts.about(who)
                            .add(permission + " on "
                                    + (permitted.size() == resources.size() ? "all" : String.join(", ", permitted)));
                }
            }
        }
    }

    /** One of which nothing is known, one in each scope, the same as the principal's own, and the stored ones. */
    private Map<String, Resource> resources(ResourceType type, Principal principal) {
        Map<String, Resource> resources = new TreeMap<>(Map.of("unplaced", Resource.ANY));
        for (String scope : scopes) {
            // Every text names the scope, so that whichever attribute comes to place the type has it.
            Map<String, Object> given = new LinkedHashMap<>();
            type.attributes().forEach((name, kind) -> {
                if (kind == AttributeType.STRING || kind == AttributeType.STRING_LIST) {
                    given.put(name, kind == AttributeType.STRING ? scope : List.of(scope));
                }
            });
            Resource placed = Resource.of(scope, Attributes.of(given));
            resources.put("@" + scope, placed);
            Stream.ofNullable(type.owner())
                    .forEach(owner -> resources.put(
                            "own@" + scope,
                            placed.with(owner.name(), principal.id().value())));
        }
        state.resources().forEach((key, stored) -> {
            if (key.type().equals(type.name())) {
                resources.put(
                        "#" + key.id(), Resource.of(key.id(), Attributes.NONE).withStored(stored));
            }
        });
        return resources;
    }
}
