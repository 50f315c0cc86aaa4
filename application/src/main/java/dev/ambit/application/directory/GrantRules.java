package dev.ambit.application.directory;

import dev.ambit.application.input.Refused;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What makes the terms of a grant fit a policy and a directory. */
public final class GrantRules {

    private GrantRules() {}

    /** Throws {@link Refused}, naming the field, if they do not. */
    public static void check(GrantTerms terms, Directory directory, Policy policy) {
        Scope scope = terms.scope() == null ? null : References.scope(directory, "scope", terms.scope());
        checkPlace(role("role", terms.role(), terms.scope(), directory, policy), scope);
        Holders holders = terms.holders();
        if (holders != null && holders.role() != null) {
            if (holders.scope() != null) {
                References.scope(
                        directory,
                        holders.equals(Holders.group(holders.scope())) ? "group" : "holders.scope",
                        holders.scope());
            }
            role("holders.role", holders.role(), holders.scope(), directory, policy);
        }
        checkAttributes(terms.attributes(), policy.catalog().attributes(Term.Source.GRANT));
        Narrowing narrowing = terms.narrowing();
        if (narrowing.narrows()) {
            Catalog catalog = policy.catalog();
            ResourceType only = narrowing.resourceType() == null
                    ? null
                    : References.type(catalog, "resource.type", narrowing.resourceType());
            narrowing.where().forEach((attribute, entry) -> {
                // An attribute that only other types have is no mistake: the entry then matches nothing.
                Collection<ResourceType> types =
                        only != null && only.attributes().containsKey(attribute) ? List.of(only) : catalog.types();
                checkWhere(attribute, entry, types, catalog);
            });
        }
    }

    @Internal
    public static void checkPlace(Role role, @Nullable Scope scope) {
        if (!role.admits(scope == null ? null : scope.type())) {
            throw Refused.unprocessable(
                    "role: " + role.name() + " can be granted only at " + String.join(" or ", role.at()) + ", not "
                            + (scope == null
                                    ? "globally"
                                    : "at the " + scope.type() + " "
                                            + Text.quote(scope.id().value())));
        }
    }

    @Internal
    public static Role role(String field, RoleName name, @Nullable ScopeId at, Directory directory, Policy policy) {
        Role role = directory.roleAt(at, name, policy);
        if (role == null) {
            List<String> valid =
                    policy.roles().stream().map(r -> r.name().value()).toList();
            throw Refused.unprocessable(field + ": there is no role " + Text.quote(name.value())
                    + (at == null ? "" : " at " + Text.quote(at.value())) + Spelling.hint(name.value(), valid));
        }
        return role;
    }

    /** They are limits, so one that no condition can read is a mistake. */
    private static void checkAttributes(Attributes attributes, Map<String, AttributeType> declared) {
        for (String name : attributes.asMap().keySet()) {
            if (!declared.containsKey(name)) {
                throw Refused.unprocessable("attributes: the policy declares no grant attribute " + Text.quote(name)
                        + Spelling.hint(name, declared.keySet()));
            }
        }
        References.checkTypes(attributes, declared);
    }

    private static void checkWhere(
            String name, Narrowing.Entry entry, Collection<ResourceType> types, Catalog catalog) {
        if (entry.mode() == Narrowing.Mode.ALL) {
            return;
        }
        String field = "where." + name + ": ";
        List<AttributeType> declared = types.stream()
                .map(type -> type.attributes().get(name))
                .filter(Objects::nonNull)
                .toList();
        if (declared.isEmpty()) {
            List<String> valid = types.stream()
                    .flatMap(type -> type.attributes().keySet().stream())
                    .toList();
            throw Refused.unprocessable(field + "no resource type has this attribute" + Spelling.hint(name, valid));
        }
        Object value = entry.value();
        if (value != null && declared.stream().noneMatch(type -> type.accepts(value))) {
            throw Refused.unprocessable(
                    field + "the value must be of type " + declared.get(0).spelling());
        }
        if (value == null
                && !name.equals(Term.Attribute.ID)
                && !declared.contains(catalog.attributes(Term.Source.SUBJECT).get(name))) {
            throw Refused.unprocessable(field + "mode self needs a subject attribute of the same name and type");
        }
    }
}
