package dev.ambit.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.ambit.benchmarks.University.Check;
import dev.ambit.benchmarks.University.Held;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casbin.jcasbin.main.Enforcer;
import org.casbin.jcasbin.model.Model;

/**
 * The CO2 policy's modules and reports as jCasbin's RBAC with domains. It has no subtrees, so a grant that reaches one
 * is repeated for each unit in it. The matcher tests the cheap things first.
 */
final class Casbin {
    private static final String MODEL = """
            [request_definition]
            r = sub, dom, obj, act, owner
            [policy_definition]
            p = sub, obj, act, holds
            [role_definition]
            g = _, _, _
            [policy_effect]
            e = some(where (p.eft == allow))
            [matchers]
            m = r.obj == p.obj && r.act == p.act && (p.holds != "own" || r.owner == r.sub) && g(r.sub, p.sub, p.holds == "global" ? "global" : r.dom)
            """;

    private Casbin() {}

    static Enforcer enforcer(University university) {
        List<List<String>> rules = new ArrayList<>();
        for (String module : University.MODULES) {
            allow(rules, University.PRINCIPAL, module, "unit", "view", "edit", "sync");
        }
        allow(rules, University.STANDARD, "modules.professional_travel", "own", "view", "edit");
        allow(rules, University.STANDARD, "modules.external_cloud_and_ai", "own", "view", "edit");
        allow(rules, University.STANDARD, "carbon_report", "unit", "view", "create");
        allow(rules, University.PRINCIPAL, "carbon_report", "unit", "view", "create", "validate");
        allow(rules, University.METIER, "carbon_report", "unit", "view");
        allow(rules, University.ADMIN, "carbon_report", "global", "view", "create", "validate");

        Map<Integer, List<Integer>> subtrees = new HashMap<>();
        for (int unit = 0; unit < university.units; unit++) {
            for (int above : university.lineage(unit)) {
                subtrees.computeIfAbsent(above, top -> new ArrayList<>()).add(unit);
            }
        }
        Set<List<String>> links = new LinkedHashSet<>();
        for (int person = 0; person < university.people; person++) {
            for (Held held : university.grantsOf(person)) {
                for (int unit : held.role().equals(University.METIER)
                        ? requireNonNull(subtrees.get(held.unit()))
                        : List.of(held.unit())) {
                    links.add(List.of(
                            University.person(person), held.role(), unit < 0 ? "global" : University.unit(unit)));
                }
            }
        }
        Enforcer enforcer = new Enforcer(Model.newModelFromString(MODEL));
        enforcer.enableLog(false);
        enforcer.addPolicies(rules);
        enforcer.addGroupingPolicies(new ArrayList<>(links));
        return enforcer;
    }

    static Object[] request(Check check) {
        return new Object[] {
            University.person(check.person()),
            University.unit(check.unit()),
            check.type(),
            check.action(),
            check.owner()
        };
    }

    private static void allow(List<List<String>> rules, String role, String type, String holds, String... actions) {
        Arrays.stream(actions).forEach(action -> rules.add(List.of(role, type, action, holds)));
    }
}
