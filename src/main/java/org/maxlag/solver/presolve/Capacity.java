package org.maxlag.solver.presolve;

import java.util.stream.IntStream;

/** The activities that run at any one time weigh at most {@code limit} together. */
public record Capacity(int[] weights, int limit) {
    /** By activity, its weight times its length. */
    public long[] work(int[] lengths) {
        return IntStream.range(0, weights.length)
                .mapToLong(activity -> (long) weights[activity] * lengths[activity])
                .toArray();
    }
}
