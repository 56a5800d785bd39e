package org.maxlag.solver.presolve;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;

/**
 * Pairs of activities that are too large to run side by side. Where the distances leave such a pair only one order,
 * that order becomes a lag, which may force more.
 */
final class ForcedOrders {
    static final int CLASH = -1;
    private static final int SHIFT = 16;
    private static final int MASK = (1 << SHIFT) - 1;

    /** How long each activity surely keeps a rival out: its duration in some scenario that no waiver can cover. */
    final int[] blocking;
    /** Open pairs first. A search that remembers their number can come back to it, as settled pairs only swap back. */
    private final int[] pairs;

    private int lastPair;

    /** Of a large problem, only the pairs that there is time to list. */
    ForcedOrders(Problem problem, Meter meter) {
        blocking = new int[problem.size];
        int[] lengths = new int[problem.durations.length];
        for (int activity = 0; activity < problem.size; activity++) {
            for (int scenario = 0; scenario < lengths.length; scenario++) {
                lengths[scenario] = problem.durations[scenario][activity];
            }
            Arrays.sort(lengths);
            blocking[activity] = lengths[0] == 0 ? 0 : lengths[lengths.length - 1 - problem.waivers];
        }
        int[][] least = problem.distances.least;
        IntArrayList open = new IntArrayList();
        for (int first = 0; first < problem.size && problem.affordsPairs(meter); first++) {
            for (int second = first + 1; second < problem.size && blocking[first] > 0; second++) {
                if (least[first][second] < blocking[first]
                        && blocking[second] > 0
                        && !problem.hasRoomForBoth(first, second)) {
                    open.add(first << SHIFT | second);
                }
            }
        }
        pairs = open.toArray();
    }

    int pairCount() {
        return pairs.length;
    }

    /** After a {@link #CLASH}: the pair that fits in neither order. */
    int[] clashingPair() {
        return new int[] {lastPair >> SHIFT, lastPair & MASK};
    }

    /**
     * Adds forced orders among the first {@code open} pairs until none is left or the budget is spent.
     *
     * @param added where to list the new lags, if anywhere
     * @return the number of pairs that are still open, or {@link #CLASH}
     */
    int propagate(Distances distances, int open, Meter meter, @Nullable Arcs added) {
        boolean changed = true;
        while (changed) {
            changed = false;
            meter.charge(open / 2);
            for (int index = open - 1; index >= 0; index--) {
                lastPair = pairs[index];
                int first = lastPair >> SHIFT;
                int second = lastPair & MASK;
                boolean forwards = distances.allows(first, second, blocking[first]);
                if (forwards == distances.allows(second, first, blocking[second])) {
                    if (forwards) {
                        continue;
                    }
                    return CLASH;
                }
                pairs[index] = pairs[--open];
                pairs[open] = lastPair;
                int before = forwards ? first : second;
                int after = forwards ? second : first;
                if (distances.least[before][after] < blocking[before]) {
                    meter.charge(distances.add(before, after, blocking[before]));
                    changed = true;
                    if (added != null) {
                        added.add(before, after, blocking[before]);
                    }
                    if (distances.origin > Problem.ALWAYS_AFFORDABLE && meter.isSpent()) {
                        return open;
                    }
                }
            }
        }
        return open;
    }
}
