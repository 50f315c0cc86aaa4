package dev.ambit.bootstrap.admin;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs work on several threads at once, and fails if any of them does. */
final class Together {
    private Together() {}

    static void run(int threads, IntConsumer work) {
        CompletableFuture.allOf(IntStream.range(0, threads)
                        .mapToObj(thread ->
                                CompletableFuture.runAsync(() -> work.accept(thread), task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
