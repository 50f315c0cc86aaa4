package dev.ambit.bootstrap.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Keycloak recipe of docs/providers.md, against the real one and in a real browser. */
@Tag("large")
class KeycloakTest {
    private static final String PASSWORD = "for-tests-only";
    private static final String POLICY = """
        ambit: 1
        resources:
          doc: {actions: [view, edit], scope: folder}
        roles:
          spec-editor: {allow: [{permissions: ["doc:*"]}]}
          spec-reader: {allow: [{permissions: ["doc:view"]}]}
        """;
    private static final String DIRECTORY = """
        scopes:
          - {id: specs, type: folder}
          - {id: web, type: group, aliases: [/engineering/web]}
          - {id: auditors, type: group, aliases: [auditor]}
        grants:
          - {group: web, role: spec-editor, scope: specs}
          - {group: auditors, role: spec-reader, scope: specs}
        """;

    /** The password grant is on only so that the test can get at an ID token. */
    private static final String REALM = """
        {'realm': 'acme', 'enabled': true, 'accessTokenLifespan': 20, 'revokeRefreshToken': true,
         'roles': {'realm': [{'name': 'auditor'}]},
         'groups': [{'name': 'engineering', 'subGroups': [{'name': 'web'}]}],
         'clients': [{
           'clientId': 'ambit', 'publicClient': true, 'directAccessGrantsEnabled': true,
           'redirectUris': ['AMBIT/console/'], 'webOrigins': ['AMBIT'],
           'attributes': {'post.logout.redirect.uris': 'AMBIT/console/', 'pkce.code.challenge.method': 'S256'},
           'protocolMappers': [{
             'name': 'groups', 'protocol': 'openid-connect', 'protocolMapper': 'oidc-group-membership-mapper',
             'config': {'claim.name': 'groups', 'full.path': 'true', 'access.token.claim': 'true'}}]}],
         'users': [
           {'username': 'ada', 'firstName': 'Ada', 'lastName': 'Sample', 'email': 'ada@example.org', 'enabled': true,
            'credentials': [{'type': 'password', 'value': 'PASSWORD'}]},
           {'username': 'ben', 'firstName': 'Ben', 'lastName': 'Sample', 'email': 'ben@example.org', 'enabled': true,
            'credentials': [{'type': 'password', 'value': 'PASSWORD'}],
            'groups': ['/engineering/web'], 'realmRoles': ['auditor']}]}
        """;

    @TempDir
    Path folder;

    @Test
    void aGroupGivesARoleUntilItIsLeftAndWorkOutlivesTheToken() throws IOException, InterruptedException {
        try (Browser browser = new Browser(folder);
                Keycloak keycloak = new Keycloak(Files.createDirectory(folder.resolve("keycloak")));
                TestServer ambit = TestServer.with(POLICY, DIRECTORY)
                        .flags(
                                "--oidc-issuer",
                                keycloak.issuer("acme"),
                                "--oidc-audience",
                                "ambit",
                                "--oidc-audience-claim",
                                "azp",
                                "--oidc-access-tokens-only",
                                "--subject-claim",
                                "preferred_username",
                                "--groups-claim",
                                "groups,realm_access.roles",
                                "--remember-sign-ins",
                                "--administrator",
                                "ada")
                        .start()) {
            keycloak.awaitStart();
            keycloak.admin()
                    .post("", REALM.replace("AMBIT", ambit.url()).replace("PASSWORD", PASSWORD))
                    .expect(201);
            browser.eventually(() -> assertThat(
                            ambit.anonymous().get("/console/config.json").json().hasNonNull("oidc"))
                    .isTrue());

            String idToken = keycloak.tokens("acme", "ambit", "ada", PASSWORD).field("id_token");
            assertThat(ambit.anonymous()
                            .bearer(idToken)
                            .get("/v1/session")
                            .expect(401)
                            .field("detail"))
                    .contains("its 'typ' is 'ID'");
            assertThat(mayEdit(ambit)).isFalse();

            browser.open(ambit.url() + "/console/");
            signIn(browser, "ben");
            browser.sees("Ben Sample", "spec-editor", "spec-reader");
            assertThat(mayEdit(ambit)).isTrue();
            browser.click("Sign out");

            leaveTheGroup(keycloak.admin());
            signIn(browser, "ben");
            assertThat(browser.sees("Ben Sample", "spec-reader")).doesNotContain("spec-editor");
            assertThat(mayEdit(ambit)).isFalse();
            browser.click("Sign out");

            signIn(browser, "ada");
            browser.sees("Ada Sample");
            publishPastTheExpiry(browser, ambit);
        }
    }

    /** Keycloak asks for the password only if signing out has ended its session. */
    private static void signIn(Browser browser, String user) {
        browser.click("Sign in with your organisation");
        browser.type("Username or email", user);
        browser.type("Password", PASSWORD);
        browser.click("Sign In");
    }

    private static boolean mayEdit(TestServer ambit) {
        return ambit.operator().permits("ben", "doc:edit", "1", "folder", "specs");
    }

    private static void leaveTheGroup(Client admin) {
        String user = admin.get("/acme/users?username=ben")
                .expect(200)
                .json()
                .at("/0/id")
                .asText();
        String group =
                admin.get("/acme/group-by-path/engineering/web").expect(200).field("id");
        admin.delete("/acme/users/" + user + "/groups/" + group).expect(204);
    }

    private static void publishPastTheExpiry(Browser browser, TestServer ambit) {
        browser.open(ambit.url() + "/console/#/roles?view=policy");
        browser.on("textarea", "The policy", editor -> editor.sendKeys("name: drafted\n"));
        Client first = ambit.anonymous().bearer((String) browser.script("return sessionStorage['ambit.credential']"));
        first.get("/v1/session").expect(200);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(
                        () -> assertThat(first.get("/v1/session").expect(401).field("detail"))
                                .contains("has expired"));

        browser.click("Check");
        browser.click("Publish");
        browser.type("Reason", "After the token's end");
        browser.click("Publish");
        browser.sees("Version 2 is in force");
        assertThat(ambit.operator().get("/v1/policy").text()).contains("name: drafted");
    }
}
