package dev.ambit.persistence.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellAddress;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over a workbook. The library that reads it has no limits, never ends on a shared string that is not there,
 * and shows neither merged cells nor which formulas lack a value.
 */
final class WorkbookSurvey {
    private static final int MOST_PARTS = 10_000;
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final int MOST_DEPTH = 64;
    private static final int LONGEST_ROW = 4 << 20;
    private static final int LONGEST_FORMAT = 255;
    private static final long MOST_STEPS = 1_000_000_000;
    private static final int BYTES_PER_OBJECT = 64;
    private static final long MOST_HELD = Runtime.getRuntime().maxMemory() / 8;
    private static final Pattern CELL = Pattern.compile("[A-Z]{1,3}[0-9]{1,7}");
    private static final Set<String> HELD = Set.of("si", "xf", "numFmt", "sheet", "Relationship", "Override");

    /** What was found in one file of the archive. */
    static final class Part {
        int lastMergedRow;
        String lastMerged = "";
        boolean hasUncalculated;
        private int strings;
        private long rows;
        private long cells;
        private long width;
        private long stepsPerCell;
    }

    private final XMLInputFactory factory = XMLInputFactory.newFactory();
    private final long mostBytes;
    private final Map<String, Part> parts = new HashMap<>();
    private final Map<String, String> targets = new HashMap<>();
    private final List<String> stringParts = new ArrayList<>();
    private boolean hasStyles;
    private long unpacked;
    private long rowStart;
    private long held;
    private long steps;
    private long lastString = -1;

    private WorkbookSurvey(long mostBytes) {
        this.mostBytes = mostBytes;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** Throws {@link UnreadableText} unless it is safe to read. */
    static WorkbookSurvey of(byte[] content, long mostBytes) {
        WorkbookSurvey survey = new WorkbookSurvey(mostBytes);
        require(entriesIn(content) <= MOST_PARTS, "has more than " + MOST_PARTS + " parts");
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get()) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new UnreadableText(
                        0, "this is a zip archive or another kind of workbook, not .xlsx; save it as .xlsx or as CSV");
            }
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = survey.new Counted(zip.getInputStream(entry))) {
                    survey.read(entry.getName().toLowerCase(Locale.ROOT), in);
                }
            }
        } catch (UnreadableText e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged();
        }
        int strings = survey.stringParts.stream()
                .mapToInt(name -> survey.parts.getOrDefault(name, new Part()).strings)
                .min()
                .orElse(0);
        if (survey.lastString >= strings) {
            throw damaged();
        }
        return survey;
    }

    static UnreadableText damaged() {
        return new UnreadableText(
                0, "the workbook is damaged, cut short or in the Strict format; save it again as .xlsx, or as CSV");
    }

    boolean hasStyles() {
        return hasStyles;
    }

    /** A sheet's part, which no second sheet may have. */
    Part take(@Nullable String relationship) {
        Part part = parts.remove(targets.get(relationship));
        if (part == null) {
            throw damaged();
        }
        return part;
    }

    /** By their signatures, since opening the archive already takes memory for each. */
    private static int entriesIn(byte[] zip) {
        int count = 0;
        for (int i = 3; i < zip.length; i++) {
            count += zip[i - 3] == 'P' && zip[i - 2] == 'K' && zip[i - 1] == 1 && zip[i] == 2 ? 1 : 0;
        }
        return count;
    }

    private void read(String name, InputStream in) throws IOException, XMLStreamException {
        if (name.endsWith(".xml") || name.endsWith(".rels")) {
            Part part = new Part();
            if (parts.put(name, part) != null) {
                throw damaged();
            }
            rowStart = unpacked;
            walk(factory.createXMLStreamReader(in), part, name.endsWith("_rels/workbook.xml.rels") ? name : null);
            steps += part.rows * part.width + part.cells * part.stepsPerCell;
            require(part.rows <= MOST_ROWS && steps <= MOST_STEPS, "has too many rows, columns or array formulas");
        } else {
            rowStart = mostBytes;
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void walk(XMLStreamReader xml, Part part, @Nullable String relationships) throws XMLStreamException {
        int depth = 0;
        int column = 0;
        String type = "";
        boolean awaitsValue = false;
        boolean inRow = false;
        boolean inString = false;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                part.hasUncalculated |= awaitsValue && xml.getLocalName().equals("c");
                inRow &= !xml.getLocalName().equals("row");
                inString &= depth > 1;
            } else if (inString && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
                hold(2L * xml.getTextLength());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                require(++depth <= MOST_DEPTH, "is nested too deeply");
                rowStart = inRow || inString ? rowStart : unpacked;
                if (HELD.contains(xml.getLocalName())) {
                    hold(BYTES_PER_OBJECT);
                    for (int i = 0; i < xml.getAttributeCount(); i++) {
                        hold(2L * xml.getAttributeValue(i).length());
                    }
                }
                switch (xml.getLocalName()) {
                    case "si" -> {
                        inString = true;
                        part.strings += depth == 2 ? 1 : 0;
                    }
                    case "row" -> {
                        inRow = true;
                        column = 0;
                        part.rows++;
                    }
                    case "c" -> {
                        String place = attribute(xml, "r");
                        column = place.isEmpty() ? column + 1 : address(place).getColumn() + 1;
                        require(column <= MOST_COLUMNS, "has more than " + MOST_COLUMNS + " columns");
                        part.width = Math.max(part.width, column);
                        part.cells++;
                        type = attribute(xml, "t");
                        awaitsValue = false;
                    }
                    case "f" -> {
                        awaitsValue = true;
                        formula(xml, part);
                        depth--;
                    }
                    case "v" -> {
                        String value = xml.getElementText();
                        depth--;
                        awaitsValue &= value.isEmpty() && !type.equals("str");
                        require(
                                !inRow || value.length() <= LONGEST_FORMAT || type.equals("str"),
                                "has a number that is too long");
                        if (inRow && type.equals("s") && !value.isEmpty()) {
                            lastString = Math.max(lastString, Long.parseLong(value));
                        }
                    }
                    default -> note(xml, part, relationships);
                }
            }
        }
    }

    /** The library keeps each formula that has a range, and goes through them for every cell. */
    private void formula(XMLStreamReader xml, Part part) throws XMLStreamException {
        boolean ranged = !attribute(xml, "ref").isEmpty();
        boolean array = attribute(xml, "t").equals("array");
        int length = xml.getElementText().length();
        if (ranged) {
            hold(BYTES_PER_OBJECT + 2L * length);
            part.stepsPerCell = array ? part.stepsPerCell + 1 : Math.max(part.stepsPerCell, length / 10);
        }
    }

    private void note(XMLStreamReader xml, Part part, @Nullable String relationships) {
        switch (xml.getLocalName()) {
            case "mergeCell" -> {
                String range = attribute(xml, "ref");
                int row = address(range.substring(range.indexOf(':') + 1)).getRow() + 1;
                if (row > part.lastMergedRow) {
                    part.lastMergedRow = row;
                    part.lastMerged = UnreadableText.quote(range);
                }
            }
            case "numFmt" ->
                require(
                        attribute(xml, "formatCode").length() <= LONGEST_FORMAT,
                        "has a number format that is too long");
            case "Override" -> {
                String name =
                        attribute(xml, "PartName").toLowerCase(Locale.ROOT).replaceFirst("^/", "");
                String type = attribute(xml, "ContentType");
                boolean styles = type.endsWith("spreadsheetml.styles+xml");
                boolean strings = type.endsWith("sharedStrings+xml");
                // The library would open them under any name, but only XML is surveyed.
                if ((styles || strings || type.endsWith(".main+xml")) && !name.endsWith(".xml")) {
                    throw damaged();
                }
                hasStyles |= styles;
                if (strings) {
                    stringParts.add(name);
                }
            }
            case "Relationship" -> {
                if (relationships != null) {
                    String target = attribute(xml, "Target").toLowerCase(Locale.ROOT);
                    String folder = relationships.substring(0, relationships.indexOf("_rels/"));
                    targets.put(attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : folder + target);
                }
            }
            default -> {}
        }
    }

    private static CellAddress address(String cell) {
        if (!CELL.matcher(cell).matches()) {
            throw damaged();
        }
        return new CellAddress(cell);
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private void hold(long bytes) {
        held += bytes;
        require(held <= MOST_HELD, "has more shared text and styles than this heap takes");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UnreadableText(0, "the workbook " + otherwise + "; split it, or save it as CSV");
        }
    }

    /** Counts what is really unpacked, whatever sizes the archive claims. */
    private final class Counted extends FilterInputStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            unpacked += Math.max(count, 0);
            require(unpacked <= mostBytes, "unpacks to more than the limit of " + (mostBytes >> 20) + " MB");
            require(
                    unpacked - rowStart <= LONGEST_ROW,
                    "has a row or a text of more than " + (LONGEST_ROW >> 20) + " MB");
            return count;
        }
    }
}
