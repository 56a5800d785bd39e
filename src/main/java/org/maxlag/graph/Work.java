package org.maxlag.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Counts what the kernels do, which is the same on every machine. The switch is a constant, so the compiler removes all counting from
 * a JVM in which it is off. For one thread.
 */
public final class Work {
    /** In the order of {@link Counts#amounts}. */
    public static final List<String> KINDS = List.of("scanned", "derived", "pushed", "table_lines");

    private static final int CACHE_LINE = 64;
    private static final long[] AMOUNTS = new long[KINDS.size()];
    private static boolean isWanted;
    private static String stage = "";

    /** The JVM reads this once, when a kernel first runs. */
    private static final class Switch {
        static final boolean ON = isWanted;
    }

    /**
     * What one step has done.
     *
     * @param stage the one of the check {@code auto} that decided, or empty
     */
    public record Counts(long[] amounts, String stage) {
        public long total() {
            return Arrays.stream(amounts).sum();
        }

        @Override
        public String toString() {
            return IntStream.range(0, amounts.length)
                            .filter(kind -> amounts[kind] > 0)
                            .mapToObj(kind ->
                                    amounts[kind] + " " + KINDS.get(kind).replace('_', ' '))
                            .collect(Collectors.joining(", ", total() + " (", ")"))
                    + (stage.isEmpty() ? "" : ", decided by the stage '" + stage + "'");
        }
    }

    private Work() {}

    /** Throws {@link IllegalStateException} if a kernel has run in this JVM without counting. */
    public static void switchOn() {
        isWanted = true;
        if (!Switch.ON) {
            throw new IllegalStateException("counting has to be switched on before any kernel runs");
        }
    }

    public static Counts of(Runnable step) {
        Arrays.fill(AMOUNTS, 0);
        stage = "";
        step.run();
        return new Counts(AMOUNTS.clone(), stage);
    }

    /** Edges that were read. */
    public static void scanned(int edges) {
        if (Switch.ON) {
            AMOUNTS[0] += edges;
        }
    }

    /** New edges and waits. */
    public static void derived(int edges) {
        if (Switch.ON) {
            AMOUNTS[1] += edges;
        }
    }

    /** Entries that went into a queue. */
    public static void pushed(int entries) {
        if (Switch.ON) {
            AMOUNTS[2] += entries;
        }
    }

    /** A sweep over a row of a table. It counts by the cache line, as one takes about as long as scanning an edge. */
    public static void swept(long bytes) {
        if (Switch.ON) {
            AMOUNTS[3] += (bytes + CACHE_LINE - 1) / CACHE_LINE;
        }
    }

    /** The stage that a check enters. The last one has decided. */
    public static void enters(String name) {
        if (Switch.ON) {
            stage = name;
        }
    }
}
