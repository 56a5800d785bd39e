package org.maxlag.temporal;

import java.util.Random;

/**
 * Seeded networks of several families. Every constraint is laid around one strategy, which proves the network controllable. The
 * benchmarks' network {@code reactive-1000} is {@code NetworkGenerator.of(Family.REACTIVE, 1000).generate(1)}, and so on.
 *
 * @param points the number of points besides the origin
 * @param links the number of contingent links, at most half the points; a third, where each needs a point that reacts to it
 * @param lanes the number of parallel sequences, or of a plant's machines
 * @param ties in a dense network, to how many earlier points each is tied
 * @param slack how long after a link's end the point that reacts to it may come
 * @param controllable whether to leave the network controllable, or to add points that make it fail
 * @param depth how many links those points add, all of which the proof of the failure needs
 */
public record NetworkGenerator(
        Family family, int points, int links, int lanes, int ties, int slack, boolean controllable, int depth) {
    private static final int MAX_POINTS = 1_000_000;
    private static final int MAX_TIES = 2_000_000;

    /** The shape of a network. */
    public enum Family {
        /** Worker lanes: sequences of tasks that are tied to each other in both directions. One fixed timetable meets all constraints. */
        LANES,
        /** Lanes in which a point has to react to the end of each link. */
        REACTIVE,
        /** The same with many more ties between the lanes. */
        DENSE,
        /** Links that end, each with its reaction, shortly before one common point. */
        STAR,
        /** The plan of a plant: batches whose steps follow each other within a margin, in an order on shared machines. */
        PLANT;

        /** The most links in a network of so many points. */
        public int mostLinks(int points) {
            return this == LANES || this == PLANT ? points / 2 : (this == STAR ? points - 1 : points) / 3;
        }
    }

    /** Checks the shape. */
    public NetworkGenerator {
        if (points < 2 || points > MAX_POINTS || links < 1 || links > family.mostLinks(points) || lanes < 1) {
            throw new IllegalArgumentException(
                    "a network needs 2 to %d points, at least one lane, and from 1 link to %s as many as points"
                            .formatted(
                                    MAX_POINTS, family == Family.LANES || family == Family.PLANT ? "half" : "a third"));
        }
        if (Math.min(ties, Math.min(slack, depth)) < 0
                || Math.max(slack, depth) > MAX_POINTS
                || (family == Family.DENSE && (long) ties * points > MAX_TIES)) {
            throw new IllegalArgumentException(
                    "ties, slack and depth lie from 0 to %d, and a dense network has up to %d ties in all"
                            .formatted(MAX_POINTS, MAX_TIES));
        }
    }

    /** Worker lanes. */
    public NetworkGenerator(int points, int links, int lanes, boolean controllable) {
        this(Family.LANES, points, links, lanes, 0, 0, controllable, 0);
    }

    /** A controllable network with the usual dials of its family. */
    public static NetworkGenerator of(Family family, int points) {
        int links =
                family == Family.STAR || family == Family.PLANT ? family.mostLinks(points) : Math.max(1, points / 10);
        return new NetworkGenerator(family, points, links, 5, 20, family == Family.PLANT ? 10 : 1, true, 0);
    }

    /** The same network with points that make it fail, though every scenario has a schedule. */
    public NetworkGenerator failingAt(int otherDepth) {
        return new NetworkGenerator(family, points, links, lanes, ties, slack, false, otherDepth);
    }

    /** The network for a seed. */
    public Stnu generate(long seed) {
        Sketch sketch = new Sketch(new Random(seed));
        Shapes shapes = new Shapes(this, sketch);
        switch (family) {
            case LANES -> shapes.lanes();
            case REACTIVE, DENSE -> shapes.reactiveLanes();
            case STAR -> shapes.star();
            case PLANT -> shapes.plant();
        }
        if (!controllable) {
            sketch.spoil(depth);
        }
        return sketch.network.build();
    }
}
