package dev.ambit.application.directory;

import dev.ambit.application.access.Authority;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.directory.Scope;

/** @deprecated use {@link Scopes} */
@Deprecated
public final class ScopeEdits {
    private final dev.ambit.application.directory.edits.ScopeEdits edits;

    public ScopeEdits(Draft draft, Authority authority, GrantRepository grants) {
        this.edits = new dev.ambit.application.directory.edits.ScopeEdits(draft, authority, grants);
    }

    public Scope put(Scope asked, String reason) {
        return edits.put(asked, reason);
    }

    public void delete(Scope scope, String reason) {
        edits.delete(scope, reason);
    }

    public void settle() {
        edits.settle();
    }
}
