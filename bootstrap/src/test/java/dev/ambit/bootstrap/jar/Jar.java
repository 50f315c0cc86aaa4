package dev.ambit.bootstrap.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The built jar as a process of its own, with no setting from the environment but those given. */
record Jar(Process process, Path output) implements AutoCloseable {
    static final Path BUILT = Path.of("target", "ambit.jar").toAbsolutePath();

    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Pattern URL = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");

    /** Runs in the folder, which is given nothing: both of its streams go to a file elsewhere. */
    static Jar run(Path jar, Path folder, String... arguments) throws IOException {
        return run(List.of(), jar, folder, arguments);
    }

    static Jar run(List<String> javaOptions, Path jar, Path folder, String... arguments) throws IOException {
        Path output = Files.createTempFile(BUILT.getParent(), "process", ".log");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(javaOptions);
        command.addAll(List.of("-jar", jar.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("AMBIT_") || name.matches("_?(JDK_)?JAVA_(TOOL_)?OPTIONS"));
        return new Jar(builder.start(), output);
    }

    String text() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    /** Waits until it has printed the words, and returns the address at which it serves. */
    String urlOnceItSays(String words) throws IOException {
        await().atMost(PATIENCE).until(() -> text().contains(words) || !process.isAlive());
        assertThat(text()).contains(words);
        return URL.matcher(text()).results().findFirst().orElseThrow().group();
    }

    int exit() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Sends SIGTERM, and waits. */
    @Override
    public void close() {
        process.destroy();
        try {
            exit();
        } finally {
            process.destroyForcibly();
        }
    }
}
