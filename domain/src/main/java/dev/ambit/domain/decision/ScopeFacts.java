package dev.ambit.domain.decision;

/** Knows the attributes of a grant's scope, and leaves all others open. A global grant has none. */
record ScopeFacts(Directory directory, @Nullable ScopeId scope, Instant now) implements Facts {

    @Override
    public Term valueOf(Term.Attribute attribute) {
        return attribute.source() == Term.Source.SCOPE
                ? attribute.valued(directory.inherited(scope, attribute.name()))
                : attribute;
    }
}
