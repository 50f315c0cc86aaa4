package dev.ambit.web.http;

import static java.util.Objects.requireNonNull;

import dev.ambit.web.json.Json;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers with a problem, not a page of HTML, when Jetty refuses a request before any route sees it. */
final class JettyProblems extends ErrorHandler {

    @Override
    public boolean errorPageForMethod(String method) {
        return true;
    }

    @Override
    protected void generateResponse(
            org.eclipse.jetty.server.Request request,
            Response response,
            int status,
            String message,
            Throwable cause,
            Callback callback) {
        String detail = switch (status) {
            case 414, 431 ->
                "The request line and headers are larger than the limit of " + WebServer.HEADER_LIMIT + " bytes";
            default -> status < 500 ? "The request is not valid HTTP: " + message : "The request could not be served";
        };
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problems.MEDIA_TYPE);
        response.getHeaders()
                .put(
                        Exchange.REQUEST_ID,
                        Exchange.requestId(request.getHeaders().get(Exchange.REQUEST_ID)));
        response.write(
                true,
                ByteBuffer.wrap(
                        Json.write(requireNonNull(Problems.of(status, detail).body()))),
                callback);
    }
}
