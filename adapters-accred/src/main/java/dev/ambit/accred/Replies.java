package dev.ambit.accred;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.identity.RoleProvider.Authorization;
import dev.ambit.application.identity.RoleProvider.Person;
import dev.ambit.application.identity.RoleProvider.Unit;
import dev.ambit.application.identity.SyncFailure;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads ACCRED's replies, in all the spellings that have been seen. */
final class Replies {
    private static final String OPEN_ENDED = "0001-01-01";

    /** A right that is up for review, extension or deletion holds until that is decided. */
    private static final Set<String> ACTIVE =
            Set.of("active", "toreval", "toextend", "extendrequested", "deleterequested");

    private Replies() {}

    static List<Authorization> authorizations(JsonNode reply) {
        List<Authorization> active = new ArrayList<>();
        for (JsonNode entry : list(reply, "authorizations")) {
            JsonNode state = state(entry);
            if (!entry.path("name").isTextual() || !state.isTextual()) {
                throw unexpected("an authorization has no name or no state");
            }
            if (ACTIVE.contains(state.asText()) && saysYes(entry)) {
                JsonNode resource = entry.path("reason").path("resource");
                ScopeId unit = costCentre(resource.path("cf"));
                active.add(new Authorization(
                        entry.path("name").asText(),
                        unit != null ? unit : costCentre(resource.path("altname")),
                        end(entry)));
            }
        }
        return active;
    }

    private static JsonNode state(JsonNode entry) {
        boolean stated =
                entry.hasNonNull("state") && !"".equals(entry.path("state").textValue());
        return stated || !entry.hasNonNull("status") ? entry.path("state") : entry.path("status");
    }

    /** ACCRED also lists a right that was refused, as an active entry whose value is "n". */
    private static boolean saysYes(JsonNode entry) {
        return !entry.hasNonNull("value") || entry.path("value").asText().startsWith("y");
    }

    static Person person(JsonNode reply, SubjectId asked) {
        if (!id(reply.path("id")).equals(asked.value())) {
            throw unexpected("it is not about the person who was asked for");
        }
        return new Person(prose(reply.path("display")), prose(reply.path("email")));
    }

    static int count(JsonNode page) {
        String count = id(page.path("count"));
        if (!count.matches("\\d{1,9}")) {
            throw unexpected("it has no count");
        }
        return Integer.parseInt(count);
    }

    static List<Unit> units(JsonNode page) {
        List<Unit> units = new ArrayList<>();
        for (JsonNode unit : list(page, "units")) {
            String id = id(unit.path("id"));
            if (!id.matches("[\\w-]{1,64}")) {
                throw unexpected("a unit has no id");
            }
            units.add(new Unit(id, costCentre(unit.path("cf")), prose(unit.path("name")), ancestors(unit), end(unit)));
        }
        return units;
    }

    private static List<String> ancestors(JsonNode unit) {
        List<String> ancestors = new ArrayList<>();
        if (unit.hasNonNull("ancestors")) {
            list(unit, "ancestors").forEach(ancestor -> ancestors.add(id(ancestor)));
        }
        String parent = id(unit.path("parentid"));
        if (!parent.isEmpty() && !parent.equals("0") && !ancestors.contains(parent)) {
            ancestors.add(parent);
        }
        ancestors.removeIf(id(unit.path("id"))::equals);
        return List.copyOf(ancestors);
    }

    private static JsonNode list(JsonNode parent, String name) {
        if (!parent.path(name).isArray()) {
            throw unexpected("it has no list '" + name + "'");
        }
        return parent.path(name);
    }

    /** A number or a string; empty for anything else. */
    private static String id(JsonNode value) {
        return value.isTextual() || value.isIntegralNumber() ? value.asText().strip() : "";
    }

    private static @Nullable ScopeId costCentre(JsonNode value) {
        String id = id(value);
        try {
            return id.isEmpty() || id.equals("0") ? null : new ScopeId(id);
        } catch (InvalidInput e) {
            return null;
        }
    }

    /** A date that cannot be read fails the reply, since taking it for "open" would keep a right for ever. */
    private static @Nullable Instant end(JsonNode entry) {
        JsonNode value = entry.path("enddate");
        if (value.isMissingNode()
                || value.isNull()
                || (value.isTextual()
                        && (value.asText().isEmpty() || value.asText().startsWith(OPEN_ENDED)))) {
            return null;
        }
        String text = value.asText();
        String withTime = text.contains("T") ? text : text + "T00:00:00";
        try {
            return Timestamps.parse("enddate", withTime.matches(".*T[\\d:.]+") ? withTime + "Z" : withTime);
        } catch (InvalidInput e) {
            throw unexpected("an enddate is not a date");
        }
    }

    private static String prose(JsonNode value) {
        try {
            return value.isTextual() ? Text.prose("text", value.asText()) : "";
        } catch (InvalidInput e) {
            return "";
        }
    }

    private static SyncFailure unexpected(String problem) {
        return new SyncFailure(SyncFailure.Kind.BODY, "ACCRED's reply is not the expected JSON: " + problem);
    }
}
