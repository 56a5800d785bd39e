package org.maxlag.solver.decode;

import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;

/**
 * The few distances that a {@link Decoder} has to look at for each activity. A distance is left out if it runs through
 * an activity that every order lists earlier, because placing that one has already honoured it.
 */
final class Neighbours {
    /** With more than this for each activity, the lists are not worth finishing once the budget is spent. */
    private static final int FEW = 64;

    /** The activity starts at least the weight after the neighbour. */
    final Adjacency delayedBy;
    /** The neighbour starts at least the weight after the activity, though it may be placed first. */
    final Adjacency heldBackBy;

    /** False if the lists were left unfinished. */
    boolean isWhole = true;

    private final int[][] least;
    private final Precedence precedence;
    private final int[] ranked;
    private final int[] guards;

    Neighbours(Distances distances, Precedence precedence, int[] ranked, Meter meter) {
        least = distances.least;
        this.precedence = precedence;
        this.ranked = ranked;
        guards = new int[ranked.length];
        int[][] transposed = new int[distances.origin][distances.origin];
        for (int from : ranked) {
            for (int to : ranked) {
                transposed[to][from] = least[from][to];
            }
        }
        delayedBy = prune(transposed, meter);
        heldBackBy = prune(least, meter);
    }

    private Adjacency prune(int[][] matrix, Meter meter) {
        Arcs kept = new Arcs(4 * ranked.length);
        for (int activity : ranked) {
            isWhole &= kept.size <= FEW * Math.max(ranked.length, 4 * Problem.ALWAYS_AFFORDABLE) || !meter.isSpent();
            if (!isWhole) {
                break;
            }
            int[] row = matrix[activity];
            int guardCount = 0;
            for (int index = ranked.length - 1; index >= 0; index--) {
                int other = ranked[index];
                if (row[other] != Distances.NONE
                        && other != activity
                        && !isImplied(matrix, row, other, guardCount)
                        && !precedence.precedes(activity, other)) {
                    kept.add(activity, other, row[other]);
                    if (precedence.precedes(other, activity)) {
                        guards[guardCount++] = other;
                    }
                }
            }
            meter.charge(ranked.length);
        }
        return Adjacency.outgoing(least.length - 1, kept);
    }

    private boolean isImplied(int[][] matrix, int[] row, int other, int guardCount) {
        for (int index = 0; index < guardCount; index++) {
            if (row[guards[index]] + matrix[guards[index]][other] >= row[other]) {
                return true;
            }
        }
        return false;
    }
}
