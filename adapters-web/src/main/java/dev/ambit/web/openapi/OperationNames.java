package dev.ambit.web.openapi;

import dev.ambit.web.http.Route;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names follow from a route's own method and path alone, so adding a route renames nothing in a generated client. */
final class OperationNames {
    private static final Pattern PARAMETER = Pattern.compile("\\{([^}]+)}");
    private static final Map<String, String> TAGS = Map.ofEntries(
            Map.entry("access", "authzen"),
            Map.entry(".well-known", "authzen"),
            Map.entry("explain", "decisions"),
            Map.entry("filter", "decisions"),
            Map.entry("session", "decisions"),
            Map.entry("forward-auth", "decisions"),
            Map.entry("healthz", "operations"),
            Map.entry("readyz", "operations"),
            Map.entry("metrics", "operations"),
            Map.entry("openapi.json", "operations"),
            Map.entry("catalog", "policy"),
            Map.entry("grantable-roles", "grants"),
            Map.entry("lookup", "scopes"));

    private OperationNames() {}

    /** OpenAPI has one spelling for a parameter, however many segments it takes. */
    static String path(Route route) {
        return route.path().replace('<', '{').replace('>', '}');
    }

    static List<String> pathParameters(Route route) {
        return PARAMETER
                .matcher(path(route))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** {@code GET /v1/scopes/{id}/members} is {@code getScopesByIdMembers}. */
    static String id(Route route) {
        String words = PARAMETER.matcher(String.join("/", segments(route))).replaceAll("by-$1");
        return method(route)
                + Arrays.stream((words.isEmpty() ? "root" : words).split("[^A-Za-z0-9]+", -1))
                        .map(OperationNames::capitalised)
                        .collect(Collectors.joining());
    }

    static String method(Route route) {
        return route.method().toLowerCase(Locale.ROOT);
    }

    static String tag(Route route) {
        return segments(route).stream()
                .findFirst()
                .map(first -> TAGS.getOrDefault(first, first))
                .orElse("operations");
    }

    static String capitalised(String word) {
        return word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    private static List<String> segments(Route route) {
        return Arrays.stream(path(route).split("/", -1))
                .filter(segment -> !segment.isEmpty() && !segment.equals("v1"))
                .toList();
    }
}
