package dev.ambit.bootstrap.settings;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The environment variables. {@code AMBIT_DATA_DIR} is the default of {@code --data-dir}, and so on for every flag. */
public record Environment(Map<String, String> variables) implements CommandLine.IDefaultValueProvider {

    /** Null if it is not set or is empty, as a deployment template leaves one that it has no value for. */
    public @Nullable String get(String name) {
        String value = variables.get(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (argument instanceof OptionSpec option && !option.usageHelp() && !option.versionHelp()) {
            return get("AMBIT_"
                    + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
        }
        return null;
    }

    @Override
    public String toString() {
        return "the environment";
    }
}
