package dev.ambit.architecture.promises;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.ambit.bootstrap.support.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A request with the answer that a release gave.
 *
 * @param day how many days after the server was opened again
 * @param caller a name for the token
 * @param body null for a GET
 */
record Call(int day, String caller, String token, String path, String body, int status, JsonNode answer) {
    private static final ObjectMapper JSON = new ObjectMapper();
    /** Objects whose keys are data, so that one more is another value and not another field. */
    private static final Set<String> MAPS =
            Set.of("permissions", "conditional", "subtree", "attributes", "where", "data");

    static List<Call> read(Path file) throws IOException {
        return JSON.readerFor(Call.class).<Call>readValues(file.toFile()).readAll();
    }

    static void write(List<Call> calls, Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Call call : calls) {
            lines.add(JSON.writeValueAsString(call));
        }
        Files.write(file, lines);
    }

    /** The same request with this server's answer. */
    Call askedOf(Installation ambit) {
        ambit.moveTo(Installation.REOPENED.plus(Duration.ofDays(day)));
        Client client = ambit.with(token);
        Client.Answer given = body == null ? client.get(path) : client.post(path, body);
        boolean json = Objects.toString(given.header("Content-Type")).startsWith("application/json");
        // The wording of a refusal is no promise.
        JsonNode kept = given.status() >= 400 ? NullNode.instance : json ? given.json() : new TextNode(given.text());
        return new Call(day, caller, token, path, body, given.status(), kept);
    }

    /** Today's answer may have more fields, but no fewer and no other values. */
    List<String> differencesFrom(Call today) {
        String place = "day " + day + ", " + caller + ", " + path + ": ";
        if (status != today.status) {
            return List.of(place + "status " + status + " became " + today.status);
        }
        List<String> differences = new ArrayList<>();
        compare(place + "$", answer, today.answer, differences);
        return differences;
    }

    private static void compare(String place, JsonNode was, JsonNode is, List<String> differences) {
        boolean map = MAPS.contains(place.substring(place.lastIndexOf('.') + 1));
        if (was.isObject() && is.isObject() && !map) {
            was.properties()
                    .forEach(field -> compare(
                            place + "." + field.getKey(), field.getValue(), is.path(field.getKey()), differences));
        } else if (was.isArray() && is.isArray()) {
            if (was.size() != is.size()) {
                differences.add(place + " had " + was.size() + " items and has " + is.size());
                return;
            }
            for (int i = 0; i < was.size(); i++) {
                compare(place + "[" + i + "]", was.get(i), is.get(i), differences);
            }
        } else if (!was.equals(is)) {
            differences.add(place + " was " + was + " and is " + (is.isMissingNode() ? "absent" : is));
        }
    }
}
