package dev.ambit.files.directory;

import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.RoleName;
import java.util.HashMap;
import java.util.Map;

/** Gives equal values one instance, since a large file says the same few things a million times. */
final class SharedValues {
    private static final int RECENT = 1 << 14;

    private final Map<String, SubjectId> subjects = new HashMap<>();
    private final Map<String, ScopeId> scopes = new HashMap<>();
    private final Map<String, RoleName> roles = new HashMap<>();
    /** Of fixed size, because most names and dates occur once and must cost nothing more. */
    private final Object[] recent = new Object[RECENT];

    SubjectId subject(String id) {
        return subjects.computeIfAbsent(id, SubjectId::new);
    }

    ScopeId scope(String id) {
        return scopes.computeIfAbsent(id, ScopeId::new);
    }

    RoleName role(String name) {
        return roles.computeIfAbsent(name, RoleName::new);
    }

    <T> T of(Class<T> type, T value) {
        int hash = value.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (RECENT - 1);
        if (!value.equals(recent[slot])) {
            recent[slot] = value;
        }
        return type.cast(recent[slot]);
    }

    String text(String text) {
        return of(String.class, text);
    }
}
