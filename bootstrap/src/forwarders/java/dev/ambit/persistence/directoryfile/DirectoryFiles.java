package dev.ambit.persistence.directoryfile;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.persistence.document.Node;
import org.jspecify.annotations.Nullable;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated use {@link dev.ambit.files.directory.DirectoryFiles}
 */
@Deprecated
public final class DirectoryFiles implements DirectoryFileReader {
    private final DirectoryFileReader moved = new dev.ambit.files.directory.DirectoryFiles();

    @Override
    public DirectoryFile read(String fileName, byte[] content, @Nullable Format format, Catalog catalog) {
        return moved.read(fileName, content, format, catalog);
    }

    public static DirectoryFile read(Node directory, Catalog catalog) {
        return dev.ambit.files.directory.DirectoryFiles.read(directory, catalog);
    }
}
