package dev.ambit.persistence.database;

import static dev.ambit.domain.fixture.Samples.user;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.persistence.TestPostgres;
import dev.ambit.persistence.sql.RowPredicate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.statement.SqlLogger;
import org.jdbi.v3.core.statement.StatementContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SelectTest {
    private static final String SOURCE = "SELECT place FROM (VALUES ('web'), ('ops'), ('api')) t(place)";
    private static final List<String> STATEMENTS = new ArrayList<>();
    private static Database database;

    public record Row(String place) {}

    @BeforeAll
    static void open() {
        database = Database.open(new Database.Address(TestPostgres.newDatabase().jdbcUrl(), null, null));
        database.read(handle -> handle.getJdbi().setSqlLogger(new SqlLogger() {
            @Override
            public void logBeforeExecution(StatementContext context) {
                STATEMENTS.add(context.getRawSql());
            }
        }));
    }

    @AfterAll
    static void close() {
        database.close();
    }

    @Test
    void filtersOfOneShapeGiveOneStatementAndEachItsOwnRows() {
        STATEMENTS.clear();

        assertThat(places(new Select(SOURCE, visibleFrom("ops")))).containsExactly("ops");
        assertThat(places(new Select(SOURCE, visibleFrom("api")))).containsExactly("api");

        assertThat(STATEMENTS).hasSize(2);
        assertThat(STATEMENTS.get(1)).contains(":row_filter").isEqualTo(STATEMENTS.get(0));
    }

    @Test
    void twoFiltersOfOneShapeInAStatementKeepTheirOwnValues() {
        STATEMENTS.clear();

        assertThat(places(new Select(SOURCE, visibleFrom("ops")).where(visibleFrom("api"))))
                .isEmpty();
        assertThat(places(new Select(SOURCE, visibleFrom("api")).where(visibleFrom("api"))))
                .containsExactly("api");

        assertThat(STATEMENTS.get(1)).isEqualTo(STATEMENTS.get(0));
    }

    @Test
    void aFilterMayAppearAgainInTheSameStatement() {
        RowPredicate visible = visibleFrom("ops");

        assertThat(places(new Select(SOURCE, visible).where(visible).where(visible.sql())))
                .containsExactly("ops");
    }

    private static RowPredicate visibleFrom(String scope) {
        Tracker tracker = new Tracker();
        tracker.grant("ana", "editor", scope);
        return RowPredicate.of(
                tracker.plan(user("ana"), "task:view").filter(Attributes.NONE), Map.of("project", "t.place"));
    }

    private static List<String> places(Select select) {
        return select.within(database, Row.class, "SELECT * FROM matching").stream()
                .map(Row::place)
                .toList();
    }
}
