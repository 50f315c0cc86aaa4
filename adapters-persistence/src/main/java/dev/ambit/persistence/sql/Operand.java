package dev.ambit.persistence.sql;

/** A column, or an expression that stands for one, with its type in the database. */
record Operand(String sql, SqlType type) {

    /**
     * An array as its elements' canonical text. That lets {@code varchar[]} and {@code uuid[]} meet the array operators;
     * on {@code text[]} it does nothing, so indexes work.
     */
    String value() {
        return type.isArray() ? SqlType.TEXT_ARRAY.cast(sql) : sql;
    }

    /** The canonical text of a column that holds a string attribute. */
    String text() {
        return type == SqlType.TEXT ? sql : SqlType.TEXT.cast(sql);
    }
}
