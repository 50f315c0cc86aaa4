package dev.ambit.domain.carbon;

import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.InvalidInput;

/** One unit's year. */
public record Period(ScopeId unit, int year) {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 9999;

    public Period {
        checkYear(year);
    }

    public static int checkYear(int year) {
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw badYear();
        }
        return year;
    }

    public static int parseYear(String text) {
        if (!text.matches("[0-9]{4}")) {
            throw badYear();
        }
        return checkYear(Integer.parseInt(text));
    }

    private static InvalidInput badYear() {
        return new InvalidInput("year", "must be from " + FIRST_YEAR + " to " + LAST_YEAR);
    }
}
