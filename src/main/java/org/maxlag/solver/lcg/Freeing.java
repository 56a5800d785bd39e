package org.maxlag.solver.lcg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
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

    Freeing(Kind kind, Problem problem, SplittableRandom random) {
        this.kind = kind;
        this.problem = problem;
        this.random = random;
        structureOf = problem.distances.structureOfEach();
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
        int[] window =
                switch (kind) {
                    case WINDOW -> window(byStart, wanted);
                    case RESOURCE, STRUCTURES -> window(byStart, Math.min(byStart.length, LONGER * wanted));
                    case SCATTER -> byStart;
                };
        BitSet free = new BitSet();
        for (int tries = 0; tries < 4 * window.length && free.cardinality() < wanted; tries++) {
            if (kind == Kind.WINDOW) {
                free.set(window[tries]);
            } else if (kind == Kind.RESOURCE && problem.capacities.length > 0) {
                int resource = random.nextInt(problem.capacities.length);
                Arrays.stream(window)
                        .filter(activity -> problem.demands[rows[activity]][resource] > 0)
                        .limit(3L * wanted / 2 - free.cardinality())
                        .forEach(free::set);
            } else {
                int activity = window[random.nextInt(window.length)];
                Arrays.stream(structureOf[activity].length <= 2 * wanted ? structureOf[activity] : new int[] {activity})
                        .forEach(free::set);
            }
        }
        return free;
    }

    /** The two ends get more than their share, as no window reaches beyond them. */
    private int[] window(int[] byStart, int width) {
        int last = byStart.length - width;
        int from = Math.max(0, Math.min(last, random.nextInt(-width / 4, last + width / 4 + 1)));
        return Arrays.copyOfRange(byStart, from, from + width);
    }
}
