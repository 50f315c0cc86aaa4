package dev.ambit.bootstrap.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.state.Exclusive;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ScheduleTest {

    @Test
    void workThatRanOutOfMemoryGetsItsNextTurn() throws InterruptedException {
        Exclusive alone = (name, work) -> {
            work.run();
            return true;
        };
        CountDownLatch turns = new CountDownLatch(2);
        try (Schedule schedule = new Schedule(alone)) {
            schedule.every(Duration.ofMillis(10), "expiries", () -> {
                turns.countDown();
                throw new OutOfMemoryError("as beside a large import");
            });

            assertThat(turns.await(30, TimeUnit.SECONDS)).isTrue();
        }
    }
}
