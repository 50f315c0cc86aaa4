package dev.ambit.bootstrap.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForwardAuthTest {
    private static final String PATH = "/v1/forward-auth";
    private static final String POLICY = """
            ambit: 1
            name: library
            resources:
              doc:
                actions: [view, edit]
                scope: team
                owner: author
                attributes: {year: int, score: double, draft: bool, due: timestamp}
              shelf: {actions: [view], scope: teams, attributes: {teams: "list<string>"}}
            roles:
              reader: {allow: [{permissions: ["*:view"]}]}
              writer: {allow: [{permissions: ["doc:*"], own: true}]}
              archivist: {allow: [{permissions: ["doc:view"], when: "resource.year < 2000"}]}
            routes:
              - {match: "GET /teams/{team}/report", permission: "doc:view"}
              - {match: "GET /teams/{team}/docs", permission: "doc:view", partial: true}
              - {match: "GET /teams/{team}/docs/{id}", permission: "doc:view"}
              - {match: "PUT /docs/{id}", permission: "doc:edit"}
              - {match: "GET /docs/{id}", permission: "doc:view", partial: true}
              - {match: "GET /years/{year}/{id}", permission: "doc:view"}
              - {match: "GET /typed/{year}/{score}/{draft}/{due}", permission: "doc:view"}
              - {match: "GET /shelves/{teams}/{id}", permission: "shelf:view"}
              - {match: "GET /me", access: authenticated, reason: Shows only the caller}
              - {match: "GET /static/{path...}", access: public, reason: Styles}
            """;
    private static final String DIRECTORY = """
            scopes: [{id: a, type: team}, {id: b, type: team}]
            subjects: [{id: rea}, {id: wri}, {id: arc}, {id: all}, {id: none}, {id: leaver}]
            grants:
              - {subject: rea, role: reader, scope: a}
              - {subject: wri, role: writer, scope: a}
              - {subject: arc, role: archivist}
              - {subject: all, role: reader}
            resources:
              - {type: doc, id: in-a, attributes: {team: a, author: wri, year: 1999}}
              - {type: doc, id: in-b, attributes: {team: b, author: wri, year: 2020}}
              - {type: doc, id: nowhere}
              - {type: shelf, id: both, attributes: {teams: [a, b]}}
            """;

    private static TestServer ambit;

    @BeforeAll
    static void start() {
        ambit = TestServer.with(POLICY, DIRECTORY).start();
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @ParameterizedTest(name = "{0}: {1} {2} is {3}, {4}")
    @CsvSource(delimiter = '|', textBlock = """
            none | GET  | /teams/a/report         | 403 | no grant
            none | GET  | /teams/a/docs           | 403 | partial still needs a grant
            rea  | GET  | /teams/b/report         | 403 | another scope
            rea  | POST | /teams/a/report         | 403 | no entry for the method
            rea  | get  | /teams/a/report         | 403 | a method has one spelling
            all  | GET  | /unlisted               | 403 | no entry
            wri  | GET  | /teams/a/report         | 403 | own records are not all records
            wri  | GET  | /teams/b/docs           | 403 | partial in another scope
            rea  | GET  | /teams/a/docs/in-b      | 403 | the URL claims a scope that the record is not in
            rea  | GET  | /teams/b/docs/in-a      | 403 | the application might act in the scope of the URL
            all  | GET  | /teams/a/docs/in-b      | 403 | a contradiction closes it for everyone
            rea  | GET  | /teams/a/docs/nowhere   | 403 | the URL cannot supply what the record lacks
            arc  | GET  | /years/1999/in-b        | 403 | the URL contradicts a stored number
            arc  | GET  | /years/2000/unstored    | 403 | the condition is false
            rea  | GET  | /docs/in-b              | 403 | partial reads the stored record too
            wri  | PUT  | /docs/in-b              | 403 | stored in another scope
            wri  | PUT  | /docs/unstored          | 403 | nothing is known of it
            rea  | GET  | /shelves/b/both         | 403 | named through a place that is not held
            all  | GET  | /shelves/c/both         | 403 | not one of its places
            rea  | GET  | /teams/a/report         | 200 | held
            rea  | HEAD | /teams/%61/report/?x=.. | 200 | decoded once, without slash and query
            wri  | GET  | /teams/a/docs           | 200 | partial
            rea  | GET  | /teams/a/docs/in-a      | 200 | the URL agrees with the record
            rea  | GET  | /teams/a/docs/unstored  | 200 | only the URL is known
            all  | GET  | /teams/a/docs/nowhere   | 200 | held either way
            arc  | GET  | /years/1999/in-a        | 200 | the number agrees
            wri  | PUT  | /docs/in-a              | 200 | the stored owner counts
            rea  | GET  | /shelves/a/both         | 200 | one of its places
            none | GET  | /me                     | 200 | any token
            """)
    void aRequestPassesOnlyAsItsEntrySays(String who, String method, String uri, int status, String why) {
        Client.Answer answer = ask(ambit.as(who), method, uri);
        assertThat(answer.status()).as(why).isEqualTo(status);
        assertThat(answer.header("Ambit-Subject")).isEqualTo(status == 200 ? who : null);
    }

    @ParameterizedTest
    @CsvSource({
        "0,07",
        "0,+7",
        "0,-0",
        "0,9223372036854775808",
        "0,%D9%A7",
        "1,0.50",
        "1,1e3",
        "1,NaN",
        "1,-0",
        "2,True",
        "2,1",
        "3,2030-01-01",
        "3,2030-01-01T01:00:00+01:00"
    })
    void aParameterThatIsNotCanonicalIsRefusedEvenWhereItCouldNotMatter(int index, String spelling) {
        String[] values = {"7", "0.5", "true", "2030-01-01T00:00:00Z"};
        ask(ambit.as("all"), "GET", "/typed/" + String.join("/", values)).expect(200);
        values[index] = spelling;
        ask(ambit.as("all"), "GET", "/typed/" + String.join("/", values)).expect(403);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/static/../me",
                "/static/%2e%2e/me",
                "/static//x",
                "/static/a%2Fb",
                "/static/a\\b",
                "/static/a;b",
                "/static/%00",
                "/static/%zz",
                "static/x",
                "/static/x?a, /me",
                "/unlisted",
                ""
            })
    void anAmbiguousOrUnlistedPathIsRefusedWithOrWithoutAToken(String uri) {
        ask(ambit.anonymous(), "GET", uri).expect(403);
        assertThat(ask(ambit.as("all"), "GET", uri).expect(403).field("detail")).isEqualTo("Permission denied");
    }

    @Test
    void withoutAValidTokenOnlyAPublicEntryOpensAndItNamesNobody() {
        Client leaver = ambit.as("leaver");
        ambit.operator().put("/v1/subjects/leaver", "{'active': false}").expect(200);
        for (Client client : List.of(ambit.anonymous(), ambit.anonymous().bearer("wrong"), leaver)) {
            assertThat(ask(client, "GET", "/me").expect(401).header("WWW-Authenticate"))
                    .startsWith("Bearer");
            ask(client, "GET", "/teams/a/report").expect(401);
            assertThat(ask(client, "GET", "/static/a/b.css").expect(200).header("Ambit-Subject"))
                    .isNull();
        }
        assertThat(ask(ambit.as("rea"), "GET", "/static/b.css").header("Ambit-Subject"))
                .isEqualTo("rea");
    }

    @Test
    void aNarrowedTokenOpensOnlyWhatItCovers() {
        Client narrowed = ambit.anonymous()
                .bearer(ambit.as("all")
                        .post("/v1/tokens", "{'name': 'a', 'scope': 'a'}")
                        .expect(201)
                        .field("token"));
        ask(narrowed, "GET", "/teams/b/report").expect(403);
        ask(narrowed, "GET", "/teams/a/report").expect(200);
    }

    @Test
    void aRepeatedHeaderIsRefusedAndNoOtherSpellingIsRead() {
        int port = URI.create(ambit.url()).getPort();
        String token = "Authorization: Bearer " + ambit.tokenOf("rea");
        String method = "X-Forwarded-Method: GET";
        String uri = "X-Forwarded-Uri: /me";
        for (String again : List.of(token, method, uri)) {
            assertThat(RawHttp.status(port, PATH, List.of(token, method, uri, again)))
                    .isEqualTo(again.equals(token) ? 401 : 403);
        }
        assertThat(RawHttp.status(port, PATH, List.of(token, token, method, "X-Forwarded-Uri: /static/x")))
                .isEqualTo(401);
        for (String other : List.of("X-Original-URI: /me", "X_Forwarded_Uri: /me", "X-Forwarded-Url: /me")) {
            assertThat(RawHttp.status(port, PATH, List.of(token, method, other)))
                    .isEqualTo(403);
        }
        assertThat(RawHttp.status(port, PATH, List.of(token, uri))).isEqualTo(403);
        assertThat(RawHttp.status(port, PATH + "?uri=%zz&a&a", List.of(token, method, uri)))
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PROPFIND"})
    void theMethodOfTheCallItselfDoesNotMatter(String method) {
        forwarding(ambit.as("none"), "GET", "/teams/a/report")
                .send(method, PATH, "text/plain", "")
                .expect(403);
        forwarding(ambit.as("rea"), "GET", "/teams/a/report")
                .send(method, PATH, "text/plain", "")
                .expect(200);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a+b@example.org|a+b@example.org",
                "Zoë, 100%|Zo%C3%AB%2C%20100%25",
                "'rea '|rea%20",
                "😀$1|%F0%9F%98%80$1"
            })
    void theSubjectHeaderIsSafeAndExactForAnyId(String id, String header) {
        ambit.operator()
                .post("/v1/import", Map.of("subjects", List.of(Map.of("id", id))))
                .expect(200);
        assertThat(ask(ambit.as(id), "GET", "/me").header("Ambit-Subject")).isEqualTo(header);
    }

    @Test
    void decisionsAndRefusalsAreAuditedWithTheirCauseAndWithoutTheQuery() {
        assertThat(audited("/teams/a/docs/in-b").at("/details/code").asText()).isEqualTo("contradicted");
        JsonNode allow = audited("/teams/a/docs/in-a");
        assertThat(allow.get("decision").asBoolean()).isTrue();
        assertThat(allow.get("resource_id").asText()).isEqualTo("in-a");
        JsonNode unlisted = audited("/a/../b?key=secret");
        assertThat(unlisted.get("permission").asText()).isEqualTo("ambit.routes:unlisted");
        assertThat(unlisted.toString()).contains("GET /a/../b", "dot segment").doesNotContain("secret");
    }

    @Test
    void aStoredResourceThatCannotBeReadClosesItsRoute() throws SQLException {
        Client reader = ambit.as("rea");
        try (Connection connection = ambit.database().dataSource().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("ALTER TABLE resources RENAME TO away");
            try {
                ask(reader, "GET", "/teams/a/docs/unstored").expect(403);
                ask(reader, "GET", "/docs/in-a").expect(403);
            } finally {
                sql.execute("ALTER TABLE away RENAME TO resources");
            }
        }
    }

    @Test
    void anotherNodeSeesAPublishedPolicyWhenAskedForItsRevision() {
        Client none = ambit.as("none");
        assertThat(ask(none, "GET", "/teams/a/report").header("X-Accepted-Permissions"))
                .isNull();
        try (TestServer other = TestServer.with(null, null).sharing(ambit).start()) {
            String revision = publish(POLICY.replace("/static/", "/assets/") + "denials: named\n");
            Client anonymous = other.anonymous().with("Ambit-Min-Revision", revision);
            ask(anonymous, "GET", "/static/x").expect(403);
            Client.Answer named = ask(anonymous.bearer(ambit.tokenOf("none")), "GET", "/teams/a/report");
            assertThat(named.field("detail")).isEqualTo("Permission denied: doc:view");
            assertThat(named.header("X-Accepted-Permissions")).isEqualTo("doc:view");
            assertThat(ask(none, "GET", "/unlisted").field("detail")).isEqualTo("Permission denied");
            ask(anonymous.with("Ambit-Min-Revision", "soon"), "GET", "/assets/x")
                    .expect(400);
        } finally {
            publish(POLICY);
        }
    }

    private static String publish(String policy) {
        return ambit.operator()
                .send("PUT", "/v1/policy", "application/yaml", policy)
                .expect(200)
                .header("Ambit-Revision");
    }

    private static JsonNode audited(String uri) {
        String id = ask(ambit.as("rea"), "GET", uri).header("X-Request-ID");
        JsonNode records =
                ambit.operator().get("/v1/audit?request_id=" + id).json().get("items");
        assertThat(records).hasSize(1);
        return records.get(0);
    }

    private static Client.Answer ask(Client client, String method, String uri) {
        return forwarding(client, method, uri).get(PATH);
    }

    private static Client forwarding(Client client, String method, String uri) {
        return client.with("X-Forwarded-Method", method).with("X-Forwarded-Uri", uri);
    }
}
