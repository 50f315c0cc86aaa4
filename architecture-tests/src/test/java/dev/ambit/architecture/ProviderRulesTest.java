package dev.ambit.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The core knows a provider only by its port and its source. */
class ProviderRulesTest {
    private static final Pattern CORE =
            Pattern.compile("dev\\.ambit\\.(domain|application|persistence|files|web)\\.(?!carbon\\.).*");
    private static final Pattern ACCRED = Pattern.compile("(?i)accred(?!it)");

    @Test
    void theCoreDoesNotNameAccredButInItsReleasedConstant() {
        assertThat(namingAccred(Codebase.sources("main")))
                .as("A second provider must need no edit here. Ask RoleProvider.Remote for its source or title")
                .containsExactly("dev.ambit.domain.directory.Origin");
    }

    @Test
    void aConstantAStringAndSqlAreCaught() {
        assertThat(namingAccred(Map.of(
                        "dev.ambit.domain.A", "grant.origin() == Origin.ACCRED",
                        "dev.ambit.application.B", "draft.put(unit, \"A unit in ACCRED\");",
                        "dev.ambit.persistence.C", "coalesce(source, 'accred')",
                        "dev.ambit.web.D", "AccredClient client;",
                        "dev.ambit.accred.E", "new Source(\"accred\")",
                        "dev.ambit.application.F", "provider.source()")))
                .containsExactlyInAnyOrder(
                        "dev.ambit.domain.A", "dev.ambit.application.B", "dev.ambit.persistence.C", "dev.ambit.web.D");
    }

    private static List<String> namingAccred(Map<String, String> sources) {
        return sources.entrySet().stream()
                .filter(source -> CORE.matcher(source.getKey()).matches()
                        && ACCRED.matcher(source.getValue()).find())
                .map(Map.Entry::getKey)
                .toList();
    }
}
