package dev.ambit.web.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteAccess;
import dev.ambit.web.http.ScimErrors;
import java.util.Map;
import java.util.stream.Collectors;

/** Describes one route. */
final class Operation {
    private static final Map<Integer, String> OUTCOMES = Map.of(
            101, "Switched to a WebSocket", 200, "OK", 201, "Created", 202, "Accepted", 204, "Done; there is no body");

    private final Route route;
    private final Route.Description told;
    private final Schemas schemas;

    Operation(Route route, Schemas schemas) {
        this.route = route;
        this.told = route.description();
        this.schemas = schemas;
    }

    static boolean takesPreconditions(Route route) {
        return route.description().tagged() && route.writes() && !route.method().equals("POST");
    }

    ObjectNode describe() {
        ObjectNode operation =
                Schemas.object().put("operationId", OperationNames.id(route)).put("summary", told.summary());
        operation.putArray("tags").add(OperationNames.tag(route));
        addAccess(operation);
        addParameters(operation.putArray("parameters"));
        if (told.accepts() != null) {
            operation.putObject("requestBody").put("required", true).set("content", content(told.accepts(), true));
        }
        ObjectNode responses = operation.putObject("responses");
        told.statuses().forEach(status -> responses.set(status.toString(), success(status)));
        for (ProblemResponse failure : ProblemResponse.values()) {
            if (failure.canAnswer(route)) {
                responses
                        .putObject(failure.status)
                        .put("$ref", "#/components/responses/" + failure.componentFor(ScimErrors.covers(route.path())));
            }
        }
        return operation;
    }

    private void addAccess(ObjectNode operation) {
        if (route.access() instanceof RouteAccess.Public open) {
            addReason(operation, "public", "Needs no token. ", open.reason());
            operation.putArray("security");
        } else if (route.access() instanceof RouteAccess.Authenticated known) {
            addReason(operation, "authenticated", "Needs a token. ", known.reason());
        } else if (route.access() instanceof RouteAccess.Forwarded proxied) {
            addReason(operation, "forwarded", "Takes any method. ", proxied.reason());
            ArrayNode withOrWithoutToken = operation.putArray("security");
            withOrWithoutToken.addObject().putArray("bearer");
            withOrWithoutToken.addObject();
        } else {
            operation.put(
                    "description",
                    route.permissions().stream()
                            .map(permission -> "`" + permission + "`")
                            .collect(Collectors.joining(" or ", "Needs ", ".")));
            ArrayNode permissions =
                    operation.put("x-ambit-access", "permission").putArray("x-ambit-permissions");
            route.permissions().forEach(permission -> permissions.add(permission.toString()));
        }
    }

    private static void addReason(ObjectNode operation, String access, String opening, String reason) {
        operation
                .put("description", opening + reason + ".")
                .put("x-ambit-access", access)
                .put("x-ambit-reason", reason);
    }

    private void addParameters(ArrayNode parameters) {
        for (String name : OperationNames.pathParameters(route)) {
            parameter(parameters, name, "path", "Percent-encoded")
                    .put("required", true)
                    .set("schema", schemas.of(String.class));
        }
        for (Route.Parameter query : told.parameters()) {
            ObjectNode one = schemas.of(query.type());
            parameter(parameters, query.name(), "query", query.meaning())
                    .set(
                            "schema",
                            query.repeatable()
                                    ? Schemas.object().put("type", "array").set("items", one)
                                    : one);
        }
        if (takesPreconditions(route)) {
            parameters.add(Header.IF_MATCH.asParameter()).add(Header.IF_NONE_MATCH.asParameter());
        }
        if (route.access() instanceof RouteAccess.Forwarded) {
            parameters.add(Header.FORWARDED_METHOD.asParameter().put("required", true));
            parameters.add(Header.FORWARDED_URI.asParameter().put("required", true));
        }
        parameters.add(Header.REQUEST_ID.asParameter());
        if (!(route.access() instanceof RouteAccess.Public)) {
            parameters.add(Header.MIN_REVISION.asParameter());
        }
    }

    private ObjectNode parameter(ArrayNode parameters, String name, String place, String meaning) {
        ObjectNode parameter =
                parameters.addObject().put("name", name).put("in", place).put("description", meaning);
        String example = told.examples().get(name);
        return example == null ? parameter : parameter.put("example", example);
    }

    private ObjectNode success(int status) {
        ObjectNode response = Schemas.object().put("description", OUTCOMES.getOrDefault(status, "Status " + status));
        Header.REQUEST_ID.addTo(response);
        if (route.writes()) {
            Header.REVISION.addTo(response);
        }
        if (route.access() instanceof RouteAccess.Forwarded) {
            Header.SUBJECT.addTo(response);
        }
        if (told.answers() != null && status != 204) {
            if (told.tagged()) {
                Header.ETAG.addTo(response);
            }
            response.set("content", content(told.answers(), false));
        }
        return response;
    }

    private ObjectNode content(Route.Body body, boolean request) {
        ObjectNode content = Schemas.object();
        Class<?> dto = body.dto();
        for (String mediaType : body.mediaTypes()) {
            ObjectNode media = content.putObject(mediaType);
            if (dto == null) {
                boolean scim = mediaType.equals(ScimErrors.MEDIA_TYPE);
                media.putObject("schema").put("type", mediaType.equals(Reply.JSON) || scim ? "object" : "string");
                String example = request ? told.examples().get(mediaType) : null;
                if (example != null) {
                    media.set("example", scim ? media.rawValueNode(new RawValue(example)) : media.textNode(example));
                }
            } else if (body.page()) {
                media.set("schema", schemas.pageOf(dto));
            } else {
                media.set("schema", schemas.of(dto));
                JsonNode example = Schemas.exampleOf(dto);
                if (example != null) {
                    media.set("example", example);
                }
            }
        }
        return content;
    }
}
