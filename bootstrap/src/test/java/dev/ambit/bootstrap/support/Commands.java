package dev.ambit.bootstrap.support;

import dev.ambit.bootstrap.cli.Ambit;
import dev.ambit.bootstrap.settings.Environment;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import picocli.CommandLine;

/** Runs a command of {@code ambit} in the test's own JVM. */
public final class Commands {

    public record Result(int exit, String out, String err) {}

    private Commands() {}

    public static Result run(String... arguments) {
        return run(Map.of(), arguments);
    }

    public static Result run(Map<String, String> variables, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        CommandLine ambit = Ambit.commandLine(new Environment(variables))
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true));
        int exit = ambit.execute(arguments);
        return new Result(exit, out.toString(), err.toString());
    }
}
