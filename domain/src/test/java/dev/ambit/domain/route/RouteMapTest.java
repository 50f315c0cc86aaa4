package dev.ambit.domain.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.input.InvalidInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteMapTest {
    private static final List<String> PATTERNS = List.of(
            "GET /", "GET /a/{x}/c", "GET /a/b/{y}", "GET /a/{x}/{y}", "GET /a/{rest...}", "POST /a/b/", "GET /café");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a",
                "http://localhost/a",
                "/a/../b",
                "/a/./b",
                "/a/%2e%2E/b",
                "/a/..",
                "//a",
                "/a//",
                "/a/b%2Fc",
                "/a\\b",
                "/a/%5c",
                "/a;v=1",
                "/a/%3B",
                "/a/%252e",
                "/a/%",
                "/a/%zz",
                "/a/%c0%af",
                "/a/%00",
                "/a/b#c",
                "/a/b c",
                "/café"
            })
    void aPathThatServersReadDifferentlyIsRefused(String uri) {
        assertThatThrownBy(() -> table(PATTERNS).match("GET", uri)).isInstanceOf(InvalidInput.class);
    }

    @ParameterizedTest
    @CsvSource({"GET,/b", "GET,/a", "GET,/A/b", "PUT,/a/b", "get,/a/b", "POST,/a/b/c"})
    void aRequestWithNoEntryMatchesNothing(String method, String uri) {
        assertThat(table(PATTERNS).match(method, uri)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET | /?q=/../; | GET / | {}
            GET | /a/b/c | GET /a/b/{y} | {y=c}
            HEAD | /a/0184/c/ | GET /a/{x}/c | {x=0184}
            GET | /a/%62/%2541+ | GET /a/b/{y} | {y=%41+}
            GET | /a/1/2 | GET /a/{x}/{y} | {x=1, y=2}
            GET | /a/b/c/d | GET /a/{rest...} | {rest=b/c/d}
            POST | /a/b | POST /a/b/ | {}
            GET | /caf%C3%A9 | GET /café | {}
            """)
    void theLeftmostLiteralWinsInAnyOrder(String method, String uri, String pattern, String parameters) {
        List<String> reversed = new ArrayList<>(PATTERNS);
        Collections.reverse(reversed);
        for (List<String> order : List.of(PATTERNS, reversed)) {
            RouteMap.Match<String> match = table(order).match(method, uri).orElseThrow();
            assertThat(match.entry().access()).isEqualTo(pattern);
            assertThat(match.parameters()).hasToString(parameters);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/a",
                "get /a",
                "GET a",
                "GET /{a}/{a}",
                "GET /{a...}/b",
                "GET /{a}{b}",
                "GET /{}",
                "GET /*",
                "GET /:id",
                "GET /a?b"
            })
    void aMalformedPatternIsRefused(String pattern) {
        assertThatThrownBy(() -> RoutePattern.parse(pattern)).isInstanceOf(InvalidInput.class);
    }

    @Test
    void patternsThatDifferOnlyInNamesAreDuplicates() {
        assertThatThrownBy(() -> table(List.of("GET /a/{x}", "HEAD /a/{y}/"))).hasMessageContaining("listed twice");
    }

    @Test
    void anOperationIsCoveredOnlyByAnEntryThatMatchesAllItsRequests() {
        assertThat(table(PATTERNS).covering(RoutePattern.ofOperation("post", "/a/{any}")))
                .isEmpty();
        assertThat(table(PATTERNS)
                        .covering(RoutePattern.ofOperation("get", "/a/{name}.json/c"))
                        .map(RouteMap.Entry::access))
                .contains("GET /a/{x}/c");
    }

    @Property(seed = "20260501", tries = 2000)
    void brokenPatternsAndPathsAreReadOrRefusedInOneLine(@ForAll("paths") String path) {
        try {
            RoutePattern pattern = RoutePattern.parse("GET " + path);
            assertThat(pattern.shape().covers(pattern)).isTrue();
        } catch (InvalidInput e) {
            assertThat(e.getMessage()).hasLineCount(1);
        }
        try {
            table(List.of("GET /{all...}"))
                    .match("GET", path)
                    .ifPresent(match -> assertThat("/" + match.parameters().get("all") + "/")
                            .doesNotContain("/../", "/./", "//", "\\", ";"));
        } catch (InvalidInput e) {
            assertThat(e.getMessage()).startsWith("the path ");
        }
    }

    @Provide
    Arbitrary<String> paths() {
        return Arbitraries.of(
                        "/", "/", "a", ".", "%", "%2e", "%2f", "2", "{", "}", "{x}", "...", ";", "\\", "?", "é", "%c3",
                        "\n", " ")
                .list()
                .ofMaxSize(7)
                .map(pieces -> "/" + String.join("", pieces));
    }

    private static RouteMap<String> table(List<String> patterns) {
        return new RouteMap<>(patterns.stream()
                .map(text -> new RouteMap.Entry<>(RoutePattern.parse(text), text))
                .toList());
    }
}
