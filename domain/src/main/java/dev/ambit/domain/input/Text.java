package dev.ambit.domain.input;

/** The rules for ids, names and free text. Each check returns its argument or throws {@link InvalidInput}. */
public final class Text {
    public static final int MAX_ID_LENGTH = 512;
    public static final int MAX_PROSE_LENGTH = 4096;

    /** Subjects, roles and resource types whose name starts with this belong to Ambit itself. */
    public static final String RESERVED_PREFIX = "ambit.";

    private static final int QUOTED_LENGTH = 80;

    private Text() {}

    /** Any text of 1 to 512 characters with no control character. */
    public static String id(String field, String id) {
        if (id.isEmpty()) {
            throw new InvalidInput(field, "must not be empty");
        }
        atMost(field, id, MAX_ID_LENGTH);
        for (int i = 0; i < id.length(); i++) {
            if (Character.isISOControl(id.charAt(i))) {
                throw new InvalidInput(field, "must not contain a control character");
            }
        }
        return storable(field, id);
    }

    /** The name of a type, an action or a role. */
    public static String name(String field, String name) {
        if (!isName(name)) {
            throw new InvalidInput(field, quote(name) + " is not a name: use letters, digits, '_', '.' and '-'");
        }
        return name;
    }

    public static boolean isName(String text) {
        return !text.isEmpty()
                && text.length() <= MAX_ID_LENGTH
                && text.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '.' || c == '-');
    }

    /** Free text, such as a display name or a reason. */
    public static String prose(String field, String text) {
        atMost(field, text, MAX_PROSE_LENGTH);
        return storable(field, text);
    }

    /** Refuses what PostgreSQL would reject or silently replace, since a check and its SQL must see the same text. */
    public static String storable(String field, String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == 0) {
                throw new InvalidInput(field, "must not contain the NUL character");
            }
            if (Character.isSurrogate(c) && !isPaired(text, i)) {
                throw new InvalidInput(field, "is not valid Unicode");
            }
        }
        return text;
    }

    /** The text in quotes for a message: shortened, and on one line. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        text.codePoints()
                .limit(QUOTED_LENGTH)
                .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? '?' : c)
                .forEach(quoted::appendCodePoint);
        return quoted.append(quoted.length() - 1 < text.length() ? "...'" : "'").toString();
    }

    private static boolean isPaired(String text, int at) {
        return Character.isHighSurrogate(text.charAt(at))
                ? at + 1 < text.length() && Character.isLowSurrogate(text.charAt(at + 1))
                : at > 0 && Character.isHighSurrogate(text.charAt(at - 1));
    }

    private static void atMost(String field, String text, int limit) {
        if (text.length() > limit && text.codePointCount(0, text.length()) > limit) {
            throw new InvalidInput(field, "is longer than the limit of " + limit + " characters");
        }
    }
}
