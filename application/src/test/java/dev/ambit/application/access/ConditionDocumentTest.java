package dev.ambit.application.access;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.AUTHOR;
import static dev.ambit.domain.fixture.Tracker.DUE;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.condition.TextTest;
import dev.ambit.domain.fixture.Tracker;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConditionDocumentTest {
    private final Tracker tracker = new Tracker();

    @Test
    void whatIsNotAFiltersConditionIsRefused() {
        for (Condition condition : List.of(Condition.Constant.UNKNOWN, is(MY_TEAM, "red"))) {
            assertThatThrownBy(() -> ConditionDocument.of(condition)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void everyNodeIsAnOperationOnPlainValues() {
        Condition condition = Condition.any(
                Condition.all(Condition.not(new Condition.Has(TEAM)), compare(DUE, Comparison.LE, NOW)),
                Condition.in(DUE, new Term.Literal(List.of(NOW))),
                Condition.match(TextTest.STARTS_WITH, TEAM, AUTHOR));
        Object team = Map.of("attribute", "team");
        Object due = Map.of("attribute", "due");
        assertThat(ConditionDocument.of(condition))
                .isEqualTo(op(
                        "or",
                        op("and", op("not", op("has", team)), op("le", due, Map.of("value", "2026-06-01T12:00:00Z"))),
                        op("in", due, Map.of("value", List.of("2026-06-01T12:00:00Z"))),
                        op("starts_with", team, Map.of("attribute", "author"))));
        assertThat(ConditionDocument.of(Condition.Constant.FALSE)).isEqualTo(Map.of("value", false));
        assertThat(ConditionDocument.of(Condition.Constant.TRUE)).isEqualTo(Map.of("value", true));
    }

    @Test
    void regionIsListedInFullOrNamedByItsTopAndWhatIsHidden() {
        tracker.nearest().grant("ana", role("r").allow("task:edit", "file:open"), "eng");
        tracker.grant("ana", "viewer", "web");
        Condition task =
                tracker.plan(user("ana"), "task:edit").filter(Attributes.NONE).condition();
        Condition file =
                tracker.plan(user("ana"), "file:open").filter(Attributes.NONE).condition();
        assertThat(ConditionDocument.of(task))
                .isEqualTo(op("in", Map.of("attribute", "project"), Map.of("value", List.of("eng", "api"))));
        assertThat(ConditionDocument.abridged(file))
                .isEqualTo(op(
                        "overlaps",
                        Map.of("attribute", "folders"),
                        Map.of("scopes", List.of(Map.of("scope", "eng", "subtree", true, "hidden", List.of("web"))))));
    }

    private static Map<String, Object> op(String name, Object... arguments) {
        return Map.of("op", name, "args", List.of(arguments));
    }
}
