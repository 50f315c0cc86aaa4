package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No operation passes unseen, or under the entry of another. */
class CoverageOfOperationsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            paths: {'/j/{id}': {post: {}}, '/j/{id}:cancel': {post: {}}} | POST /j/{id} | POST /j/{id}:cancel
            paths: {'/j/{id}:cancel': {post: {}}} | POST /j/{id} | POST /j/{id}:cancel
            paths: {'/j/{id}': {get: {}}, '/j/{id}.pdf': {get: {}}} | GET /j/{id} | GET /j/{id}.pdf
            paths: {'/j/{id}': {get: {}}, '/j/{id}.{as}': {get: {}}} | GET /j/{id} | GET /j/{id}.{as}
            paths: {'/j/{a}.gz': {get: {}}, '/j/{a}.tar.gz': {get: {}}} | GET /j/{a}.gz | GET /j/{a}.tar.gz
            paths: {'/j/{id}': {post: {}}, '/j/{id}:cancel': {post: {}}} | POST /j/{id}:cancel | POST /j/{id}
            paths: {'/j/{proxy+}': {get: {}}} | GET /j/{id} | GET /j/{proxy+}
            paths: {/j: {x-amazon-apigateway-any-method: {}}} | GET /j,PUT /j,POST /j,PATCH /j | DELETE /j,OPTIONS /j
            paths: {/j: {get: {}, x-oai-additionalOperations: {COPY: {}}}} | GET /j | COPY /j
            paths: {/$default: {get: {}}} | GET /$default | GET /$default
            paths: {/j: {get: {}}}, x-ms-paths: {'/j?a=b': {put: {}}} | GET /j | PUT /j
            paths: {'/j/{id}': {post: {}}, '/j/{id}:cancel': {post: {}}} | POST /j/{a},POST /j/{b}:cancel |
            paths: {'/j/{id}': {post: {}}, '/j/{id}:cancel': {post: {}}} | POST /j/{all...} |
            paths: {'/j/{id}.json': {get: {}}, /j/me: {get: {}}} | GET /j/{file} |
            paths: {'/j/{proxy+}': {get: {}, x-internal: true}} | GET /j/{all...} |
            """)
    void eachOperationNeedsAnEntryThatTellsItApart(String paths, String entries, String uncovered, @TempDir Path folder)
            throws IOException {
        Path api = Files.writeString(folder.resolve("api.yaml"), "{openapi: 3.0.3, " + paths + "}");
        Path policy = Files.writeString(
                folder.resolve("policy.yaml"),
                "ambit: 1\nresources: {job: {actions: [run]}}\nroutes:\n"
                        + entries.replaceAll("([^,]+),?", "- {match: '$1', permission: 'job:run'}\n"));

        Commands.Result result = Commands.run("coverage", "--json", "--policy=" + policy, "--openapi=" + api);

        String expected = uncovered == null ? "" : '"' + uncovered.replace(",", "\",\"") + '"';
        assertThat(result.out()).as(result.err()).contains("\"uncovered\":[" + expected + "],\"unused\":[]");
        assertThat(result.exit()).isEqualTo(uncovered == null ? 0 : 1);
    }
}
