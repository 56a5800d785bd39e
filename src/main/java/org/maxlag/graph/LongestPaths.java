package org.maxlag.graph;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The longest paths between all nodes of a graph whose arcs are lags: {@code time[head] >= time[tail] + weight}. */
public final class LongestPaths {
    /** No path. */
    public static final int NONE = -AllPairs.INFINITY;

    /** The nodes of a cycle of positive length, which no times can meet; usually empty. */
    public final int[] positiveCycle;

    private final Adjacency negated;
    private final int[] potential;

    public LongestPaths(int nodes, Arcs arcs) {
        negated = Adjacency.outgoing(nodes, negated(arcs));
        potential = new int[nodes];
        BellmanFord search = new BellmanFord(nodes);
        positiveCycle = search.settle(negated, potential) ? new int[0] : search.cycle();
    }

    /**
     * The lengths by first and last node; empty if there is a positive cycle.
     *
     * @param givesUp asked after each row; a yes also makes the answer empty
     */
    public Optional<int[][]> matrix(BooleanSupplier givesUp) {
        if (positiveCycle.length > 0) {
            return Optional.empty();
        }
        AllPairs paths = new AllPairs(negated, potential);
        int[][] rows = new int[potential.length][];
        for (int node : Sorting.indicesBy(potential)) {
            rows[node] = paths.row(node);
            if (givesUp.getAsBoolean()) {
                return Optional.empty();
            }
        }
        for (int[] row : rows) {
            for (int node = 0; node < row.length; node++) {
                row[node] = -row[node];
            }
        }
        return Optional.of(rows);
    }

    /** Raises times as little as meets every arc. False if a cycle of positive length leaves no such times. */
    public static boolean raise(Arcs arcs, int[] times) {
        Arrays.setAll(times, node -> -times[node]);
        boolean met = new BellmanFord(times.length).settle(Adjacency.outgoing(times.length, negated(arcs)), times);
        Arrays.setAll(times, node -> -times[node]);
        return met;
    }

    /** Lowers times as little as meets every arc. There must be no cycle of positive length. */
    public static void lower(Arcs arcs, int[] times) {
        new BellmanFord(times.length).settle(Adjacency.incoming(times.length, negated(arcs)), times);
    }

    private static Arcs negated(Arcs arcs) {
        Arcs shortest = arcs.copy(0);
        Arrays.setAll(shortest.weight, arc -> -arcs.weight[arc]);
        return shortest;
    }
}
