package dev.ambit.architecture.promises;

import dev.ambit.bootstrap.cli.Ambit;
import dev.ambit.bootstrap.settings.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands with their flags, arguments and defaults, and the variables that Ambit reads. */
final class CommandLineApi {
    /** In a class file, a text constant (tag 1, two bytes of length) that starts as the name of a variable does. */
    private static final Pattern VARIABLE = Pattern.compile("\\x01\\x00(.)(AMBIT_[A-Z_]+)", Pattern.DOTALL);

    private CommandLineApi() {}

    /** Every variable is set to its own name, so that a flag's default tells which one it came from. */
    static CommandLine ambit() {
        return Ambit.commandLine(new Environment(new AbstractMap<>() {
            @Override
            public String get(Object name) {
                return name.toString();
            }

            @Override
            public Set<Map.Entry<String, String>> entrySet() {
                return Set.of();
            }
        }));
    }

    /** The classes are searched for the variables that have no flag. */
    static Facts of(CommandLine root, Collection<String> classes) throws Exception {
        Facts facts = new Facts();
        describe(root.getCommandName(), root, facts);
        for (String name : classes) {
            VARIABLE.matcher(bytesOf(name))
                    .results()
                    .filter(match -> match.group(1).charAt(0) == match.group(2).length())
                    .forEach(match -> facts.about("variables").add(match.group(2)));
        }
        return facts;
    }

    private static void describe(String name, CommandLine command, Facts facts) throws Exception {
        CommandSpec spec = command.getCommandSpec();
        Set<String> about = facts.about(name);
        for (OptionSpec option : spec.options()) {
            for (String flag : option.names()) {
                describe(flag, option, about);
            }
            String variable = spec.defaultValueProvider() == null
                    ? null
                    : spec.defaultValueProvider().defaultValue(option);
            if (variable != null) {
                about.add(option.longestName() + " is read from " + variable);
            }
        }
        for (PositionalParamSpec argument : spec.positionalParameters()) {
            describe("argument " + argument.index().min(), argument, about);
        }
        for (Map.Entry<String, CommandLine> below : command.getSubcommands().entrySet()) {
            describe(name + " " + below.getKey(), below.getValue(), facts);
        }
    }

    private static void describe(String name, ArgSpec argument, Set<String> about) {
        about.add(name + (argument.arity().max() == 0 ? " takes no value" : " takes a value"));
        if (argument.required()) {
            about.add(Facts.REQUIRES + name);
        }
        if (argument.isMultiValue()) {
            about.add(name + " can be repeated");
        }
        if (!argument.splitRegex().isEmpty()) {
            about.add(name + " is split at " + argument.splitRegex());
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(choice -> about.add(name + " can be " + choice));
        }
        Object preset = argument.defaultValue() != null ? argument.defaultValue() : argument.initialValue();
        // An empty value only keeps a field from being null.
        if (preset != null && !Set.of("", "[]").contains(preset.toString())) {
            about.add(name + " defaults to " + preset);
        }
    }

    private static String bytesOf(String className) throws IOException {
        try (InputStream in = Ambit.class.getResourceAsStream("/" + className.replace('.', '/') + ".class")) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }
}
