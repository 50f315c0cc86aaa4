package dev.ambit.domain.input;

import static java.util.Map.entry;

import dev.ambit.domain.api.Internal;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;

/** The names that people and their programs give to encodings. */
@Internal
public final class Encodings {
    /** Java takes these for IBM's code pages, or for a standard that lacks letters which Windows saves under its name. */
    private static final Map<String, String> MEANT = Map.ofEntries(
            entry("cp932", "windows-31j"),
            entry("shiftjis", "windows-31j"),
            entry("sjis", "windows-31j"),
            entry("cp949", "x-windows-949"),
            entry("euckr", "x-windows-949"),
            entry("cp950", "x-windows-950"),
            entry("big5", "x-windows-950"),
            entry("cp874", "x-windows-874"),
            entry("gb2312", "GBK"),
            entry("latin1", "windows-1252"),
            entry("iso88591", "windows-1252"),
            entry("latin2", "ISO-8859-2"),
            entry("macintosh", "x-MacRoman"),
            entry("macroman", "x-MacRoman"),
            entry("utf8sig", "UTF-8"));

    private Encodings() {}

    /** Throws {@link InvalidInput} for a name that is none. */
    public static Charset named(String field, String name) {
        try {
            return Charset.forName(
                    MEANT.getOrDefault(name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", ""), name.strip()));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput(
                    field, Text.quote(name) + " is not an encoding such as utf-8, windows-1250 or cp932");
        }
    }
}
