package dev.ambit.domain.policy;

import dev.ambit.domain.api.Internal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A named bundle of allowances, with those of the roles it includes already taken in. */
public final class Role {
    /** The entry of {@code at} that stands for no scope. */
    public static final String GLOBAL = "global";

    private final RoleName name;
    private final String description;
    private final List<String> at;
    private final boolean hides;
    private final List<Role> includes;
    private final List<Allowance> allowances;
    private final Map<Permission, List<Allowance>> byPermission = new HashMap<>();

    /** An empty {@code at} means anywhere. */
    public Role(
            RoleName name,
            String description,
            List<String> at,
            boolean hides,
            List<Role> includes,
            List<Allowance> own) {
        this(
                name,
                description,
                at,
                hides,
                includes,
                Stream.concat(own.stream(), includes.stream().flatMap(role -> role.allowances.stream())));
    }

    private Role(
            RoleName name,
            String description,
            List<String> at,
            boolean hides,
            List<Role> includes,
            Stream<Allowance> all) {
        this.name = name;
        this.includes = List.copyOf(includes);
        this.description = description;
        this.at = List.copyOf(at);
        this.hides = hides;
        this.allowances = all.distinct().toList();
        for (Allowance allowance : allowances) {
            for (Permission permission : allowance.permissions()) {
                byPermission.computeIfAbsent(permission, p -> new ArrayList<>()).add(allowance);
            }
        }
        byPermission.replaceAll((permission, list) -> List.copyOf(list));
    }

    /** A role that allows the permissions with every default. */
    public static Role allowing(RoleName name, String description, Collection<Permission> permissions) {
        Allowance all = new Allowance(name, 0, new LinkedHashSet<>(permissions), Reach.SUBTREE, false, When.ALWAYS);
        return new Role(name, description, List.of(), true, List.of(), List.of(all));
    }

    public RoleName name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** The scope types where it can be granted; empty for anywhere. */
    public List<String> at() {
        return at;
    }

    /** Whether it can be granted at a scope of this type or, given null, globally. */
    public boolean admits(@Nullable String scopeType) {
        return at.isEmpty()
                || (scopeType == null ? at.contains(GLOBAL) : !scopeType.equals(GLOBAL) && at.contains(scopeType));
    }

    public boolean hides() {
        return hides;
    }

    /** For the PDP alone. */
    public List<Allowance> allowances() {
        return allowances;
    }

    /** For the PDP alone. */
    public List<Allowance> allowancesFor(Permission permission) {
        return byPermission.getOrDefault(permission, List.of());
    }

    /** The roles that it includes, directly or not. They are not kept, since a long chain would take its square. */
    @Internal
    public Set<RoleName> included() {
        Set<RoleName> found = new HashSet<>();
        Deque<Role> waiting = new ArrayDeque<>(includes);
        for (Role role = waiting.poll(); role != null; role = waiting.poll()) {
            if (found.add(role.name)) {
                waiting.addAll(role.includes);
            }
        }
        return found;
    }

    @Internal
    public Set<RoleName> includedDirectly() {
        return includes.stream().map(Role::name).collect(Collectors.toSet());
    }

    /** Whether whoever has this role holds the named one. */
    @Internal
    public boolean countsAs(RoleName role) {
        return name.equals(role) || (!includes.isEmpty() && included().contains(role));
    }

    /** The same role with these allowances and included roles in place of its own. */
    @Internal
    public Role limitedTo(List<Allowance> fewer, Set<RoleName> stillIncluded) {
        List<Role> bare = stillIncluded.stream()
                .map(role -> new Role(role, "", List.of(), false, List.of(), List.of()))
                .toList();
        return new Role(name, description, at, hides, bare, fewer.stream());
    }
}
