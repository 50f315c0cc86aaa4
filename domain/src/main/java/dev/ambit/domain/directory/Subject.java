package dev.ambit.domain.directory;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.Text;

/** A person or a service. Name and email are empty where they are not known. */
public record Subject(SubjectId id, String type, String name, String email, boolean active, Attributes attributes) {
    public static final String DEFAULT_TYPE = "user";
    public static final Subject OPERATOR =
            new Subject(SubjectId.OPERATOR, "system", "Operator", "", true, Attributes.NONE);

    public Subject {
        Text.id("type", type);
        Text.prose("name", name);
        Text.prose("email", email);
    }
}
