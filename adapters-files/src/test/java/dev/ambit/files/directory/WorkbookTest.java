package dev.ambit.files.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.directory.DirectoryFile.Entry;
import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.directory.EntryKind;
import dev.ambit.application.input.BadFile;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.files.policy.YamlPolicyCompiler;
import dev.ambit.persistence.text.Workbook;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbooks are written as XML here, so that they can hold what no spreadsheet would save. */
class WorkbookTest {
    private static final Catalog CATALOG =
            new YamlPolicyCompiler().compile("p", """
            ambit: 1
            attributes: {subject: {share: double}}
            resources: {task: {actions: [view], scope: unit}}
            """).catalog();
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String GRANTS = row("subject", "role", "scope", "expires_at");

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder relationships = new StringBuilder();
    private String properties = "";
    private String strings = "<si><r><t>a</t></r><r><t>na</t></r></si>";

    @Test
    void aSheetGivesWhatItsCsvWould() {
        sheet(
                "People",
                "visible",
                row("Staff list") + "<row/>" + row("ID", "E-mail?", "Email", "Active", "Share")
                        + row(
                                "<c t='s'><v>0</v></c>",
                                "<c t='e'><v>#N/A</v></c>",
                                " ana@example.org ",
                                "<c t='b'><v>0</v></c>",
                                "<c><v>0.30000000000000004</v></c>")
                        + row("<c><v>1.00123E5</v></c>")
                        + row(
                                "<c s='2'><v>184</v></c>",
                                "",
                                "<c t='str'><f>A1</f><v>b@example.org</v></c>",
                                "<c t='b'><f>A1</f><v>1</v></c>",
                                "<c><f>A1</f><v>1.234</v></c>"),
                "<mergeCells><mergeCell ref='A1:E1'/></mergeCells>");
        String csv = "id,email,active,share\nana,ana@example.org,no,0.3\n100123,,,\n0184,b@example.org,yes,1.234\n";

        DirectoryFile file = new DirectoryFiles()
                .read(
                        "p.xlsx",
                        bytes(),
                        DirectoryFileReader.Format.CSV,
                        CATALOG,
                        new DirectoryFileReader.Options(null, null, List.of("E-mail?")));

        List<Entry<Subject>> expected = read(csv.getBytes(UTF_8)).subjects();
        assertThat(file.subjects())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("file", "line")
                .isEqualTo(expected);
        assertThat(file.subjects()).extracting(Entry::line).containsExactly(4, 5, 6);
    }

    @ParameterizedTest
    @CsvSource({
        "false, 1, 47484, 2030-01-01T00:00:00Z",
        "true, 1, 46022, 2030-01-01T00:00:00Z",
        "false, 3, 47484.604166666, 2030-01-01T14:30:00Z"
    })
    void aDateIsReadWhateverItsFormat(boolean from1904, int style, String serial, Instant expected) {
        properties = "<workbookPr date1904='" + from1904 + "'/>";
        sheet(
                "Grants",
                "visible",
                GRANTS + row("ana", "lead", "a", "<c s='" + style + "'><v>" + serial + "</v></c>"),
                "");
        assertThat(read(bytes()).grants().get(0).value().terms().validity().expiresAt())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<c><f>A1</f><v/></c> | without its value",
                "<c><f>A1</f></c> | without its value",
                "<c t='e'><f>A1</f><v>#REF!</v></c> | is an error",
                "<c><v>1.2345678901234501E+17</v></c> | 15 digits",
                "<c><v>1E999999999</v></c> | 15 digits"
            })
    void aCellWithNoSureValueIsAMistakeAndNeverAGlobalGrant(String cell, String problem) {
        sheet("Grants", "visible", GRANTS + row("ana", "lead", cell), "");
        assertRefused(bytes(), ":2:", "column 'scope'", problem);
    }

    @Test
    void mergedCellsAreRefusedSinceAllButOneWouldBeEmpty() {
        sheet(
                "Grants",
                "visible",
                GRANTS + row("ana", "lead", "a") + row("ben", "lead"),
                "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>");
        assertRefused(bytes(), "'C2:C3' are merged");
    }

    @Test
    void everyVisibleSheetWithAHeaderIsRead() {
        sheet("Old", "hidden", GRANTS + row("eve", "lead", "a"), "");
        sheet("Notes", "visible", row("Ask Ana before you change this"), "");
        sheet("People", "visible", row("id", "email") + row("ana"), "");
        sheet("Grants", "visible", GRANTS, "");
        DirectoryFile file = read(bytes());
        assertThat(file.grants()).isEmpty();
        assertThat(file.subjects()).hasSize(1);
        assertThat(file.kinds()).containsExactlyInAnyOrder(EntryKind.SUBJECTS, EntryKind.GRANTS);

        sheet("More", "visible", GRANTS + row("ana", "lead", "a", "<c><v>47484</v></c>"), "");
        assertRefused(bytes(), "p.xlsx[More]:2:", "serial number");
    }

    @Test
    void whatIsNoWorkbookOfThisKindIsNamed() {
        assertRefused(Arrays.copyOf(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), 512), ".xls", "password");
        assertRefused(zip(Map.of("content.xml", "<a/>")), "not .xlsx");
        sheet("Notes", "visible", row("Nothing"), "");
        assertRefused(bytes(), "no header row");
        assertRefused(Arrays.copyOf(bytes(), bytes().length - 40), "cut short");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<c t='s'><v>2000000000</v></c> | damaged",
                "<c r='ZZZZZZ2'><v>1</v></c> | damaged",
                "<c r='ZZZ2'><v>1</v></c> | columns",
                "<c><v>one</v></c> | damaged"
            })
    void aCellThatWouldExhaustTheReaderIsRefused(String cell, String problem) {
        sheet("Grants", "visible", GRANTS + row(cell), "");
        assertRefused(bytes(), problem);
    }

    @Test
    void aHugeTextIsRefused() {
        sheet("Grants", "visible", GRANTS + row("x".repeat(5 << 20)), "");
        assertRefused(bytes(), "more than 4 MB");
    }

    @Test
    void soAreHugeDimensions() {
        sheet("Grants", "visible", GRANTS + row("<c r='XFD2'/>") + "<row/>".repeat(100_000), "");
        assertRefused(bytes(), "too many rows");
    }

    @Test
    void soIsWhatUnpacksOrExpandsPastTheLimit() {
        strings = "<si><t>" + "x".repeat(30_000) + "</t></si>";
        sheet(
                "People",
                "visible",
                row("id", "email") + row("<c t='s'><v>0</v></c>").repeat(50),
                "");
        assertThatThrownBy(() -> Workbook.tabs(bytes(), 1 << 20, List.of("id")))
                .hasMessageContaining("more text than the limit");
        parts.put("xl/media/image.png", "0".repeat(2 << 20));
        assertThatThrownBy(() -> Workbook.tabs(bytes(), 1 << 20, List.of("id")))
                .hasMessageContaining("unpacks to more");
    }

    private static void assertRefused(byte[] content, String... words) {
        assertThatThrownBy(() -> read(content)).isInstanceOf(BadFile.class).hasMessageContainingAll(words);
    }

    private static DirectoryFile read(byte[] content) {
        return new DirectoryFiles().read("p.xlsx", content, null, CATALOG);
    }

    private static String row(String... cells) {
        return Stream.of(cells)
                .map(cell -> cell.startsWith("<") ? cell : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>")
                .collect(Collectors.joining("", "<row>", "</row>"));
    }

    private void sheet(String name, String state, String rows, String after) {
        sheets.append("<sheet name='%s' state='%s' r:id='%s'/>".formatted(name, state, name));
        relationships.append("<Relationship Id='%s' Target='worksheets/%s.xml'/>".formatted(name, name));
        parts.put(
                "xl/worksheets/" + name + ".xml",
                "<worksheet><sheetData>" + rows + "</sheetData>" + after + "</worksheet>");
    }

    private byte[] bytes() {
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE
                        + "sharedStrings+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>" + properties
                        + "<sheets>" + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relationships + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst>" + strings + "</sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='0000'/><numFmt numFmtId='165' formatCode='dd/mm/yy\\ hh:mm'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""");
        return zip(parts);
    }

    private static byte[] zip(Map<String, String> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
