package dev.ambit.web.http;

import dev.ambit.domain.policy.Permission;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every route of this server. */
public final class RouteTable {
    private final List<Route> routes;

    public RouteTable(List<Routes> features) {
        routes = features.stream().flatMap(feature -> feature.routes().stream()).toList();
        Set<String> shapes = new HashSet<>();
        for (Route route : routes) {
            if (!shapes.add(route.toString().replaceAll("\\{[^}]*}", "{}"))) {
                throw new IllegalStateException(
                        route + " is in the route table twice, so its access is ambiguous. Remove one.");
            }
        }
    }

    public List<Route> routes() {
        return routes;
    }

    /** The permissions that the gates name, by route. */
    public Map<String, List<Permission>> permissions() {
        Map<String, List<Permission>> permissions = new LinkedHashMap<>();
        routes.forEach(route -> permissions.put(route.toString(), route.permissions()));
        return permissions;
    }
}
