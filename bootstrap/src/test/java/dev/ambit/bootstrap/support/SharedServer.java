package dev.ambit.bootstrap.support;

/** One server for the tests that keep to a {@link Tenant} of their own. It ends with the JVM. */
public final class SharedServer {
    public static final String ORIGIN = "https://app.example.org";
    public static final TestServer AMBIT =
            Tenant.server().flags("--cors-origins", ORIGIN).start();

    private SharedServer() {}
}
