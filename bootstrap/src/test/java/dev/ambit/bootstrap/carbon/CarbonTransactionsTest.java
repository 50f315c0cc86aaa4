package dev.ambit.bootstrap.carbon;

import static dev.ambit.bootstrap.carbon.Carbon.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Denied;
import dev.ambit.application.audit.DecisionLog;
import dev.ambit.application.carbon.Journal;
import dev.ambit.application.carbon.reports.ReportRepository;
import dev.ambit.application.carbon.reports.Reports;
import dev.ambit.application.carbon.sync.JobRunner;
import dev.ambit.application.identity.Authenticator;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.application.state.StateStore;
import dev.ambit.bootstrap.server.Server;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.EventClient;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.bootstrap.support.Together;
import dev.ambit.domain.carbon.CarbonPermissions;
import dev.ambit.domain.carbon.Provider;
import dev.ambit.domain.directory.SubjectId;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;

/** The application's writes run beside those of the directory, and beside each other. */
class CarbonTransactionsTest {
    private final Server server = Carbon.SERVER.server();
    private final Access access = server.part(Access.class);
    private final Client admin = as("dario");
    private final Client principal = as("bruno");
    private final Caller dario =
            server.part(Authenticator.class).authenticate(Carbon.SERVER.tokenOf("dario"), "request");
    private final int year = Carbon.newYear();
    private final String entries = Carbon.module(year, "buildings") + "/entries";

    @Test
    void everyKindOfWriteFinishesAndIsToldWhileTheDirectoryIsLocked() {
        try (EventClient events = EventClient.with(Carbon.SERVER, Carbon.SERVER.tokenOf("dario"))) {
            access.write(dario, (draft, guard) -> {
                Together.run(1, thread -> {
                    String report = Carbon.report("0184", year);
                    admin.patch("/v1/carbon-reports/" + report + "/modules/3/status", "{'status': 2}")
                            .expect(200);
                    String entry = principal
                            .post(entries, "{'kg_co2eq': 1}")
                            .expect(201)
                            .header("Location");
                    principal.patch(entry, "{'kg_co2eq': 2}").expect(200);
                    principal.delete(entry).expect(204);
                    principal
                            .send("POST", Carbon.module(year, "buildings") + "/import", "text/csv", "kg_co2eq\n1")
                            .expect(200);
                    String path = Carbon.upload(admin, "kg_co2eq\n7\n");
                    Carbon.whileNoNodeRunsJobs(() -> {
                        String job = admin.post("/v1/sync/dispatch", Carbon.dispatch(path, year))
                                .expect(202)
                                .field("id");
                        events.following("job:" + job);
                        server.part(JobRunner.class).runAll();
                        events.expect("changed", "job:" + job);
                        assertThat(Carbon.finished(admin, job).get("status").asText())
                                .isEqualTo("succeeded");
                    });
                    admin.delete("/v1/files/" + path).expect(204);
                });
                return draft;
            });
        }
    }

    @Test
    void theDirectoryAndOtherRowsAreWrittenWhileATransactionIsOpen() {
        access.transact(dario, "some row", (draft, guard) -> {
            server.part(Journal.class).record(draft, note("held-" + year));
            Together.run(1, thread -> {
                Carbon.SERVER
                        .operator()
                        .put("/v1/subjects/beside-" + year, "{}")
                        .expect(201);
                principal.post(entries, "{'kg_co2eq': 1}").expect(201);
                assertThat(changesOf("held-" + year)).isEmpty();
            });
            return draft;
        });

        assertThat(changesOf("held-" + year)).hasSize(1);
    }

    @Test
    void aRevocationThatWasAnsweredIsHonouredByANodeThatHasNotHeardOfIt() {
        Client operator = Carbon.SERVER.operator();
        String leaver = "leaver-" + year;
        operator.put("/v1/subjects/" + leaver, "{}").expect(201);
        String grant = operator.post("/v1/grants", Map.of("subject", leaver, "role", "calco2.backoffice.admin"))
                .expect(201)
                .field("id");
        Caller caller = server.part(Authenticator.class).authenticate(Carbon.SERVER.tokenOf(leaver), "request");
        // Nothing follows the database for this ledger.
        Ledger behind = new Ledger(
                server.part(StateStore.class),
                server.part(PolicyCompiler.class),
                Carbon.SERVER.clock(),
                Duration.ofHours(1));
        Reports reports = new Reports(
                new Access(behind, server.part(DecisionLog.class), Carbon.SERVER.clock(), Optional.empty()),
                server.part(ReportRepository.class),
                server.part(Journal.class));
        reports.create(caller, "0184", year);

        operator.delete("/v1/grants/" + grant).expect(204);
        assertThatThrownBy(() -> reports.create(caller, "184", year)).isInstanceOf(Denied.class);

        operator.delete("/v1/subjects/" + leaver).expect(204);
        assertThatThrownBy(() -> reports.create(caller, "184", year))
                .hasMessage(Caller.unauthenticated().getMessage());
    }

    @Test
    void rivalWritesOnTwoNodesHappenOneAfterTheOther() {
        try (TestServer second = Carbon.builder().sharing(Carbon.SERVER).start()) {
            List<Client> admins = List.of(admin, second.as("dario"));
            List<Client> principals = List.of(principal, second.as("bruno"));
            String id = Carbon.entry(year, "buildings", "bruno", Provider.MANUAL);

            assertThat(rivals(
                            "carbon_reports",
                            node -> admins.get(node)
                                    .post("/v1/carbon-reports", Map.of("unit_id", "0184", "year", year))))
                    .containsExactlyInAnyOrder(201, 409);

            String report =
                    admin.get("/v1/carbon-reports/unit/0184/year/" + year).field("id");
            rivals(
                    "carbon_statuses",
                    node -> admins.get(node)
                            .patch("/v1/carbon-reports/" + report + "/modules/3/status", "{'status': 2}"));
            assertThat(changesOf(report))
                    .flatMap(change -> change.findValuesAsText("before"))
                    .containsExactlyInAnyOrder("0", "2");

            rivals(
                    "carbon_entries",
                    node -> principals
                            .get(node)
                            .patch(entries + "/" + id, node == 0 ? "{'kg_co2eq': 3}" : "{'data': {'a': 'b'}}"));
            JsonNode entry = principal.get(entries + "/" + id).json();
            assertThat(List.of(
                            entry.get("kg_co2eq").asText(), entry.at("/data/a").asText()))
                    .containsExactly("3", "b");

            assertThat(rivals("carbon_entries", node -> principals.get(node).delete(entries + "/" + id)))
                    .containsExactlyInAnyOrder(204, 404);
        }
    }

    @Test
    void aTransactionThatTouchesTheDirectoryKeepsNothingAndTellsNobody() {
        Ledger ledger = server.part(Ledger.class);
        List<Consumer<Draft>> mistakes = List.of(
                draft -> draft.revokeGrants(new SubjectId("bruno"), grant -> true, ""),
                draft -> draft.mark("name", "value"),
                draft -> ledger.write(Author.system(), inner -> inner),
                draft -> access.transact(dario, (inner, guard) -> inner));
        try (EventClient events = EventClient.with(Carbon.SERVER, Carbon.SERVER.tokenOf("dario"))
                .following("job:dropped")
                .following("job:kept")) {
            for (Consumer<Draft> mistake : mistakes) {
                assertThatThrownBy(() -> access.transact(dario, (draft, guard) -> {
                            server.part(Journal.class).record(draft, note("dropped-" + year));
                            draft.announce("job:dropped");
                            mistake.accept(draft);
                            return draft;
                        }))
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining("application's transaction");
            }
            announce("job:kept");

            events.expect("changed", "job:kept");
            assertThat(changesOf("dropped-" + year)).isEmpty();
        }
    }

    @Test
    void aNodeThatWasNotListeningTellsItsSubscribersToLookAgain() {
        try (EventClient events =
                EventClient.with(Carbon.SERVER, Carbon.SERVER.tokenOf("dario")).following("job:missed")) {
            assertThat(
                            count(
                                    "SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'"))
                    .isPositive();

            events.expect("changed", "job:missed");
        }
    }

    @Test
    void theRecordsOfAJobNameTheTokenThatQueuedIt() {
        String job = admin.post("/v1/sync/dispatch", Carbon.dispatch(Carbon.upload(admin, "kg_co2eq\n7\n"), year))
                .expect(202)
                .field("id");
        Carbon.finished(admin, job);

        String token = dario.token().id().toString();
        assertThat(changesOf(job))
                .map(change -> change.at("/details/token_id").asText())
                .containsExactly(token, token);
    }

    /** Holds the table against changes until both requests wait, so that neither can be over before the other starts. */
    private List<Integer> rivals(String table, IntFunction<Client.Answer> request) {
        List<CompletableFuture<Integer>> statuses = Jdbi.create(
                        Carbon.SERVER.database().dataSource())
                .inTransaction(handle -> {
                    handle.execute("LOCK TABLE ambit." + table + " IN SHARE MODE");
                    List<CompletableFuture<Integer>> sent = Stream.of(0, 1)
                            .map(node -> CompletableFuture.supplyAsync(
                                    () -> request.apply(node).status(), task -> new Thread(task).start()))
                            .toList();
                    await().until(() -> count(
                                    "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")
                            >= 2);
                    return sent;
                });
        return statuses.stream().map(CompletableFuture::join).toList();
    }

    private void announce(String channel) {
        access.transact(dario, (draft, guard) -> {
            draft.announce(channel);
            return draft;
        });
    }

    private static int count(String query) {
        return Jdbi.create(Carbon.SERVER.database().dataSource())
                .withHandle(handle -> handle.createQuery(query).mapTo(int.class).one());
    }

    private static Journal.Note note(String id) {
        return new Journal.Note(CarbonPermissions.EDIT_CONFIGURATION, "file.uploaded", id, null, Map.of());
    }

    private static List<JsonNode> changesOf(String id) {
        JsonNode latest = Carbon.SERVER
                .operator()
                .get("/v1/audit?kind=change")
                .expect(200)
                .json();
        return latest.get("items")
                .valueStream()
                .filter(change -> change.get("resource_id").asText().equals(id))
                .toList();
    }
}
