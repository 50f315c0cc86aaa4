package dev.ambit.domain.policy;

import static dev.ambit.domain.fixture.Tracker.CATALOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
    @ParameterizedTest
    @CsvSource({
        "*, ''",
        "task, ''",
        "Task:*, ''",
        "tas:*, ''",
        "t.sk:*, ''",
        "task:vie*iew, ''",
        "*.grants:*, ''",
        "ambit*:*, ''",
        "task:view:*, ''",
        "task:edit, task:edit",
        "task:*, task:view task:edit task:delete",
        "*:view, task:view order:view setting:view",
        "*o*e*:*i*, order:view order:bill note:edit",
        "task:view*, task:view",
        "ambit.*:export, ambit.audit:export"
    })
    void patternMatchesWithinTheTypeOrTheActionInDeclaredOrder(String pattern, String matched) {
        assertThat(CATALOG.matching(pattern).stream().map(Permission::toString).collect(Collectors.joining(" ")))
                .isEqualTo(matched);
    }

    @Test
    void starAloneLeavesOutTheBuiltInTypes() {
        assertThat(CATALOG.matching("*:*"))
                .hasSize(10)
                .noneMatch(permission -> permission.type().startsWith("ambit."));
    }

    @Test
    void patternThatMatchesNothingIsRefusedWithTheNearestPermission() {
        assertThatThrownBy(() -> CATALOG.expand("permissions", List.of("task:*", "task:veiw")))
                .hasMessage("permissions: 'task:veiw' matches no permission; did you mean 'task:view'?");
        assertThat(CATALOG.expand("permissions", List.of("task:edit", "task:*")))
                .map(Permission::action)
                .containsExactly("edit", "view", "delete");
    }
}
