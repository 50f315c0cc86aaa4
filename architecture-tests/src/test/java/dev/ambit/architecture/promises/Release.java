package dev.ambit.architecture.promises;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder of what was recorded from one release. */
record Release(Path folder) {
    static final String JAVA = "java.txt";
    static final String COMMANDS = "commands.txt";
    static final String OPENAPI = "openapi.json";
    static final String MIGRATIONS = "migrations.txt";
    static final String DUMP = "dump.sql";
    static final String DUMP_ANSWERS = "dump-answers.jsonl";
    static final String DATA_DIRECTORY = "data-directory.tar.xz";
    static final String DATA_DIRECTORY_ANSWERS = "data-directory-answers.jsonl";
    static final String POLICIES = "policies";
    static final String ACCESS = "access.txt";

    private static final Path ALL = Path.of("releases");

    static Release named(String version) {
        return new Release(ALL.resolve(version));
    }

    static Release first() {
        return named("0.1.0");
    }

    static List<Release> all() throws IOException {
        return foldersIn(ALL).stream().map(Release::new).toList();
    }

    /** Each holds a policy, a directory and the access that they gave. */
    List<Path> policies() throws IOException {
        return foldersIn(file(POLICIES));
    }

    Path policy(String name) {
        return file(POLICIES).resolve(name);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    @Override
    public String toString() {
        return "release " + folder.getFileName();
    }

    private static List<Path> foldersIn(Path parent) throws IOException {
        try (Stream<Path> entries = Files.list(parent)) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }
}
