package dev.ambit.files.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.input.BadFile;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.files.policy.YamlPolicyCompiler;
import dev.ambit.persistence.document.Damage;
import dev.ambit.persistence.document.Documents;
import dev.ambit.persistence.document.Mistakes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectoryFilesTest {
    private static final Catalog CATALOG =
            new YamlPolicyCompiler().compile("p", """
            ambit: 1
            attributes: {subject: {badge: string, teams: list<string>}, scope: {strict: bool}}
            resources:
              task: {actions: [view, edit], scope: unit, attributes: {ownerID: string, size: int, cost: double}}
            """).catalog();
    private static final String JSON = """
            {"scopes": [{"id": "0184", "type": "unit", "name": "Café", "parent": "1", "attributes": {"strict": true}}],
             "subjects": [{"id": "ana", "active": false, "attributes": {"badge": "7", "teams": ["1", "no"]}}],
             "grants": [{"subject": "ana", "role": "lead", "scope": "0184", "expires_at": "2027-03-31T00:00:00Z",
               "where": {"unit": {"mode": "literal", "value": "12"}, "size": {"mode": "literal", "value": 3}, "ownerID": {"mode": "self"}},
               "resource": {"type": "task", "id": "7"}, "reason": "Cover"},
              {"subject": "ana", "role": "lead", "scope": null}],
             "roles": [{"name": "auditor", "scope": "1", "allow": [{"permissions": ["task:view", "task:edit"]}, {"permissions": ["task:*"], "own": true}]}],
             "resources": [{"type": "task", "id": "7", "attributes": {"ownerID": "08", "size": 9007199254740993, "cost": 1.5}}]}
            """;
    private static final String YAML = """
            scopes:
              - {id: 0184, type: unit, name: Café, parent: 1, attributes: {strict: true}}
            subjects:
              - &ana {id: ana, active: false, attributes: {badge: 7, teams: [1, no]}}
              - *ana
            grants:
              - subject: ana
                role: lead
                scope: 0184
                expires_at: 2027-03-31T00:00:00Z
                where: {unit: {mode: literal, value: 12}, size: {mode: literal, value: 3}, ownerID: {mode: self}}
                resource: {type: task, id: 7}
                reason: Cover
              - {subject: ana, role: lead}
            roles:
              - {name: auditor, scope: 1, allow: [{permissions: [task:view, task:edit]}, {permissions: ["task:*"], own: true}]}
            resources:
              - {type: task, id: 7, attributes: {ownerID: 08, size: 9007199254740993, cost: 1.5}}
            """;
    private static final List<String> CSV = List.of(
            "Our units\n\nID;Type;Name;Parent;Strict\n0184;unit;Café;1;yes\n",
            "id,active,attributes.badge,teams\nana,FALSE,7,1; no\n",
            "name,scope,permissions,own\nauditor,1,\"[\"\"task:view\"\", \"\"task:edit\"\"]\",\nauditor,1,task:*,true\n",
            """
            Subject,Role,Scope,Expires At,where.unit,where.size,where.ownerID,resource.type,resource.id,Reason
            ana,lead,0184,31.03.2027,12,3,self,task,7,Cover
            ana,lead,,,,,,,,
            """,
            "type\tid\tOwnerId\tsize\tcost\ntask\t7\t08\t9007199254740993\t1,5\n");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            {"grants": [{"subject": "a", "role": "r", "scope": ""}]} | 1:52 | 'scope' is empty
            grants:~- subject: a~  role: r~  scope: | 4:9 | 'scope' is empty
            {"grants": [{"subject": "a", "role": "r", "scop": "1"}]} | 1:43 | did you mean 'scope'?
            {"grants": [{"subject": "a", "role": "r", "scope": 184}]} | 1:52 | in double quotes
            {"grants": [{"subject": "a", "role": "r", "id": "1"}]} | 1:43 | unknown key 'id'
            {"grants": [{"subject": "a", "role": "r", "role": "s"}]} | 1:43 | repeated
            {"grants": [{"subject": "a", "role": "r", "resource": {}}]} | 1:55 | needs 'type'
            grants: [{subject: a, role: r, where: {size: {mode: literal}}}] | 1:46 | required with mode literal
            grants: [{subject: a, role: r, expires_at: soon}] | 1:44 | RFC 3339
            grants: [{subject: a, role: r, expires_at: 2030-01-01 00:00:00}] | 1:44 | RFC 3339
            {"grant": [{"subject": "a"}]} | 1:2 | did you mean 'grants'?
            {"grants": [} | 1:13 | not valid JSON
            {"grants": []} {} | 1:16 | second JSON value
            scopes: [{id: a/b, type: t}] | 1:15 | cannot be a scope id
            subjects:~- {id: a}~- {id: a, active: false} | 3:3 | also on line 2
            roles: [{name: r, allow: [{permissions: [a:b], when: }]}] | 1:53 | 'when' is empty
            subject,role,scop~a,r,1 | 1 | did you mean 'scope'?
            subject,role~a,r | 1 | needs a column 'scope'
            subject,role,resource.type,resource.id~a,r,task, | 2 | must name one resource
            subject,role,scope~a,r | 2 | the row ends before this column
            subject,role,scope,where.sise~a,r,1,2 | 1 | did you mean 'where.size'?
            subject,role,scope,where.unit~a,r,1,All | 2 | could be a mode or a value
            subject,role,scope,expires_at~a,r,1,03/04/2026 | 2 | column 'expires_at'
            id,type~1,unit | 1 | scopes or subjects or resources
            id,type,parnet~1,unit,2 | 1 | did you mean 'parent'?
            id,badge,attributes.badge~a,1,2 | 1 | a second time
            type,id,size~task,1,2.5 | 2 | not a whole number
            name,scope,hides,permissions~r,,yes,a:b~r,,no,a:c | 3 | another value
            """)
    void oneSlipIsOneMistakeAtItsPlace(String text, String place, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(BadFile.class)
                .hasMessageStartingWith("d:" + place + ": ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void mistakesAreListedUpToTheLimit() {
        assertThatThrownBy(() -> read("subjects:\n" + "- {name: x}\n".repeat(500)))
                .isInstanceOfSatisfying(
                        BadFile.class, bad -> assertThat(bad.mistakes()).hasSize(BadFile.MAX_MISTAKES));
    }

    @Test
    void everyFormatGivesTheSameEntries() {
        List<Object> expected = values(read(JSON));
        Mistakes mistakes = new Mistakes("d");

        assertThat(expected).hasSize(6);
        assertThat(values(read(YAML))).isEqualTo(expected);
        assertThat(values(DirectoryFiles.read(Documents.yaml(YAML, mistakes, Documents.Items.NONE), CATALOG)))
                .isEqualTo(expected);
        assertThat(mistakes.count()).isZero();
        assertThat(CSV.stream().flatMap(csv -> values(read(csv)).stream()).toList())
                .isEqualTo(expected);
        assertThat(values(new DirectoryFiles().read("d", JSON.getBytes(StandardCharsets.UTF_16), null, CATALOG)))
                .isEqualTo(expected);
    }

    @Test
    void aGrantKeepsItsLimitsItsPlaceAndSharedIds() {
        DirectoryFile file = read(JSON);
        GrantTerms terms = file.grants().get(0).value().terms();

        assertThat(terms.scope())
                .hasToString("0184")
                .isSameAs(file.scopes().get(0).value().id());
        assertThat(terms.subject()).isSameAs(file.subjects().get(0).value().id());
        assertThat(terms.validity().expiresAt()).isEqualTo("2027-03-31T00:00:00Z");
        assertThat(terms.narrowing().resourceId()).isEqualTo("7");
        assertThat(terms.narrowing().where()).containsEntry("size", new Narrowing.Entry(Narrowing.Mode.LITERAL, 3L));
        assertThat(file.grants().get(1).value().terms().scope()).isNull();
        assertThat(file.grants().get(1).mistake("x")).hasToString("d:6:3: x");
    }

    @Property(seed = "20260504", tries = 3000)
    void aDamagedFileIsReadOrClearlyRefused(@ForAll("damaged") String text) {
        Damage.assertReadOrClearlyRefused(text, () -> read(text));
    }

    @Provide
    Arbitrary<String> damaged() {
        return Damage.to(Stream.concat(Stream.of(JSON, YAML), CSV.stream()).toArray(String[]::new));
    }

    private static DirectoryFile read(String text) {
        return new DirectoryFiles().read("d", text.getBytes(StandardCharsets.UTF_8), null, CATALOG);
    }

    private static List<Object> values(DirectoryFile file) {
        return Stream.of(file.scopes(), file.subjects(), file.roles(), file.grants(), file.resources())
                .flatMap(List::stream)
                .<Object>map(entry -> entry.value())
                .toList();
    }
}
