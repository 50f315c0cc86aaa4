package dev.ambit.domain.policy;

import dev.ambit.domain.input.Text;
import java.util.List;

/** A custom role as its author wrote it, kept so that it can be compiled again under each new policy. */
public record RoleDefinition(
        String description, List<String> at, List<String> includes, boolean hides, List<Entry> allow) {

    public RoleDefinition {
        Text.prose("description", description);
        at.forEach(type -> Text.id("at", type));
        at = List.copyOf(at);
        includes = List.copyOf(includes);
        allow = List.copyOf(allow);
    }

    /** An allowance as written; {@code when} is empty where there is none. */
    public record Entry(List<String> permissions, List<String> except, Reach reach, boolean own, String when) {
        public Entry {
            permissions = List.copyOf(permissions);
            except = List.copyOf(except);
            Text.storable("when", when);
        }
    }
}
