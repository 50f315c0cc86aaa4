package dev.ambit.architecture.promises;

import dev.ambit.application.fixture.MovableClock;
import dev.ambit.bootstrap.server.Launch;
import dev.ambit.bootstrap.server.Server;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.bootstrap.support.Client;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * A server as its operator starts it before and after an upgrade, with the same files and variables. Its clock is set,
 * so that what was recorded neither expires nor leaves the trail as the years pass.
 */
final class Installation implements AutoCloseable {
    static final String OPERATOR_TOKEN = "operator-token-of-the-sample-dump";
    static final Instant FILLED = Instant.parse("2025-06-02T09:00:00Z");
    static final Instant REOPENED = FILLED.plus(Duration.ofHours(2));

    private final MovableClock clock = new MovableClock();
    private final Server server;

    Installation(Release release, Map<String, String> storage, Instant now) {
        Map<String, String> variables = new HashMap<>(storage);
        variables.put("AMBIT_PORT", "0");
        variables.put("AMBIT_APP", "carbon");
        variables.put(
                "AMBIT_POLICY", release.policy("co2").resolve("policy.yaml").toString());
        variables.put(
                "AMBIT_IMPORT", release.policy("co2").resolve("directory.yaml").toString());
        Environment environment = new Environment(variables);
        Launch given = Launch.of(Settings.parse(environment), environment);
        clock.advance(Duration.between(clock.instant(), now));
        server = Server.start(new Launch(given.settings(), environment, given.policy(), given.directory(), clock));
    }

    static Map<String, String> onDatabase(String jdbcUrl) {
        return Map.of("AMBIT_DATABASE_URL", jdbcUrl, "AMBIT_OPERATOR_TOKEN", OPERATOR_TOKEN);
    }

    /** With Ambit's own PostgreSQL and a generated operator token. */
    static Map<String, String> inDirectory(Path directory) {
        return Map.of("AMBIT_DATA_DIR", directory.toString());
    }

    Client with(String token) {
        return new Client(server.url(), Map.of()).bearer(token);
    }

    /** Never back. */
    void moveTo(Instant instant) {
        if (instant.isAfter(clock.instant())) {
            clock.advance(Duration.between(clock.instant(), instant));
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
