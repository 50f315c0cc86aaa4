package dev.ambit.accred;

import static dev.ambit.accred.StandInAccred.ok;
import static dev.ambit.accred.StandInAccred.right;
import static dev.ambit.accred.StandInAccred.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.fixture.Loopback;
import dev.ambit.application.identity.RoleProvider.Authorization;
import dev.ambit.application.identity.RoleProvider.Person;
import dev.ambit.application.identity.RoleProvider.Unit;
import dev.ambit.application.identity.SyncFailure;
import dev.ambit.application.identity.SyncFailure.Kind;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AccredClientTest {
    private static final SubjectId PERSON = new SubjectId("100001");
    private static final ScopeId LAB = new ScopeId("0184");

    private final StandInAccred accred = new StandInAccred();
    private final AccredClient client = client(StandInAccred.KEY, AccredClient.USUAL_TIMEOUT);

    @AfterEach
    void stop() {
        accred.close();
    }

    private AccredClient client(String key, Duration timeout) {
        return new AccredClient(accred.url(), StandInAccred.USERNAME, key, timeout);
    }

    private List<Authorization> read(String... entries) {
        accred.grant("100001", entries);
        return client.authorizationsOf(PERSON, "lab.");
    }

    private static void fails(Kind kind, Runnable call) {
        assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        SyncFailure.class, e -> assertThat(e.kind()).isEqualTo(kind))
                .hasMessageNotContaining(StandInAccred.KEY)
                .hasNoCause();
    }

    @Test
    void aBodyThatIsNotTheExpectedJsonIsAFailureAndNeverEmpty() {
        for (String body : List.of(
                "",
                "null",
                "[]",
                "{}",
                "<html>" + StandInAccred.KEY,
                "{'authorizations': null}",
                "{'authorizations': {}}",
                "{'authorizations': [",
                "{'authorizations': []} x",
                "{'authorizations': [7]}",
                "{'authorizations': [{'name': 'r'}]}",
                "{'authorizations': [{'name': 'r', 'state': 'active', 'enddate': 'soon'}]}",
                " ".repeat(17 << 20) + "{'authorizations': []}")) {
            accred.answer("100001", () -> ok(body));
            fails(Kind.BODY, () -> client.authorizationsOf(PERSON, ""));
        }
    }

    @Test
    void anErrorStatusATimeOutAndNoServerAreToldApart() {
        fails(Kind.STATUS, () -> client("wrong", AccredClient.USUAL_TIMEOUT).authorizationsOf(PERSON, ""));
        for (int status : List.of(204, 302, 404, 500)) {
            accred.answer("100001", () -> new Loopback.Reply(status, status == 204 ? "" : "{\"authorizations\": []}"));
            fails(Kind.STATUS, () -> client.authorizationsOf(PERSON, ""));
        }
        accred.answer("100001", () -> {
            new CountDownLatch(1).await();
            return ok("");
        });
        fails(
                Kind.TIMEOUT,
                () -> client(StandInAccred.KEY, Duration.ofMillis(200)).authorizationsOf(PERSON, ""));
        accred.close();
        fails(Kind.UNREACHABLE, () -> client.authorizationsOf(PERSON, ""));
    }

    @Test
    void onlyActiveEntriesCountWhicheverFieldSaysSo() {
        String entry = right("r", "0184");
        assertThat(read(entry.replace("active", "inactive"), entry.replace("'state': 'active'", "'status': 'pending'")))
                .isEmpty();
        assertThat(read(entry, entry.replace("state", "status"))).hasSize(2);
        assertThat(accred.calls(""))
                .containsOnly(
                        "/v1/authorizations?persid=100001&state=active&expand=0&type=right&searchauthorization=lab.");
    }

    @Test
    void theUnitIsTheCostCentreElseTheAltnameAndNeverTheAccredUnit() {
        String entry = "{'name': 'r', 'state': 'active', 'accredunitid': %s}";
        for (String none : List.of(
                "14270",
                "'14270', 'reason': null",
                "1, 'reason': {}",
                "1, 'reason': {'resource': null}",
                "1, 'reason': {'resource': {'cf': null, 'altname': null}}")) {
            assertThat(read(entry.formatted(none))).containsExactly(new Authorization("r", null, null));
        }
        for (String resource : List.of(
                "'cf': '0184', 'altname': '9'",
                "'altname': '0184'",
                "'cf': null, 'altname': '0184'",
                "'cf': '', 'altname': '0184'")) {
            assertThat(read(entry.formatted("0, 'reason': {'resource': {" + resource + "}}")))
                    .containsExactly(new Authorization("r", LAB, null));
        }
        assertThat(read(entry.formatted("0, 'reason': {'resource': {'cf': 184}}"))
                        .get(0)
                        .unit())
                .isEqualTo(new ScopeId("184"));
    }

    @Test
    void anEndDateIsReadAndTheYearOneIsNone() {
        String entry = right("r", "0184");
        assertThat(read(entry.replace("null", "'0001-01-01T00:00:00Z'")).get(0).endsAt())
                .isNull();
        for (String end : List.of("2031-05-01T02:00:00+02:00", "2031-05-01T00:00:00", "2031-05-01")) {
            assertThat(read(entry.replace("null", "'" + end + "'")).get(0).endsAt())
                    .isEqualTo("2031-05-01T00:00:00Z");
        }
    }

    @Test
    void aPersonMayLackEmailAndPositionButNotBeSomeoneElse() {
        accred.person("100001", () -> ok("{'id': 100002, 'display': 'Other'}"));
        fails(Kind.BODY, () -> client.person(PERSON));
        accred.person("100001", () -> ok("{'id': 100001, 'display': 'Ana Sample'}"));
        assertThat(client.person(PERSON)).isEqualTo(new Person("Ana Sample", ""));
    }

    @Test
    void anIdThatCouldBeReadAsAnotherIsNotAskedAbout() {
        assertThat(Stream.of("0100001", "1,2", "..", "1/2", "*", " 1", "+1", "1&state=x")
                        .map(SubjectId::new))
                .noneMatch(client::couldKnow);
        assertThat(Stream.of("100001", "G12345").map(SubjectId::new)).allMatch(client::couldKnow);
    }

    @Test
    void unitsAreReadUntilTheCountAndAShortOrShiftingListFails() {
        List<String> units =
                IntStream.rangeClosed(1, 250).mapToObj(id -> unit(id, "c" + id)).toList();
        accred.units(251, units);
        fails(Kind.INCOMPLETE, client::units);
        accred.units(251, Stream.concat(units.stream(), Stream.of(units.get(0))).toList());
        fails(Kind.INCOMPLETE, client::units);
        accred.pages(index -> ok("{'count': " + (3 - index) + ", 'units': [" + units.get(index) + "]}"));
        fails(Kind.INCOMPLETE, client::units);
        accred.pages(index -> ok("{'units': []}"));
        fails(Kind.BODY, client::units);

        accred.units(250, units);
        assertThat(client.units()).hasSize(250);
        assertThat(accred.calls(""))
                .endsWith(
                        "/v1/units?pageindex=0&pagesize=100",
                        "/v1/units?pageindex=1&pagesize=100",
                        "/v1/units?pageindex=2&pagesize=100");
    }

    @Test
    void aUnitMayLackItsCostCentreAndSpellIdsEitherWay() {
        accred.units(
                "{'id': '4', 'cf': '0184', 'name': 'LAB', 'parentid': '3', 'ancestors': [1, '2', 3]}",
                "{'id': 1}",
                unit(2, "", 1),
                "{'id': 3, 'cf': '0', 'parentid': 2, 'ancestors': null}");
        assertThat(client.units())
                .containsExactly(
                        new Unit("4", LAB, "LAB", List.of("1", "2", "3"), null),
                        new Unit("1", null, "", List.of(), null),
                        new Unit("2", null, "U2", List.of("1"), null),
                        new Unit("3", null, "", List.of("2"), null));
    }
}
