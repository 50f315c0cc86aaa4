package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.Manual;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageCommandTest {
    private static final String HEAD = "openapi: 3.1.0\n";

    @TempDir
    Path folder;

    @Test
    void driftIsReportedBothWaysAsTheDocsShow() throws IOException {
        String page = "guarding-a-service.md";
        Files.writeString(
                folder.resolve("policy.yaml"),
                Files.readString(Path.of("../examples/co2/policy.yaml")).replaceFirst("(?s)\nroutes:.*", "\n")
                        + Manual.block(page, "yaml"));
        Files.writeString(folder.resolve("api"), HEAD + """
                paths:
                  /v1/units/{unit}/results/: {get: {}}
                  /v1/units/{unit}/trips: {head: {}}
                  /v1/units/{unit}/trips/{trip}: {parameters: [], put: {}, delete: {}}
                  /v1/files/{folder}/{name}.csv: {get: {}}
                  /healthz: {get: {}}
                """);
        Commands.Result result = run();
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out().lines())
                .containsExactlyElementsOf(
                        Manual.block(page, "console").lines().skip(1).toList());
        assertThat(run("--json").out().strip())
                .isEqualTo("{\"operations\":6,\"entries\":6,\"uncovered\":[\"DELETE /v1/units/{unit}/trips/{trip}\"],"
                        + "\"unused\":[\"GET /v1/me\"]}");
    }

    @Test
    void anEntryForOneValueIsInUseButDoesNotCoverTheOperation() throws IOException {
        given(HEAD + "paths: {'/users/{id}': {get: {}}}", "GET /users/me");
        assertThat(run("--json").out()).contains("\"uncovered\":[\"GET /users/{id}\"],\"unused\":[]");
    }

    @Test
    void anUnusedEntryAloneIsDrift() throws IOException {
        given(HEAD + "webhooks: {ping: {post: {}}}", "POST /ping");
        assertThat(run().exit()).isEqualTo(1);
    }

    @Test
    void eachBasePathCountsAndTheNearestServersWin() throws IOException {
        given(HEAD + """
                servers:
                  - url: "{scheme}://example.org:{port}/api/{version}/"
                    variables: {scheme: {default: https}, port: {default: 443}, version: {default: v1, enum: [v1, v2]}}
                  - url: /api/v1
                paths:
                  /a: {get: {}}
                  /b: {servers: [{url: "https://example.org"}], get: {}, put: {servers: [{url: ./old}]}}
                """, "GET /api/v1/a", "GET /b", "PUT /old/b");
        assertThat(run("--json").out()).contains("\"uncovered\":[\"GET /api/v2/a\"],\"unused\":[]");
        assertThat(run("--json", "--base-path", "/").out()).contains("\"uncovered\":[\"GET /a\",\"PUT /b\"]");
    }

    @Test
    void referencesAreFollowedWithinAFileAndAcrossFiles() throws IOException {
        Files.createDirectory(folder.resolve("more paths"));
        Files.writeString(folder.resolve("more paths/b.yaml"), "item: {$ref: 'c.json', put: {}}");
        Files.writeString(folder.resolve("more paths/c.json"), "{\"delete\": {}}");
        given(HEAD + """
                paths:
                  x-note: ignored
                  /a/{id}: {$ref: "#/components/pathItems/a"}
                  /alias: {$ref: "#/paths/~1a~1%7Bid%7D"}
                  /b: {$ref: "more%20paths/b.yaml#/item"}
                components: {pathItems: {a: {get: {}}}}
                """, "GET /a/{x}", "GET /alias", "PUT /b", "DELETE /b");
        assertThat(run())
                .extracting(Commands.Result::exit, Commands.Result::err)
                .containsExactly(0, "");
    }

    @Test
    void jsonIsReadAsPowerShellSavesItAndWithDeepSchemas() throws IOException {
        given("", "GET /café");
        String deep = "{\"items\":".repeat(100) + "{}" + "}".repeat(100);
        Files.writeString(
                folder.resolve("api"),
                "\uFEFF{\t\"openapi\": \"3.0.3\",\r\n\"paths\": {\"/café\": {\"get\": " + deep + "}}}",
                StandardCharsets.UTF_16LE);
        assertThat(run())
                .extracting(Commands.Result::exit, Commands.Result::err)
                .containsExactly(0, "");
    }

    @Test
    void withNoLocaleTheReportKeepsItsAccents() throws IOException, InterruptedException {
        given(HEAD + "paths: {/café: {get: {}}}", "GET /a");
        ProcessBuilder ambit = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Ambit.class.getName(),
                "coverage",
                "--policy=" + folder.resolve("policy.yaml"),
                "--openapi=" + folder.resolve("api"));
        ambit.environment().put("LC_ALL", "C");
        Process process = ambit.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("GET /café");
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {swagger: '2.0'}                                                   | Swagger 2
            {name: other}                                                      | not OpenAPI 3
            {openapi: 3.0.0, paths: [a]}                                       | paths must be a mapping
            {openapi: 3.0.0, paths: {a: {get: {}}}}                            | must start with '/'
            {openapi: 3.0.0, paths: {/a: {gett: {}}}}                          | 'gett' is neither a method
            {openapi: 3.0.0, paths: {/a: {get: {}}, /a: {}}}                   | is repeated
            {openapi: 3.0.0, paths: {/a//b: {get: {}}}}                        | doubled slash
            {openapi: 3.0.0, paths: {/a: {$ref: '#/nothing'}}}                 | points to nothing
            {openapi: 3.0.0, paths: {/a: {$ref: '#/paths/~1a'}}}               | in a circle
            {openapi: 3.0.0, paths: {/a: {$ref: gone.yaml}}}                   | no such file
            {openapi: 3.0.0, paths: {/a: {$ref: 'https://example.invalid/a'}}} | is not fetched
            """)
    void aDescriptionThatCannotBeReadWholeFailsWithItsPlaceAndCause(String description, String cause)
            throws IOException {
        given(description, "GET /a");
        Commands.Result result = run();
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("api:1:", cause);
    }

    private void given(String description, String... matches) throws IOException {
        Files.writeString(folder.resolve("api"), description);
        Files.writeString(
                folder.resolve("policy.yaml"),
                Stream.of(matches)
                        .map(match -> "  - {match: '" + match + "', permission: 'doc:view'}\n")
                        .collect(Collectors.joining(
                                "", "ambit: 1\nname: t\nresources: {doc: {actions: [view]}}\nroutes:\n", "")));
    }

    private Commands.Result run(String... more) {
        List<String> files = List.of(
                "coverage",
                "--policy",
                folder.resolve("policy.yaml").toString(),
                "--openapi",
                folder.resolve("api").toString());
        return Commands.run(Stream.concat(files.stream(), Stream.of(more)).toArray(String[]::new));
    }
}
