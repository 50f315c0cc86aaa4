package dev.ambit.application.hosting;

import java.time.Duration;

/**
 * Work that an application declares as a bean. The server repeats it on one node at a time, and logs a failure.
 *
 * @param interval from the end of one turn to the start of the next
 */
public record RecurringWork(String name, Duration interval, Runnable work) {}
