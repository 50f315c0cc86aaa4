package dev.ambit.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static dev.ambit.architecture.Codebase.holds;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import dev.ambit.application.violations.ApplicationViolations;
import dev.ambit.domain.api.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever becomes public is promised for good, unless it is marked. So nothing becomes public by accident. */
class OfferedTypesTest {
    /** The page is the list. A type stands for its nested types too. */
    static final Set<String> OFFERED = Set.copyOf(Codebase.matches(
            "`(dev\\.ambit(?:\\.[a-z]+)+\\.[A-Z]\\w*)", Codebase.read(Codebase.ROOT.resolve("docs/java-api.md"))));

    @Test
    void aNewPublicTypeIsOfferedOrMarkedInternal() throws IOException {
        Set<String> released = new HashSet<>();
        try (Stream<Path> releases = Files.list(Path.of("releases"))) {
            releases.filter(Files::isDirectory)
                    .forEach(release -> released.addAll(
                            Codebase.matches("(?m)^(dev\\.\\S+)$", Codebase.read(release.resolve("java.txt")))));
        }
        holds(
                classes()
                        .that(describe(
                                "are public and new",
                                (JavaClass type) -> withEnclosing(type)
                                                .allMatch(each ->
                                                        each.getModifiers().contains(JavaModifier.PUBLIC))
                                        && !released.contains(type.getName())))
                        .and()
                        .haveNameNotMatching(".*MappingImpl")
                        .should(ArchCondition.from(describe(
                                "be offered or internal",
                                (JavaClass type) -> withEnclosing(type)
                                        .anyMatch(each -> OFFERED.contains(each.getName())
                                                || each.isAnnotatedWith(Internal.class)))))
                        .because(
                                "programs may rely on it for good. Make it package-private, mark it @Internal, or name it in docs/java-api.md"),
                ApplicationViolations.GrantManager.class);
    }

    private static Stream<JavaClass> withEnclosing(JavaClass type) {
        return Stream.iterate(
                type, Objects::nonNull, each -> each.getEnclosingClass().orElse(null));
    }
}
