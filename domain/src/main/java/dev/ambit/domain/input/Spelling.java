package dev.ambit.domain.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the valid name that a wrong one most likely meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 128;

    private Spelling() {}

    /** A tail for a message, such as {@code "; did you mean 'view'?"}; empty when there are no valid names. */
    public static String hint(String wrong, Collection<String> valid) {
        return nearest(wrong, valid)
                .map(name -> distance(wrong, name) <= Math.max(2, name.length() / 2)
                        ? "; did you mean " + Text.quote(name) + "?"
                        : "; the nearest valid name is " + Text.quote(name))
                .orElse("");
    }

    public static Optional<String> nearest(String wrong, Collection<String> valid) {
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : valid) {
            int distance = distance(wrong, name);
            if (best == null || distance < least || (distance == least && name.compareTo(best) < 0)) {
                best = name;
                least = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Edits between two names, ignoring letter case; swapping two neighbours is one edit. */
    private static int distance(String first, String second) {
        String a = comparable(first);
        String b = comparable(second);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }
}
