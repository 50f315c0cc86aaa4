package dev.ambit.web.http;

import dev.ambit.domain.policy.Permission;
import dev.ambit.web.http.server.BasePath;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every route of this server. */
public final class RouteTable {
    private final List<Route> routes;
    private final BasePath basePath;

    public RouteTable(List<Routes> features) {
        this(features, null);
    }

    /** The public URL is null where clients reach Ambit directly. */
    public RouteTable(List<Routes> features, @Nullable String publicUrl) {
        routes = features.stream().flatMap(feature -> feature.routes().stream()).toList();
        basePath = new BasePath(publicUrl, routes.stream().map(Route::path).toList());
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

    /** Where clients find the routes, such as {@code /authz}; {@code /} at the root of a host. */
    public String publicPath() {
        return basePath.toString();
    }

    BasePath basePath() {
        return basePath;
    }

    /** The permissions that the gates name, by route. */
    public Map<String, List<Permission>> permissions() {
        Map<String, List<Permission>> permissions = new LinkedHashMap<>();
        routes.forEach(route -> permissions.put(route.toString(), route.permissions()));
        return permissions;
    }
}
