package dev.ambit.persistence.text;

import java.util.Locale;
import java.util.Set;

/** Yes and no as English, French and German spreadsheets write them. */
public final class Booleans {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y", "1", "vrai", "oui", "wahr", "ja");
    private static final Set<String> NO = Set.of("false", "f", "no", "n", "0", "faux", "non", "falsch", "nein");

    private Booleans() {}

    /** Throws {@link UnreadableText} for any other word. */
    public static boolean parse(String text) {
        String word = Records.trim(text).toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw UnreadableText.ofValue(text, "is neither true nor false; write true or false");
        }
        return YES.contains(word);
    }
}
