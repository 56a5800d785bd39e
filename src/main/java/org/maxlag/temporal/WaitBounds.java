package org.maxlag.temporal;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;

/**
 * The edges that waits stand in for. A point that waits for a link bounds a target if both ends of the link do. But the
 * ends may owe their own bounds to that point, directly or through other waits, and then one edge of the circle has to stay.
 *
 * <p>Example: X comes when the link from A to C ends, or 4 after A if that is sooner. "Y is at most 9 after A and 5 after C"
 * implies "Y is at most 5 after X", and the other way round.
 */
final class WaitBounds {
    private final Links links;
    private final int[][] distance;
    private final int[] leader;
    private final Adjacency waitsByPoint;
    private final IntList waitingLeaders;

    /** The points whose bound on the target at hand is known to hold. */
    private final IntArrayList bounding = new IntArrayList();

    WaitBounds(Links links, Arcs waits, int[][] distance, int[] leader) {
        this.links = links;
        this.distance = distance;
        this.leader = leader;
        Adjacency byPoint = Adjacency.outgoing(leader.length, waits);
        waitsByPoint = byPoint;
        waitingLeaders = IntArrayList.newListWith(IntStream.range(0, leader.length)
                .filter(point -> leader[point] == point && byPoint.first[point] < byPoint.first[point + 1])
                .toArray());
    }

    /** Whether a wait implies the edge, provided that its link's ends keep their distances to {@code to}. */
    boolean implies(int from, int to) {
        return implies(from, to, end -> true);
    }

    /**
     * Those of the doubtful edges into a target that have to stay. Edges are given by their tails.
     *
     * @param certain the non-negative edges that hold in any case
     * @param doubtful the non-negative edges that a wait {@linkplain #implies implies}
     */
    IntList needed(int to, IntList certain, IntList doubtful) {
        IntArrayList staying = new IntArrayList();
        if (!allFollow(to, certain, staying, doubtful)) {
            staying.addAll(doubtful);
            doubtful.forEach(from -> {
                staying.remove(from);
                if (!allFollow(to, certain, staying, doubtful)) {
                    staying.add(from);
                }
            });
        }
        return staying;
    }

    private boolean allFollow(int to, IntList certain, IntList staying, IntList doubtful) {
        bounding.clear();
        bounding.addAll(certain);
        bounding.addAll(staying);
        while (!doubtful.allSatisfy(from -> isBound(from, to))) {
            // The doubtful points go first, as they are few and mostly enough.
            if (!addImplied(doubtful, to) && !addImplied(waitingLeaders, to)) {
                return false;
            }
        }
        return true;
    }

    private boolean addImplied(IntList waiting, int to) {
        int before = bounding.size();
        waiting.forEach(from -> {
            if (!isBound(from, to) && implies(from, to, end -> isBound(end, to))) {
                bounding.add(from);
            }
        });
        return bounding.size() > before;
    }

    /** A negative distance lies on no circle of such bounds, and nor does one within the target's rigid group. */
    private boolean isBound(int from, int to) {
        int[] row = distance[from];
        return row[to] < 0
                || row[to] == Stnu.INFINITY
                || leader[from] == to
                || bounding.anySatisfy(via -> row[via] + distance[via][to] == row[to]);
    }

    private boolean implies(int from, int to, IntPredicate keepsDistance) {
        for (int slot = waitsByPoint.first[from]; slot < waitsByPoint.first[from + 1]; slot++) {
            int link = waitsByPoint.neighbour[slot];
            int activation = links.activation()[link];
            int end = links.contingent()[link];
            int bound = EntailedDistances.throughWait(
                    distance[activation][to], distance[end][to], links.lower()[link], waitsByPoint.weight[slot]);
            if (bound <= distance[from][to] && keepsDistance.test(activation) && keepsDistance.test(end)) {
                return true;
            }
        }
        return false;
    }
}
