package dev.ambit.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Repeated measurements of one thing. */
final class Samples {
    private final List<Double> values = new ArrayList<>();

    void add(double value) {
        values.add(value);
    }

    /** Adds the median time, in milliseconds, of a number of runs. */
    void time(int runs, Callable<?> work) throws Exception {
        Samples turn = new Samples();
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            work.call();
            turn.add((System.nanoTime() - start) / 1e6);
        }
        add(turn.median());
    }

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    /** Prints a ratio with its target, and whether it is met. */
    static void report(String measure, double ratio, String bound, double target) {
        boolean met = bound.equals("at least") ? ratio >= target : ratio <= target;
        System.out.printf(
                Locale.ROOT,
                "%-58s %6.2f  (target: %s %s; %s)%n",
                measure,
                ratio,
                bound,
                target,
                met ? "met" : "MISSED");
    }

    @Override
    public String toString() {
        String figure = median() >= 100 ? "%,.0f" : median() >= 1 ? "%.2f" : "%.3f";
        return String.format(
                Locale.ROOT,
                figure + " (" + figure + " to " + figure + ")",
                median(),
                Collections.min(values),
                Collections.max(values));
    }
}
