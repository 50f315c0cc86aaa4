package dev.ambit.web.http.server;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers with a problem, not a page of HTML, when Jetty refuses a request before any route sees it. */
final class JettyProblems extends ErrorHandler {
    private final Function<String, JettySetup.ProblemFormat> formats;

    JettyProblems(Function<String, JettySetup.ProblemFormat> formats) {
        this.formats = formats;
    }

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
                "The request line and headers are larger than the limit of " + JettySetup.HEADER_LIMIT + " bytes";
            default -> status < 500 ? "The request is not valid HTTP: " + message : "The request could not be served";
        };
        JettySetup.ProblemFormat problems =
                formats.apply(Objects.toString(request.getHttpURI().getPath(), ""));
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, problems.mediaType());
        response.getHeaders()
                .put(RequestId.HEADER, RequestId.of(request.getHeaders().get(RequestId.HEADER)));
        response.write(true, ByteBuffer.wrap(problems.body().apply(status, detail)), callback);
    }
}
