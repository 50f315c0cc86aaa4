package dev.ambit.bootstrap.offline;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated moved to {@link dev.ambit.files.testfile.JUnitXml}
 */
@Deprecated
public final class JUnitXml {
    private JUnitXml() {}

    public static String of(TestRun run) {
        return dev.ambit.files.testfile.JUnitXml.of(run.moved());
    }
}
