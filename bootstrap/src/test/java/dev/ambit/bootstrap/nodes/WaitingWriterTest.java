package dev.ambit.bootstrap.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WaitingWriterTest {

    @Test
    void aNodeFollowsARevocationWhileItsOwnWriterWaitsForTheLock() throws Exception {
        try (TestServer one = Tenant.server().start();
                TestServer two = Tenant.server().sharing(one).start();
                Connection before = one.database().dataSource().getConnection();
                Connection behind = one.database().dataSource().getConnection();
                Connection watcher = one.database().dataSource().getConnection()) {
            Tenant t = Tenant.on(one);
            String grant = t.grant(t.ana(), "viewer", t.lab());
            await().until(() -> Tenant.may(two.operator(), t.ana(), "view", t.lab()));

            // The revocation has the lock and is held up. Behind it wait a long write, and then one of the second node.
            lock(before, "LOCK TABLE ambit.revisions IN EXCLUSIVE MODE");
            CompletableFuture<?> revocation =
                    apart(() -> one.operator().delete(grant).expect(204));
            await().until(() -> waiting(watcher) == 1);
            CompletableFuture<?> longWrite = apart(() -> lock(behind, "LOCK TABLE ambit.head IN EXCLUSIVE MODE"));
            await().until(() -> waiting(watcher) == 2);
            CompletableFuture<?> own =
                    apart(() -> two.operator().put("/v1/subjects/late", "{}").expect(201));
            await().until(() -> waiting(watcher) == 3);
            before.rollback();
            revocation.join();
            longWrite.join();

            await().until(() -> !Tenant.may(two.operator(), t.ana(), "view", t.lab()));
            assertThat(own).isNotDone();
            behind.rollback();
            own.join();
        }
    }

    private static CompletableFuture<?> apart(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }

    private static void lock(Connection connection, String sql) {
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static int waiting(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery(
                        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")) {
            count.next();
            return count.getInt(1);
        }
    }
}
