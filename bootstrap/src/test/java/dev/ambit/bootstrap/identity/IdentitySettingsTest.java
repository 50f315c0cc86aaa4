package dev.ambit.bootstrap.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentitySettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --oidc-issuer http://127.0.0.1:1 | needs --oidc-audience
            --oidc-audience ambit | needs --oidc-issuer
            --oidc-client-id console | needs --oidc-issuer
            --subject-claim uniqueid | needs --oidc-issuer
            --oidc-issuer 127.0.0.1 --oidc-audience ambit | http or https URL
            --role-provider claims | needs --oidc-issuer
            --groups-claim groups                                  | needs --oidc-issuer
            --remember-sign-ins                                    | needs --oidc-issuer
            --oidc-access-tokens-only                              | needs --oidc-issuer
            --oidc-audience-claim azp                              | needs --oidc-issuer
            --oidc-issuer-alias other                              | needs --oidc-issuer
            --oidc-scopes openid                                   | needs --oidc-issuer
            --groups-claim groups,                                 | empty path
            --administrator ambit.operator                         | must not start with ambit.
            --role-provider ldap | none, claims or accred
            --roles-claim groups | needs --role-provider claims
            --accred-url http://127.0.0.1:1/v1 | needs --role-provider accred
            --role-provider accred | needs --accred-url
            --role-provider accred --accred-url http://127.0.0.1:1/v1 | needs --accred-username
            --role-provider accred --accred-url http://127.0.0.1:1/v1 --accred-username u | AMBIT_ACCRED_KEY
            --role-provider accred --accred-url http://127.0.0.1:1 --accred-username u | end in /v1
            --role-provider accred --accred-url http://u:secret@127.0.0.1:1/v1 --accred-username u | no user
            --role-ttl PT0S | from PT1S
            --role-ttl PT25H | longer than --role-ttl
            """)
    void incompleteOrContradictorySettingsAreOneLineOfMisuse(String flags, String problem) {
        Commands.Result result = Commands.run(("serve --port 0 " + flags).split(" ", -1));
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains(problem)
                .doesNotContain("secret");
    }
}
