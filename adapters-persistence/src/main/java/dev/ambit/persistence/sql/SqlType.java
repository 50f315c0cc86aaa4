package dev.ambit.persistence.sql;

import dev.ambit.domain.condition.AttributeType;
import java.math.BigInteger;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/** The types of columns and parameters. */
enum SqlType {
    TEXT("text"),
    BIGINT("bigint"),
    DOUBLE("double precision"),
    BOOLEAN("boolean"),
    TIMESTAMP("timestamptz"),
    TEXT_ARRAY("text[]"),
    UUID("uuid"),
    UUID_ARRAY("uuid[]"),
    BIGINT_ARRAY("bigint[]");

    private static final Pattern UUID_TEXT = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final Pattern INTEGER_TEXT = Pattern.compile("0|-?[1-9][0-9]{0,18}");

    private final String spelling;

    SqlType(String spelling) {
        this.spelling = spelling;
    }

    static SqlType of(AttributeType type) {
        return switch (type) {
            case STRING -> TEXT;
            case INT -> BIGINT;
            case DOUBLE -> DOUBLE;
            case BOOL -> BOOLEAN;
            case TIMESTAMP -> TIMESTAMP;
            case STRING_LIST -> TEXT_ARRAY;
        };
    }

    /** The types that a column may have to hold such an attribute. */
    static List<SqlType> holding(AttributeType type) {
        return switch (type) {
            case STRING -> List.of(TEXT, UUID, BIGINT);
            case STRING_LIST -> List.of(TEXT_ARRAY, UUID_ARRAY, BIGINT_ARRAY);
            default -> List.of(of(type));
        };
    }

    boolean isArray() {
        return element() != this;
    }

    /** The type itself if it is no array. */
    SqlType element() {
        return switch (this) {
            case TEXT_ARRAY -> TEXT;
            case UUID_ARRAY -> UUID;
            case BIGINT_ARRAY -> BIGINT;
            default -> this;
        };
    }

    String spelling() {
        return spelling;
    }

    /** {@code CAST} rather than {@code ::}, which binds tighter than the sign of a number that a driver writes in. */
    String cast(String expression) {
        return "CAST(" + expression + " AS " + spelling + ")";
    }

    String castArray(String expression) {
        return "CAST(" + expression + " AS " + spelling + "[])";
    }

    /** Whether PostgreSQL prints some value of this type as exactly this text. */
    boolean prints(String text) {
        return switch (this) {
            case UUID -> UUID_TEXT.matcher(text).matches();
            case BIGINT -> INTEGER_TEXT.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE;
            default -> true;
        };
    }
}
