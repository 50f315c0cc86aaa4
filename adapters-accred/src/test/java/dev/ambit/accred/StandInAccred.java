package dev.ambit.accred;

import com.sun.net.httpserver.HttpExchange;
import dev.ambit.application.fixture.Loopback;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** ACCRED on loopback, made from what its public clients show of it. In JSON, single quotes stand for double ones. */
public final class StandInAccred implements AutoCloseable {
    public static final String USERNAME = "ambit";
    public static final String KEY = "accred-key-for-tests-only";
    private static final String BASIC =
            "Basic " + Base64.getEncoder().encodeToString((USERNAME + ":" + KEY).getBytes(StandardCharsets.UTF_8));

    /** One call's answer, which may take its time. */
    public interface Answer {
        Loopback.Reply get() throws InterruptedException;
    }

    private final Map<String, Answer> authorizations = new ConcurrentHashMap<>();
    private final Map<String, Answer> persons = new ConcurrentHashMap<>();
    private final List<String> calls = Collections.synchronizedList(new ArrayList<>());
    private volatile IntFunction<Loopback.Reply> pages = index -> new Loopback.Reply(503, "");
    private final Loopback server = new Loopback(this::answer);

    public String url() {
        return server.url() + "/v1";
    }

    public static Loopback.Reply ok(String json) {
        return new Loopback.Reply(200, json.replace('\'', '"'));
    }

    public static Loopback.Reply listing(String... entries) {
        return ok("{'authorizations': [" + String.join(",", entries) + "]}");
    }

    public static String right(String role, String costCentre) {
        return "{'name': '%s', 'state': 'active', 'accredunitid': 7, 'enddate': null, 'reason': {'resource': {'cf': '%s'}}}"
                .formatted(role, costCentre);
    }

    /** An open unit; its ancestors run from the root to the parent. */
    public static String unit(int id, String costCentre, int... ancestors) {
        return "{'id': %d, 'cf': '%s', 'name': 'U%d', 'parentid': %d, 'ancestors': %s, 'enddate': '0001-01-01T00:00:00Z'}"
                .formatted(
                        id,
                        costCentre,
                        id,
                        ancestors.length == 0 ? 0 : ancestors[ancestors.length - 1],
                        Arrays.stream(ancestors).mapToObj(a -> "'" + a + "'").toList());
    }

    public void grant(String person, String... entries) {
        answer(person, () -> listing(entries));
    }

    public void answer(String person, Answer answer) {
        authorizations.put(person, answer);
    }

    public void person(String id, Answer answer) {
        persons.put(id, answer);
    }

    public void units(String... units) {
        units(units.length, List.of(units));
    }

    /** Lists the units in pages of a hundred, under a count that may be wrong. */
    public void units(int count, List<String> units) {
        pages(index -> ok("{'count': " + count + ", 'units': "
                + units.stream().skip(index * 100L).limit(100).toList() + "}"));
    }

    public void pages(IntFunction<Loopback.Reply> byIndex) {
        pages = byIndex;
    }

    /** The paths and queries so far that hold this text. */
    public List<String> calls(String part) {
        return List.copyOf(calls).stream().filter(call -> call.contains(part)).toList();
    }

    public int fetchesOf(String person) {
        return calls("persid=" + person + "&").size();
    }

    private Loopback.Reply answer(HttpExchange exchange) throws InterruptedException {
        calls.add(exchange.getRequestURI().toString());
        if (!BASIC.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return new Loopback.Reply(401, "");
        }
        Map<String, String> query = Loopback.form(exchange.getRequestURI().getRawQuery());
        String path = exchange.getRequestURI().getPath();
        String last = path.substring(path.lastIndexOf('/') + 1);
        if (path.equals("/v1/units")) {
            return pages.apply(Integer.parseInt(query.get("pageindex")));
        }
        if (path.equals("/v1/authorizations")) {
            return authorizations
                    .getOrDefault(query.get("persid"), StandInAccred::listing)
                    .get();
        }
        return path.equals("/v1/persons/" + last)
                ? persons.getOrDefault(last, () -> ok("{'id': '" + last + "', 'display': 'Sample Person'}"))
                        .get()
                : new Loopback.Reply(404, "");
    }

    @Override
    public void close() {
        server.close();
    }
}
