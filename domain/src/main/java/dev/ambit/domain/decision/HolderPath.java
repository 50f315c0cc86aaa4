package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.ScopeId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a subject comes to be among a grant's holders: the scope of each grant on the way, from their own onwards. */
@Internal
public final class HolderPath {
    /** The way to everyone, which takes no grant. */
    static final HolderPath EMPTY = new HolderPath(null, null);

    private final @Nullable HolderPath before;
    private final @Nullable ScopeId last;
    private final int length;

    private HolderPath(@Nullable HolderPath before, @Nullable ScopeId last) {
        this.before = before;
        this.last = last;
        this.length = before == null ? 0 : before.length + 1;
    }

    HolderPath then(@Nullable ScopeId scope) {
        return new HolderPath(this, scope);
    }

    int length() {
        return length;
    }

    /** A global grant on the way has no scope to name. */
    List<ScopeId> scopes() {
        Deque<ScopeId> scopes = new ArrayDeque<>();
        for (HolderPath at = this; at != null; at = at.before) {
            if (at.last != null) {
                scopes.push(at.last);
            }
        }
        return List.copyOf(scopes);
    }
}
