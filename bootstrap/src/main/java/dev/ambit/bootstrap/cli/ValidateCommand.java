package dev.ambit.bootstrap.cli;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.policy.Policy;
import dev.ambit.web.http.Problems;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = "Load a policy and report every mistake in it.",
        footer = {"  ambit validate policy.yaml", "  ambit validate --json policy.yaml"})
final class ValidateCommand implements Callable<Integer> {

    private record Result(boolean valid, List<Problems.MistakeDto> mistakes) {}

    @Parameters(paramLabel = "POLICY", description = "The policy file.")
    private Path file = Path.of("");

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        try {
            Policy policy = OfflineWiring.FILES.policy(file);
            long permissions = policy.catalog().types().stream()
                    .filter(type -> !type.isBuiltIn())
                    .mapToLong(type -> type.actions().size())
                    .sum();
            long roles = policy.roles().stream()
                    .filter(role -> !role.name().isBuiltIn())
                    .count();
            output.result(
                    new Result(true, List.of()),
                    out -> out.println(file + " is valid: " + permissions + " permissions, " + roles + " roles"));
            return Ambit.FINE;
        } catch (BadFile e) {
            output.result(
                    new Result(
                            false,
                            e.mistakes().stream().map(Problems.MistakeDto::of).toList()),
                    out -> out.println(e.getMessage()));
            return Ambit.FINDING;
        }
    }
}
