package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.ScopeId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a question tells about its subject, its circumstances and its resource.
 *
 * @param scope the scope of the grant whose allowance is being folded
 * @param complete whether an attribute of the resource that is not told is unknown, rather than still open
 * @param anyCircumstances whether to leave the action and the context open, as a permission map must
 */
record QuestionFacts(
        Standing standing,
        Circumstances circumstances,
        boolean anyCircumstances,
        @Nullable ScopeId scope,
        Resource resource,
        boolean complete)
        implements Facts {

    static QuestionFacts of(Standing standing, Circumstances circumstances) {
        return new QuestionFacts(standing, circumstances, false, null, Resource.ANY, false);
    }

    static QuestionFacts inAnyCircumstances(Standing standing) {
        return new QuestionFacts(standing, Circumstances.NONE, true, null, Resource.ANY, false);
    }

    QuestionFacts at(@Nullable ScopeId grantScope) {
        return new QuestionFacts(standing, circumstances, anyCircumstances, grantScope, resource, complete);
    }

    QuestionFacts on(Resource record) {
        return new QuestionFacts(standing, circumstances, anyCircumstances, scope, record, true);
    }

    QuestionFacts onAnyLike(Resource partial) {
        return new QuestionFacts(standing, circumstances, anyCircumstances, scope, partial, false);
    }

    @Override
    public Term valueOf(Term.Attribute attribute) {
        String name = attribute.name();
        return switch (attribute.source()) {
            case RESOURCE -> ofResource(attribute);
            case SUBJECT -> ofSubject(attribute);
            case SCOPE -> attribute.valued(standing.pdp().directory().inherited(scope, name));
            case ACTION ->
                anyCircumstances
                        ? attribute
                        : attribute.valued(circumstances.action().get(name));
            case CONTEXT ->
                anyCircumstances
                        ? attribute
                        : attribute.valued(circumstances.context().get(name));
        };
    }

    @Override
    public Instant now() {
        return standing.pdp().now();
    }

    private Term ofSubject(Term.Attribute attribute) {
        String name = attribute.name();
        if (name.equals(Term.Attribute.ID)) {
            return new Term.Literal(standing.principal().id().value());
        }
        Attributes properties = standing.principal().properties();
        return attribute.valued((properties.gives(name) ? properties : standing.stored()).get(name));
    }

    private Term ofResource(Term.Attribute attribute) {
        String name = attribute.name();
        boolean isId = name.equals(Term.Attribute.ID);
        if (isId && resource.id() != null) {
            return new Term.Literal(resource.id());
        }
        Object given = resource.given().get(name);
        if (given != null || resource.given().gives(name)) {
            return attribute.valued(given);
        }
        if (resource.stored() != null && !isId) {
            return attribute.valued(resource.stored().get(name));
        }
        return complete ? Term.Unknown.VALUE : attribute;
    }
}
