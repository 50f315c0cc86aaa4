package dev.ambit.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.ambit.benchmarks.University.Check;
import dev.ambit.benchmarks.University.Held;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The CO2 policy in Cerbos. It stores no grants, so each request brings the person's roles and units and the unit's
 * ancestors; looking those up is not counted against it.
 */
final class Cerbos {
    private static final String OWN = "R.attr.unit_id in P.attr.standard && R.attr.created_by == P.id";
    private static final String LEADS = "R.attr.unit_id in P.attr.principal";

    private Cerbos() {}

    static Contestant start(Path folder) throws IOException, InterruptedException {
        Path policies = Files.createDirectories(folder.resolve("policies"));
        for (String module : University.MODULES) {
            boolean personal = module.endsWith("travel") || module.endsWith("cloud_and_ai");
            write(
                    policies,
                    module,
                    allow("principal", LEADS, "*"),
                    personal ? allow("standard", OWN, "view", "edit") : Map.of());
        }
        write(
                policies,
                "carbon_report",
                allow("admin", "", "*"),
                allow("principal", LEADS, "*"),
                allow("standard", "R.attr.unit_id in P.attr.standard", "view", "create"),
                allow("metier", "hasIntersection(R.attr.lineage, P.attr.metier)", "view"));
        write(
                policies,
                "professional_travel",
                allow("admin", "", "*"),
                allow("principal", LEADS, "*"),
                allow("standard", OWN, "view"),
                allow("standard", OWN + " && R.attr.provider == 'manual'", "edit"),
                rule("EFFECT_DENY", "*", "R.attr.provider == 'api'", "edit"));
        int port = Contestant.freePort();
        Path config = Files.writeString(
                folder.resolve("cerbos.yaml"),
                Contestant.json(Map.of(
                        "server",
                                Map.of(
                                        "httpListenAddr",
                                        "127.0.0.1:" + port,
                                        "grpcListenAddr",
                                        "127.0.0.1:" + Contestant.freePort()),
                        "storage", Map.of("driver", "disk", "disk", Map.of("directory", policies.toString())),
                        "audit", Map.of("enabled", false),
                        "telemetry", Map.of("disabled", true))));
        String binary =
                requireNonNull(System.getenv("CERBOS"), "Start this through benchmarks/run, which installs Cerbos");
        return new Contestant(
                List.of(binary, "server", "--log-level=error", "--config=" + config),
                port,
                "/_cerbos/health",
                folder.resolve("cerbos.log"));
    }

    static Map<String, Object> request(University university, Check check) {
        Map<String, List<String>> units = new TreeMap<>();
        for (Held held : university.grantsOf(check.person())) {
            units.computeIfAbsent(held.role().replaceFirst(".*\\.", ""), role -> new ArrayList<>())
                    .add(University.unit(held.unit()));
        }
        Map<String, Object> subject = new TreeMap<>(units);
        subject.put("cerbos.roles", List.copyOf(units.keySet()));
        List<String> lineage =
                university.lineage(check.unit()).stream().map(University::unit).toList();
        return University.request(check, subject, units.containsKey("metier") ? Map.of("lineage", lineage) : Map.of());
    }

    private static Map<String, Object> allow(String role, String condition, String... actions) {
        return rule("EFFECT_ALLOW", role, condition, actions);
    }

    private static Map<String, Object> rule(String effect, String role, String condition, String... actions) {
        Map<String, Object> rule =
                new TreeMap<>(Map.of("effect", effect, "roles", List.of(role), "actions", List.of(actions)));
        if (!condition.isEmpty()) {
            rule.put("condition", Map.of("match", Map.of("expr", condition)));
        }
        return rule;
    }

    private static void write(Path folder, String type, Map<?, ?>... rules) throws IOException {
        Map<String, Object> policy = Map.of(
                "resource",
                type,
                "version",
                "default",
                "rules",
                Arrays.stream(rules).filter(rule -> !rule.isEmpty()).toList());
        Files.writeString(
                folder.resolve(type + ".json"),
                Contestant.json(Map.of("apiVersion", "api.cerbos.dev/v1", "resourcePolicy", policy)));
    }
}
