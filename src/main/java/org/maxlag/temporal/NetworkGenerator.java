package org.maxlag.temporal;

import java.util.Random;

/**
 * Seeded "worker lane" networks: a few lanes of tasks in sequence, some of them contingent, tied to each other and to
 * the origin by constraints in both directions, so that the whole network is one strongly connected component.
 *
 * @param points the number of points besides the origin
 * @param links the number of contingent links, at most half the points
 * @param lanes the number of parallel sequences
 * @param controllable whether to leave the network controllable, or to add one point that makes it fail
 */
public record NetworkGenerator(int points, int links, int lanes, boolean controllable) {
    private static final int MAX_GAP = 30;
    private static final int MAX_SPREAD = 20;
    private static final int MAX_SLACK = 100;

    /** Checks the shape. */
    public NetworkGenerator {
        if (points < 2 || points > 1_000_000 || links < 1 || links > points / 2 || lanes < 1) {
            throw new IllegalArgumentException(
                    "a network needs 2 to 1000000 points, at least one lane, and from 1 link to half as many as points");
        }
    }

    /** The network for a seed. Every constraint is laid around one fixed timetable, which proves it controllable. */
    public Stnu generate(long seed) {
        Random random = new Random(seed);
        StnuBuilder network = Stnu.builder();
        int[] earliest = new int[points + 1];
        int[] latest = new int[points + 1];
        int[] lastInLane = new int[lanes];
        int linksLeft = links;
        int someLinkEnd = 0;
        int last = network.point("Z");
        for (int tasksLeft = points - links; tasksLeft > 0; tasksLeft--) {
            int lane = earliestLane(lastInLane, latest);
            int previous = lastInLane[lane];
            boolean contingent = random.nextInt(tasksLeft) < linksLeft;
            int start = network.point((contingent ? "A" : "N") + (last + 1));
            earliest[start] = latest[previous] + 1 + random.nextInt(MAX_GAP);
            latest[start] = earliest[start];
            last = start;
            tie(network, previous, start, earliest, latest, random);
            if (contingent) {
                last = network.point("C" + start);
                int lower = 1 + random.nextInt(MAX_SPREAD);
                int upper = lower + 1 + random.nextInt(MAX_SPREAD);
                network.link(start, last, lower, upper);
                earliest[last] = earliest[start] + lower;
                latest[last] = earliest[start] + upper;
                someLinkEnd = random.nextInt(links - --linksLeft) == 0 ? last : someLinkEnd;
            }
            int neighbour = lastInLane[random.nextInt(lanes)];
            if (neighbour != previous && random.nextBoolean()) {
                tie(network, neighbour, start, earliest, latest, random);
            }
            lastInLane[lane] = last;
        }
        if (!controllable) {
            // A point just before a link's end: every scenario has a schedule, but no strategy can know it in time.
            int herald = network.point("H");
            network.edge(herald, someLinkEnd, 1).edge(someLinkEnd, herald, -1);
        }
        return network.build();
    }

    private static int earliestLane(int[] lastInLane, int[] latest) {
        int best = 0;
        for (int lane = 1; lane < lastInLane.length; lane++) {
            best = latest[lastInLane[lane]] < latest[lastInLane[best]] ? lane : best;
        }
        return best;
    }

    private static void tie(StnuBuilder network, int first, int second, int[] earliest, int[] latest, Random random) {
        int gap = earliest[second] - latest[first];
        network.edge(second, first, -gap + random.nextInt(Math.abs(gap) + 1));
        network.edge(first, second, latest[second] - earliest[first] + random.nextInt(MAX_SLACK));
    }
}
