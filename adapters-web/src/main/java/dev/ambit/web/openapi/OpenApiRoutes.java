package dev.ambit.web.openapi;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteTable;
import dev.ambit.web.http.Routes;
import dev.ambit.web.json.Json;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves the OpenAPI 3.1 description of the route table. */
public final class OpenApiRoutes implements Routes {
    private static final String INTRODUCTION = "Who has which role where, and what follows from it. Errors are RFC 9457"
            + " problems. Lists answer `items` and `next`, and take `limit` and `cursor`. The examples work against"
            + " `ambit demo` with the operator's token.";

    private final Supplier<RouteTable> table;
    private byte @Nullable [] document;

    /** The table is asked for at the first request, since it holds this route too. */
    public OpenApiRoutes(Supplier<RouteTable> table) {
        this.table = table;
    }

    @Override
    public List<Route> routes() {
        return List.of(Route.get("/openapi.json", "This description")
                .open("It tells of the API, and nothing of the policy or the directory")
                .answers(Route.Body.of(Reply.JSON), 200)
                .to(request -> Reply.bytes(Reply.JSON, document())));
    }

    private synchronized byte[] document() {
        if (document == null) {
            document = Json.write(describe(table.get()));
        }
        return document;
    }

    private static ObjectNode describe(RouteTable table) {
        List<Route> routes = table.routes();
        Schemas schemas = new Schemas();
        // Request bodies are described first, so a record that is also an answer gets the schema of a request.
        for (Route route : routes) {
            Route.Body body = route.description().accepts();
            if (body != null && body.dto() != null) {
                schemas.defineRequest(body.dto());
            }
        }
        ObjectNode root = Schemas.object().put("openapi", "3.1.0");
        root.putObject("info").put("title", "Ambit").put("version", "1").put("description", INTRODUCTION);
        root.putArray("servers").addObject().put("url", table.publicPath());
        root.putArray("security").addObject().putArray("bearer");
        ArrayNode tags = root.putArray("tags");
        routes.stream()
                .map(OperationNames::tag)
                .distinct()
                .forEach(tag -> tags.addObject().put("name", tag));
        ObjectNode paths = root.putObject("paths");
        for (Route route : routes) {
            paths.withObjectProperty(OperationNames.path(route))
                    .set(OperationNames.method(route), new Operation(route, schemas).describe());
        }
        ObjectNode components = root.putObject("components");
        components
                .putObject("securitySchemes")
                .putObject("bearer")
                .put("type", "http")
                .put("scheme", "bearer")
                .put("description", "An API token, or a JWT of the configured issuer");
        for (ProblemResponse failure : ProblemResponse.values()) {
            for (boolean scim : List.of(false, true)) {
                components
                        .withObjectProperty("responses")
                        .set(failure.componentFor(scim), failure.response(schemas, scim));
            }
        }
        components.set("schemas", schemas.components());
        return root;
    }
}
