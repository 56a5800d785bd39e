package org.maxlag.solver.lcg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.solver.model.Problem;

/** A way to choose the activities that a large neighbourhood frees, with the size that suits it and its record. */
final class Freeing {
    enum Kind {
        /** Those that start one after the other. */
        WINDOW,
        /** The users of one resource, in a longer window. */
        RESOURCE,
        /** Whole cycle structures in a longer window. Without maximal lags, those are single activities. */
        STRUCTURES,
        /** The same, from anywhere. */
        SCATTER
    }

    private interface Draw {
        /** Some activities that belong together, at random. */
        IntStream group(int[] pool, int room);
    }

    private static final int TRIES_PER_ACTIVITY = 4;
    private static final double FIRST_SIZE = 12;
    private static final double LEAST_SIZE = 4;
    private static final double SIZE_STEP = 1.06;

    /** A longer window holds so many times the activities that are freed. */
    private static final int LONGER = 3;

    private final Kind kind;
    private final Problem problem;
    private final int[][] structureOf;
    private final SplittableRandom random;
    private double size = FIRST_SIZE;

    // Both begin above 0, so that every way is tried.
    private double wins = 2;
    private double spent = 1e-3;

    Freeing(Kind kind, Problem problem, int[][] structureOf, SplittableRandom random) {
        this.kind = kind;
        this.problem = problem;
        this.random = random;
        this.structureOf = structureOf;
    }

    /** The better schedules that it has led to, for each unit of the budget. */
    double success() {
        return wins / spent;
    }

    /** A neighbourhood that was searched to its end can be larger, and one that was not should be smaller. */
    void record(boolean hasWon, boolean wasExhausted, double cost) {
        wins += hasWon ? 1 : 0;
        spent += cost;
        size = Math.max(LEAST_SIZE, Math.min(problem.size, wasExhausted ? size * SIZE_STEP : size / SIZE_STEP));
    }

    /** From all activities by start; the rows are by activity. */
    BitSet choose(int[] byStart, int[] rows) {
        int wanted = Math.min((int) size, byStart.length);
        return switch (kind) {
            case WINDOW -> setOf(window(byStart, wanted));
            case RESOURCE -> drawn(longerWindow(byStart, wanted), wanted, (pool, room) -> users(pool, rows, room));
            case STRUCTURES -> drawn(longerWindow(byStart, wanted), wanted, (pool, room) -> structure(pool, wanted));
            case SCATTER -> drawn(byStart, wanted, (pool, room) -> structure(pool, wanted));
        };
    }

    private static BitSet setOf(int[] activities) {
        BitSet set = new BitSet();
        Arrays.stream(activities).forEach(set::set);
        return set;
    }

    /** Adds groups until there are enough activities, which may be half as many again. */
    private static BitSet drawn(int[] pool, int wanted, Draw draw) {
        BitSet free = new BitSet();
        for (int tries = 0; tries < TRIES_PER_ACTIVITY * pool.length && free.cardinality() < wanted; tries++) {
            draw.group(pool, 3 * wanted / 2 - free.cardinality()).forEach(free::set);
        }
        return free;
    }

    private IntStream users(int[] pool, int[] rows, int room) {
        if (problem.capacities.length == 0) {
            return structure(pool, room);
        }
        int resource = random.nextInt(problem.capacities.length);
        return Arrays.stream(pool)
                .filter(activity -> problem.demands[rows[activity]][resource] > 0)
                .limit(room);
    }

    /** Of a structure that is far too large, only the activity that was drawn. */
    private IntStream structure(int[] pool, int wanted) {
        int activity = pool[random.nextInt(pool.length)];
        return structureOf[activity].length <= 2 * wanted
                ? Arrays.stream(structureOf[activity])
                : IntStream.of(activity);
    }

    private int[] longerWindow(int[] byStart, int wanted) {
        return window(byStart, Math.min(byStart.length, LONGER * wanted));
    }

    /** The two ends get more than their share, as no window reaches beyond them. */
    private int[] window(int[] byStart, int width) {
        int last = byStart.length - width;
        int from = Math.max(0, Math.min(last, random.nextInt(-width / 4, last + width / 4 + 1)));
        return Arrays.copyOfRange(byStart, from, from + width);
    }
}
