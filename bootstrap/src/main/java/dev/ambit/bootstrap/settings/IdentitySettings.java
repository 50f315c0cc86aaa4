package dev.ambit.bootstrap.settings;

import dev.ambit.domain.input.InvalidInput;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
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
            description = "ACCRED grants not confirmed for this long stop counting (default: ${DEFAULT-VALUE}).")
    public Duration roleMaxAge = Duration.ofHours(24);

    @Option(
            names = "--unit-sync-interval",
            paramLabel = "DURATION",
            description = "Sync ACCRED's units this often (default: ${DEFAULT-VALUE}).")
    public Duration unitSyncInterval = Duration.ofHours(1);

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
        checkIssuer();
        checkAccred(environment);
        requireSpan(roleTtl, "--role-ttl");
        requireSpan(roleMaxAge, "--role-max-age");
        requireSpan(unitSyncInterval, "--unit-sync-interval");
        Settings.require(roleMaxAge.compareTo(roleTtl) > 0, "--role-max-age", "must be longer than --role-ttl");
    }

    private void checkIssuer() {
        Settings.require(!subjectClaim.isBlank(), "--subject-claim", "must not be empty");
        Settings.require(!rolesClaim.isBlank(), "--roles-claim", "must not be empty");
        Settings.require(usesClaims() || rolesClaim.equals("roles"), "--roles-claim", "needs --role-provider claims");
        if (issuer == null) {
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
