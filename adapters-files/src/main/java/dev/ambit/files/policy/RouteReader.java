package dev.ambit.files.policy;

import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.RouteRequirement;
import dev.ambit.domain.route.RouteMap;
import dev.ambit.domain.route.RoutePattern;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a policy's {@code routes}. */
final class RouteReader {
    private static final List<String> KEYS = List.of("match", "permission", "partial", "access", "reason");

    private RouteReader() {}

    static RouteMap<RouteRequirement> read(List<Node> nodes, Vocabulary vocabulary) {
        Map<RoutePattern, Position> shapes = new HashMap<>();
        List<RouteMap.Entry<RouteRequirement>> entries = new ArrayList<>();
        for (Node node : nodes) {
            Fields route = node.fields("a route", KEYS);
            Node match = route.required("match");
            Optional<RouteRequirement> access =
                    node instanceof Node.Mapping ? access(route, vocabulary) : Optional.empty();
            match.as("match", RoutePattern::parse).ifPresent(pattern -> {
                Position first = shapes.putIfAbsent(pattern.shape(), match.at());
                if (first != null) {
                    match.at()
                            .report(Text.quote(pattern.toString()) + " matches the same requests as the route on line "
                                    + first.line());
                } else {
                    access.ifPresent(needed -> entries.add(new RouteMap.Entry<>(pattern, needed)));
                }
            });
        }
        return new RouteMap<>(entries);
    }

    private static Optional<RouteRequirement> access(Fields route, Vocabulary vocabulary) {
        Optional<Node> permission = route.given("permission");
        if (permission.isPresent() == route.given("access").isPresent()) {
            route.at().report("a route needs either 'permission' or 'access' (public or authenticated), and not both");
            return Optional.empty();
        }
        String reason = route.prose("reason");
        if (permission.isPresent()) {
            boolean partial = route.flag("partial", false);
            return permission(permission.get(), vocabulary)
                    .map(needed -> new RouteRequirement.Guarded(needed, partial));
        }
        route.given("partial").ifPresent(node -> node.at().report("'partial' goes only with 'permission'"));
        if (reason.isBlank()) {
            route.at().report("a route with no permission needs a 'reason'");
        }
        return route.required("access")
                .oneOf("access", List.of("public", "authenticated"))
                .map(access -> access.equals("public")
                        ? new RouteRequirement.Public(reason)
                        : new RouteRequirement.Authenticated(reason));
    }

    private static Optional<Permission> permission(Node node, Vocabulary vocabulary) {
        return node.text("permission").flatMap(text -> {
            if (text.contains("*")) {
                node.at().report("a route needs one permission, not the pattern " + Text.quote(text));
                return Optional.empty();
            }
            List<Permission> found = vocabulary.catalog().matching(text);
            if (found.isEmpty()) {
                vocabulary.reportUnmatched(text, Site.of(node));
            }
            return found.stream().findFirst();
        });
    }
}
