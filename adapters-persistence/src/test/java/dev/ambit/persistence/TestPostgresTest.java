package dev.ambit.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;

class TestPostgresTest {
    @Test
    void aNewDatabaseSharesTheServerButNoTables() {
        TestPostgres.Database first = TestPostgres.newDatabase();
        Jdbi.create(first.dataSource()).useHandle(handle -> handle.execute("CREATE TABLE note (id int)"));

        TestPostgres.Database second = TestPostgres.newDatabase();

        assertThat(second.port()).isEqualTo(first.port());
        Jdbi.create(second.jdbcUrl())
                .useHandle(handle -> assertThat(handle.select("SELECT to_regclass('note') IS NULL")
                                .mapTo(Boolean.class)
                                .one())
                        .isTrue());
    }
}
