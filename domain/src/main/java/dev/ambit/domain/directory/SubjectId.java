package dev.ambit.domain.directory;

import dev.ambit.domain.input.Text;

/** The id of a subject, unique across subject types. */
public record SubjectId(String value) {
    /** The subject that the operator token acts as. */
    public static final SubjectId OPERATOR = new SubjectId("ambit.operator");

    /** Stands as the subject of every grant to holders. It is never stored, so no question finds its grants. */
    public static final SubjectId HOLDERS = new SubjectId("ambit.holders");

    public SubjectId {
        Text.id("subject", value);
    }

    /** Whether the id belongs to Ambit itself, so that no import or JWT may use it. */
    public boolean isReserved() {
        return value.startsWith(Text.RESERVED_PREFIX);
    }

    @Override
    public String toString() {
        return value;
    }
}
