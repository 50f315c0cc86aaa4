package dev.ambit.bootstrap.support;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs work on several threads at once, and fails if any of them does. */
public final class Together {
    private Together() {}

    public static void run(int threads, IntConsumer work) {
        CompletableFuture.allOf(IntStream.range(0, threads)
                        .mapToObj(thread ->
                                CompletableFuture.runAsync(() -> work.accept(thread), task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
