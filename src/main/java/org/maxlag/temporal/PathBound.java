package org.maxlag.temporal;

import java.util.Arrays;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Trail;

/** A bound on the length of any path. A simple path leaves each point once, and enters the origin once. */
final class PathBound {
    /** The largest weight that leaves each point, and last the largest that enters the origin. */
    private final int[] heaviest;

    /** Their sum, in an array so that a trail can hold it. */
    private final int[] sum = new int[1];

    private PathBound(long[] weights) {
        sum[0] = checked(Arrays.stream(weights).sum());
        heaviest = Arrays.stream(weights).mapToInt(Math::toIntExact).toArray();
    }

    /** Throws {@link IllegalArgumentException} if the bound is above {@link Stnu#MAX_PATH_LENGTH}. */
    static PathBound require(Links links, Arcs edges, Arcs waits) {
        long[] weights = new long[links.endingAt().length + 1];
        for (int edge = 0; edge < edges.size; edge++) {
            raise(weights, edges.head[edge] == Stnu.ORIGIN ? weights.length - 1 : edges.tail[edge], edges.weight[edge]);
        }
        for (int wait = 0; wait < waits.size; wait++) {
            raise(weights, waits.tail[wait], waits.weight[wait]);
        }
        for (int link = 0; link < links.count(); link++) {
            raise(weights, links.activation()[link], links.upper()[link]);
            raise(weights, links.contingent()[link], links.upper()[link]);
        }
        return new PathBound(weights);
    }

    private static void raise(long[] weights, int slot, long weight) {
        weights[slot] = Math.max(weights[slot], Math.abs(weight));
    }

    /** Takes in one more edge, or throws and changes nothing. */
    void add(int from, int to, int weight, Trail trail) {
        int slot = to == Stnu.ORIGIN ? heaviest.length - 1 : from;
        long growth = Math.abs((long) weight) - heaviest[slot];
        if (growth > 0) {
            int larger = checked(sum[0] + growth);
            trail.save(sum, 0);
            trail.save(heaviest, slot);
            sum[0] = larger;
            heaviest[slot] = Math.abs(weight);
        }
    }

    private static int checked(long bound) {
        if (bound > Stnu.MAX_PATH_LENGTH) {
            throw new IllegalArgumentException(
                    "the weights could overflow: a path may add up to %d, and the limit is %d; use a coarser time unit"
                            .formatted(bound, Stnu.MAX_PATH_LENGTH));
        }
        return (int) bound;
    }
}
