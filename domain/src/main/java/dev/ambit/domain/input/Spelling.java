package dev.ambit.domain.input;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the valid name that a wrong one most likely meant. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 128;
    private static final int MOST_LISTED = 16;
    private static final int SHORTEST_STEM = 3;

    private Spelling() {}

    /**
     * A tail for a message: {@code "; did you mean 'view'?"} if a valid name is close, and else the valid names, or the
     * nearest of many. Empty when there are none.
     */
    public static String hint(String wrong, Collection<String> valid) {
        Optional<String> meant = meant(wrong, valid);
        if (meant.isPresent()) {
            return "; did you mean " + Text.quote(meant.get()) + "?";
        }
        List<String> names = valid.stream().distinct().sorted().toList();
        if (names.size() <= MOST_LISTED) {
            return names.isEmpty() ? "" : "; the valid names are " + quoted(names.stream());
        }
        return "; the " + names.size() + " valid names include "
                + quoted(names.stream()
                        .map(name -> Map.entry(name, distance(wrong, name)))
                        .sorted(Map.Entry.comparingByValue())
                        .limit(MOST_LISTED / 2)
                        .map(Map.Entry::getKey));
    }

    /** The nearest valid name of those that are a slip of the pen away, or differ only by an ending. */
    public static Optional<String> meant(String wrong, Collection<String> valid) {
        return nearest(
                wrong, valid.stream().filter(name -> isClose(wrong, name)).toList());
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

    private static boolean isClose(String wrong, String name) {
        String a = comparable(wrong);
        String b = comparable(name);
        int shorter = Math.min(a.length(), b.length());
        int longer = Math.max(a.length(), b.length());
        int edits = distance(a, b);
        return (edits < shorter && edits <= Math.max(1, longer / 3))
                || (shorter >= SHORTEST_STEM && (a.startsWith(b) || b.startsWith(a)));
    }

    private static String quoted(Stream<String> names) {
        return names.map(Text::quote).collect(Collectors.joining(", "));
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
