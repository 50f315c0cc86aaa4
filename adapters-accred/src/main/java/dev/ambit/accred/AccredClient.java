package dev.ambit.accred;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.identity.RoleProvider;
import dev.ambit.application.identity.SyncFailure;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** ACCRED as a role provider. */
public final class AccredClient implements RoleProvider.Remote {
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

    /** Short, since a person's first request waits for the name and can do without it. */
    private static final Duration PERSON_TIMEOUT = Duration.ofSeconds(2);

    private static final int PAGE_SIZE = 100;
    private static final int MOST_UNITS = 200_000;

    /** Excludes ids that ACCRED could read as a list, a wildcard, a path, or another spelling of the same number. */
    private static final Pattern PERSON_ID = Pattern.compile("[A-Za-z1-9][\\w-]{0,63}");

    private static final Source SOURCE = new Source("accred");

    private final AccredHttp http;
    private final Duration timeout;

    /** The time-out is for each call. */
    public AccredClient(String url, String username, String key, Duration timeout) {
        this.http = new AccredHttp(url, username, key, timeout);
        this.timeout = timeout;
    }

    @Override
    public Source source() {
        return SOURCE;
    }

    @Override
    public boolean couldKnow(SubjectId id) {
        return PERSON_ID.matcher(id.value()).matches();
    }

    @Override
    public List<Authorization> authorizationsOf(SubjectId person, String rolePrefix) {
        return Replies.authorizations(http.get(
                "/authorizations?persid=" + encoded(person.value())
                        + "&state=active&expand=0&type=right&searchauthorization=" + encoded(rolePrefix),
                timeout));
    }

    @Override
    public Person person(SubjectId id) {
        return Replies.person(http.get("/persons/" + encoded(id.value()), PERSON_TIMEOUT), id);
    }

    /** Units are counted by id, since pages that shift while they are read repeat one unit and leave out another. */
    @Override
    public List<Unit> units() {
        Map<String, Unit> units = new LinkedHashMap<>();
        JsonNode page = page(0);
        int count = Replies.count(page);
        if (count > MOST_UNITS) {
            throw new SyncFailure(SyncFailure.Kind.BODY, "ACCRED counts more units than the limit of " + MOST_UNITS);
        }
        for (int next = 1; ; next++) {
            int before = units.size();
            Replies.units(page).forEach(unit -> units.put(unit.id(), unit));
            if (Replies.count(page) != count || units.size() > count) {
                throw new SyncFailure(SyncFailure.Kind.INCOMPLETE, "ACCRED's count of units does not fit its pages");
            }
            if (units.size() == count) {
                return List.copyOf(units.values());
            }
            if (units.size() == before) {
                throw new SyncFailure(
                        SyncFailure.Kind.INCOMPLETE, "ACCRED's list ended after " + before + " of " + count + " units");
            }
            page = page(next);
        }
    }

    private JsonNode page(int index) {
        return http.get("/units?pageindex=" + index + "&pagesize=" + PAGE_SIZE, timeout);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
