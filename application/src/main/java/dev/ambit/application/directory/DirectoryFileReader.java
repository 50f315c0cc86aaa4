package dev.ambit.application.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Catalog;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The port to the formats of a directory file. */
public interface DirectoryFileReader {

    /** How a file is written. */
    enum Format {
        JSON,
        YAML,
        CSV
    }

    /**
     * Reads a file in whichever encoding it was saved, or throws {@link BadFile}.
     *
     * @param format null to tell it from the content
     * @param catalog gives the types of attributes, which the cells of a CSV do not show
     */
    DirectoryFile read(String fileName, byte[] content, @Nullable Format format, Catalog catalog);

    /** The same, with what the sender says of the file. A reader that cannot honour that refuses it. */
    default DirectoryFile read(
            String fileName, byte[] content, @Nullable Format format, Catalog catalog, Options options) {
        if (!options.equals(Options.NONE)) {
            throw new InvalidInput("", "This reader takes neither an encoding nor columns to ignore");
        }
        return read(fileName, content, format, catalog);
    }

    /**
     * What a file cannot say of itself.
     *
     * @param encoding null to tell it from the content
     * @param label the charset that came with the file, which counts only if no encoding is named and it is not UTF-8
     * @param ignoredColumns the columns of a CSV file to leave out; each entry is a name, or several between commas
     */
    @Internal
    record Options(@Nullable Charset encoding, @Nullable Charset label, List<String> ignoredColumns) {
        public static final Options NONE = new Options(null, null, List.of());

        public Options {
            ignoredColumns = List.copyOf(ignoredColumns);
        }
    }
}
