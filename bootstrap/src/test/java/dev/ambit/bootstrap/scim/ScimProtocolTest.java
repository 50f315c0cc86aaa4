package dev.ambit.bootstrap.scim;

import static dev.ambit.bootstrap.scim.Provider.DIRECTORY;
import static dev.ambit.bootstrap.scim.Provider.ENTERPRISE;
import static dev.ambit.bootstrap.scim.Provider.GROUP;
import static dev.ambit.bootstrap.scim.Provider.POLICY;
import static dev.ambit.bootstrap.scim.Provider.USER;
import static dev.ambit.bootstrap.scim.Provider.group;
import static dev.ambit.bootstrap.scim.Provider.ids;
import static dev.ambit.bootstrap.scim.Provider.refused;
import static dev.ambit.bootstrap.scim.Provider.user;
import static dev.ambit.bootstrap.scim.Provider.values;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 7644, and the spellings that Microsoft and Okta describe. */
class ScimProtocolTest {
    private static final String WORK = "'emails': [{'primary': true, 'type': 'work', 'value': 'w@x.example'}]";

    private static TestServer ambit;
    private static Provider idp;

    private final String name = "User_" + UUID.randomUUID();
    private final String user = "/Users/" + name;

    @BeforeAll
    static void start() {
        ambit = TestServer.with(POLICY, DIRECTORY).start();
        idp = new Provider(ambit.operator());
        idp.create(
                        "a",
                        "'externalId': 'Ext-A', 'displayName': 'Émile', 'title': 'Dr', 'emails': [{'type': 'work', 'value': 'A@w.example'}, {'type': 'home', 'value': 'a@h.example', 'primary': true}], 'userType': 'fixed'")
                .expect(201);
        idp.create(
                        "b",
                        "'active': false, 'name': {'familyName': 'Brandt'}, '" + ENTERPRISE
                                + "': {'department': 'Sales', 'manager': {'value': 'a'}}, 'urn:acme:User': {'floor': 3}, 'userType': 'fixed'")
                .expect(201);
        idp.create("c", "'userType': 'fixed'").expect(201);
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    private static JsonNode json(String text) {
        return new Client.Answer(200, text.replace('\'', '"'), null).json();
    }

    private JsonNode subject() {
        return ambit.operator().get("/v1/subjects/" + name).expect(200).json();
    }

    @Test
    void whatWasSentIsAnsweredAgainButNeverAPassword() {
        String sent = WORK
                + ", 'externalId': 'E1', 'name': {'givenName': 'Test', 'middleName': '', 'familyName': 'User'}, 'roles': [], 'groups': [], 'active': true, 'urn:acme:User': {'floor': 3}, '"
                + ENTERPRISE + "': {'department': 'Sales', 'employeeNumber': '42', 'manager': {'value': 'a'}}";
        Client.Answer created = idp.create(
                        name, sent + ", 'Password': 'hunter2', 'id': 'mine', 'meta': {'resourceType': 'User'}")
                .expect(201);
        assertThat(created.json().properties())
                .containsAll(json("{" + sent + "}").properties());
        assertThat(created.field("id")).isEqualTo(name);
        assertThat(created.header("Location"))
                .isEqualTo(ambit.url() + "/scim/v2" + user)
                .isEqualTo(created.json().at("/meta/location").asText());
        assertThat(created.json().get("schemas").toString()).contains(USER, ENTERPRISE, "urn:acme:User");
        assertThat(idp.get(user).json()).isEqualTo(created.json());
        assertThat(created.text()
                        + idp.patch(user, "{'op': 'replace', 'value': {'password': 'hunter2'}}")
                                .expect(200)
                                .text())
                .doesNotContain("hunter2");
        assertThat(subject().get("attributes"))
                .isEqualTo(json("{'department': 'Sales', 'employeeNumber': 42, 'manager': 'a', 'roles': []}"));
        assertThat(List.of(
                        subject().get("name").asText(), subject().get("email").asText()))
                .containsExactly("Test User", "w@x.example");

        assertThat(ambit.operator()
                        .put("/scim/v2" + user, user("Renamed" + name, "'roles': [{'value': 'x'}]"))
                        .expect(200)
                        .json()
                        .has("emails"))
                .isFalse();
        assertThat(subject().get("attributes")).isEqualTo(json("{'roles': ['x']}"));
        assertThat(idp.find("/Users", "userName eq 'RENAMED" + name + "'")).containsExactly(name);
        refused(idp.create(name, ""), 409, "uniqueness");
        refused(idp.create("renamed" + name, ""), 409, "uniqueness");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'op': 'Replace', 'path': 'active', 'value': 'False'} | /active | false
            {'op': 'replace', 'value': {'active': false}} | /active | false
            {'OP': 'REPLACE', 'Path': 'ACTIVE', 'Value': false} | /active | false
            {'op': 'Add', 'path': 'nickName', 'value': 'Babs'} | /nickName | 'Babs'
            {'op': 'Replace', 'path': 'urn:ietf:params:scim:schemas:core:2.0:User:title', 'value': 'Dr'} | /title | 'Dr'
            {'op': 'Replace', 'path': 'name.familyName', 'value': 'B'} | /name | {'givenName': 'A', 'familyName': 'B'}
            {'op': 'replace', 'value': {'name.familyName': 'B'}} | /name | {'givenName': 'A', 'familyName': 'B'}
            {'op': 'replace', 'value': {'name': {'familyName': 'B'}}} | /name | {'givenName': 'A', 'familyName': 'B'}
            {'op': 'Replace', 'path': 'emails[type eq `work`].value', 'value': 'n'} | /emails | [{'primary': true, 'type': 'work', 'value': 'n'}]
            {'op': 'Add', 'path': 'emails[type eq `work`].value', 'value': 'n'} | /emails | [{'primary': true, 'type': 'work', 'value': 'n'}]
            {'op': 'Replace', 'path': 'emails[type eq `home`].value', 'value': 'n'} | /emails/1 | {'type': 'home', 'value': 'n'}
            {'op': 'Add', 'path': 'addresses[type eq `work`].country', 'value': 'CH'} | /addresses | [{'type': 'work', 'country': 'CH'}]
            {'op': 'Add', 'path': 'roles[primary eq `True`].value', 'value': 'x'} | /roles | [{'primary': true, 'value': 'x'}]
            {'op': 'add', 'path': 'emails', 'value': [{'value': 'n', 'primary': 'True'}]} | /emails/0/primary | false
            {'op': 'replace', 'path': 'emails', 'value': [{'value': 'n'}]} | /emails | [{'value': 'n'}]
            {'op': 'remove', 'path': 'emails', 'value': [{'value': 'n'}]} | /emails/0/type | 'work'
            {'op': 'Remove', 'path': 'emails[type eq `work`]'} | /emails |
            {'op': 'Remove', 'path': 'emails[type eq `work`].value'} | /emails/0/value |
            {'op': 'remove', 'path': 'name.givenName'} | /name/givenName |
            {'op': 'Replace', 'path': 'ENTERPRISE:employeeNumber', 'value': '7'} | /ENTERPRISE | {'employeeNumber': '7'}
            {'op': 'replace', 'value': {'ENTERPRISE:division': 'D'}} | /ENTERPRISE | {'division': 'D'}
            {'op': 'replace', 'value': {'ENTERPRISE': {'division': 'D'}}} | /ENTERPRISE | {'division': 'D'}
            {'op': 'Add', 'path': 'ENTERPRISE:manager', 'value': 'a'} | /ENTERPRISE | {'manager': {'value': 'a'}}
            {'op': 'Add', 'path': 'ENTERPRISE', 'value': {'division': 'D'}}, {'op': 'remove', 'path': 'ENTERPRISE'} | /ENTERPRISE |
            {'op': 'Add', 'path': 'urn:acme:User:floor', 'value': 3} | /urn:acme:User | {'floor': 3}
            {'op': 'add', 'value': {'urn:acme:User': {'floor': 3}}} | /urn:acme:User | {'floor': 3}
            """)
    void aUserIsPatched(String operations, String pointer, String expected) {
        idp.create(name, WORK + ", 'name': {'givenName': 'A'}").expect(201);
        JsonNode patched = idp.patch(user + "?aadOptscim062020", operations.replace("ENTERPRISE", ENTERPRISE))
                .expect(200)
                .json();
        assertThat(patched.at(pointer.replace("ENTERPRISE", ENTERPRISE)))
                .isEqualTo(json(expected == null ? "" : expected));
        assertThat(idp.get(user).json()).isEqualTo(patched);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'op': 'move', 'path': 'title', 'value': 'x'} | 400 | invalidSyntax
            {'op': 'remove'} | 400 | noTarget
            {'op': 'add', 'path': 'title'} | 400 | invalidValue
            {'op': 'add', 'path': 'title', 'value': {'a': 1}} | 400 | invalidValue
            {'op': 'add', 'path': 'title', 'value': 'a\\u0000'} | 400 | invalidSyntax
            {'op': 'replace', 'path': 'active', 'value': 'maybe'} | 400 | invalidValue
            {'op': 'replace', 'value': 'x'} | 400 | invalidValue
            {'op': 'replace', 'path': 'nosuch', 'value': 'x'} | 400 | invalidPath
            {'op': 'remove', 'path': 'emails[type eq `work`'} | 400 | invalidPath
            {'op': 'remove', 'path': 'name[givenName eq `x`]'} | 400 | invalidPath
            {'op': 'replace', 'path': 'emails[type co `x`].value', 'value': 'x'} | 400 | noTarget
            {'op': 'replace', 'path': 'emails[type eq `x`]', 'value': {'value': 'x'}} | 400 | noTarget
            {'op': 'replace', 'path': 'id', 'value': 'x'} | 400 | mutability
            {'op': 'add', 'path': 'groups', 'value': [{'value': 'x'}]} | 400 | mutability
            {'op': 'remove', 'path': 'userName'} | 400 | invalidValue
            {'op': 'add', 'path': 'ENTERPRISE:employeeNumber', 'value': 'E7'} | 400 | invalidValue
            {'op': 'replace', 'path': 'userName', 'value': 'A'} | 409 | uniqueness
            """)
    void aBadOperationUndoesThoseBeforeIt(String operation, int status, String scimType) {
        JsonNode before = idp.create(name, WORK).expect(201).json();
        refused(
                idp.patch(
                        user,
                        "{'op': 'replace', 'path': 'active', 'value': false}, "
                                + operation.replace("ENTERPRISE", ENTERPRISE)),
                status,
                scimType);
        assertThat(idp.get(user).json()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'op': 'Add', 'path': 'members', 'value': [{'$ref': null, 'value': 'c'}, {'value': 'a'}]} | a b c
            {'op': 'add', 'value': {'members': [{'value': 'c', 'display': 'C', 'type': 'User'}]}} | a b c
            {'op': 'Remove', 'path': 'members', 'value': [{'$ref': null, 'value': 'a'}, {'value': 'gone'}]} | b
            {'op': 'Remove', 'path': 'members', 'value': []} | a b
            {'op': 'remove', 'path': 'members[value eq `a`]'}, {'op': 'add', 'path': 'members', 'value': [{'value': 'c'}]} | b c
            {'op': 'remove', 'path': 'members[value eq `a` or value eq `c`]'} | b
            {'op': 'remove', 'path': 'members[value ne `a`]'} | a
            {'op': 'remove', 'path': 'members'} | ~~
            {'op': 'add', 'path': 'members', 'value': [{'value': 'c'}]}, {'op': 'remove', 'path': 'members[value eq `c`]'} | a b
            {'op': 'replace', 'path': 'members', 'value': [{'value': 'b'}, {'value': 'c'}]} | b c
            {'op': 'replace', 'value': {'id': 'ID', 'displayName': 'Renamed'}} | a b
            """)
    void aGroupIsPatched(String operations, String members) {
        String group = idp.newGroup(name, "a", "b");
        idp.patch("/Groups/" + group, operations.replace("ID", group)).expect(204);
        assertThat(String.join(" ", idp.members(group))).isEqualTo(members);
    }

    @Test
    void aGroupIsAScopeThatIsFoundReplacedAndAnsweredWithoutItsMembers() {
        String group = idp.send(
                        "POST",
                        "/Groups",
                        "{'schemas': ['" + GROUP
                                + "', 'http://schemas.microsoft.com/2006/11/ResourceManagement/ADSCIM/2.0/Group'], 'externalId': 'G1', 'displayName': 'Old', 'meta': {'resourceType': 'Group'}}")
                .expect(201)
                .field("id");
        String path = "/Groups/" + group;
        assertThat(idp.find("/Groups", "externalId eq 'G1'")).containsExactly(group);
        assertThat(idp.send("PUT", path, group(name, "a", "b"))
                        .expect(200)
                        .json()
                        .get("members"))
                .hasSize(2);
        JsonNode scope = ambit.operator().get("/v1/scopes/" + group).json();
        assertThat(List.of("type", "name", "source"))
                .map(field -> scope.get(field).asText())
                .containsExactly("group", name, "scim");

        String kept = ambit.operator()
                .get("/v1/grants?scope=" + group + "&subject=a")
                .items("id")
                .get(0);
        refused(idp.change(group, "replace", "c", "nobody"), 400, "invalidValue");
        refused(
                idp.patch(path, "{'op': 'Remove', 'path': 'members', 'value': [{'display': 'a'}]}"),
                400,
                "invalidValue");
        idp.send("PUT", path, group(name, "a")).expect(200);
        assertThat(ambit.operator().get("/v1/grants?scope=" + group).items("id"))
                .containsExactly(kept);

        assertThat(idp.find("/Groups", "displayName eq '" + name.toUpperCase(Locale.ROOT) + "'"))
                .containsExactly(group);
        assertThat(idp.find("/Groups", "id eq '" + group + "' and members eq 'a'"))
                .containsExactly(group);
        assertThat(idp.find("/Groups", "id eq '" + group + "' and members[value eq 'b']"))
                .isEmpty();
        assertThat(idp.find("/Users", "groups.value eq '" + group + "'")).containsExactly("a");
        assertThat(idp.get(path + "?excludedAttributes=members").json().fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("schemas", "id", "displayName", "meta");
        assertThat(idp.patch(
                                path + "?attributes=members.value",
                                "{'op': 'add', 'path': 'members', 'value': " + values("c") + "}")
                        .expect(200)
                        .json()
                        .get("members"))
                .isEqualTo(json(values("a", "c")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            USERNAME EQ 'A' | a
            userName ne 'a' | b c
            userName gt 'a' and userName le 'b' | b
            externalId eq 'Ext-A' | a
            externalId eq 'ext-a' | ~~
            not (externalId eq 'Ext-A') | b c
            id eq 'A' | ~~
            displayName sw 'éM' | a
            name.familyName co 'RAN' or title pr | a b
            title eq null | b c
            title pr and userName pr and id pr or active eq false | a b
            active eq true | a c
            emails.value ew '@W.example' | a
            emails eq 'a@w.example' | a
            emails[type eq 'work' and primary eq true] | ~~
            emails[type eq 'home' and primary eq true] | a
            emails[type eq 'work'].value eq 'a@w.example' | a
            emails[type eq 'work'].value eq 'a@h.example' | ~~
            title eq 'x[y].z eq 1' | ~~
            ENTERPRISE:department eq 'sales' | b
            ENTERPRISE:manager eq 'a' | b
            urn:acme:User:floor ge 3 | b
            meta.lastModified gt '2011-05-13T04:42:34Z' | a b c
            meta.created lt '2011-05-13T04:42:34Z' | ~~
            """)
    void usersAreFiltered(String filter, String found) {
        assertThat(String.join(
                        " ",
                        idp.find(
                                "/Users",
                                "userType eq 'fixed' and (" + filter.replace("ENTERPRISE", ENTERPRISE) + ")")))
                .isEqualTo(found);
    }

    @Test
    void everyRefusalIsAScimError() {
        for (String filter : List.of(
                "",
                "userName",
                "userName eq",
                "userName is 'a'",
                "nosuch eq 'a'",
                "active gt true",
                "userName eq {}",
                "userName eq 1",
                "(userName pr",
                "groups.display eq 'a'",
                "id pr and ".repeat(60) + "id pr or id pr",
                "not (".repeat(1500) + "id pr" + ")".repeat(1500))) {
            refused(idp.filter("/Users", filter), 400, "invalidFilter");
        }
        for (String body : List.of("", "[]", "null", "{", "{'userName': 'x'}", user("x", "'USERNAME': 'y'"))) {
            refused(idp.send("POST", "/Users", body), 400, "invalidSyntax");
        }
        for (String body : List.of(
                user(" ", ""),
                user("ambit.operator", ""),
                user("x".repeat(513), ""),
                user("x", "'emails': 'x'"),
                user("x", "'title': '" + "x".repeat(200_000) + "'"))) {
            refused(idp.send("POST", "/Users", body), 400, "invalidValue");
        }
        refused(idp.get("/Users/x"), 404, null);
        refused(idp.get("/Users?count=many"), 400, "invalidValue");
        refused(idp.get("/Nothing"), 404, null);
        refused(idp.send("PUT", "/Users", "{}"), 405, null);
        refused(idp.send("POST", "/Users", " ".repeat((1 << 20) + 1)), 413, null);
        refused(new Provider(ambit.operator().with("X-Long", "x".repeat(70_000))).get("/Users"), 431, null);
        refused(new Provider(ambit.as("c")).get("/Users"), 403, null);
        Client.Answer anonymous = new Provider(ambit.anonymous()).get("/Users");
        refused(anonymous, 401, null);
        assertThat(anonymous.header("WWW-Authenticate")).startsWith("Bearer");
    }

    @Test
    void itDescribesItself() {
        assertThat(idp.get("/ServiceProviderConfig")
                        .expect(200)
                        .json()
                        .at("/patch/supported")
                        .booleanValue())
                .isTrue();
        assertThat(ids(idp.get("/ResourceTypes"))).containsExactly("User", "Group");
        assertThat(idp.get("/ResourceTypes/User")
                        .json()
                        .at("/schemaExtensions/0/schema")
                        .asText())
                .isEqualTo(ENTERPRISE);
        assertThat(ids(idp.get("/Schemas"))).containsExactly(USER, ENTERPRISE, GROUP);
        assertThat(idp.get("/Schemas/" + USER).expect(200).text())
                .contains("\"userName\"", "\"readWrite\"")
                .doesNotContain(":null");
        refused(idp.get("/Schemas/none"), 404, null);
    }

    @Test
    void pagesHoldEachVisibleUserOnceAcrossBlocksAndGaps() {
        try (TestServer server = TestServer.with(POLICY, DIRECTORY)
                .flags("--scim-subject-id", "externalId", "--public-url", "https://gw.example/authz")
                .start()) {
            Provider all = new Provider(server.operator());
            refused(all.create("no-external-id", ""), 400, "invalidValue");
            List<String> ids = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                assertThat(all.create("name" + i, "'externalId': 'u" + i + "'")
                                .expect(201)
                                .header("Location"))
                        .isEqualTo("https://gw.example/authz/scim/v2/Users/u" + i);
                ids.add("u" + i);
                // As if the next 200 had come and gone.
                Jdbi.create(server.database().jdbcUrl()).useHandle(handle -> handle.execute("""
                        UPDATE ambit.scim_resources SET position = position + 200 WHERE position = (SELECT max(position) FROM ambit.scim_resources);
                        DELETE FROM ambit.scim_counts;
                        INSERT INTO ambit.scim_counts SELECT kind, position / 512, type, home, count(*) FROM ambit.scim_resources GROUP BY 1, 2, 3, 4"""));
            }
            all.delete("/Users/u4").expect(204);
            ids.remove("u4");
            server.operator().put("/v1/subjects/u2", "{'home': 'aster'}").expect(200);
            server.operator().put("/v1/subjects/u9", "{'home': 'lab'}").expect(200);
            assertPages(all, "", ids);
            assertPages(all, "&filter=userName+pr", ids);
            assertPages(new Provider(server.as("idp")), "", List.of("u2", "u9"));
            assertPages(
                    new Provider(server.as("picky")),
                    "",
                    ids.stream().filter(id -> !id.equals("u1")).toList());
            assertThat(ids(all.get("/Users?startIndex=-3&count=1"))).containsExactly("u0");
            assertThat(ids(all.get("/Users?count=-1"))).isEmpty();
            assertThat(
                            ids(
                                    all.send(
                                            "POST",
                                            "/Users/.search",
                                            "{'schemas': ['urn:ietf:params:scim:api:messages:2.0:SearchRequest'], 'filter': 'userName sw `name1`', 'startIndex': 2, 'attributes': ['userName']}")))
                    .containsExactly("u10", "u11");
            refused(server.operator().get("/authz/scim/v2/Nothing"), 404, null);
        }
    }

    private static void assertPages(Provider provider, String filter, List<String> expected) {
        for (int start = 1; start <= expected.size() + 2; start++) {
            Client.Answer page = provider.get("/Users?count=4&startIndex=" + start + filter);
            assertThat(ids(page))
                    .isEqualTo(expected.stream().skip(start - 1L).limit(4).toList());
            assertThat(page.json().get("totalResults").intValue()).isEqualTo(expected.size());
        }
    }
}
