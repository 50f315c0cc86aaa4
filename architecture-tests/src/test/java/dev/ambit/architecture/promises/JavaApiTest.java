package dev.ambit.architecture.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JavaApiTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @MethodSource("dev.ambit.architecture.promises.Release#all")
    void everyReleasedTypeAndMemberIsStillThere(Release release) throws IOException {
        Facts released = Facts.read(release.file(Release.JAVA));

        assertThat(released.names()).contains("dev.ambit.domain.decision.Pdp");
        assertThat(JavaApi.breaks(released, getClass().getClassLoader()))
                .as("Keep what %s had, deprecated if need be, and give a new method of an interface a default", release)
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        public class A {}                                  | public class B {}                                         | is gone
        public class A {}                                  | class A {}                                                | is gone
        public class A {}                                  | public final class A {}                                   | lost: can be extended
        public static class A {}                           | public abstract static class A {}                         | lost: public new()
        public static class A {}                           | public interface A {}                                     | lost: public class
        public interface A {}                              | public sealed interface A {} record B() implements A {}   | lost: can be extended
        public interface A {}                              | public interface A { void m(); }                          | now requires m()
        public interface A {}                              | public interface A extends Runnable {}                    | now requires run()
        public interface A { default void m() {} }         | public interface A { void m(); }                          | now requires m()
        public abstract class A {}                         | public abstract class A { protected abstract void m(); }  | now requires m()
        public class A implements Cloneable {}             | public class A {}                                         | lost: is a java.lang.Cloneable
        public class A { public void m() {} }              | public class A { protected void m() {} }                  | lost: public void m()
        public class A { public void m() {} }              | public class A { public final void m() {} }               | lost: can override m()
        public class A { public static void m() {} }       | public class A { public void m() {} }                     | lost: public static void m()
        public interface A { void m(int i); }              | public interface A { void m(long i); }                    | lost: public void m(int)
        public interface A { void m(int... i); }           | public interface A { void m(int[] i); }                   | lost: public void m(int...)
        public interface A { void m(); }                   | public interface A { void m() throws Exception; }         | lost: public void m()
        public interface A { Iterable<Long> m(); }         | public interface A { Iterable<String> m(); }              | java.lang.Long> m()
        public interface A { static void m() {} }          | public interface A extends B {} public interface B { static void m() {} } | lost: public static void m()
        public record A(int x) {}                          | public record A(int x, int y) {}                          | lost: public new(int)
        public record A(int x) {}                          | public record A(int y) {}                                 | lost: public int x()
        public enum A { X, Y }                             | public enum A { X }                                       | $A Y
        public interface A { int MOST = 1; }               | public interface A { int MOST = 2; }                      | MOST = 1
        public interface A { String KEY = "a"; }           | public interface A { String KEY = "b"; }                  | KEY = a
        public class A { public int x; }                   | public class A { public final int x = 0; }                | lost: can assign x
        """)
    void aChangeThatAProgramWouldTripOverIsCaught(String released, String today, String report) throws IOException {
        assertThat(breaks(released, today)).anyMatch(line -> line.contains(report));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        public record A(int x) {}                          | public record A(int x, int y) { public A(int x) { this(x, 0); } }
        public interface A { void m(); }                   | public interface A { default void m() {} default void n() {} }
        public interface A { void m(); }                   | @Deprecated public interface A extends B {} public interface B { void m(); }
        public class A { public static void m() {} }       | public class A extends B {} public class B { public static void m() {} }
        public class A { public void m(Iterable<A> a) {} } | public class A extends B {} class B { public void m(Iterable<A> a) {} }
        public class A implements Cloneable {}             | public class A implements B {} public interface B extends Cloneable {}
        public final class A { protected void m() {} }     | public class A { public void m() {} }
        public enum A { X }                                | public enum A { W, X }
        public sealed interface A {} record B() implements A {} | public sealed interface A { int x(); } record B(int x) implements A {}
        """)
    void anAdditionOrAMoveToASupertypePasses(String released, String today) throws IOException {
        assertThat(breaks(released, today)).isEmpty();
    }

    private List<String> breaks(String released, String today) throws IOException {
        try (URLClassLoader before = compile("released", released);
                URLClassLoader after = compile("today", today)) {
            Facts promised = JavaApi.promisedBy(List.of("Sample$A"), before);
            assertThat(JavaApi.breaks(promised, before)).isEmpty();
            return JavaApi.breaks(promised, after);
        }
    }

    private URLClassLoader compile(String name, String members) throws IOException {
        Path classes = Files.createDirectory(folder.resolve(name));
        Path source = Files.writeString(classes.resolve("Sample.java"), "public class Sample { " + members + " }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classes.toString(), source.toString()))
                .as("compiling %s", members)
                .isZero();
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
    }
}
