package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.RouteRequirement;
import dev.ambit.domain.policy.Rule;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlPolicyCompilerTest {
    static final String POLICY = """
            ambit: 1
            name: tracker
            combine: nearest
            attributes:
              scope: {rbac: bool}
            resources:
              task: &placed
                actions: [view, edit, bill]
                scope: [project_id, vendor_id]
                via: {bill: [vendor_id]}
                subscribe: view
                attributes: {done: bool, cost: int}
              trip:
                <<: *placed
                attributes: {cost: double}
              184: {actions: [no, on], scope: {first: [a, b]}}
            roles:
              lead:
                at: [project]
                includes: [member]
                allow:
                  - {permissions: ["t*:*"], except: ["*:bill"], own: true, when: resource.cost < 5}
              member: {allow: [{permissions: ["task:view"], reach: scope}]}
              none: {}
            rules:
              - {name: frozen, effect: deny, permissions: ["task:edit"], when: resource.done}
            substitutions:
              - {name: simple, when: "!scope.rbac", roles: {lead: member}, others: none}
            routes:
              - {match: "GET /tasks/{id}", permission: "task:view", partial: true}
              - {match: "GET /healthz", access: public, reason: Probes}
            """;

    private final PolicyCompiler compiler = new YamlPolicyCompiler();

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '^', textBlock = """
            ambit: 1; ambit: 2; 1:8; format version 1
            ambit: 1; #; 2:1; needs 'ambit'
            resources:; resorces:; 6:1; did you mean 'resources'?
            combine: nearest; name: again; 3:1; repeated
            nearest; neerest; 3:10; did you mean 'nearest'?
            rbac: bool; rbac: boolean; 5:17; 'bool'
            actions: [view, edit, bill]; actions: view; 8:14; must be a list
            bill: [vendor_id]; bill: [vendor]; 10:18; did you mean 'vendor_id'?
            subscribe: view; subscribe: veiw; 11:16; did you mean 'view'?
            cost: double; price: double; 22:79; 'resource.cost' on type 'trip'
            cost: double; cost: string; 22:84; (on type 'trip')
            184:; ambit.x:; 16:3; reserved
            [project]; []; 19:9; leave 'at' out
            [member]; [membr]; 20:16; did you mean 'member'?
            [member]; [ambit.operator]; 20:16; built-in role
            member: {; ^member: {includes: [lead], ^; 23:23; lead -> member -> lead
            "*:bill"; "*:bil"; 22:42; did you mean '*:bill'?
            "task:edit"; "task:edt"; 26:48; did you mean 'task:edit'?
            when: resource.done; when: ""; 26:68; 'when' is empty
            when: resource.done; when: null; 26:68; 'when' is empty
            when: resource.done; when: ! resource.done; 26:68; in quotes
            when: resource.done; when: "\\"\\u00e9\\" == resource.don"; 26:92; did you mean 'done'?
            when: resource.done; when: '''a'' == resource.don'; 26:87; did you mean 'done'?
            substitutions:; ^  - {name: frozen, effect: deny, permissions: ["*:*"]}~substitutions:^; 27:12; already a rule
            !scope.rbac; subject.id == 'a'; 28:27; reads only scope.* and now
            others: none; others: nome; 28:72; did you mean 'none'?
            GET /healthz; HEAD /tasks/{x}/; 31:13; route on line 30
            , reason: Probes; ^^; 31:5; needs a 'reason'
            Probes}; Probes}~---~a: b; 32:1; second YAML document
            """)
    void oneSlipIsOneMistakeAtItsPlace(String right, String wrong, String place, String message) {
        assertThatThrownBy(() -> compiler.compile("p", POLICY.replace(right, wrong.replace('~', '\n'))))
                .isInstanceOf(BadFile.class)
                .hasMessageStartingWith("p:" + place + ": ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void allMistakesAreListedInTheOrderOfTheFile() {
        String text = POLICY.replace("nearest", "x")
                .replace("[member]", "[x]")
                .replace("resource.done", "resource.x && resource.cost == 'a'")
                .replace("GET /tasks", "GOT /tasks");

        assertThatThrownBy(() -> compiler.compile("p", text))
                .isInstanceOfSatisfying(
                        BadFile.class,
                        bad -> assertThat(bad.mistakes())
                                .extracting(mistake -> mistake.place().line())
                                .containsExactly(3, 20, 26, 26, 30));
    }

    @Test
    void aPolicyPastALimitIsRefused() {
        StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 25; i++) {
            aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        Map.of(
                        "#".repeat(1_000_001),
                        "limit of 1000000 characters",
                        "a: " + "[".repeat(100_000),
                        "limit of 32 levels",
                        "{\t\"a\": " + "[".repeat(100_000),
                        "limit of 32 levels",
                        "a: &a [*a]",
                        "names no anchor",
                        aliases.toString(),
                        "aliases repeat more than the limit",
                        chain(3000, ", allow: [{permissions: [a:b]}]"),
                        "limit of 2000000 entries")
                .forEach((text, limit) -> assertThatThrownBy(() -> compiler.compile("p", text))
                        .isInstanceOf(BadFile.class)
                        .hasMessageContaining(limit));
    }

    @Test
    void aLongChainOfIncludesLoads() {
        assertThat(compiler.compile("p", chain(20_000, ""))
                        .role(new RoleName("r0"))
                        .allowances())
                .hasSize(1);
    }

    @Test
    void aSoundPolicyLoadsWithEveryPart() {
        Policy policy = compiler.compile("p", POLICY);

        assertThat(policy.combine()).isEqualTo(Policy.Combine.NEAREST);
        assertThat(policy.catalog().type("184").actions()).containsExactly("no", "on");
        assertThat(policy.catalog().type("184").placement().firstOnly()).isTrue();
        assertThat(policy.catalog().type("trip").placementFor("bill").attributes())
                .hasToString("[resource.vendor_id]");
        assertThat(policy.catalog().type("trip").subscribe()).isEqualTo("view");
        List<Allowance> lead = policy.role(new RoleName("lead")).allowances();
        assertThat(lead).extracting(Allowance::reach).containsExactly(Reach.SUBTREE, Reach.SCOPE);
        assertThat(lead).extracting(Allowance::own).containsExactly(true, false);
        assertThat(lead.get(0).permissions()).hasToString("[task:view, task:edit, trip:view, trip:edit]");
        for (String type : List.of("task", "trip")) {
            assertThat(lead.get(0).when().on(type))
                    .isEqualTo(new Condition.Compare(
                            Comparison.LT, policy.catalog().type(type).attribute("cost"), new Term.Literal(5L)));
        }
        assertThat(policy.rules().get(0).effect()).isEqualTo(Rule.Effect.DENY);
        assertThat(policy.substitutions().get(0).replacing(new RoleName("lead")).name())
                .hasToString("member");
        assertThat(policy.substitutions().get(0).others().name()).hasToString("none");
        assertThat(policy.routes()
                        .match("GET", "/tasks/7")
                        .orElseThrow()
                        .entry()
                        .access())
                .isEqualTo(new RouteRequirement.Guarded(new Permission("task", "view"), true));
    }

    @Test
    void jsonIndentedWithTabsLoadsAndPlacesItsMistakes() {
        String json =
                "{\n\t\"ambit\": 1,\n\t\"resources\": {\"a\": {\"actions\": [\"b\"]}},\n\t\"rules\": [{\"name\": \"r\","
                        + " \"effect\": \"deny\", \"permissions\": [\"a:b\"],\n\t\t\"when\": \"\\\"x\\\" == resource.id\"}]\n}";

        assertThatThrownBy(() -> compiler.compile("p", json.replace(".id", ".ib")))
                .hasMessageStartingWith("p:5:30: ");
        assertThat(compiler.compile("p", json).rules()).hasSize(1);
    }

    @Test
    void aCustomRoleIsRefusedByFieldOrTakesInItsIncludes() {
        assertThatThrownBy(() -> custom("ambit.operator", "task:view", ""))
                .hasMessageStartingWith("includes[0]: the built-in");
        assertThatThrownBy(() -> custom("member", "task:veiw", ""))
                .hasMessageStartingWith("allow[0].permissions[0]: unknown");
        assertThatThrownBy(() -> custom("member", "task:view", " "))
                .hasMessageStartingWith("allow[0].when: not valid CEL");
        assertThatThrownBy(() -> custom("member", "trip:view", "resource.done"))
                .isInstanceOf(InvalidInput.class)
                .hasMessageStartingWith("allow[0].when: unknown attribute");

        assertThat(custom("member", "task:*", "resource.done").allowancesFor(new Permission("task", "view")))
                .extracting(allowance -> allowance.when().source())
                .containsExactly("resource.done", "");
    }

    private Role custom(String include, String pattern, String when) {
        RoleDefinition.Entry entry = new RoleDefinition.Entry(List.of(pattern), List.of(), Reach.SUBTREE, false, when);
        return compiler.compile(
                new RoleName("auditor"),
                new RoleDefinition("", List.of(), List.of(include), true, List.of(entry)),
                compiler.compile("p", POLICY));
    }

    private static String chain(int length, String allow) {
        return IntStream.range(0, length)
                .mapToObj(i -> " r" + i + ": {includes: [r" + (i + 1) + "]" + allow + "}\n")
                .collect(Collectors.joining(
                        "",
                        "ambit: 1\nresources: {a: {actions: [b]}}\nroles:\n",
                        " r" + length + ": {allow: [{permissions: [a:b]}]}"));
    }
}
