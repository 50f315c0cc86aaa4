package dev.ambit.web.scim;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.application.input.Refused;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.ScimErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The routes by which SCIM describes itself.
 *
 * @param root gives the URL of {@code /scim/v2}
 */
record DiscoveryRoutes(Function<Request, String> root) {
    private static final String CORE = "urn:ietf:params:scim:schemas:core:2.0:";
    private static final String REASON = "It tells of the protocol, and nothing of the policy or the directory";
    private static final List<ScimSchema> KINDS = List.of(ScimSchema.USER, ScimSchema.GROUP);

    List<Route> all() {
        List<Route> routes = new ArrayList<>();
        routes.add(get("/ServiceProviderConfig", "What of SCIM is supported")
                .to(request -> Answers.reply(
                        200, located(config(), "ServiceProviderConfig", "/ServiceProviderConfig", request))));
        routes.addAll(collection(
                "ResourceType",
                KINDS.stream().map(DiscoveryRoutes::resourceType).toList()));
        routes.addAll(collection(
                "Schema",
                KINDS.stream().flatMap(ScimSchema::schemas).map(Documents::tree).toList()));
        return routes;
    }

    private List<Route> collection(String type, List<ObjectNode> items) {
        String path = "/" + type + "s";
        BiFunction<ObjectNode, Request, ObjectNode> shown = (item, request) ->
                located(item, type, path + "/" + item.path("id").asText(), request);
        return List.of(
                get(path, "The " + type + "s")
                        .query("startIndex", Integer.class, "Ignored")
                        .query("count", Integer.class, "Ignored")
                        .to(request -> Answers.list(
                                items.stream()
                                        .map(item -> shown.apply(item, request))
                                        .toList(),
                                items.size(),
                                1)),
                get(path + "/{id}", "One " + type)
                        .example("id", items.get(0).path("id").asText())
                        .to(request -> items.stream()
                                .filter(item -> item.path("id").asText().equalsIgnoreCase(request.path("id")))
                                .findFirst()
                                .map(item -> Answers.reply(200, shown.apply(item, request)))
                                .orElseThrow(() -> Refused.notFound(type, request.path("id")))));
    }

    private static Route.Builder get(String path, String summary) {
        return ScimRoutes.forEntra(Route.get(ScimErrors.ROOT + path, summary))
                .authenticated(REASON)
                .answers(ScimRoutes.ANSWER, 200);
    }

    private ObjectNode located(ObjectNode item, String type, String path, Request request) {
        ObjectNode answer = item.deepCopy();
        answer.putArray("schemas").add(CORE + type);
        answer.putObject("meta").put("resourceType", type).put("location", root.apply(request) + path);
        return answer;
    }

    private static ObjectNode resourceType(ScimSchema schema) {
        String name = schema.kind().spelling();
        ObjectNode type = Documents.object()
                .put("id", name)
                .put("name", name)
                .put("endpoint", schema.endpoint())
                .put("schema", schema.core().getId());
        schema.extensions()
                .forEach(extension -> type.withArrayProperty("schemaExtensions")
                        .addObject()
                        .put("schema", extension.getId())
                        .put("required", false));
        return type;
    }

    private static ObjectNode config() {
        ObjectNode config = Documents.object();
        config.putObject("patch").put("supported", true);
        config.putObject("filter").put("supported", true).put("maxResults", ScimRoutes.MOST_RESULTS);
        config.putObject("bulk").put("supported", false).put("maxOperations", 0).put("maxPayloadSize", 0);
        Stream.of("changePassword", "sort", "etag")
                .forEach(feature -> config.putObject(feature).put("supported", false));
        config.putArray("authenticationSchemes")
                .addObject()
                .put("type", "oauthbearertoken")
                .put("name", "Bearer token")
                .put("description", "An API token of Ambit")
                .put("primary", true);
        return config;
    }
}
