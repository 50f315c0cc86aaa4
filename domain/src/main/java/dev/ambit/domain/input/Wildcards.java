package dev.ambit.domain.input;

import dev.ambit.domain.api.Internal;

/** Patterns in which {@code *} stands for any run of characters. */
@Internal
public final class Wildcards {
    private Wildcards() {}

    /** Takes each literal piece at its first fit, which is right when {@code *} is the only wildcard. */
    public static boolean match(String pattern, String name) {
        String[] pieces = pattern.split("\\*", -1);
        if (pieces.length == 1) {
            return pattern.equals(name);
        }
        if (!name.startsWith(pieces[0])) {
            return false;
        }
        int from = pieces[0].length();
        for (int i = 1; i < pieces.length - 1; i++) {
            int at = name.indexOf(pieces[i], from);
            if (at < 0) {
                return false;
            }
            from = at + pieces[i].length();
        }
        String last = pieces[pieces.length - 1];
        return name.length() - last.length() >= from && name.endsWith(last);
    }
}
