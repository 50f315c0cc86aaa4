package dev.ambit.web.http.server;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers with a problem, not a page of HTML, when Jetty refuses a request before any route sees it. */
final class JettyProblems extends ErrorHandler {
    private final JettySetup.ProblemFormat problems;

    JettyProblems(JettySetup.ProblemFormat problems) {
        this.problems = problems;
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
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, problems.mediaType());
        response.getHeaders()
                .put(RequestId.HEADER, RequestId.of(request.getHeaders().get(RequestId.HEADER)));
        response.write(true, ByteBuffer.wrap(problems.body().apply(status, detail)), callback);
    }
}
