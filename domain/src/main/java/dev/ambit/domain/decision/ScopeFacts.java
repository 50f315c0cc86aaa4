package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Knows the attributes of a grant's scope, and leaves all others open. A global grant has none. */
@Internal
public record ScopeFacts(Directory directory, @Nullable ScopeId scope, Instant now) implements Facts {

    @Override
    public Term valueOf(Term.Attribute attribute) {
        return attribute.source() == Term.Source.SCOPE ? valueAt(directory, scope, attribute) : attribute;
    }

    /** A scope that is not stored has its id, and nothing else. */
    static Term valueAt(Directory directory, @Nullable ScopeId scope, Term.Attribute attribute) {
        if (scope == null || !attribute.isOwnField()) {
            return attribute.valued(directory.inherited(scope, attribute.name()));
        }
        if (attribute.equals(Term.Attribute.SCOPE_ID)) {
            return new Term.Literal(scope.value());
        }
        Scope stored = directory.scope(scope.value());
        return attribute.valued(stored == null ? null : stored.type());
    }
}
