package dev.ambit.domain.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.input.InvalidInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Segments that have both parameters and plain text. */
class MixedSegmentTest {
    private static final List<String> PATHS = List.of(
            "/jobs/{id}",
            "/jobs/{id}:cancel",
            "/jobs/all:cancel",
            "/jobs/draft-{id}",
            "/files/{name}.{format}",
            "/files/{name}.tar.gz",
            "/v{version}/{rest...}");

    @ParameterizedTest
    @ValueSource(strings = {"/jobs/7%3Acancel", "/jobs/7%3acancel", "/jobs/draft-7:cancel", "/files/a.b.c"})
    void aPathThatRoutersSplitInDifferentWaysIsRefused(String uri) {
        RouteMap<String> table = table(PATHS);

        assertThatThrownBy(() -> table.match("GET", uri)).isInstanceOf(InvalidInput.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/files/a", "/files/.a", "/files/a.", "/v/a"})
    void aParameterIsNeverEmpty(String uri) {
        assertThat(table(PATHS).match("GET", uri)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/{a}{b}", "/{a}.{a}", "/{a}/{a}:x", "/{a...}:x", "/{}:x", "/{a}:{", "/{a}*", "/{a}%7Bb%7D"})
    void aMalformedPatternIsRefused(String path) {
        assertThatThrownBy(() -> RoutePattern.parse("GET " + path)).isInstanceOf(InvalidInput.class);
    }

    @Test
    void patternsThatDifferOnlyInNamesAreDuplicates() {
        assertThatThrownBy(() -> table(List.of("/{a}:x", "/{b}:x"))).hasMessageContaining("listed twice");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /jobs/7              | /jobs/{id}             | {id=7}
            /jobs/urn:7          | /jobs/{id}             | {id=urn:7}
            /jobs/7:cancel       | /jobs/{id}:cancel      | {id=7}
            /jobs/7:c%61ncel/    | /jobs/{id}:cancel      | {id=7}
            /jobs/urn%3A7:cancel | /jobs/{id}:cancel      | {id=urn:7}
            /jobs/all:cancel     | /jobs/all:cancel       | {}
            /files/a.csv         | /files/{name}.{format} | {name=a, format=csv}
            /files/a.b.tar.gz    | /files/{name}.tar.gz   | {name=a.b}
            /v2/a/b              | /v{version}/{rest...}  | {version=2, rest=a/b}
            """)
    void theNarrowestSegmentWinsInAnyOrder(String uri, String path, String parameters) {
        List<String> reversed = new ArrayList<>(PATHS);
        Collections.reverse(reversed);
        for (List<String> order : List.of(PATHS, reversed)) {
            RouteMap.Match<String> match = table(order).match("GET", uri).orElseThrow();
            assertThat(match.entry().pattern()).hasToString("GET " + path);
            assertThat(match.parameters()).hasToString(parameters);
        }
    }

    private static RouteMap<String> table(List<String> paths) {
        return new RouteMap<>(paths.stream()
                .map(path -> new RouteMap.Entry<>(RoutePattern.parse("GET " + path), path))
                .toList());
    }
}
