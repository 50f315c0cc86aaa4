package dev.ambit.application.directory;

import dev.ambit.domain.policy.Catalog;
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
}
