package dev.ambit.persistence.openapi;

import dev.ambit.domain.route.Coverage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated use {@link dev.ambit.files.openapi.OpenApiFiles}
 */
@Deprecated
public final class OpenApiFiles {
    private OpenApiFiles() {}

    public static List<Coverage.Operation> operations(Path file, List<String> basePaths, Function<Path, String> texts) {
        return dev.ambit.files.openapi.OpenApiFiles.operations(file, basePaths, texts);
    }
}
