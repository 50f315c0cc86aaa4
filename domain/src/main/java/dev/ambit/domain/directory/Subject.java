package dev.ambit.domain.directory;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.Text;
import org.jspecify.annotations.Nullable;

/**
 * A person or a service. Name and email are empty where they are not known.
 *
 * @param home the scope whose administrators manage it, under a policy that delegates subjects
 * @param source what first stored it
 */
public record Subject(
        SubjectId id,
        String type,
        String name,
        String email,
        boolean active,
        Attributes attributes,
        @Nullable ScopeId home,
        Source source) {
    public static final String DEFAULT_TYPE = "user";
    public static final Subject OPERATOR =
            new Subject(SubjectId.OPERATOR, "system", "Operator", "", true, Attributes.NONE);

    public Subject {
        Text.id("type", type);
        Text.prose("name", name);
        Text.prose("email", email);
    }

    public Subject(SubjectId id, String type, String name, String email, boolean active, Attributes attributes) {
        this(id, type, name, email, active, attributes, null, Source.LOCAL);
    }

    public Subject withActive(boolean other) {
        return new Subject(id, type, name, email, other, attributes, home, source);
    }

    public Subject withHome(@Nullable ScopeId other) {
        return new Subject(id, type, name, email, active, attributes, other, source);
    }

    public Subject withName(String other) {
        return new Subject(id, type, other, email, active, attributes, home, source);
    }

    public Subject withSource(Source other) {
        return new Subject(id, type, name, email, active, attributes, home, other);
    }
}
