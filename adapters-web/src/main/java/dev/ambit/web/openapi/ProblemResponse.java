package dev.ambit.web.openapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.web.http.Problems;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteAccess;
import dev.ambit.web.http.ScimErrors;

/** The problems that routes answer with, and which routes can. */
enum ProblemResponse {
    INVALID("400", "Invalid", "A parameter or a field is missing, unknown or of the wrong type; `detail` names it"),
    UNAUTHENTICATED("401", "Unauthenticated", "No valid token"),
    DENIED("403", "Denied", "Permission denied"),
    NOT_FOUND("404", "NotFound", "There is no such record"),
    CONFLICT("409", "Conflict", "The change conflicts with what is stored"),
    OUTDATED("412", "Outdated", "`If-Match` or `If-None-Match` does not hold"),
    TOO_LARGE("413", "TooLarge", "The body is past this route's limit"),
    UNPROCESSABLE("422", "Unprocessable", "Well formed but refused; for a file, `mistakes` lists every cause"),
    THROTTLED("429", "Throttled", "This address has failed to authenticate too often"),
    UNAVAILABLE("503", "Unavailable", "This node cannot confirm that it is current, and does not guess"),
    OTHER("default", "Problem", "Any other problem");

    final String status;
    private final String component;
    private final String meaning;

    ProblemResponse(String status, String component, String meaning) {
        this.status = status;
        this.component = component;
        this.meaning = meaning;
    }

    boolean canAnswer(Route route) {
        return switch (this) {
            case INVALID, UNAUTHENTICATED, DENIED, THROTTLED, UNAVAILABLE ->
                !(route.access() instanceof RouteAccess.Public);
            case NOT_FOUND -> !OperationNames.pathParameters(route).isEmpty();
            case CONFLICT -> route.writes();
            case UNPROCESSABLE -> route.writes() && !ScimErrors.covers(route.path());
            case OUTDATED -> Operation.takesPreconditions(route);
            case TOO_LARGE -> route.description().accepts() != null;
            case OTHER -> true;
        };
    }

    String componentFor(boolean scim) {
        return scim ? "Scim" + component : component;
    }

    ObjectNode response(Schemas schemas, boolean scim) {
        ObjectNode response = Schemas.object().put("description", meaning);
        Header.REQUEST_ID.addTo(response);
        switch (this) {
            case UNAUTHENTICATED -> Header.AUTHENTICATE.addTo(response);
            case DENIED -> Header.ACCEPTED_PERMISSIONS.addTo(response);
            case THROTTLED, UNAVAILABLE -> Header.RETRY_AFTER.addTo(response);
            default -> {}
        }
        response.putObject("content")
                .putObject(scim ? ScimErrors.MEDIA_TYPE : Problems.MEDIA_TYPE)
                .set("schema", schemas.of(scim ? ScimErrors.ScimErrorDto.class : Problems.ProblemDto.class));
        return response;
    }
}
