package dev.ambit.bootstrap.cli;

import static java.util.Objects.requireNonNull;

import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Policy;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "types",
        description = "Write a policy's permissions as TypeScript, with helpers that read the permission map.",
        footer = {
            "  ambit types policy.yaml --output src/permissions.ts",
            "  ambit types policy.yaml --check src/permissions.ts"
        })
final class TypesCommand implements Callable<Integer> {
    private static final String HEAD = """
            // Written by `ambit types`. Change the policy and run it again.

            export const PERMISSIONS = [
            """;

    @Spec
    private @Nullable CommandSpec command;

    @Parameters(paramLabel = "POLICY", description = "The policy file.")
    private Path file = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    @Option(names = "--check", paramLabel = "FILE", description = "Write nothing; exit 1 if this file is out of date.")
    private @Nullable Path check;

    @Override
    public Integer call() {
        if (check != null && output != null) {
            throw new InvalidInput("--check", "writes nothing, so it does not go with --output");
        }
        String source = source(OfflineWiring.FILES.policy(file));
        CommandLine line = requireNonNull(command).commandLine();
        if (check != null) {
            // Git may have changed the line endings.
            if (!OfflineWiring.FILES
                    .text(check)
                    .lines()
                    .toList()
                    .equals(source.lines().toList())) {
                line.getErr().println(check + " is out of date; run: ambit types " + file + " --output " + check);
                return Ambit.FINDING;
            }
        } else if (output != null) {
            write(output, source);
        } else {
            PrintWriter out = line.getOut();
            out.print(source);
            out.flush();
        }
        return Ambit.FINE;
    }

    /** Names have only letters, digits, '_', '.' and '-', so none needs escaping. */
    private static String source(Policy policy) {
        String permissions = policy.catalog().types().stream()
                .flatMap(type -> type.permissions().stream())
                .map(permission -> "  \"" + permission + "\",\n")
                .collect(Collectors.joining("", HEAD, "] as const;\n\n"));
        return permissions
                + new String(NamedFiles.inJar("/dev/ambit/bootstrap/cli/helpers.ts"), StandardCharsets.UTF_8);
    }

    private void write(Path target, String source) {
        try {
            if (Files.exists(target) && Files.isSameFile(target, file)) {
                throw new InvalidInput("--output", "is the policy itself");
            }
            Path folder = target.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(target, source);
        } catch (IOException e) {
            throw new InvalidInput(target.toString(), "cannot be written: " + e);
        }
    }
}
