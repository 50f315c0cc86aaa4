package dev.ambit.web.console;

import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.identity.OidcIssuer;
import dev.ambit.web.identity.SignIn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Serves the console, which then uses the API like any other client. */
public final class ConsoleRoutes implements Routes {
    public static final String USUAL_SCOPES = "openid profile email";

    private static final String HOME = "/console/";
    private static final String SAME_FOR_ALL = "The console's files are the same for everyone and hold no data";

    record OidcDto(
            String issuer,
            String clientId,
            @Nullable String audience,
            String authorizationEndpoint,
            String tokenEndpoint,
            @Nullable String endSessionEndpoint,
            String scopes) {}

    record ConsoleConfigDto(
            @Nullable OidcDto oidc, boolean issuerUnavailable, List<SamplePeople.SamplePersonDto> people) {}

    private final @Nullable OidcIssuer issuer;
    private final @Nullable String audience;
    private final String scopes;
    private final SamplePeople people;

    /** The issuer and the audience are null where none is set. */
    public ConsoleRoutes(@Nullable OidcIssuer issuer, @Nullable String audience, SamplePeople people) {
        this(issuer, audience, USUAL_SCOPES, people);
    }

    /** The scopes are those that the console asks the issuer for, separated by spaces. */
    public ConsoleRoutes(@Nullable OidcIssuer issuer, @Nullable String audience, String scopes, SamplePeople people) {
        this.scopes = scopes;
        this.issuer = issuer;
        this.audience = audience;
        this.people = people;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/", "Leads to the console")
                        .open(SAME_FOR_ALL)
                        .answers(null, 302)
                        .to(request -> home()),
                Route.get(HOME, "The web console")
                        .open(SAME_FOR_ALL)
                        .answers(Route.Body.of("text/html"), 200)
                        .to(request -> request.hasTrailingSlash() ? page() : home()),
                Route.get(HOME + "config.json", "How to sign in to the console")
                        .open("It is read before signing in; only the demo adds tokens, of its made-up people")
                        .answers(ConsoleConfigDto.class)
                        .to(request -> Reply.ok(config(request))),
                Route.get(HOME + "<file>", "A script, style sheet or image of the console")
                        .open(SAME_FOR_ALL)
                        .answers(Route.Body.of("text/javascript", "text/css", "image/svg+xml"), 200)
                        .tagged()
                        .example("file", "main.js")
                        .to(request -> ConsoleFiles.asset(request.path("file"), request.header("If-None-Match"))));
    }

    private static Reply home() {
        return new Reply(302, Reply.JSON, null, Map.of("Location", HOME));
    }

    /** An issuer that is down must not keep an operator from signing in with a token. */
    private ConsoleConfigDto config(Request request) {
        OidcDto oidc = signIn().map(at -> new OidcDto(
                        at.issuer(),
                        at.clientId(),
                        audience,
                        at.authorizationEndpoint(),
                        at.tokenEndpoint(),
                        at.endSessionEndpoint(),
                        scopes))
                .orElse(null);
        return new ConsoleConfigDto(oidc, issuer != null && oidc == null, people.shownTo(request));
    }

    private Optional<SignIn> signIn() {
        return Optional.ofNullable(issuer).flatMap(OidcIssuer::signIn);
    }

    private Reply page() {
        return ConsoleFiles.page()
                .with(
                        "Content-Security-Policy",
                        String.join(
                                "; ",
                                "default-src 'none'",
                                "script-src 'self'",
                                "style-src 'self'",
                                "img-src 'self'",
                                "connect-src 'self'"
                                        + signIn().map(at -> " " + origin(at.tokenEndpoint()))
                                                .orElse(""),
                                "base-uri 'none'",
                                "form-action 'none'",
                                "frame-ancestors 'none'",
                                "require-trusted-types-for 'script'",
                                "trusted-types 'none'"))
                .with("Referrer-Policy", "no-referrer")
                .with("Cross-Origin-Opener-Policy", "same-origin");
    }

    private static String origin(String url) {
        return url.replaceFirst("^(https?://[^/?]+).*", "$1");
    }
}
