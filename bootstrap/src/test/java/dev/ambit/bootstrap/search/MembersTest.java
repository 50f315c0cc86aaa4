package dev.ambit.bootstrap.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MembersTest {
    private static TestServer server;

    @BeforeAll
    static void start() {
        server = Library.start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void withoutTheRightAtTheScopeMembersAreDeniedAndAMissingScopeLooksTheSame() {
        server.as("ana").get("/v1/scopes/a/members").expect(403);
        server.as("stew").get("/v1/scopes/b/members").expect(403);
        server.as("stew").get("/v1/scopes/org/members?below").expect(403);
        server.as("stew").get("/v1/scopes/nowhere/members").expect(403);
        server.operator().get("/v1/scopes/nowhere/members").expect(404);
    }

    @Test
    void delegateWhoMayNotListSubjectsSeesEachMemberOnceWithNameAndGrants() {
        server.as("stew").get("/v1/subjects").expect(403);

        Client.Answer members = server.as("stew").get("/v1/scopes/a/members");

        assertThat(members.items("id")).containsExactly("ana", "bo", "ed", "stew");
        assertThat(members.field("count")).isEqualTo("4");
        assertThat(members.json().at("/items/0/name").asText()).isEqualTo("Ana");
        assertThat(members.json().at("/items/0/grants").findValuesAsText("role"))
                .containsExactlyInAnyOrder("reader", "editor");
        assertThat(members.text()).doesNotContain("ana@example.org");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            org/members                                      | gone
            org/members?below=true                           | ana bo ed gone stew
            a/members?role=editor                            | ana
            a/members?subject=bo                             | bo
            a/members?permanent=true                         | ana ed stew
            a/members?at=2700-01-01T00:00:00Z&role=reader    | ana bo
            a/members?at=2000-01-01T00:00:00Z&role=reader    | ''
            a/members?at=2800-01-01T00:00:00Z&role=reader    | ana bo cy
            a/members?at=2900-01-01T00:00:00Z&role=reader    | ana cy
            a/members?permission=doc:view                    | ana bo
            org/members?below&permission=doc:archive         | ed
            org/members?below&permission=doc:audit           | bo
            """)
    void filtersChooseAndCountTheMembers(String query, String ids) {
        Client.Answer members = server.operator().get("/v1/scopes/" + query);

        assertThat(String.join(" ", members.items("id"))).isEqualTo(ids);
        assertThat(members.json().get("count").asInt())
                .isEqualTo(members.items("id").size());
    }

    @Test
    void misspeltPermissionIsRefusedAndOneThatNobodyHasFindsNobody() {
        assertThat(server.operator()
                        .get("/v1/scopes/a/members?permission=doc:veiw")
                        .expect(400)
                        .field("detail"))
                .contains("doc:view");
        assertThat(server.operator()
                        .get("/v1/scopes/a/members?permission=doc:audit")
                        .items("id"))
                .isEmpty();
    }

    @Test
    void pagesSplitNoMemberAndEachCountsThemAll() {
        Client.Answer first = server.operator().get("/v1/scopes/org/members?below&limit=1");
        Client.Answer rest = server.operator().get("/v1/scopes/org/members?below&cursor=" + first.field("next"));

        assertThat(first.json().at("/items/0/grants")).hasSize(3);
        assertThat(rest.items("id")).containsExactly("bo", "ed", "gone", "stew");
        assertThat(rest.json().get("next").isNull()).isTrue();
        assertThat(List.of(first.field("count"), rest.field("count"))).containsOnly("5");
    }

    @Test
    void anothersScopesAreDeniedOrCutToWhereTheCallerSeesGrants() {
        server.as("bo").get("/v1/subjects/ana/scopes").expect(403);
        Client.Answer scopes = server.as("stew").get("/v1/subjects/ana/scopes");

        assertThat(scopes.items("name")).containsExactly("Team A");
        assertThat(scopes.field("count")).isEqualTo("1");
        assertThat(server.as("stew").get("/v1/subjects/nobody/scopes").items("id"))
                .isEmpty();
        server.operator().get("/v1/subjects/nobody/scopes").expect(404);
    }

    @Test
    void ownScopesNeedNoPermissionButStayWithinTheTokensLimits() {
        String own = "/v1/subjects/ana/scopes";

        assertThat(Library.narrowed(server, "ana", "scope", "org").get(own).items("id"))
                .containsExactly("a", "b");
        assertThat(Library.narrowed(server, "ana", "permissions", List.of("doc:edit"))
                        .get(own)
                        .items("id"))
                .containsExactly("a");
        assertThat(server.as("ana").get(own).items("id")).containsExactly("a", "b", "other");
        assertThat(server.as("ana").get(own + "?type=org").items("id")).containsExactly("other");
        assertThat(server.as("ana").get(own + "?permission=doc:edit").items("id"))
                .containsExactly("a");
        assertThat(server.as("bot").get("/v1/subjects/bot/scopes").items("id")).isEmpty();
    }
}
