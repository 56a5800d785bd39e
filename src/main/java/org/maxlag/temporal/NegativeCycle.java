package org.maxlag.temporal;

import java.util.List;

/**
 * A closed walk of negative length over a network's own edges and its implied edges to the origin, in which every
 * lower-case step can be reduced away: the proof that the network is not controllable.
 */
public record NegativeCycle(List<Step> steps) {
    /** What a step stands for. */
    public enum Kind {
        /** An ordinary edge. */
        ORDINARY,
        /** From a link's activation to its end: the link may be as short as the weight. */
        LOWER,
        /** To a link's activation, from its end or from a point that waits for it: the link may be that long. */
        UPPER
    }

    /** One edge of the walk. */
    public record Step(int from, int to, int weight, Kind kind) {}

    /** Copies the steps. */
    public NegativeCycle {
        steps = List.copyOf(steps);
    }

    /** The sum of the weights. */
    public long length() {
        return steps.stream().mapToLong(Step::weight).sum();
    }
}
