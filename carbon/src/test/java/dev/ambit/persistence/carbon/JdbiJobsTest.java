package dev.ambit.persistence.carbon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.carbon.sync.Job;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.persistence.TestPostgres;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Schema;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JdbiJobsTest {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
    private static final Job.Task LOAD = new Job.LoadEntries(
            "tmp/a.csv", new Section(new Period(new ScopeId("0184"), 2026), CarbonModule.BUILDINGS));

    private final Database database =
            Database.open(new Database.Address(TestPostgres.newDatabase().jdbcUrl(), null, null), new Schema("other"));
    private final JdbiJobs jobs = new JdbiJobs(database);

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aJobComesBackWithTheTokenThatQueuedItOrWithNone() {
        Job withToken = add(LOAD, new Author("dario", "first", UUID.randomUUID(), false));
        Job without = add(new Job.FetchUnits(), new Author("dario", "second"));

        assertThat(jobs.find(withToken.id())).contains(withToken);
        assertThat(jobs.find(without.id())).contains(without);
    }

    @Test
    void theOldestJobIsStartedUntilItHasEndedAndEndsOnce() {
        UUID first = add(LOAD, new Author("dario", "first")).id();
        UUID second = add(LOAD, new Author("dario", "second")).id();
        List<Job.RowError> errors = List.of(new Job.RowError(3, "not a number"));

        assertThat(jobs.startNext().map(Job::id)).contains(first);
        assertThat(jobs.startNext().map(Job::attempts)).contains(2);
        assertThat(jobs.finish(first, Job.Status.FAILED, NOW, "", errors)).isTrue();
        assertThat(jobs.finish(first, Job.Status.SUCCEEDED, NOW, "", List.of())).isFalse();

        assertThat(jobs.find(first).map(Job::errors)).contains(errors);
        assertThat(jobs.startNext().map(Job::id)).contains(second);
    }

    private Job add(Job.Task task, Author author) {
        Job job = new Job(Ids.next(NOW), task, author, NOW, Job.Status.QUEUED, 0, null, "", List.of());
        jobs.add(job);
        return job;
    }
}
