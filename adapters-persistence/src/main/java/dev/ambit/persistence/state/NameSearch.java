package dev.ambit.persistence.state;

import dev.ambit.persistence.database.Select;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a text in some columns, whatever its case and accents. PostgreSQL's own {@code lower} knows only ASCII under the
 * C locale, and ICU and {@code unaccent} may be missing, so each query brings the letters that it needs folded.
 */
final class NameSearch {
    private static final String ACCENTS = "[\u0300-\u036f]";

    /** Letters that Unicode does not take apart, and what a keyboard without them types. */
    private static final String MARKED = "łøđðħŧ’";

    private static final String UNMARKED = "loddht'";
    private static final Map<String, String> LIGATURES = Map.of("ß", "ss", "æ", "ae", "œ", "oe", "þ", "th");

    /** Each character that folds to another. Those with a case all lie in the first two planes. */
    private static final int[] FOLDING =
            IntStream.range(0, 0x20000).filter(c -> fold(c) != c).toArray();

    private NameSearch() {}

    /** Narrows the list, unless the search is null. Only a database in UTF-8 can normalize. */
    static void narrow(Select select, @Nullable String search, boolean utf8, String... columns) {
        String folded = search == null ? "" : fold(search);
        if (!utf8 || folded.isEmpty()) {
            select.where(inAny(columns, column -> "lower(" + column + ")", "lower(:search)"), "search", search);
            return;
        }
        int[] from = Arrays.stream(FOLDING)
                .filter(c -> folded.indexOf(fold(c)) >= 0 || LIGATURES.containsKey(Character.toString(fold(c))))
                .toArray();
        int[] to = Arrays.stream(from).map(NameSearch::fold).toArray();
        select.where(inAny(columns, NameSearch::foldedInSql, ":search"), "search", folded)
                .bind("accents", ACCENTS)
                .bind("unfolded", new String(from, 0, from.length))
                .bind("folded", new String(to, 0, to.length));
    }

    /** strpos has no wildcards, so a search for 5% finds just that. */
    private static String inAny(String[] columns, UnaryOperator<String> folding, String search) {
        return Arrays.stream(columns)
                .map(column -> "strpos(" + folding.apply(column) + ", " + search + ") > 0")
                .collect(Collectors.joining(" OR "));
    }

    /** The same steps as {@link #fold(String)}, with a short cut for ASCII. */
    private static String foldedInSql(String column) {
        String sql =
                "translate(normalize(regexp_replace(normalize(#, NFKD), :accents, '', 'g'), NFC), :unfolded, :folded)";
        for (Map.Entry<String, String> ligature : LIGATURES.entrySet()) {
            sql = "replace(" + sql + ", '" + ligature.getKey() + "', '" + ligature.getValue() + "')";
        }
        return ("CASE WHEN octet_length(#) = length(#) THEN lower(#) ELSE " + sql + " END")
                .replace("#", column + " COLLATE \"C\"");
    }

    private static String fold(String text) {
        String bare = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll(ACCENTS, "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(c -> Character.toString(fold(c)))
                .map(letter -> LIGATURES.getOrDefault(letter, letter))
                .collect(Collectors.joining());
    }

    /** By way of the capital, so that a final sigma and a dotless i meet their kin. */
    private static int fold(int character) {
        int lower = Character.toLowerCase(Character.toUpperCase(character));
        int marked = MARKED.indexOf(lower);
        return marked < 0 ? lower : UNMARKED.charAt(marked);
    }
}
