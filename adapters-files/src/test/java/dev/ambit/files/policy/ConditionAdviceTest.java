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
              doc: {actions: [view], attributes: {due: timestamp, note: string}}
            roles:
              reader:
                allow:
                  - permissions: ["doc:view"]
                    when: "%s"
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            subject.teams.exists(t, t == 'a') | 'a' in subject.teams
            subject.teams.map(t, t) == ['a']  | 'a' in subject.teams
            resource.due > now()              | without parentheses
            resource.due >\u00a0now           | a no-break space
            size(subject.teams) > 0           | the functions are has, timestamp, duration, startsWith, endsWith, contains
            max(1, 2) > 0                     | the functions are
            resource.note.matches('a')        | the functions are
            subject.teams[0] == 'a'           | the operators are
            scope.id == 'a'                   | cannot read the scope's own id
            scope.type == 'a'                 | cannot read the scope's own type
            subject.email == 'a'              | cannot read the subject's own email
            action.name == 'view'             | cannot read the action's own name
            resource.type == 'doc'            | cannot read the resource's own type
            resource.colour == 'a'            | the valid names are 'due', 'id', 'note'
            request.time > now                | the valid names are 'action', 'context', 'resource', 'scope', 'subject'
            """)
    void whatIsNotASlipOfThePenGetsNoGuessButWhatIsSupported(String when, String advice) {
        assertThatThrownBy(() -> new YamlPolicyCompiler().compile("p.yaml", POLICY.formatted(when)))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining(advice)
                .message()
                .doesNotContain("did you mean", "nearest", "declare it");
    }
}
