package dev.ambit.bootstrap.carbon;

import static dev.ambit.bootstrap.carbon.Carbon.as;
import static dev.ambit.bootstrap.carbon.Carbon.whileNoNodeRunsJobs;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.carbon.sync.Job;
import dev.ambit.application.carbon.sync.JobRepository;
import dev.ambit.application.carbon.sync.JobRunner;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.EventClient;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.domain.carbon.StoredFile;
import dev.ambit.web.http.Reply;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CarbonSyncTest {
    private static final String UPLOAD = "/v1/files/temp-upload";
    private static final String FORM = "multipart/form-data; boundary=cut";

    private final Client admin = as("dario");
    private final int year = Carbon.newYear();

    @Test
    void aFileStaysInItsOwnFolderWhateverItsNameAndComesBackAsADownload() {
        Map<String, String> kept = Map.of(
                "../../up.html", "up.html", "C:\\Users\\me\\a.csv", "a.csv", "/é 50%+;\"x\".csv", "é 50%+;\"x\".csv");
        kept.forEach((sent, name) -> {
            String path = admin.send("POST", UPLOAD + "?name=" + Reply.segment(sent), "text/html", "<b>")
                    .expect(200)
                    .field("path");
            assertThat(path).matches("tmp/[0-9a-f-]{36}/" + Pattern.quote(name));
            String url = "/v1/files/" + Reply.segment(path).replace("%2F", "/");
            Client.Answer download = admin.get(url).expect(200);
            assertThat(List.of(download.text(), download.header("Content-Type")))
                    .containsExactly("<b>", "application/octet-stream");
            assertThat(download.header("Content-Disposition")).startsWith("attachment;");
            admin.delete(url).expect(204);
            admin.get(url).expect(404);
        });
        for (String name : List.of("", "..", "a/", "a\nb", "x".repeat(256))) {
            admin.send("POST", UPLOAD + "?name=" + Reply.segment(name), "text/plain", "x")
                    .expect(400);
        }
    }

    @Test
    void aFormStoresAllItsFilesOrNone() {
        String good = part("files", "whole-" + year + ".csv", "a\r\n--cu\r\n");
        for (String bad : List.of(
                good,
                good + part("other", "b.csv", "b") + "--cut--",
                good + part("file", "..", "b") + "--cut--",
                good.repeat(21) + "--cut--",
                "--cut--",
                "")) {
            admin.send("POST", UPLOAD, FORM, bad).expect(400);
        }
        admin.send("POST", UPLOAD, "multipart/form-data", good + "--cut--").expect(400);
        assertThat(admin.get("/v1/files/?limit=1000").text()).doesNotContain("whole-" + year);

        Client.Answer stored = admin.send(
                "POST",
                UPLOAD,
                FORM,
                good + part("file", "Zürich.csv", "") + part("file", "C:\\x\\b.csv", "b") + "--cut--\r\n");
        assertThat(stored.items("name")).containsExactly("whole-" + year + ".csv", "Zürich.csv", "b.csv");
        assertThat(admin.get("/v1/files/" + stored.field("path")).text()).isEqualTo("a\r\n--cu\r\n");
    }

    @Test
    void aFilePastTheLimitIsRefusedUnread() throws IOException {
        URI server = URI.create(admin.url());
        try (var socket = new java.net.Socket(server.getHost(), server.getPort())) {
            String head = "POST " + UPLOAD + "?name=big HTTP/1.1\r\nHost: ambit\r\nAuthorization: "
                    + admin.headers().get("Authorization") + "\r\nContent-Length: " + (StoredFile.MAX_BYTES + 1)
                    + "\r\n\r\nx";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void aJobWithRowErrorsReportsThemAndLoadsNothing() {
        JsonNode job = Carbon.finished(admin, queue(admin, "kg_co2eq,to\n1,Bern\nx,Oslo\n2,Rome\ny,Graz\n"));
        assertThat(job.get("status").asText()).isEqualTo("failed");
        assertThat(job.get("errors").findValuesAsText("line")).containsExactly("3", "5");
        assertThat(trips(Carbon.SERVER).items("id")).isEmpty();
    }

    @Test
    void aJobIsRefusedWhenQueuedIfItsFileIsMissing() {
        admin.post("/v1/sync/dispatch", Carbon.dispatch("tmp/none.csv", year)).expect(422);
    }

    @Test
    void withoutAccredTheUnitsJobFailsAndSaysWhy() {
        JsonNode job = Carbon.finished(
                admin, admin.post("/v1/sync/units", "{}").expect(202).field("id"));
        assertThat(job.get("status").asText()).isEqualTo("failed");
        assertThat(job.get("message").asText()).contains("--role-provider accred");
    }

    @Test
    void twoNodesShareFilesAndRunEachJobOnceEvenAfterItsAuthorLostTheRight() {
        try (TestServer second = Carbon.builder().sharing(Carbon.SERVER).start()) {
            Client operator = Carbon.SERVER.operator();
            operator.put("/v1/subjects/leaver", "{}").expect(201);
            String grant = operator.post("/v1/grants", "{'subject': 'leaver', 'role': 'calco2.backoffice.admin'}")
                    .expect(201)
                    .field("id");
            List<String> jobs = new ArrayList<>();
            whileNoNodeRunsJobs(() -> {
                String path = Carbon.upload(as("leaver"), "kg_co2eq\n1\n2\n");
                assertThat(second.as("dario").get("/v1/files/" + path).text()).isEqualTo("kg_co2eq\n1\n2\n");
                IntStream.range(0, 3)
                        .forEach(i -> jobs.add(as("leaver")
                                .post("/v1/sync/dispatch", Carbon.dispatch(path, year))
                                .expect(202)
                                .field("id")));
                operator.delete("/v1/grants/" + grant).expect(204);
            });
            for (String id : jobs) {
                JsonNode job = Carbon.finished(second.as("dario"), id);
                assertThat(List.of(
                                job.get("status").asText(), job.get("queued_by").asText()))
                        .containsExactly("succeeded", "leaver");
            }
            assertThat(trips(second).items("provider")).hasSize(6).containsOnly("api");
        }
    }

    @Test
    void aJobsEndIsToldOnEveryNodeToTheBackOfficeAlone() {
        try (TestServer second = Carbon.builder().sharing(Carbon.SERVER).start();
                EventClient principal = EventClient.with(second, second.tokenOf("bruno"));
                EventClient backOffice = EventClient.with(second, second.tokenOf("dario"))) {
            whileNoNodeRunsJobs(() -> {
                String channel = "job:" + queue(admin, "kg_co2eq\n7\n");
                principal.subscribe(channel).expect("refused", channel);
                backOffice.following(channel);
                Carbon.SERVER.server().part(JobRunner.class).runAll();
                backOffice.expect("changed", channel);
            });
        }
    }

    @Test
    void aJobWhoseNodeDiedIsTakenUpAgainAndCannotEndTwice() {
        JobRepository queue = Carbon.SERVER.server().part(JobRepository.class);
        AtomicReference<String> id = new AtomicReference<>();
        whileNoNodeRunsJobs(() -> {
            Carbon.SERVER.server().part(JobRunner.class).runAll();
            id.set(queue(admin, "kg_co2eq\n7\n"));
            assertThat(queue.startNext().orElseThrow().status()).isEqualTo(Job.Status.RUNNING);
        });
        assertThat(Carbon.finished(admin, id.get()).get("status").asText()).isEqualTo("succeeded");
        assertThat(queue.finish(UUID.fromString(id.get()), Job.Status.SUCCEEDED, Instant.now(), "", List.of()))
                .isFalse();
        assertThat(trips(Carbon.SERVER).items("kg_co2eq")).containsExactly("7");
    }

    private String queue(Client client, String csv) {
        return client.post("/v1/sync/dispatch", Carbon.dispatch(Carbon.upload(client, csv), year))
                .expect(202)
                .field("id");
    }

    private Client.Answer trips(TestServer server) {
        return server.as("bruno").get(Carbon.module(year, "professional_travel") + "/entries");
    }

    private static String part(String field, String name, String content) {
        return "--cut\r\nContent-Disposition: form-data; name=\"" + field + "\"; filename=\"" + name + "\"\r\n\r\n"
                + content + "\r\n";
    }
}
