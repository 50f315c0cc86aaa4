package dev.ambit.persistence.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
    @Test
    void aBrokenSheetIsRefusedWithItsLine() {
        assertRefused(" \n", "the file is empty");
        assertRefused("a,b\n1,2", "no header row");
        assertRefused("Title\nid,Full name,full-name", "line 2: the header has 'full-name' twice");
        assertRefused("id,name\n1,a\nID,Name", "line 3: the header row is repeated");
        assertRefused("id,name\n1,\"a\nb\"\n2,Doe, Jo", "line 4: too many cells: 'Jo'");
        assertRefused("id,kg\ntotal,Total SA\na,2\nTotal,2", "line 4: this looks like a row of totals");
        assertRefused("id\nana,Ana", "line 2: too many cells");
        assertRefused("id,name\n\n1,\"open\n2,b\n", "line 3: a quote");
        assertRefused("id,name\n1,\"open\n" + "2,b\n".repeat(300_000), "line 2: the row is longer");
    }

    @Test
    void everyMistakeIsReportedAndGoodRowsAreStillRead() {
        List<String> seen = new ArrayList<>();
        sheet("id,Active\n1,maybe\n2,yes,x\n3,no\n,yes\n5,\"no\n6,no")
                .forEachRow(
                        row -> seen.add(row.required("id") + row.bool("active").orElseThrow()),
                        mistake -> seen.add("line " + mistake.line()));
        assertThat(seen).containsExactly("line 2", "line 3", "3false", "line 5", "line 6");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,full_name\n0184,\"Doe, Jo\"\n2,",
                "ID;Full Name;;\r\n0184;Doe, Jo;;\r\n;;;\r\n2\r\n",
                "\"Unclosed title\n\n\tid\tFull-Name\r\t0184\t\u00a0Doe, Jo \r\t2\t\r",
                "Id;\nid;full name\n0184;Doe, Jo\n2;",
                "```csv\nid;full name\n0184;Doe, Jo\n2;\n```\n",
                "sep=:\nid:full name\n0184:Doe, Jo\n2:",
                "People, as of today\nid | full name\n0184 | \"Doe, Jo\" \n2 |"
            })
    void aSheetReadsTheSameHoweverItWasSaved(String text) {
        Sheet sheet = sheet(text);
        assertThat(sheet.columns()).extracting(Sheet.Column::name).containsExactly("id", "full_name");
        assertThat(sheet.rows()
                        .map(row ->
                                row.required("id") + "=" + row.text("full_name").orElse("")))
                .containsExactly("0184=Doe, Jo", "2=");
    }

    @Test
    void labelsAndLinesAreThoseOfTheFile() {
        Sheet sheet = sheet("Title\r\n\r\nId,Starts At\r\n\"a\r\nb\",\r\n\r\nc,\r\n");
        assertThat(sheet.columns()).contains(new Sheet.Column("starts_at", "Starts At"));
        assertThat(sheet.headerLine()).isEqualTo(3);
        assertThat(sheet.rows().map(Row::line)).containsExactly(4, 7);
    }

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> sheet(text).rows().toList())
                .isInstanceOf(UnreadableText.class)
                .hasMessageContaining(message);
    }

    private static Sheet sheet(String text) {
        return Sheet.read(text.getBytes(UTF_8), List.of("id"));
    }
}
