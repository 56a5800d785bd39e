package org.maxlag.solver.decode;

import java.util.Arrays;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;

/**
 * The few distances that a {@link Decoder} has to look at for each activity. A distance is left out if it runs through a <em>guard</em>:
 * an activity whose own distances, at both sides, the decoder keeps anyway.
 */
final class Neighbours {
    /** With more than this for each activity, the lists are not worth finishing once the budget is spent. */
    private static final int FEW = 64;

    /** The activity starts at least the weight after the neighbour. The longest come first. */
    final Adjacency delayedBy;
    /** The neighbour starts at least the weight after the activity, though it may be placed first. */
    final Adjacency heldBackBy;

    /** False if the lists were left unfinished. */
    boolean isWhole = true;

    private final int[][] least;
    private final int[][] transposed;
    private final Precedence precedence;
    private final int[] ranked;
    private final int[] candidates;
    private final int[] keys;
    private final int[] guards;
    private final int origin;
    private int guardCount;

    Neighbours(Distances distances, Precedence precedence, int[] ranked, Meter meter) {
        least = distances.least;
        this.precedence = precedence;
        this.ranked = ranked;
        candidates = new int[ranked.length];
        guards = new int[ranked.length];
        keys = new int[distances.origin];
        origin = distances.origin;
        transposed = new int[origin + 1][origin + 1];
        for (int from : ranked) {
            for (int to : ranked) {
                transposed[to][from] = least[from][to];
            }
            transposed[origin][from] = least[from][origin];
            transposed[from][origin] = least[origin][from];
        }
        Arcs delays = new Arcs(4 * ranked.length);
        Arcs holds = new Arcs(4 * ranked.length);
        for (int index = 0; index < ranked.length && isWhole; index++) {
            listDelays(ranked[index], delays);
            listHolds(ranked[index], holds);
            meter.charge(ranked.length * (2L + guardCount / 16));
            isWhole = delays.size + holds.size <= FEW * Math.max(ranked.length, 4 * Problem.ALWAYS_AFFORDABLE)
                    || !meter.isSpent();
        }
        delayedBy = Adjacency.outgoing(distances.origin, delays);
        heldBackBy = Adjacency.outgoing(distances.origin, holds);
    }

    /** Only what every order lists earlier is a guard, so that an activity is not placed too early at first. */
    private void listDelays(int activity, Arcs delays) {
        int[] row = transposed[activity];
        int count = 0;
        guardCount = 0;
        for (int index = ranked.length - 1; index >= 0; index--) {
            int other = ranked[index];
            if (isUnguarded(transposed, activity, other) && !precedence.precedes(activity, other)) {
                candidates[count++] = other;
                guardIf(precedence.precedes(other, activity), other);
            }
        }
        // A way through a maximal lag leads back first, so its guard is met only after what it implies.
        guardCount = 0;
        int kept = count;
        for (int index = count - 1; index >= 0; index--) {
            int other = candidates[index];
            if (isUnguarded(transposed, activity, other)) {
                candidates[--kept] = other;
                keys[other] = -row[other];
                guardIf(precedence.precedes(other, activity), other);
            }
        }
        for (int other : Sorting.sortedBy(Arrays.copyOfRange(candidates, kept, count), keys)) {
            delays.add(activity, other, row[other]);
        }
    }

    /**
     * Any activity is a guard, so a broken maximal lag shows only when both its ends are placed. That is later than the distances would tell,
     * but several times cheaper. Activities at a fixed distance could guard each other, and so do it in one direction only.
     */
    private void listHolds(int activity, Arcs holds) {
        int[] row = least[activity];
        guardCount = 0;
        for (int other : ranked) {
            guardIf(
                    precedence.precedes(activity, other)
                            && slack(activity, other) > 0
                            && isUnguarded(least, activity, other),
                    other);
        }
        int count = 0;
        for (int other : ranked) {
            if (!precedence.precedes(activity, other) && isUnguarded(least, activity, other)) {
                candidates[count++] = other;
                keys[other] = slack(activity, other);
            }
        }
        // What lies on the way to another has no more slack than that.
        for (int other : Sorting.sortedBy(Arrays.copyOf(candidates, count), keys)) {
            if (isUnguarded(least, activity, other)) {
                holds.add(activity, other, row[other]);
                guardIf(keys[other] > 0 || precedence.precedes(other, activity), other);
            }
        }
    }

    /** How much the distance between two activities can vary. */
    private int slack(int one, int other) {
        return transposed[one][other] == Distances.NONE
                ? Integer.MAX_VALUE
                : -least[one][other] - transposed[one][other];
    }

    private void guardIf(boolean isGuard, int other) {
        if (isGuard) {
            guards[guardCount++] = other;
        }
    }

    /** Whether there is a distance to another activity, and it runs neither through a guard nor through the origin, whose windows keep it. */
    private boolean isUnguarded(int[][] matrix, int activity, int other) {
        int[] row = matrix[activity];
        if (row[other] == Distances.NONE
                || other == activity
                || matrix[activity][origin] + matrix[origin][other] >= row[other]) {
            return false;
        }
        for (int index = 0; index < guardCount; index++) {
            int guard = guards[index];
            // The distance to a later activity is not listed here, and may itself rest on one that is rigidly tied to
            // it.
            if (row[guard] + matrix[guard][other] >= row[other]
                    && !(precedence.precedes(activity, guard) && slack(guard, other) == 0)) {
                return false;
            }
        }
        return true;
    }
}
