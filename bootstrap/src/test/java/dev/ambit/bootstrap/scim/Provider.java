package dev.ambit.bootstrap.scim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Calls as an identity provider does. In bodies and filters, ' stands for a quote and ` for a quote inside a string. */
record Provider(Client client) {
    static final String USER = "urn:ietf:params:scim:schemas:core:2.0:User";
    static final String GROUP = "urn:ietf:params:scim:schemas:core:2.0:Group";
    static final String ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";
    static final String POLICY = """
            ambit: 1
            delegated: [ambit.subjects]
            attributes: {subject: {department: string, employeeNumber: int, manager: string, roles: list<string>, level: string}}
            resources:
              doc: {actions: [view, pay], scope: project}
            roles:
              viewer: {allow: [{permissions: ["doc:view"]}]}
              payer: {allow: [{permissions: ["doc:pay"]}]}
              reader: {allow: [{permissions: ["ambit.subjects:view", "ambit.scopes:view"]}]}
              picky: {allow: [{permissions: ["ambit.subjects:view"], when: "resource.id != 'u1'"}]}
              admin:
                includes: [viewer]
                allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.scopes:*", "ambit.subjects:*"]}]
            """;
    static final String DIRECTORY = """
            scopes:
              - {id: aster, type: tenant, subject_ids: ["*@aster.example"], default_role: viewer}
              - {id: lab, type: project, parent: aster}
              - {id: birch, type: tenant, subject_ids: ["*@birch.example"]}
            subjects: [{id: idp}, {id: other}, {id: reader}, {id: picky}]
            grants:
              - {subject: idp, role: admin, scope: aster}
              - {subject: other, role: admin, scope: birch}
              - {subject: reader, role: reader}
              - {subject: picky, role: picky}
            """;

    static Provider scoped(TestServer ambit, String subject, String scope) {
        return new Provider(ambit.anonymous()
                .bearer(ambit.operator()
                        .post("/v1/tokens", Map.of("subject", subject, "name", "scim", "scope", scope))
                        .expect(201)
                        .field("token")));
    }

    Client.Answer send(String method, String path, String body) {
        return client.send(
                method,
                "/scim/v2" + path,
                "application/scim+json; charset=utf-8",
                body.replace('\'', '"').replace("`", "\\\""));
    }

    Client.Answer get(String path) {
        return client.get("/scim/v2" + path);
    }

    Client.Answer delete(String path) {
        return client.delete("/scim/v2" + path);
    }

    static String user(String name, String more) {
        return "{'schemas': ['" + USER + "'], 'userName': '" + name + "'" + (more.isEmpty() ? "" : ", " + more) + "}";
    }

    static String group(String name, String... members) {
        return "{'schemas': ['" + GROUP + "'], 'displayName': '" + name + "', 'members': " + values(members) + "}";
    }

    static String values(String... members) {
        return Arrays.stream(members).map(id -> "{'value': '" + id + "'}").collect(Collectors.joining(", ", "[", "]"));
    }

    Client.Answer create(String name, String more) {
        return send("POST", "/Users", user(name, more));
    }

    String newGroup(String name, String... members) {
        return send("POST", "/Groups", group(name, members)).expect(201).field("id");
    }

    Client.Answer patch(String path, String operations) {
        return send(
                "PATCH",
                path,
                "{'schemas': ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], 'Operations': [" + operations + "]}");
    }

    Client.Answer change(String group, String op, String... members) {
        return patch("/Groups/" + group, "{'op': '" + op + "', 'path': 'members', 'value': " + values(members) + "}");
    }

    List<String> members(String group) {
        return get("/Groups/" + group).expect(200).json().get("members").findValuesAsText("value");
    }

    Client.Answer filter(String collection, String filter) {
        return get(collection + "?filter=" + URLEncoder.encode(filter.replace('\'', '"'), StandardCharsets.UTF_8));
    }

    List<String> find(String collection, String filter) {
        return ids(filter(collection, filter));
    }

    static List<String> ids(Client.Answer list) {
        return list.expect(200)
                .json()
                .get("Resources")
                .valueStream()
                .map(resource -> resource.get("id").asText())
                .toList();
    }

    /** The type is null for an error that has none. */
    static void refused(Client.Answer answer, int status, String scimType) {
        JsonNode error = answer.expect(status).json();
        assertThat(answer.header("Content-Type")).startsWith("application/scim+json");
        assertThat(error.at("/schemas/0").asText()).isEqualTo("urn:ietf:params:scim:api:messages:2.0:Error");
        assertThat(error.get("status").textValue()).isEqualTo(String.valueOf(status));
        assertThat(error.path("scimType").textValue()).as(answer.text()).isEqualTo(scimType);
        assertThat(error.get("detail").asText()).isNotBlank();
    }
}
