package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Certainty;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The subjects who could be permitted something, as a question for an index of grants. Each still has to be checked.
 *
 * @param everyone whether a rule may allow it to subjects with no grant
 * @param anywhere roles that may allow it wherever they are granted
 * @param placed roles that may allow it if granted globally or at one of the {@code scopes}
 */
public record Candidates(boolean everyone, Set<RoleName> anywhere, Set<RoleName> placed, Set<String> scopes) {

    static Candidates of(Plan plan, Resource resource) {
        try {
            return narrowed(plan, resource);
        } catch (InvalidInput e) {
            // A stored value has the wrong type. The checks that read it deny, and the others may still permit.
            return new Candidates(true, Set.of(), Set.of(), Set.of());
        }
    }

    private static Candidates narrowed(Plan plan, Resource resource) {
        QuestionFacts facts = plan.facts().on(resource);
        DecisionInputs inputs = facts.effective().inputs();
        Permission permission = plan.permission();
        ResourceType type = plan.type();
        Principal brought = facts.effective().principal();
        Candidates found = new Candidates(
                !brought.claimedRoles().isEmpty()
                        || !brought.passedGrants().isEmpty()
                        || inputs.policy().rulesFor(permission).stream().anyMatch(rule -> mayAllow(rule, plan, facts)),
                new HashSet<>(),
                new HashSet<>(),
                new HashSet<>());
        Stream.concat(
                        inputs.policy().roles().stream(),
                        inputs.directory().customRoles().map(CustomRole::role))
                .forEach(role -> {
                    found.note(role.name(), role, permission);
                    inputs.policy()
                            .substitutions()
                            .forEach(s -> found.note(role.name(), s.replacing(role.name()), permission));
                });
        if (type != null) {
            for (String place : placesOf(type.placementFor(permission.action()), facts)) {
                found.scopes.add(place); // A provider's grant may be at a scope that is not stored.
                Scope scope = inputs.directory().scope(place);
                inputs.directory()
                        .lineage(scope == null ? null : scope.id())
                        .forEach(s -> found.scopes.add(s.id().value()));
            }
        }
        return found;
    }

    /** The scope ids that the counting scope attributes name, as far as the facts know them. */
    static List<String> placesOf(Placement placement, Facts facts) {
        List<String> places = new ArrayList<>(1);
        for (Term.Attribute attribute : placement.attributes()) {
            if (facts.valueOf(attribute) instanceof Term.Literal literal) {
                (literal.value() instanceof List<?> list ? list : List.of(literal.value()))
                        .forEach(place -> places.add((String) place));
                if (placement.firstOnly()) {
                    break;
                }
            }
        }
        return places;
    }

    /** Folds the rule with everything but the subject put in. */
    private static boolean mayAllow(Rule rule, Plan plan, QuestionFacts facts) {
        Facts anySubject = new Facts() {
            @Override
            public Term valueOf(Term.Attribute attribute) {
                return attribute.source() == Term.Source.SUBJECT ? attribute : facts.valueOf(attribute);
            }

            @Override
            public Instant now() {
                return facts.now();
            }
        };
        return rule.effect() == Rule.Effect.ALLOW
                && Certainty.of(rule.when().on(plan.permission().type()).bind(anySubject)) != Condition.Constant.FALSE;
    }

    private void note(RoleName name, @Nullable Role countsAs, Permission permission) {
        if (countsAs != null) {
            countsAs.allowancesFor(permission).forEach(a -> (a.reach() == Reach.GLOBAL ? anywhere : placed).add(name));
        }
    }
}
