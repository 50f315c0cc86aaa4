package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Certainty;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import dev.ambit.domain.policy.Substitution;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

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
                brought.bringsGrants()
                        || inputs.policy().rulesFor(permission).stream().anyMatch(rule -> mayAllow(rule, plan, facts)),
                new HashSet<>(),
                new HashSet<>(),
                new HashSet<>());
        forEachMeaning(
                inputs,
                (name, role) -> role.allowancesFor(permission)
                        .forEach(allowance ->
                                (allowance.reach() == Reach.GLOBAL ? found.anywhere : found.placed).add(name)));
        if (type != null) {
            for (String place : placesOf(type.placementFor(permission.action()), facts)) {
                found.scopes.add(place); // A provider's grant may be at a scope that is not stored.
                Scope scope = inputs.directory().scope(place);
                inputs.directory()
                        .lineage(scope == null ? null : scope.id())
                        .forEach(s -> found.scopes.add(s.id().value()));
            }
        }
        return inputs.directory().countOfGrantsToHolders() == 0
                ? found
                : found.withHolders(inputs, permission, resource);
    }

    /** Adds the roles and scopes that make someone one of the holders to whom a grant that could allow it goes. */
    private Candidates withHolders(DecisionInputs inputs, Permission permission, Resource resource) {
        Directory directory = inputs.directory();
        Stream<Grant> near = anywhere.isEmpty()
                ? Stream.concat(
                        directory.grantsToHoldersGivingAt(null).stream(),
                        scopes.stream()
                                .filter(id -> directory.scope(id) != null)
                                .flatMap(id -> directory.grantsToHoldersGivingAt(new ScopeId(id)).stream()))
                : directory.grantsToHolders();
        HolderGraph graph = new HolderGraph(inputs.resolver());
        Set<Holders> upstream = graph.upstream(near.map(Grant::terms)
                .filter(terms -> terms.validity().contains(inputs.now()) && couldAllow(terms, permission, resource))
                .map(terms -> Objects.requireNonNull(terms.holders()))
                .toList());
        Set<RoleName> wanted = new HashSet<>();
        for (Holders holders : upstream) {
            if (holders.role() == null) {
                return new Candidates(true, anywhere, placed, scopes);
            }
            wanted.add(holders.role());
            graph.scopesOf(holders).forEach(scope -> scopes.add(scope.value()));
        }
        placed.addAll(wanted);
        forEachMeaning(inputs, (name, role) -> {
            if (wanted.contains(role.name()) || !Collections.disjoint(wanted, role.included())) {
                placed.add(name);
            }
        });
        return this;
    }

    private boolean couldAllow(GrantTerms terms, Permission permission, Resource resource) {
        Narrowing only = terms.narrowing();
        return (anywhere.contains(terms.role())
                        || (placed.contains(terms.role())
                                && (terms.scope() == null
                                        || scopes.contains(terms.scope().value()))))
                && (only.resourceType() == null || only.resourceType().equals(permission.type()))
                && (only.resourceId() == null
                        || resource.id() == null
                        || only.resourceId().equals(resource.id()));
    }

    /** Each role's name, with each role that a grant of it may count as. */
    private static void forEachMeaning(DecisionInputs inputs, BiConsumer<RoleName, Role> action) {
        Stream.concat(
                        inputs.policy().roles().stream(),
                        inputs.directory().customRoles().map(CustomRole::role))
                .forEach(role -> {
                    action.accept(role.name(), role);
                    for (Substitution substitution : inputs.policy().substitutions()) {
                        Role replacement = substitution.replacing(role.name());
                        if (replacement != null) {
                            action.accept(role.name(), replacement);
                        }
                    }
                });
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
}
