package dev.ambit.bootstrap.support;

import dev.ambit.accred.StandInAccred;
import dev.ambit.application.fixture.MovableClock;
import dev.ambit.application.startup.GivenFile;
import dev.ambit.bootstrap.demo.Example;
import dev.ambit.bootstrap.server.Launch;
import dev.ambit.bootstrap.server.Server;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.persistence.TestPostgres;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A whole Ambit in the test's own JVM, on a free loopback port and a new database of the shared PostgreSQL. */
public final class TestServer implements AutoCloseable {
    public static final String OPERATOR_TOKEN = "operator-token-for-tests-only";

    private final Server server;
    private final TestPostgres.Database database;
    private final MovableClock clock;
    private final Map<String, String> tokens = new ConcurrentHashMap<>();

    private TestServer(Builder from) {
        database = from.database != null ? from.database : TestPostgres.newDatabase();
        clock = from.clock;
        Map<String, String> variables = new HashMap<>(Map.of(
                "AMBIT_PORT", "0", "AMBIT_DATABASE_URL", database.jdbcUrl(), "AMBIT_OPERATOR_TOKEN", OPERATOR_TOKEN));
        variables.putAll(from.variables);
        Environment environment = new Environment(variables);
        server = Server.start(
                new Launch(Settings.parse(environment, from.flags), environment, from.policy, from.directory, clock));
    }

    /** With the texts of a policy and a directory file; either may be null. */
    public static Builder with(String policy, String directory) {
        return new Builder(given("policy.yaml", policy), given("directory.yaml", directory));
    }

    public static Builder example(String name) {
        Example example = Example.named(name);
        return new Builder(example.policy(), example.directory());
    }

    private static GivenFile given(String name, String text) {
        return text == null ? null : new GivenFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public static final class Builder {
        private final GivenFile policy;
        private final GivenFile directory;
        private final Map<String, String> variables = new HashMap<>();
        private String[] flags = {};
        private TestPostgres.Database database;
        private MovableClock clock = new MovableClock();

        private Builder(GivenFile policy, GivenFile directory) {
            this.policy = policy;
            this.directory = directory;
        }

        public Builder flags(String... given) {
            flags = given.clone();
            return this;
        }

        public Builder variable(String name, String value) {
            variables.put(name, value);
            return this;
        }

        public Builder rolesFrom(StandInAccred accred) {
            return variable("AMBIT_ROLE_PROVIDER", "accred")
                    .variable("AMBIT_ACCRED_URL", accred.url())
                    .variable("AMBIT_ACCRED_USERNAME", StandInAccred.USERNAME)
                    .variable("AMBIT_ACCRED_KEY", StandInAccred.KEY);
        }

        /** On the database and the clock of another server: a second node, or the same one started again. */
        public Builder sharing(TestServer other) {
            database = other.database;
            clock = other.clock;
            return this;
        }

        public TestServer start() {
            return new TestServer(this);
        }
    }

    public Client anonymous() {
        return new Client(server.url(), Map.of());
    }

    public Client operator() {
        return anonymous().bearer(OPERATOR_TOKEN);
    }

    /** With an API token of this stored subject. */
    public Client as(String subject) {
        return anonymous().bearer(tokenOf(subject));
    }

    public String tokenOf(String subject) {
        return tokens.computeIfAbsent(
                subject,
                id -> operator()
                        .post("/v1/tokens", Map.of("subject", id, "name", "test"))
                        .expect(201)
                        .field("token"));
    }

    public String url() {
        return server.url();
    }

    public Server server() {
        return server;
    }

    public TestPostgres.Database database() {
        return database;
    }

    public MovableClock clock() {
        return clock;
    }

    @Override
    public void close() {
        server.close();
    }
}
