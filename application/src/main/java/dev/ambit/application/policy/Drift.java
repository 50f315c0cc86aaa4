package dev.ambit.application.policy;

import dev.ambit.application.directory.GrantRules;
import dev.ambit.application.directory.References;
import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.ResourceType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Finds what is stored or served and would lose its meaning under a new policy. */
final class Drift {
    private final Draft draft;
    private final Policy next;
    private final List<String> uses = new ArrayList<>();
    private long unlisted;

    Drift(Draft draft, Policy next) {
        this.draft = draft;
        this.next = next;
    }

    void routes(Map<String, List<Permission>> routes) {
        routes.forEach((route, permissions) -> permissions.stream()
                .filter(permission -> !next.catalog().defines(permission))
                .forEach(permission -> note("the route " + route + " needs the permission " + permission)));
    }

    /** Returns the custom roles as compiled under the new policy. */
    List<CustomRole> customRoles(PolicyCompiler compiler) {
        List<CustomRole> compiled = new ArrayList<>();
        draft.customRoles()
                .forEach(role -> attempt(() -> "the custom role " + role.key(), () -> {
                    if (next.role(role.key().name()) != null) {
                        throw new InvalidInput("", "it would shadow the new policy's role of that name");
                    }
                    compiled.add(new CustomRole(
                            role.scope(),
                            role.definition(),
                            compiler.compile(role.key().name(), role.definition(), next)));
                }));
        return compiled;
    }

    void grants() {
        draft.base()
                .accounts()
                .flatMap(account -> account.grants().stream())
                .filter(grant -> !grant.terms().validity().isOver(draft.now()))
                .forEach(grant -> attempt(
                        () -> "the grant " + grant.id() + " of " + grant.terms().role() + " to "
                                + grant.terms().subject(),
                        () -> {
                            GrantRules.check(grant.terms(), draft, next);
                            requireAttributesKept(grant.terms().narrowing());
                        }));
    }

    /** A grant for one type would stop matching if that type lost an attribute, though another type kept it. */
    private void requireAttributesKept(Narrowing narrowing) {
        String type = narrowing.resourceType();
        ResourceType was = type == null ? null : draft.policy().catalog().type(type);
        if (was == null) {
            return;
        }
        ResourceType becomes = References.type(next.catalog(), "resource.type", was.name());
        narrowing.where().forEach((name, entry) -> {
            if (entry.mode() != Narrowing.Mode.ALL
                    && was.attributes().containsKey(name)
                    && !becomes.attributes().containsKey(name)) {
                throw new InvalidInput("where." + name, was.name() + " would no longer have this attribute");
            }
        });
    }

    void tokens() {
        draft.base().tokens().forEach(token -> {
            List<String> patterns = token.permissions();
            if (patterns != null && !token.isExpired(draft.now())) {
                attempt(
                        () -> "the token " + token.id() + " of " + token.subject(),
                        () -> next.catalog().expand("permissions", patterns));
            }
        });
    }

    /** A stored value of another type than the one declared would make every decision that reads it fail. */
    void storedValues(ResourceRepository resources) {
        Catalog catalog = next.catalog();
        draft.base()
                .scopes()
                .forEach(scope -> attempt(
                        () -> "the scope " + scope.id(),
                        () -> References.checkTypes(scope.attributes(), catalog.attributes(Term.Source.SCOPE))));
        draft.base()
                .accounts()
                .map(Account::subject)
                .forEach(subject -> attempt(
                        () -> "the subject " + subject.id(),
                        () -> References.checkTypes(subject.attributes(), catalog.attributes(Term.Source.SUBJECT))));
        for (ResourceType type : catalog.types()) {
            ResourceType was = draft.policy().catalog().type(type.name());
            if (was == null
                    || !was.attributes()
                            .entrySet()
                            .containsAll(type.attributes().entrySet())) {
                resources.forEach(
                        type.name(),
                        resource -> attempt(
                                () -> "the resource " + resource.key(),
                                () -> References.checkTypes(resource.attributes(), type.attributes())));
            }
        }
    }

    /** Throws {@link BadFile} listing the uses, if there are any. */
    void requireNone(String fileName) {
        if (unlisted > 0) {
            uses.add(unlisted + " more");
        }
        if (!uses.isEmpty()) {
            Mistake.Place file = new Mistake.Place(fileName, 0, 0);
            throw new BadFile(uses.stream()
                    .map(use -> new Mistake(file, "does not fit " + use))
                    .toList());
        }
    }

    private void attempt(Supplier<String> user, Runnable check) {
        try {
            check.run();
        } catch (InvalidInput | Refused e) {
            note(user.get() + ": " + e.getMessage());
        }
    }

    private void note(String use) {
        if (uses.size() < BadFile.MAX_MISTAKES) {
            uses.add(use);
        } else {
            unlisted++;
        }
    }
}
