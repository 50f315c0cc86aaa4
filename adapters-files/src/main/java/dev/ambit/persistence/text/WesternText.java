package dev.ambit.persistence.text;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells Windows-1252 from the other code pages, whose bytes decode as it too. Only spelling can: "Dvořák" in
 * Windows-1250 reads as "Dvoøák", which no Western language would write. It only raises a doubt and never picks a code
 * page, since a wrong pick would garble names in silence.
 */
final class WesternText {
    private static final Charset CP932 = Charset.forName("windows-31j");
    private static final int MOST_WORDS = 50_000;
    private static final int LONGEST_WORD = 200;
    /** An odd name among this many that are plainly Western is just an odd name. */
    private static final int WESTERN_PER_ODD = 3;

    /** Binary data, and most words in Mac, DOS, Cyrillic or Asian code pages. One is enough. */
    private static final Pattern NEVER =
            Pattern.compile("[\\x01-\\x08\\x0E-\\x19]|(?:[a-z][ŽŠ]|[A-Za-z][Ÿ‚ƒ„†‡ˆ‰])[a-z]|[À-ÿ]{5}|[¡-ÿ]{6}");

    private static final Pattern ODD_SIGNS = anyOf(
            // Central European letters that are signs here: Ł ł ą ż Ż ľ ş and, in ISO 8859-2, š ś Š Ž.
            "[£¥¦¯¼ª][a-zà-ÿ]|\\p{L}[£¥¦¯³¹¾¼¿±¶¡]\\p{L}|^[³¿¶¹¾]\\p{Ll}|^[©®]\\p{Ll}",
            "\\p{L}{3}[³¹¾¿¶±]|\\p{L}{2}º\\p{Ll}{2}|\\p{L}{4}º",
            // Mac and DOS.
            "\\p{Ll}[ŽŠŸ‚„]|Ÿ\\p{Ll}|[A-Za-z][“”][a-z]|[ƒ†‡ˆ˜][\\p{L}¡-ÿ]",
            // A word in another script, which has no ASCII letter.
            "[¢-¨¬¯±¶¸÷][À-ÿ]|[À-ÖØ-öø-ÿ]{4}|^(?=.*[À-ÿ])(?:[¡-ÿ]{4,}|[¢-ÿ&&[^«»¿]]{3})$");

    /** Western letters in places where their languages do not put them, after the letters that they stand for. */
    private static final Pattern ODD_LETTERS = anyOf(
            /* č */ "è[aeiouáéíóúýkš]|[aeáíý]è|[iou]è$",
            /* ř */ "(?:[aeioáéíóú]|ou)ø|ø[áéíý]|(?<!s)[bdpt]ø[ei][bcdjkmstz]",
            /* ě ů */ "[ìù]\\p{L}",
            /* ň ď */ "[aeouáí]ò|ò[aeoá]|(?<![aeouéè])ï",
            /* ć đ */ "[aeiouœ]æ|^ð|^æw",
            /* ę ń */ "ê[bdgk]|iê[^n]|[crs]zê|ñ(?![aeiouáéíóú])",
            /* ś */ "[aeiouy]œ|^œ[clmprw]",
            /* ő ű */ "õ(?!e)|û[bdgjksvz]|[tyz]û",
            /* ă ţ */ "ã[bcdfghjklmnprtvþ]|[cgsz]ã$|[aeiouâ]þ|þ[aei]?$",
            /* ğ ı ş */ "oðl|doða|yý|ý.*ý|þý[kmnr]$|^þa[bhf]");

    /** The letters that Windows-1250 has others for. */
    private static final Pattern ONLY_WESTERN = Pattern.compile("[àãåæèêìïðñòõøùûþœ]");

    /** Two kanji or kana in a row, or a word in half-width kana. */
    private static final Pattern JAPANESE = Pattern.compile("[\\u3000-\\u9FFF]{2}|^[\\uFF66-\\uFF9F]{3,}$");

    /** Such as "Hélène", whose accents pair up with the next letters as two rare kanji. */
    private static final Pattern SPELT_AS_WESTERN = Pattern.compile("(?:[A-Za-z]+’)?[A-Za-zÀ-ÿŠŒŽ][a-zß-ÿšœž]+");

    /** A run of bytes that are not all ASCII, as Windows-1252 reads it. */
    record Word(int line, String text) {}

    private WesternText() {}

    /** The first word that speaks against Windows-1252, unless the file as a whole speaks for it. */
    static Optional<Word> doubt(byte[] bytes) {
        List<Word> words = words(bytes);
        List<Word> odd = words.stream().filter(word -> isOdd(word.text())).toList();
        long western = words.stream()
                .filter(word -> ONLY_WESTERN.matcher(lower(word.text())).find() && !isOdd(word.text()))
                .count();
        return words.stream()
                .filter(word -> NEVER.matcher(word.text()).find())
                .findFirst()
                .or(() -> odd.stream().findFirst().filter(first -> (long) odd.size() * WESTERN_PER_ODD > western))
                .or(() -> japanese(words));
    }

    private static boolean isOdd(String word) {
        return ODD_SIGNS.matcher(word).find()
                || ODD_LETTERS.matcher(lower(word)).find();
    }

    /**
     * In Western text nearly every accent at the end of a word is invalid as cp932. A word of one character counts too,
     * unless it could be an accent and a small letter, as in "år".
     */
    private static Optional<Word> japanese(List<Word> words) {
        if (words.stream().anyMatch(word -> asCp932(word).contains("\uFFFD"))) {
            return Optional.empty();
        }
        return words.stream()
                .filter(word -> !SPELT_AS_WESTERN.matcher(word.text()).matches())
                .filter(word -> JAPANESE.matcher(asCp932(word)).find()
                        || (asCp932(word).length() == 1 && word.text().matches(".[^a-z]")))
                .findFirst();
    }

    private static String asCp932(Word word) {
        return new String(word.text().getBytes(TextFile.WINDOWS_1252), CP932);
    }

    /** Spaces, digits and signs end a word, but for a sign that could be the second byte of a cp932 character. */
    private static List<Word> words(byte[] bytes) {
        List<Word> words = new ArrayList<>();
        int line = 1;
        int start = 0;
        boolean ascii = true;
        for (int i = 0; i <= bytes.length && words.size() < MOST_WORDS; i++) {
            int b = i < bytes.length ? bytes[i] & 0xFF : ' ';
            boolean control = b < '\t' || (b > '\r' && b < 0x1A);
            boolean sign = "@[\\]^_`{|}~".indexOf(b) >= 0 && (i == 0 || bytes[i - 1] >= 0);
            if ((b >= '@' && !sign) || control) {
                ascii &= b < 0x80 && !control;
                continue;
            }
            if (!ascii) {
                words.add(new Word(
                        line, new String(bytes, start, Math.min(i - start, LONGEST_WORD), TextFile.WINDOWS_1252)));
            }
            if (b == '\r' || (b == '\n' && (i == 0 || bytes[i - 1] != '\r'))) {
                line++;
            }
            start = i + 1;
            ascii = true;
        }
        return words;
    }

    private static String lower(String word) {
        return word.toLowerCase(Locale.ROOT);
    }

    private static Pattern anyOf(String... patterns) {
        return Pattern.compile(String.join("|", patterns));
    }
}
