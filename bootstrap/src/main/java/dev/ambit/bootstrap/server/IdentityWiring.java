package dev.ambit.bootstrap.server;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.identity.JwtVerifier;
import dev.ambit.bootstrap.settings.IdentitySettings;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.web.identity.ClaimedRoles;
import dev.ambit.web.identity.JwtRules;
import dev.ambit.web.identity.NimbusVerifier;
import dev.ambit.web.identity.OidcIssuer;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Sign-in with JWTs. Its parts, and those of a role provider, exist only if the settings ask for them. */
@Configuration(proxyBeanMethods = false)
class IdentityWiring {
    static List<Class<?>> partsFor(IdentitySettings settings) {
        List<Class<?>> parts = new ArrayList<>();
        if (settings.issuer != null) {
            parts.add(IdentityWiring.class);
        }
        if (settings.usesClaims()) {
            parts.add(ClaimedRoles.class);
        }
        if (settings.usesAccred()) {
            parts.add(AccredWiring.class);
        }
        return parts;
    }

    @Bean(initMethod = "start")
    OidcIssuer oidcIssuer(Settings settings, Clock clock, MeterRegistry meters) {
        IdentitySettings identity = settings.identity;
        String clientId = identity.clientId != null ? identity.clientId : requireNonNull(identity.audience);
        return new OidcIssuer(requireNonNull(identity.issuer), clientId, clock, meters);
    }

    @Bean
    JwtVerifier jwtVerifier(OidcIssuer issuer, Settings settings, Clock clock) {
        IdentitySettings identity = settings.identity;
        JwtRules rules = new JwtRules(
                issuer.url(),
                requireNonNull(identity.audience),
                identity.subjectClaim,
                identity.rolesClaim,
                identity.audienceClaim,
                identity.issuerAlias,
                identity.groupsClaims(),
                identity.accessTokensOnly);
        return new NimbusVerifier(issuer, rules, clock);
    }
}
