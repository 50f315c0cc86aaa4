package dev.ambit.domain.policy;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A custom role as its author wrote it, kept so that it can be compiled again under each new policy.
 *
 * @param delegated whether it was saved without {@code escalate}, and so gains nothing from a later policy
 * @param ceiling the most that it may allow; null until a policy changes what a delegated role would mean
 */
public record RoleDefinition(
        String description,
        List<String> at,
        List<String> includes,
        boolean hides,
        List<Entry> allow,
        boolean delegated,
        @Nullable Ceiling ceiling) {

    public RoleDefinition {
        Text.prose("description", description);
        at.forEach(type -> Text.id("at", type));
        at = List.copyOf(at);
        includes = List.copyOf(includes);
        allow = List.copyOf(allow);
    }

    public RoleDefinition(
            String description, List<String> at, List<String> includes, boolean hides, List<Entry> allow) {
        this(description, at, includes, hides, allow, false, null);
    }

    public RoleDefinition asWritten() {
        return new RoleDefinition(description, at, includes, hides, allow);
    }

    public RoleDefinition asDelegated(@Nullable Ceiling most) {
        return new RoleDefinition(description, at, includes, hides, allow, true, most);
    }

    /** An allowance as written; {@code when} is empty where there is none. */
    public record Entry(List<String> permissions, List<String> except, Reach reach, boolean own, String when) {
        public Entry {
            permissions = List.copyOf(permissions);
            except = List.copyOf(except);
            Text.storable("when", when);
        }
    }

    /** All that a role allowed and included at one time, spelt out. */
    @Internal
    public record Ceiling(List<Entry> allow, List<String> includes) {
        public Ceiling {
            allow = List.copyOf(allow);
            includes = List.copyOf(includes);
        }
    }
}
