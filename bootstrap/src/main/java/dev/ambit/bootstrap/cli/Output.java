package dev.ambit.bootstrap.cli;

import static java.util.Objects.requireNonNull;

import dev.ambit.web.json.Json;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's output: words for a person or, with {@code --json}, one JSON document for a script. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(names = "--json", description = "Write the result as JSON.")
    private boolean json;

    /** Users' text on one line, with nothing that a terminal would obey. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    /** Writes whichever of the two forms was asked for. */
    void result(Object document, Consumer<PrintWriter> words) {
        PrintWriter out = requireNonNull(command).commandLine().getOut();
        if (json) {
            out.println(new String(Json.write(document), StandardCharsets.UTF_8));
        } else {
            words.accept(out);
        }
        out.flush();
    }

    /** For progress and warnings, which a script's input should not contain. */
    PrintWriter aside() {
        return requireNonNull(command).commandLine().getErr();
    }
}
