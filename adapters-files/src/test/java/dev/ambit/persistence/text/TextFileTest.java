package dev.ambit.persistence.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @Test
    void aWorkbookOrBinaryDataIsRefusedByName() {
        assertRefused("PK\003\004\024\000".getBytes(ISO_8859_1), ".xlsx");
        assertRefused("id,name\nab\000c\n".getBytes(ISO_8859_1), "line 2: the file holds binary data");
    }

    @Test
    void mixedOrForeignEncodingsAreRefusedAndNotGarbled() {
        assertRefused("Z\303\274rich\r\nGen\350ve".getBytes(ISO_8859_1), "line 2: the file is UTF-8 but");
        assertRefused("name\nМосква".getBytes(Charset.forName("windows-1251")), "line 2: the encoding is neither");
        assertRefused("name\n弛尔幻磷".getBytes(Charset.forName("GBK")), "line 2: the encoding is neither");
        assertRefused("name\nZ\237rich".getBytes(ISO_8859_1), "line 2: the encoding is neither");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeReadsTheSameWithAndWithoutAMark(String encoding) throws IOException {
        String text = "id,name\r\n1,Zoë 東京 😀\n".repeat(1000);
        for (String mark : new String[] {"", "\uFEFF"}) {
            byte[] bytes = (mark + text).getBytes(Charset.forName(encoding));
            StringWriter streamed = new StringWriter();
            TextFile.reader(bytes).transferTo(streamed);
            assertThat(TextFile.read(bytes)).isEqualTo(text).isEqualTo(streamed.toString());
        }
    }

    @Test
    void anAccentLateInTheFileStillSelectsWindows1252() {
        String text = "plain\n".repeat(5000) + "créée, 5 €";
        assertThat(TextFile.read(text.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(text);
        assertThat(TextFile.read("".getBytes(UTF_8))).isEmpty();
    }

    private static void assertRefused(byte[] bytes, String message) {
        assertThatThrownBy(() -> TextFile.read(bytes))
                .isInstanceOf(UnreadableText.class)
                .hasMessageContaining(message);
    }
}
