package dev.ambit.bootstrap.admin;

import dev.ambit.bootstrap.support.TestServer;

/** One server for the tests that keep to a {@link Tenant} of their own. It ends with the JVM. */
final class SharedServer {
    static final String ORIGIN = "https://app.example.org";
    static final TestServer AMBIT =
            Tenant.server().flags("--cors-origins", ORIGIN).start();

    private SharedServer() {}
}
