package dev.ambit.bootstrap.carbon;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.carbon.entries.EntryRepository;
import dev.ambit.application.state.Exclusive;
import dev.ambit.application.state.Ids;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.Emission;
import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Provider;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One server with the application for all its tests. They keep apart by each taking years of their own. */
final class Carbon {
    static final TestServer SERVER = builder().start();
    private static final AtomicInteger YEARS = new AtomicInteger(3000);

    private Carbon() {}

    static TestServer.Builder builder() {
        return TestServer.example("co2").flags("--app", "carbon");
    }

    static Client as(String subject) {
        return SERVER.as(subject);
    }

    static int newYear() {
        return YEARS.incrementAndGet();
    }

    /** The URL of a module of the unit 0184. */
    static String module(int year, String module) {
        return "/v1/modules/0184/" + year + "/" + module;
    }

    static String report(String unit, int year) {
        return as("dario")
                .post("/v1/carbon-reports/", Map.of("unit_id", unit, "year", year))
                .expect(201)
                .field("id");
    }

    /** Stores an entry of the unit 0184 past the routes, which let no client choose its author or its provider. */
    static String entry(int year, String module, String author, Provider provider) {
        Section section = new Section(new Period(new ScopeId("0184"), year), CarbonModule.named(module));
        Entry entry = new Entry(
                Ids.next(Instant.now()), section, new SubjectId(author), provider, Emission.of(BigDecimal.TEN, null));
        SERVER.server().part(EntryRepository.class).add(List.of(entry));
        return entry.id().toString();
    }

    static String upload(Client client, String content) {
        return client.send("POST", "/v1/files/temp-upload?name=trips.csv", "text/csv", content)
                .expect(200)
                .field("path");
    }

    static Map<String, Object> dispatch(String path, int year) {
        return Map.of("path", path, "unit_id", "0184", "year", year, "module", "professional_travel");
    }

    static JsonNode finished(Client client, String job) {
        return await().atMost(Duration.ofSeconds(60))
                .until(
                        () -> client.get("/v1/sync/jobs/" + job).expect(200).json(),
                        answer -> !answer.get("finished_at").isNull());
    }

    static void whileNoNodeRunsJobs(Runnable work) {
        await().pollInSameThread()
                .atMost(Duration.ofSeconds(60))
                .until(() -> SERVER.server().part(Exclusive.class).tryRun("carbon jobs", work));
    }
}
