package dev.ambit.bootstrap.settings;

import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.Encodings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a directory file cannot say of itself, for the commands that import one. */
@Internal
public final class ImportFlags {

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The directory file's encoding, such as windows-1250 or cp932 (default: Unicode, else Windows-1252).")
    public @Nullable String encoding;

    @Option(
            names = "--ignore-columns",
            paramLabel = "NAMES",
            description = "Columns of a CSV directory file to leave out, between commas.")
    public List<String> ignoredColumns = new ArrayList<>();

    public DirectoryFileReader.Options options() {
        return new DirectoryFileReader.Options(
                encoding == null ? null : Encodings.named("--encoding", encoding), null, ignoredColumns);
    }
}
