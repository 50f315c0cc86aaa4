package dev.ambit.files.directory;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.persistence.document.Documents;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.text.Sheet;
import dev.ambit.persistence.text.TextFile;
import dev.ambit.persistence.text.UnreadableText;
import dev.ambit.persistence.text.Workbook;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads directory files in any of their formats. It keeps no state, so threads may share it. */
public final class DirectoryFiles implements DirectoryFileReader {
    private static final int MAX_BYTES = 256 << 20;
    /** YAML is held as text while it is read, and parses far more slowly than the other formats. */
    private static final int MAX_YAML_BYTES = 32 << 20;

    private static final int SNIFFED_CHARACTERS = 64 << 10;
    private static final Pattern JSON_LIST = Pattern.compile("\\s*+\\[\\s*+[{\\]]");
    private static final Pattern YAML_LINE = Pattern.compile(
            "(?m)^(?:---[ \t]*+$|%YAML| *+\\{| *+- ++\\{?\\w++: | *+[\"']?(?:scopes|subjects|grants|roles|resources)[\"']? *+:)");

    @Override
    public DirectoryFile read(String fileName, byte[] content, @Nullable Format format, Catalog catalog) {
        return read(fileName, content, format, catalog, Options.NONE);
    }

    @Override
    public DirectoryFile read(
            String fileName, byte[] content, @Nullable Format format, Catalog catalog, Options options) {
        Mistakes mistakes = new Mistakes(fileName);
        checkSize(content, MAX_BYTES, "a directory file", mistakes);
        EntryReader entries = new EntryReader(catalog);
        try {
            if (Workbook.isOne(content)) {
                readSheets(fileName, content, catalog, options, entries);
                return entries.file();
            }
            boolean labelled =
                    options.encoding() == null && options.label() != null && !TextFile.isUtf8BeyondAscii(content);
            TextFile file = TextFile.of(content, labelled ? options.label() : options.encoding());
            switch (format == null ? sniff(fileName, file) : format) {
                case JSON -> entries.takeAll(Documents.json(file.open(), mistakes, entries::take));
                case YAML -> {
                    checkSize(content, MAX_YAML_BYTES, "YAML; use JSON or CSV", mistakes);
                    entries.takeAll(Documents.yaml(file.text(), mistakes, entries::take));
                }
                case CSV ->
                    CsvEntries.read(
                            Sheet.read(file, CsvHeader.MARKERS, options.ignoredColumns()),
                            endsALine(content),
                            catalog,
                            mistakes,
                            entries);
            }
        } catch (UnreadableText e) {
            throw mistakes.at(e.line(), 0).fatal(e.problem());
        }
        mistakes.throwIfAny();
        return entries.file();
    }

    /**
     * Reads a directory that is part of another document. Its mistakes join that document's, and the result is of use
     * only once {@link Mistakes#throwIfAny} has passed.
     */
    public static DirectoryFile read(Node directory, Catalog catalog) {
        EntryReader entries = new EntryReader(catalog);
        entries.takeAll(directory);
        return entries.file();
    }

    /** Each sheet is read as a CSV file of its own, and named in messages if there are several. */
    private static void readSheets(
            String fileName, byte[] content, Catalog catalog, Options options, EntryReader entries) {
        List<Workbook.Tab> tabs = Workbook.tabs(content, MAX_BYTES, CsvHeader.MARKERS);
        for (Workbook.Tab tab : tabs) {
            Mistakes mistakes = new Mistakes(tabs.size() == 1 ? fileName : fileName + "[" + tab.name() + "]");
            try {
                CsvEntries.read(tab.read(options.ignoredColumns()), true, catalog, mistakes, entries);
            } catch (UnreadableText e) {
                throw mistakes.at(e.line(), 0).fatal(e.problem());
            }
            mistakes.throwIfAny();
        }
    }

    /** In UTF-16 and UTF-32, zeros may follow the line break's own byte. */
    private static boolean endsALine(byte[] content) {
        int last = content.length - 1;
        while (last > 0 && content[last] == 0) {
            last--;
        }
        return content[last] == '\n' || content[last] == '\r';
    }

    private static void checkSize(byte[] content, int limit, String what, Mistakes mistakes) {
        if (content.length > limit) {
            throw mistakes.at(0, 0).fatal("the file is larger than the limit of " + (limit >> 20) + " MB for " + what);
        }
    }

    private static Format sniff(String fileName, TextFile file) {
        String start = file.head(SNIFFED_CHARACTERS);
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return Format.YAML;
        }
        if (name.endsWith(".json")
                || Documents.startsLikeJson(start)
                || JSON_LIST.matcher(start).lookingAt()) {
            return Format.JSON;
        }
        return !name.endsWith(".csv") && YAML_LINE.matcher(start).find() ? Format.YAML : Format.CSV;
    }
}
