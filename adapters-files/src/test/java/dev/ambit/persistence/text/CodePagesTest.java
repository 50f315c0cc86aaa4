package dev.ambit.persistence.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample is the only word of its file that is not ASCII, which is the hardest case. */
class CodePagesTest {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-31j  | 山田 田中 佐藤 鈴木 東京 大阪 林 関 営業部 中村 伊藤 渡辺 さくら タナカ ﾀﾅｶ IT部門 本田
            windows-1250 | Dvořák Jiří Černý Kučera Němec Růžička Kateřina Ondřej Přemysl Bedřich Plzeň Kováč Ľubomír
            windows-1250 | Łódź Łukasz Michał Paweł Wałęsa Dąbrowski Kamiński Wiśniewski Żaneta Bożena Gdańsk Jędrzej
            windows-1250 | Petrović Đorđe Zupančič Győr Erdős Szűcs Ştefan Bucureşti Constanţa Bălan Ionică Świątek Zając
            ISO-8859-2   | Šimon Miloš Wiśniewski Dąbrowski Žofie
            windows-1251 | Иван Яна Ольга
            KOI8-R       | Иван
            windows-1253 | Άννα Ζωή
            windows-1254 | Yılmaz Ayşe Erdoğan Şahin Işık
            windows-1255 | דוד
            GBK          | 张伟 王芳 李娜
            Big5         | 陳大文 台北
            EUC-KR       | 김민수 서울
            EUC-JP       | 山田
            ISO-2022-JP  | 山田
            IBM850       | José Köln Müller
            x-MacRoman   | René Zürich
            """)
    void anotherCodePageIsRefusedAtItsLine(String charset, String words) {
        assertThat(words.split(" ", -1))
                .allSatisfy(word -> assertThatThrownBy(
                                () -> TextFile.read(fileWith(word).getBytes(Charset.forName(charset))), word)
                        .hasMessageStartingWith("line 2: ")
                        .hasMessageContaining("UTF-8"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Thérèse d’Hélène Šešelj Žižek Hélène Genève Ève Michèle François Noël Anaïs Loïc Maïa Benoît forêt août sûr où cœur Œuvre créée à çà",
                "Müller Größe Straße Österreich Öl Jääskeläinen Åsa år Søren Bjørn Tromsø Høeg Bøe Jomfruøer Støen Kjær Ærø Næss",
                "Muñoz Íñigo él ¿Qué? ¡Hola! Mª nº 1ª João Conceição Simões Guimarães Inês ciência irmã Antònia Niccolò",
                "Forlì più caffè è Guðrún Þór Hafþór Davíð Sigurður Novák Šárka Žofie Novotný poète MUÑOZ HÉLÈNE SØREN",
                "l’été d’État O’Brien ’s-Hertogenbosch “Oslo” “café” «à» «Été» „Haus“ – A–Z … € 5€ £5 20°C m³ km² CO² µg",
                "© ©Acme Acme® Acme™ ½ § §§ ± ‰ 3×4 • Ø Ø12 col·legi D´Angelo 5\u00a0€ oui\u00a0» É."
            })
    void windows1252IsStillReadWithoutBeingNamed(String words) {
        assertThat(words.split(" ", -1))
                .allSatisfy(word -> assertThat(TextFile.read(fileWith(word).getBytes(WESTERN)))
                        .isEqualTo(fileWith(word)));
    }

    @Test
    void oneUnusualNameAmongWesternOnesIsNoReasonToRefuse() {
        String text = "name\nHélène\nSøren\nMuñoz\nJoão\nTõnu\n";

        assertThat(TextFile.read(text.getBytes(WESTERN))).isEqualTo(text);
    }

    private static String fileWith(String word) {
        return "id,name,email\r\n1," + word + ",sample@example.org\r\n";
    }
}
