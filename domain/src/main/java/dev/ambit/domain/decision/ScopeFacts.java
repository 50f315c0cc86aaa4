package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.ScopeId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Knows the attributes of a grant's scope, and leaves all others open. A global grant has none. */
@Internal
public record ScopeFacts(Directory directory, @Nullable ScopeId scope, Instant now) implements Facts {

    @Override
    public Term valueOf(Term.Attribute attribute) {
        return attribute.source() == Term.Source.SCOPE
                ? attribute.valued(directory.inherited(scope, attribute.name()))
                : attribute;
    }
}
