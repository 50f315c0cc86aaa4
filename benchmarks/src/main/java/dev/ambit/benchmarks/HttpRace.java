package dev.ambit.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.ambit.benchmarks.University.Check;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** AuthZEN checks a second under wrk: Ambit with each decision audited, Cerbos with its audit off, and bare Javalin. */
final class HttpRace {
    private static final int CHECKS = 5000;
    private static final int WARM_UP_SECONDS = 30;
    private static final int TURNS = 5;
    private static final int TURN_SECONDS = 6;

    private record Lane(
            String name, Contestant server, String token, Path bodies, Samples rate, Samples p99, AtomicLong answered) {
        Lane(String name, Contestant server, String token, Path bodies) {
            this(name, server, token, bodies, new Samples(), new Samples(), new AtomicLong());
        }
    }

    private HttpRace() {}

    static void run(Path folder) throws Exception {
        University university = new University(2000, 20_000, 2);
        List<Check> checks = university.checks(CHECKS, true);
        Path own = Files.write(
                folder.resolve("ambit.jsonl"),
                checks.stream()
                        .map(c -> Contestant.json(University.request(c, Map.of(), Map.of())))
                        .toList());
        Path peers = Files.write(
                folder.resolve("cerbos.jsonl"),
                checks.stream()
                        .map(c -> Contestant.json(Cerbos.request(university, c)))
                        .toList());
        Path script = folder.resolve("requests.lua");
        try (InputStream lua = requireNonNull(HttpRace.class.getResourceAsStream("/requests.lua"))) {
            Files.copy(lua, script);
        }
        String directory = university.write(folder.resolve("directory.json"), 0).toString();
        try (Issuer issuer = new Issuer();
                Contestant ambit = Contestant.ambit(
                        folder,
                        List.of(),
                        "--import",
                        directory,
                        "--oidc-issuer",
                        issuer.url,
                        "--oidc-audience",
                        Issuer.AUDIENCE);
                Contestant cerbos = Cerbos.start(folder);
                Contestant javalin = BareJavalin.start(folder)) {
            Lane token = new Lane("Ambit, API token", ambit, ambit.tokenOf(University.SERVICE), own);
            Lane jwt = new Lane("Ambit, JWT", ambit, issuer.tokenOf(University.person(University.SERVICE)), own);
            Lane peer = new Lane("Cerbos", cerbos, "none", peers);
            Lane ceiling = new Lane("Javalin, parsing only", javalin, "none", own);
            requireSameAnswers(List.of(token, jwt, peer));
            List<Lane> lanes = List.of(token, peer, jwt, ceiling);
            for (Lane lane : lanes) {
                load(lane, script, lane.equals(peer) || lane.equals(jwt) ? WARM_UP_SECONDS / 3 : WARM_UP_SECONDS);
            }
            for (int turn = 0; turn < TURNS; turn++) {
                for (Lane lane : lanes) {
                    long[] result = load(lane, script, TURN_SECONDS);
                    lane.rate().add(result[0] * 1e6 / result[1]);
                    lane.p99().add(result[2] / 1e3);
                }
            }
            lanes.forEach(lane -> System.out.printf(
                    "%-24s %-30s checks a second, p99 %s ms%n", lane.name(), lane.rate(), lane.p99()));
            Samples.report(
                    "Ambit beside Cerbos, checks a second",
                    token.rate().median() / peer.rate().median(),
                    "at least",
                    3);
            Samples.report(
                    "Ambit beside Cerbos, p99",
                    token.p99().median() / peer.p99().median(),
                    "at most",
                    1);
            Samples.report(
                    "A JWT beside an API token",
                    jwt.rate().median() / token.rate().median(),
                    "at least",
                    0.8);
            System.out.printf(
                    Locale.ROOT,
                    "%-58s %6.2f%n",
                    "Ambit beside the ceiling",
                    token.rate().median() / ceiling.rate().median());
            requireAudited(ambit, token.answered().get() + jwt.answered().get());
        }
    }

    private static void requireSameAnswers(List<Lane> lanes) throws IOException, InterruptedException {
        Set<List<Boolean>> answers = new HashSet<>();
        for (Lane lane : lanes) {
            List<Boolean> decisions = new ArrayList<>();
            for (String body : Files.readAllLines(lane.bodies())) {
                decisions.add(lane.server()
                        .call("POST", Contestant.EVALUATION, body, lane.token())
                        .expect(200)
                        .path("decision")
                        .booleanValue());
            }
            answers.add(decisions);
        }
        Benchmarks.require(answers.size() == 1, "The contestants give different answers");
        System.out.printf(
                "The contestants agree on %,d checks, of which %,d are allowed%n",
                CHECKS, Collections.frequency(answers.iterator().next(), true));
    }

    /** Requests, microseconds, the 99th percentile in microseconds, and errors. */
    private static long[] load(Lane lane, Path script, int seconds) throws IOException, InterruptedException {
        Process wrk = new ProcessBuilder(
                        "wrk",
                        "-t1",
                        "-c32",
                        "-d" + seconds + "s",
                        "--timeout",
                        "10s",
                        "-s",
                        script.toString(),
                        lane.server().url + Contestant.EVALUATION,
                        "--",
                        lane.bodies().toString(),
                        lane.token())
                .redirectErrorStream(true)
                .start();
        String output = new String(wrk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Benchmarks.require(wrk.waitFor() == 0 && output.contains("RESULT "), output);
        long[] result = Arrays.stream(
                        output.replaceFirst("(?s).*RESULT ", "").strip().split(" "))
                .mapToLong(Long::parseLong)
                .toArray();
        Benchmarks.require(result[3] == 0, lane.name() + " failed requests:\n" + output);
        lane.answered().addAndGet(result[0]);
        return result;
    }

    /** The trail kept up if it took every answer and has nothing left to write a second later. */
    private static void requireAudited(Contestant ambit, long answered) throws InterruptedException {
        Thread.sleep(1000);
        List<String> metrics = ambit.call("GET", "/metrics", "", Contestant.OPERATOR_TOKEN)
                .expect(200)
                .asText()
                .lines()
                .toList();
        Function<String, Double> sum = name -> metrics.stream()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
        double written = sum.apply("ambit_decisions_total") - sum.apply("ambit_audit_backlog");
        Benchmarks.require(written >= answered, "Only " + written + " of " + answered + " decisions were audited");
        System.out.printf("All %,d of Ambit's answers under load were written to the audit trail%n", answered);
    }
}
