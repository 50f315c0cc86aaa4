package dev.ambit.domain.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.RoleName;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whom a grant goes to, if not to one subject: those who hold a role in a place, or everyone.
 *
 * @param role null for everyone
 * @param scope null for those who hold the role globally
 * @param below whether holding it at a scope below counts too
 */
public record Holders(@Nullable RoleName role, @Nullable ScopeId scope, boolean below) {
    public static final Holders EVERYONE = new Holders(null, null, false);

    public Holders {
        if (role == null && (scope != null || below)) {
            throw new InvalidInput("role", "is required");
        }
        if (below && scope == null) {
            throw new InvalidInput("below", "needs a scope to be below");
        }
    }

    /** The members of a group. */
    public static Holders group(ScopeId group) {
        return new Holders(BuiltIns.MEMBER.name(), group, false);
    }

    /** From the keys that files and requests give, of which {@code everyone} goes with no other. */
    public static Holders of(boolean everyone, @Nullable RoleName role, @Nullable ScopeId scope, boolean below) {
        if (everyone && (role != null || scope != null || below)) {
            throw new InvalidInput("everyone", "goes with no role, scope or below");
        }
        if (!everyone && role == null) {
            throw new InvalidInput("role", "is required, unless 'everyone' is true");
        }
        return everyone ? EVERYONE : new Holders(role, scope, below);
    }

    /** Throws {@link InvalidInput} unless a grant has exactly one of these keys. */
    @Internal
    public static void requireOneReceiver(boolean subject, boolean group, boolean holders) {
        if (!subject && !group && !holders) {
            throw new InvalidInput("subject", "is required, unless the grant has 'group' or 'holders'");
        }
        if (subject ? group || holders : group && holders) {
            throw new InvalidInput("", "A grant has only one of 'subject', 'group' and 'holders'");
        }
    }

    public boolean isEveryone() {
        return role == null;
    }

    /** As files, answers and rows all write it. */
    public Map<String, Object> asJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(role == null ? "everyone" : "role", role == null ? true : role.value());
        if (scope != null) {
            json.put("scope", scope.value());
        }
        if (below) {
            json.put("below", true);
        }
        return json;
    }

    @Override
    public String toString() {
        if (scope != null && equals(group(scope))) {
            return "the group " + scope;
        }
        return role == null
                ? "everyone"
                : "the holders of " + role
                        + (scope == null ? " (global)" : " at " + scope + (below ? " and below" : ""));
    }
}
