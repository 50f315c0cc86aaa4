package dev.ambit.domain.directory;

import dev.ambit.domain.input.Text;

/** The id of a subject, unique across subject types. */
public record SubjectId(String value) {
    /** The subject that the operator token acts as. */
    public static final SubjectId OPERATOR = new SubjectId("ambit.operator");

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
