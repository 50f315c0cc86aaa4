package dev.ambit.files.policy;

import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.When;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Expands patterns, conditions and includes against one catalog. Each of them multiplies a short text, so they share
 * one budget, which bounds the time and the memory that a policy can take.
 */
final class Expansion {
    private static final int MAX_ENTRIES = 2_000_000;

    private final Vocabulary vocabulary;
    private final Wording wording;
    private final Function<String, RuntimeException> tooLarge;
    private final Map<String, List<Permission>> matches = new HashMap<>();
    private long entries;

    Expansion(Vocabulary vocabulary, Wording wording, Function<String, RuntimeException> tooLarge) {
        this.wording = wording;
        this.vocabulary = vocabulary;
        this.tooLarge = tooLarge;
    }

    /** {@code sites} gives the place of a field such as {@code allow[0].when}. */
    Role role(RoleName name, RoleDefinition definition, List<Role> included, Function<String, Site> sites) {
        List<Allowance> allowances = new ArrayList<>();
        for (RoleDefinition.Entry entry : definition.allow()) {
            String path = "allow[" + allowances.size() + "].";
            if (entry.permissions().isEmpty()) {
                sites.apply(path + "permissions").report(Site.WHOLE, "must name at least one permission");
            }
            Set<Permission> permissions = matching(entry.permissions(), path + "permissions", sites);
            permissions.removeAll(matching(entry.except(), path + "except", sites));
            When when = when(entry.when(), ConditionUse.ALLOWANCE, permissions, sites.apply(path + "when"));
            allowances.add(new Allowance(name, allowances.size(), permissions, entry.reach(), entry.own(), when));
        }
        return new Role(name, definition.description(), definition.at(), definition.hides(), included, allowances);
    }

    List<Permission> matching(String pattern, Site site) {
        List<Permission> matched = matches.get(pattern);
        if (matched == null) {
            spend(pattern.contains("*") ? vocabulary.catalog().types().size() : 0);
            matched = vocabulary.catalog().matching(pattern);
            matches.put(pattern, matched);
        }
        if (matched.isEmpty()) {
            vocabulary.reportUnmatched(pattern, site);
        }
        spend(matched.size());
        return matched;
    }

    When when(String source, ConditionUse use, Set<Permission> permissions, Site site) {
        if (source.isEmpty()) {
            return When.ALWAYS;
        }
        List<String> types =
                permissions.stream().map(Permission::type).distinct().toList();
        ConditionCompiler compiler = compiler(source, use, site);
        return new When(source, compiler.onEach(types), compiler.expanded().orElse(source));
    }

    ConditionCompiler compiler(String source, ConditionUse use, Site site) {
        return new ConditionCompiler(wording.spell(source, site), use, vocabulary, this::spend);
    }

    long spent() {
        return entries;
    }

    void spend(long more) {
        entries += more;
        if (entries > MAX_ENTRIES) {
            throw tooLarge.apply("expands to more than the limit of " + MAX_ENTRIES
                    + " entries, counting what each pattern matches and what each role includes");
        }
    }

    private Set<Permission> matching(List<String> patterns, String field, Function<String, Site> sites) {
        Set<Permission> permissions = new LinkedHashSet<>();
        for (int i = 0; i < patterns.size(); i++) {
            permissions.addAll(matching(patterns.get(i), sites.apply(field + "[" + i + "]")));
        }
        return permissions;
    }
}
