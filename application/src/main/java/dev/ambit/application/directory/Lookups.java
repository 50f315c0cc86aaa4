package dev.ambit.application.directory;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts names to many ids at once. What the caller may not see is left out, exactly as what is not stored. */
public final class Lookups {
    public static final int MOST_IDS = 1000;

    /** A scope, and whether the caller may see one directly below it. */
    public record Placed(Scope scope, boolean hasChildren) {}

    /** The scopes include those above the ones asked for, up to the first that the caller may not see. */
    public record Found(List<Placed> scopes, List<Subject> subjects) {}

    private final Access access;

    public Lookups(Access access) {
        this.access = access;
    }

    public Found find(Caller caller, List<ScopeId> scopes, List<SubjectId> subjects) {
        if (scopes.size() + subjects.size() > MOST_IDS) {
            throw new InvalidInput("", "Ask for at most " + MOST_IDS + " ids at once");
        }
        return access.read(
                caller,
                (snapshot, guard) -> new Found(
                        scopes.isEmpty() ? List.of() : scopes(scopes, snapshot, guard.sieve(BuiltIns.VIEW_SCOPES)),
                        subjects.isEmpty()
                                ? List.of()
                                : subjects(subjects, snapshot, guard.sieve(BuiltIns.VIEW_SUBJECTS))));
    }

    private static List<Placed> scopes(List<ScopeId> ids, Directory directory, Predicate<Resource> permitted) {
        Predicate<@Nullable Scope> visible = scope -> scope != null && permitted.test(AdminResources.of(scope));
        Map<ScopeId, Placed> found = new LinkedHashMap<>();
        for (ScopeId id : ids) {
            for (Scope scope : directory.lineage(id)) {
                if (found.containsKey(scope.id()) || !visible.test(scope)) {
                    break;
                }
                boolean hasChildren = directory.children(scope.id()).stream()
                        .anyMatch(child -> visible.test(directory.scope(child.value())));
                found.put(scope.id(), new Placed(scope, hasChildren));
            }
        }
        return List.copyOf(found.values());
    }

    private static List<Subject> subjects(List<SubjectId> ids, Directory directory, Predicate<Resource> permitted) {
        return ids.stream()
                .distinct()
                .map(directory::account)
                .filter(Objects::nonNull)
                .map(Account::subject)
                .filter(subject -> permitted.test(AdminResources.of(subject)))
                .toList();
    }
}
