package dev.ambit.bootstrap.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.startup.GivenFile;
import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An example from the jar: its policy, its sample directory, and the people and calls that the demo shows. */
public record Example(String name, Tour tour) {

    /** The content of an example's {@code demo.json}; {@code app} is the application that it turns on, if any. */
    public record Tour(String title, @Nullable String app, List<Person> people, List<Call> calls) {}

    /** A sample person. */
    public record Person(String id, String about) {}

    /** A POST to try, as one of the people. */
    public record Call(String title, String as, String path, JsonNode body) {}

    /** The examples in the jar. */
    public static final List<String> NAMES = List.of("co2", "tenants", "marketplace", "tracker", "documents");

    public static Example named(String name) {
        if (!NAMES.contains(name)) {
            throw new InvalidInput("--example", "must be one of " + String.join(", ", NAMES));
        }
        return new Example(name, Json.read(read(name, "demo.json"), Tour.class));
    }

    public GivenFile policy() {
        return file("policy.yaml");
    }

    public GivenFile directory() {
        return file("directory.yaml");
    }

    private GivenFile file(String file) {
        return new GivenFile("examples/" + name + "/" + file, read(name, file));
    }

    private static byte[] read(String name, String file) {
        return NamedFiles.inJar("/examples/" + name + "/" + file);
    }
}
