package dev.ambit.bootstrap.server;

import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.startup.GivenFile;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.bootstrap.settings.Settings;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** All that a server is started with. The files are null where none was given. */
public record Launch(
        Settings settings,
        Environment environment,
        @Nullable GivenFile policy,
        @Nullable GivenFile directory,
        Clock clock) {

    /** Reads the files that the settings name. */
    public static Launch of(Settings settings, Environment environment) {
        return new Launch(
                settings,
                environment,
                given(settings.policy, DirectoryFileReader.Options.NONE),
                given(settings.directory, settings.importFlags.options()),
                Clock.systemUTC());
    }

    private static @Nullable GivenFile given(@Nullable Path file, DirectoryFileReader.Options options) {
        return file == null ? null : new GivenFile(file.toString(), NamedFiles.read(file), options);
    }
}
