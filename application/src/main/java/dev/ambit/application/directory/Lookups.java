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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts names to many ids at once. What the caller may not see is left out, exactly as what is not stored. */
public final class Lookups {
    public static final int MOST_IDS = 1000;

    /**
     * A scope, and whether the caller may see one directly below it.
     *
     * @param hasOtherChildren the same, without the leaves of the type that was to be left out
     */
    public record Placed(Scope scope, boolean hasChildren, boolean hasOtherChildren) {
        public Placed(Scope scope, boolean hasChildren) {
            this(scope, hasChildren, hasChildren);
        }
    }

    /** The scopes include those above the ones asked for, up to the first that the caller may not see. */
    public record Found(List<Placed> scopes, List<Subject> subjects) {}

    private final Access access;

    public Lookups(Access access) {
        this.access = access;
    }

    public Found find(Caller caller, List<ScopeId> scopes, List<SubjectId> subjects) {
        return find(caller, scopes, subjects, null);
    }

    /** The type means what it does in a {@link DirectoryListings.ScopeQuery}, so a tree can tell which branches open. */
    public Found find(Caller caller, List<ScopeId> scopes, List<SubjectId> subjects, @Nullable String withoutLeaves) {
        if (scopes.size() + subjects.size() > MOST_IDS) {
            throw new InvalidInput("", "Ask for at most " + MOST_IDS + " ids at once");
        }
        return access.read(
                caller,
                (snapshot, guard) -> new Found(
                        scopes.isEmpty()
                                ? List.of()
                                : scopes(scopes, withoutLeaves, snapshot, guard.sieve(BuiltIns.VIEW_SCOPES)),
                        subjects.isEmpty()
                                ? List.of()
                                : subjects(subjects, snapshot, guard.sieve(BuiltIns.VIEW_SUBJECTS))));
    }

    private static List<Placed> scopes(
            List<ScopeId> ids, @Nullable String withoutLeaves, Directory directory, Predicate<Resource> permitted) {
        Predicate<@Nullable Scope> visible = scope -> scope != null && permitted.test(AdminResources.of(scope));
        Function<Scope, Stream<Scope>> children = scope -> directory.children(scope.id()).stream()
                .map(child -> directory.scope(child.value()))
                .filter(visible);
        Predicate<Scope> hasChildren = scope -> children.apply(scope).findAny().isPresent();
        Map<ScopeId, Placed> found = new LinkedHashMap<>();
        for (ScopeId id : ids) {
            for (Scope scope : directory.lineage(id)) {
                if (found.containsKey(scope.id()) || !visible.test(scope)) {
                    break;
                }
                boolean hasOthers = children.apply(scope)
                        .anyMatch(child -> !child.type().equals(withoutLeaves) || hasChildren.test(child));
                found.put(scope.id(), new Placed(scope, hasOthers || hasChildren.test(scope), hasOthers));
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
