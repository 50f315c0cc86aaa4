package dev.ambit.architecture.promises;

import dev.ambit.bootstrap.cli.Ambit;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Writes the folder of a release. The script {@code record-release} runs it with that release's jar as Ambit. */
final class Recorder {
    private static final ClassLoader LOADER = Recorder.class.getClassLoader();

    private final Release release;
    private final List<String> entries;

    private Recorder(Release release, List<String> entries) {
        this.release = release;
        this.entries = entries;
    }

    public static void main(String[] arguments) throws Exception {
        Release release = Release.named(Ambit.class.getPackage().getImplementationVersion());
        if (Files.exists(release.folder())) {
            System.err.println(release.folder() + " exists, and what a release promised does not change");
            System.exit(2);
        }
        Files.createDirectories(release.folder());
        try (JarFile jar = new JarFile(arguments[0])) {
            Recorder recorder =
                    new Recorder(release, jar.stream().map(JarEntry::getName).toList());
            recorder.signatures();
            recorder.policies();
            recorder.dump();
            recorder.dataDirectory();
        }
        System.out.println("Recorded " + release.folder().toAbsolutePath());
    }

    private void signatures() throws Exception {
        List<String> classes = entries("dev/ambit/.*\\.class")
                .map(entry -> entry.replaceFirst("\\.class$", "").replace('/', '.'))
                .toList();
        JavaApi.promisedBy(classes, LOADER).write(release.file(Release.JAVA));
        CommandLineApi.of(CommandLineApi.ambit(), classes).write(release.file(Release.COMMANDS));
        Migrations.of(entries("db/migration/.*[^/]").toList(), LOADER).write(release.file(Release.MIGRATIONS));
    }

    private void policies() throws IOException {
        Stream<String> examples =
                entries("examples/[^/]+/policy\\.yaml").map(entry -> entry.replace("/policy.yaml", ""));
        for (String source : Stream.concat(examples, Stream.of("wide")).toList()) {
            Path folder = Files.createDirectories(release.policy(source.replace("examples/", "")));
            for (String file : List.of("policy.yaml", "directory.yaml")) {
                try (InputStream in = LOADER.getResourceAsStream(source + "/" + file)) {
                    Files.copy(in, folder.resolve(file));
                }
            }
            GivenAccess.in(folder).write(folder.resolve(Release.ACCESS));
        }
    }

    private void dump() throws Exception {
        Map<String, String> storage = Installation.onDatabase("jdbc:postgresql://%s:%s/%s?user=%s&password=%s"
                .formatted(
                        System.getenv("PGHOST"),
                        System.getenv("PGPORT"),
                        encoded("PGDATABASE"),
                        encoded("PGUSER"),
                        encoded("PGPASSWORD")));
        SampleData data = SampleData.store(release, storage, () -> Installation.OPERATOR_TOKEN);
        Path dump = release.file(Release.DUMP);
        run("pg_dump", "--schema=ambit", "--no-owner", "--no-privileges", "--rows-per-insert=1000", "--file=" + dump);
        // The tests restore it through JDBC, which does not know psql's own commands.
        Files.writeString(dump, Files.readString(dump).replaceAll("(?m)^\\\\(un)?restrict .*\\R", ""));
        try (Installation ambit = new Installation(release, storage, Installation.REOPENED)) {
            Files.writeString(
                    release.file(Release.OPENAPI),
                    ambit.with(Installation.OPERATOR_TOKEN)
                            .get("/openapi.json")
                            .expect(200)
                            .text());
            Call.write(SampleQuestions.ask(ambit, data), release.file(Release.DUMP_ANSWERS));
        }
    }

    private void dataDirectory() throws Exception {
        Path directory = Files.createTempDirectory(Path.of("target"), "data");
        Map<String, String> storage = Installation.inDirectory(directory);
        SampleData data = SampleData.store(
                release,
                storage,
                () -> Files.readString(directory.resolve("operator-token")).strip());
        // The files left out tell of the machine, and are written anew at each start.
        run(
                "tar",
                "--create",
                "--file=" + release.file(Release.DATA_DIRECTORY),
                "--use-compress-program=xz -9e",
                "--exclude=postgres.log*",
                "--exclude=postmaster.opts",
                "--numeric-owner",
                "--directory=" + directory,
                ".");
        try (Installation ambit = new Installation(release, storage, Installation.REOPENED)) {
            Call.write(SampleQuestions.ask(ambit, data), release.file(Release.DATA_DIRECTORY_ANSWERS));
        }
    }

    private Stream<String> entries(String regex) {
        return entries.stream().filter(entry -> entry.matches(regex));
    }

    private static String encoded(String variable) {
        return URLEncoder.encode(System.getenv(variable), StandardCharsets.UTF_8);
    }

    private static void run(String... command) throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException(command[0] + " failed");
        }
    }
}
