package dev.ambit.bootstrap.settings;

import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.web.console.ConsoleRoutes;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code ambit serve} that say who may sign in and where their roles come from. */
public final class IdentitySettings {
    public static final String ACCRED_KEY = "AMBIT_ACCRED_KEY";

    @Option(names = "--oidc-issuer", paramLabel = "URL", description = "Accept JWTs of this OpenID Connect issuer.")
    public @Nullable String issuer;

    @Option(names = "--oidc-audience", paramLabel = "AUDIENCE", description = "What a JWT's aud claim must hold.")
    public @Nullable String audience;

    @Option(
            names = "--oidc-client-id",
            paramLabel = "ID",
            description = "The client as which the console signs in (default: the audience).")
    public @Nullable String clientId;

    @Option(
            names = "--oidc-audience-claim",
            paramLabel = "CLAIM",
            description =
                    "The claim that must hold the audience, such as azp or client_id (default: ${DEFAULT-VALUE}).")
    public String audienceClaim = "aud";

    @Option(
            names = "--oidc-issuer-alias",
            paramLabel = "ISSUER",
            description = "Another spelling of the issuer, whose JWTs have the same keys.")
    public @Nullable String issuerAlias;

    @Option(names = "--oidc-access-tokens-only", description = "Refuse ID tokens, and tokens that are bound to a key.")
    public boolean accessTokensOnly;

    @Option(
            names = "--oidc-scopes",
            paramLabel = "SCOPES",
            description =
                    "What the console asks the issuer for, separated by spaces or commas (default: ${DEFAULT-VALUE}).")
    public String scopes = ConsoleRoutes.USUAL_SCOPES;

    @Option(
            names = "--groups-claim",
            paramLabel = "CLAIMS",
            description = "The claims whose values are aliases of groups, such as groups,realm_access.roles.")
    public @Nullable String groupsClaim;

    @Option(names = "--remember-sign-ins", description = "Store whoever signs in with a JWT, and their groups.")
    public boolean rememberSignIns;

    @Option(names = "--administrator", paramLabel = "ID", description = "Grant ambit.operator to this subject, once.")
    public @Nullable String administrator;

    @Option(
            names = "--subject-claim",
            paramLabel = "CLAIM",
            description = "The claim that holds the subject's id (default: ${DEFAULT-VALUE}).")
    public String subjectClaim = "sub";

    @Option(
            names = "--roles-claim",
            paramLabel = "CLAIM",
            description = "The claim that lists roles, with --role-provider claims (default: ${DEFAULT-VALUE}).")
    public String rolesClaim = "roles";

    @Option(
            names = "--role-provider",
            paramLabel = "PROVIDER",
            description = "Where further roles come from: none, claims or accred (default: ${DEFAULT-VALUE}).")
    public String roleProvider = "none";

    @Option(names = "--accred-url", paramLabel = "URL", description = "ACCRED's base URL, which ends in /v1.")
    public @Nullable String accredUrl;

    @Option(
            names = "--accred-username",
            paramLabel = "NAME",
            description = "The user name at ACCRED; its key is " + ACCRED_KEY + ".")
    public @Nullable String accredUsername;

    @Option(
            names = "--role-ttl",
            paramLabel = "DURATION",
            description = "Fetch a person's ACCRED grants again after this long (default: ${DEFAULT-VALUE}).")
    public Duration roleTtl = Duration.ofMinutes(15);

    @Option(
            names = "--role-max-age",
            paramLabel = "DURATION",
            description =
                    "ACCRED grants and remembered groups lapse after this long unconfirmed (default: ${DEFAULT-VALUE}).")
    public Duration roleMaxAge = Duration.ofHours(24);

    @Option(
            names = "--unit-sync-interval",
            paramLabel = "DURATION",
            description = "Sync ACCRED's units this often (default: ${DEFAULT-VALUE}).")
    public Duration unitSyncInterval = Duration.ofHours(1);

    public List<String> groupsClaims() {
        return groupsClaim == null
                ? List.of()
                : Stream.of(groupsClaim.split(",", -1)).map(String::strip).toList();
    }

    /** As OAuth spells them. */
    public String scopes() {
        return scopes.replaceAll("[\\s,]+", " ").strip();
    }

    public @Nullable SubjectId administrator() {
        return administrator == null ? null : new SubjectId(Text.id("--administrator", administrator));
    }

    public boolean usesClaims() {
        return roleProvider.equalsIgnoreCase("claims");
    }

    public boolean usesAccred() {
        return roleProvider.equalsIgnoreCase("accred");
    }

    /** Throws {@link InvalidInput} naming the first flag that is missing, contradicts another or makes no sense. */
    public void check(Environment environment) {
        Settings.require(
                usesClaims() || usesAccred() || roleProvider.equalsIgnoreCase("none"),
                "--role-provider",
                "must be none, claims or accred");
        SubjectId first = administrator();
        Settings.require(
                first == null || !first.isReserved(), "--administrator", "must not start with " + Text.RESERVED_PREFIX);
        checkIssuer();
        checkAccred(environment);
        requireSpan(roleTtl, "--role-ttl");
        requireSpan(roleMaxAge, "--role-max-age");
        requireSpan(unitSyncInterval, "--unit-sync-interval");
        // Remembered sign-ins have no TTL.
        Settings.require(
                (rememberSignIns && !usesAccred()) || roleMaxAge.compareTo(roleTtl) > 0,
                "--role-max-age",
                "must be longer than --role-ttl");
    }

    private void checkIssuer() {
        Settings.require(!subjectClaim.isBlank(), "--subject-claim", "must not be empty");
        Settings.require(!rolesClaim.isBlank(), "--roles-claim", "must not be empty");
        Settings.require(usesClaims() || rolesClaim.equals("roles"), "--roles-claim", "needs --role-provider claims");
        Settings.require(!audienceClaim.isBlank(), "--oidc-audience-claim", "must not be empty");
        Settings.require(issuerAlias == null || !issuerAlias.isBlank(), "--oidc-issuer-alias", "must not be empty");
        Settings.require(!scopes().isEmpty(), "--oidc-scopes", "must not be empty");
        Settings.require(!groupsClaims().contains(""), "--groups-claim", "must not have an empty path");
        if (issuer == null) {
            Settings.require(audienceClaim.equals("aud"), "--oidc-audience-claim", "needs --oidc-issuer");
            Settings.require(issuerAlias == null, "--oidc-issuer-alias", "needs --oidc-issuer");
            Settings.require(!accessTokensOnly, "--oidc-access-tokens-only", "needs --oidc-issuer");
            Settings.require(scopes.equals(ConsoleRoutes.USUAL_SCOPES), "--oidc-scopes", "needs --oidc-issuer");
            Settings.require(groupsClaim == null, "--groups-claim", "needs --oidc-issuer");
            Settings.require(!rememberSignIns, "--remember-sign-ins", "needs --oidc-issuer");
            Settings.require(audience == null, "--oidc-audience", "needs --oidc-issuer");
            Settings.require(clientId == null, "--oidc-client-id", "needs --oidc-issuer");
            Settings.require(subjectClaim.equals("sub"), "--subject-claim", "needs --oidc-issuer");
            Settings.require(!usesClaims(), "--role-provider", "claims needs --oidc-issuer");
            return;
        }
        requireUrl(issuer, "--oidc-issuer");
        Settings.require(audience != null && !audience.isBlank(), "--oidc-issuer", "needs --oidc-audience");
        Settings.require(clientId == null || !clientId.isBlank(), "--oidc-client-id", "must not be empty");
    }

    private void checkAccred(Environment environment) {
        if (!usesAccred()) {
            Settings.require(accredUrl == null, "--accred-url", "needs --role-provider accred");
            Settings.require(accredUsername == null, "--accred-username", "needs --role-provider accred");
            return;
        }
        if (accredUrl == null || accredUsername == null) {
            throw new InvalidInput(
                    "--role-provider", "accred needs " + (accredUrl == null ? "--accred-url" : "--accred-username"));
        }
        requireUrl(accredUrl, "--accred-url");
        Settings.require(accredUrl.matches(".*/v1/?"), "--accred-url", "must end in /v1");
        Settings.require(accredUsername.matches("[^:]+"), "--accred-username", "must not be empty or hold a colon");
        Settings.require(
                environment.get(ACCRED_KEY) != null, "--role-provider", "accred needs the variable " + ACCRED_KEY);
    }

    /** The message leaves the URL out, since one that is refused may hold a password. */
    private static void requireUrl(String url, String flag) {
        boolean usable;
        try {
            usable = url.matches("https?://[^/@?#]+(/[^?#]*)?") && new URI(url).getHost() != null;
        } catch (URISyntaxException e) {
            usable = false;
        }
        Settings.require(usable, flag, "must be an http or https URL with no user, query or fragment");
    }

    private static void requireSpan(Duration span, String flag) {
        Settings.require(span.toSeconds() >= 1 && span.toDays() <= 365, flag, "must be from PT1S to P365D");
    }
}
