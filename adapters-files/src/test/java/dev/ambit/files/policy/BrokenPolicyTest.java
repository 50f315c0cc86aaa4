package dev.ambit.files.policy;

import dev.ambit.persistence.document.Damage;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class BrokenPolicyTest {
    @Property(seed = "20260502", tries = 1000)
    void aDamagedPolicyLoadsOrIsClearlyRefused(@ForAll("damaged") String text) {
        Damage.assertReadOrClearlyRefused(text, () -> new YamlPolicyCompiler().compile("p", text));
    }

    @Property(seed = "20260503", tries = 1000)
    void anyExpressionLoadsOrIsClearlyRefused(@ForAll("expressions") String when) {
        String text = """
                ambit: 1
                resources: {a: {actions: [b], attributes: {n: int, f: bool, t: timestamp, l: list<string>}}}
                rules:
                - name: r
                  effect: deny
                  permissions: [a:b]
                  when: >
                    """ + "    " + when;
        Damage.assertReadOrClearlyRefused(text, () -> new YamlPolicyCompiler().compile("p", text));
    }

    @Provide
    Arbitrary<String> damaged() {
        return Damage.to(YamlPolicyCompilerTest.POLICY);
    }

    @Provide
    Arbitrary<String> expressions() {
        return Arbitraries.oneOf(expression(1), expression(2), expression(3));
    }

    private static Arbitrary<String> expression(int depth) {
        Arbitrary<String> leaf = Arbitraries.of(
                "resource.id",
                "resource.n",
                "resource.f",
                "resource.t",
                "resource.l",
                "resource.x",
                "now",
                "true",
                "1",
                "1e999",
                "'a'",
                "'\\x00'",
                "[]",
                "[][0]",
                "duration('1h')",
                "timestamp('9999-12-31T23:59:59Z')",
                ".now");
        if (depth == 0) {
            return leaf;
        }
        Arbitrary<String> part = Arbitraries.oneOf(leaf, expression(depth - 1));
        Arbitrary<String> form = Arbitraries.of(
                "(A == B)",
                "(A != B)",
                "(A < B)",
                "(A && B)",
                "(A + B)",
                "(A - B)",
                "(A in B)",
                "(A in [B, A])",
                "[A, B]",
                "!A",
                "has(A)",
                "A.contains(B)",
                "timestamp(A)",
                "duration(A)",
                "A B");
        return Combinators.combine(form, part, part)
                .as((shape, a, b) -> shape.replace("A", a).replace("B", b));
    }
}
