package dev.ambit.application.carbon.sync;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The port to the queue of jobs. */
public interface JobRepository {
    Optional<Job> find(UUID id);

    /** Newest first. */
    Page<Job> list(RowFilter filter, PageRequest page);

    void add(Job job);

    /** Marks the oldest unfinished job as running and counts the attempt. One that was running has lost its node. */
    Optional<Job> startNext();

    /** Says whether this call finished it; false if it was finished already. */
    boolean finish(UUID id, Job.Status status, Instant at, String message, List<Job.RowError> errors);
}
