package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionAdviceTest {
    private static final String POLICY = """
            ambit: 1
            attributes: {subject: {teams: list<string>}}
            resources:
              doc: {actions: [view], attributes: {due: timestamp, note: string, tags: list<string>}}
            roles:
              reader:
                allow:
                  - permissions: ["doc:view"]
                    when: "%s"
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            resource.tags.exists(t, t > 'a')  | resource.tags.exists(t, t in subject.teams)
            resource.tags.map(t, t) == ['a']  | 'a' in resource.tags
            resource.due > now()              | without parentheses
            size(resource.note) > 0           | counts only a list attribute
            greatest(1, 2) > 0                | the functions are all, bool, bytes, charAt, contains
            resource.note.matches('a')        | startsWith, endsWith or contains
            resource.tags[0] == 'a'           | 'a' in resource.tags
            resource.tags == [resource.note]  | write the tests out
            scope.name == 'a'                 | cannot read the scope's own name
            grant.role == 'a'                 | cannot read the grant's own role
            subject.email == 'a'              | cannot read the subject's own email
            action.name == 'view'             | cannot read the action's own name
            resource.type == 'doc'            | cannot read the resource's own type
            resource.colour == 'a'            | the valid names are 'due', 'id', 'note', 'tags'
            request.time > now                | the valid names are 'action', 'conditions', 'context', 'grant', 'resource', 'scope', 'subject'
            """)
    void whatIsNotASlipOfThePenGetsNoGuessButWhatIsSupported(String when, String advice) {
        assertThatThrownBy(() -> new YamlPolicyCompiler().compile("p.yaml", POLICY.formatted(when)))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining(advice)
                .message()
                .doesNotContain("did you mean", "nearest", "declare it");
    }
}
