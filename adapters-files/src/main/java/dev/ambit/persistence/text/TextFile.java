package dev.ambit.persistence.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, else the encoding that
 * the sender names, else Windows-1252 if the text reads as that.
 */
public final class TextFile {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** UTF-32 comes first, because its little-endian mark starts like that of UTF-16. */
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    private static final Map<String, String> BINARY = Map.of(
            "PK\003\004", "a workbook (.xlsx, .ods) or a zip archive",
            "\320\317\021\340", "an Excel workbook (.xls) or another Office document",
            "%PDF-", "a PDF document",
            "\037\213", "a gzip archive");

    private static final String SAVE_AGAIN = "save it as UTF-8 text";
    private static final int CHUNK = 8192;
    private static final char ESCAPE = 0x1B;
    private static final byte DOS_END_OF_FILE = 0x1A;

    private final byte[] bytes;
    private final int start;
    private final int length;
    private final Charset charset;

    private TextFile(byte[] bytes, int start, Charset charset) {
        boolean endMark = !isWide(charset) && bytes.length > start && bytes[bytes.length - 1] == DOS_END_OF_FILE;
        this.bytes = bytes;
        this.start = start;
        this.length = bytes.length - start - (endMark ? 1 : 0);
        this.charset = charset;
    }

    /**
     * The whole text, without its byte-order mark and with its line ends as they are.
     *
     * @throws UnreadableText if the bytes are not text, or not in one known encoding
     */
    public static String read(byte[] bytes) {
        return of(bytes).text();
    }

    /** Like {@link #read}, but holds no copy. The bytes are checked first, so the reader never fails halfway. */
    public static Reader reader(byte[] bytes) {
        return of(bytes).open();
    }

    /** At most so many characters from the start of the text. */
    public static String head(byte[] bytes, int characters) {
        return of(bytes).head(characters);
    }

    public String text() {
        return new String(bytes, start, length, charset);
    }

    public String head(int characters) {
        CharBuffer head = CharBuffer.allocate(characters);
        try (Reader reader = open()) {
            int count = 1;
            while (head.hasRemaining() && count > 0) {
                count = reader.read(head);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return head.flip().toString();
    }

    /**
     * For a sender who can name the encoding, and is told so when it is in doubt. A byte-order mark counts before it.
     *
     * @param encoding null if they named none
     * @throws UnreadableText if the bytes are not text, or not in that encoding
     */
    public static TextFile of(byte[] bytes, @Nullable Charset encoding) {
        return of(
                bytes,
                encoding,
                SAVE_AGAIN
                        + ", or name its encoding, as in encoding=windows-1250 or encoding=cp932 (--encoding of import and serve)");
    }

    static TextFile of(byte[] bytes) {
        return of(bytes, null, SAVE_AGAIN);
    }

    private static TextFile of(byte[] bytes, @Nullable Charset encoding, String advice) {
        BINARY.forEach((signature, kind) -> {
            if (startsWith(bytes, 0, signature.getBytes(ISO_8859_1))) {
                throw new UnreadableText(0, "the file is " + kind + ", not text; save it as text, such as CSV UTF-8");
            }
        });
        TextFile file = detect(bytes);
        if (encoding != null && file.start == 0 && !isWide(file.charset)) {
            // Nearly any bytes decode in a code page, so a wrong name would garble UTF-8 in silence.
            if (!encoding.equals(UTF_8) && file.charset.equals(UTF_8) && isUtf8BeyondAscii(bytes)) {
                throw new UnreadableText(0, "the file is UTF-8, not " + encoding + "; leave the encoding out");
            }
            TextFile named = new TextFile(bytes, 0, encoding);
            named.check("the file is not " + encoding + " here; name another encoding, or " + SAVE_AGAIN);
            return named;
        }
        if (file.charset.equals(WINDOWS_1252)) {
            String problem = "the encoding is neither Unicode nor, it seems, Windows-1252";
            file.check(problem + "; " + advice);
            WesternText.doubt(bytes).ifPresent(word -> {
                throw new UnreadableText(
                        word.line(),
                        problem + ", in which this line has " + UnreadableText.quote(word.text()) + "; " + advice);
            });
        } else {
            file.check("the file is " + file.charset + " but is cut short or changes encoding here; " + advice);
        }
        return file;
    }

    private static boolean isWide(Charset charset) {
        return charset.name().contains("UTF-16") || charset.name().contains("UTF-32");
    }

    public static boolean isUtf8BeyondAscii(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(CHUNK);
        long characters = 0;
        while (in.hasRemaining()) {
            if (decoder.decode(in, out.clear(), true).isError()) {
                return false;
            }
            characters += out.position();
        }
        return characters < bytes.length;
    }

    public Reader open() {
        return new InputStreamReader(new ByteArrayInputStream(bytes, start, length), charset);
    }

    private static TextFile detect(byte[] bytes) {
        for (Charset charset : UNICODE) {
            byte[] mark = "\uFEFF".getBytes(charset);
            int start = 0;
            // A tool that adds a mark does not always look for one.
            while (startsWith(bytes, start, mark)) {
                start += mark.length;
            }
            if (start > 0) {
                return new TextFile(bytes, start, charset);
            }
        }
        Charset best = UTF_8;
        long mostBytes = 0;
        int sample = Math.min(bytes.length, CHUNK);
        for (Charset wide : UNICODE.subList(0, 4)) {
            // Separators, digits and keys are ASCII in every language, and only the right width and order show them.
            String text = new String(bytes, 0, sample, wide);
            long ascii = text.chars().filter(c -> c >= '\t' && c < 0x7F).count();
            long explained = ascii * "a".getBytes(wide).length;
            if (explained > mostBytes && ascii * 10 >= text.length() && (ascii > 2 || explained == sample)) {
                best = wide;
                mostBytes = explained;
            }
        }
        return new TextFile(bytes, 0, mostBytes > 0 || isMostlyUtf8(bytes) ? best : WINDOWS_1252);
    }

    /** UTF-8 with a damaged byte must be refused: as Windows-1252, all its other accents would be garbled. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(CHUNK);
        long balance = 0;
        while (in.hasRemaining()) {
            CoderResult result = decoder.decode(in, out.clear(), true);
            for (int i = 0; i < out.position(); i++) {
                balance += out.get(i) > 0x7F ? 1 : 0;
            }
            if (result.isError()) {
                balance--;
                in.position(in.position() + result.length());
            }
        }
        return balance >= 0;
    }

    private void check(String whenUndecodable) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, start, length);
        CharBuffer out = CharBuffer.allocate(CHUNK);
        int line = 1;
        char previous = ' ';
        while (in.hasRemaining()) {
            CoderResult result = decoder.decode(in, out.clear(), true);
            out.flip();
            for (int i = 0; i < out.limit(); i++) {
                char c = out.get(i);
                if (c == 0) {
                    throw new UnreadableText(line, "the file holds binary data (a NUL byte); save it as UTF-8 text");
                }
                // ISO 2022 is all ASCII, and shifts to Japanese or Korean with this pair.
                if (previous == ESCAPE && c == '$') {
                    throw new UnreadableText(line, whenUndecodable);
                }
                if (c == '\r' || (c == '\n' && previous != '\r')) {
                    line++;
                }
                previous = c;
            }
            if (result.isError()) {
                throw new UnreadableText(line, whenUndecodable);
            }
        }
    }

    private static boolean startsWith(byte[] bytes, int from, byte[] prefix) {
        int to = from + prefix.length;
        return to <= bytes.length && Arrays.equals(bytes, from, to, prefix, 0, prefix.length);
    }
}
