package dev.ambit.application.input;

import dev.ambit.domain.input.Text;

/** Every change has a reason: the one its author gave, or a default. */
public final class Reasons {

    private Reasons() {}

    public static String or(String given, String otherwise) {
        return given.isBlank() ? otherwise : Text.prose("reason", given);
    }
}
