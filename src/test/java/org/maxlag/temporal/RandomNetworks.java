package org.maxlag.temporal;

import java.util.SplittableRandom;

/** Small networks that are rich in what breaks algorithms: zero weights, rigid pairs, odd links and stated waits. */
public final class RandomNetworks {
    private RandomNetworks() {}

    public static Stnu of(long seed, int maxPoints, int maxWeight) {
        SplittableRandom random = new SplittableRandom(seed);
        StnuBuilder builder = Stnu.builder();
        int points = random.nextInt(2, maxPoints + 1);
        // Edges are laid near a timetable, or nearly every larger network would be inconsistent.
        int[] near = new int[points + 1];
        int links = 0;
        boolean odd = random.nextInt(4) == 0;
        boolean[] used = new boolean[points + 1];
        for (int point = 1; point <= points; point++) {
            builder.point("P" + point);
            near[point] = random.nextInt(2 * maxWeight);
            int activation = odd ? random.nextInt(point) : point - 1;
            if (random.nextBoolean() && (odd || activation > 0 && !used[activation])) {
                int lower = random.nextInt(odd ? 0 : 1, maxWeight);
                int upper = lower + random.nextInt(odd ? 0 : 1, maxWeight);
                links = builder.link(activation, point, lower, upper) + 1;
                used[point] = true;
                near[point] = near[activation] + upper;
            }
        }
        for (int edges = random.nextInt(2 * points + 1); edges > 0; edges--) {
            int from = random.nextInt(points + 1);
            int to = random.nextInt(points + 1);
            int gap = near[to] - near[from];
            switch (random.nextInt(12)) {
                case 0 -> builder.edge(from, to, gap).edge(to, from, -gap);
                case 1, 2, 3 -> builder.edge(gap <= 0 ? from : to, gap <= 0 ? to : from, 0);
                case 4 -> {
                    if (odd && links > 0) {
                        builder.waitFor(from, random.nextInt(links), random.nextInt(2 * maxWeight));
                    }
                }
                default -> builder.edge(from, to, gap + random.nextInt(-1, 2 * maxWeight));
            }
        }
        return builder.build();
    }

    /** Each link at its lower bound, its upper bound or in between. */
    public static int[] durations(Stnu network, SplittableRandom random) {
        return network.links().stream()
                .mapToInt(link -> switch (random.nextInt(3)) {
                    case 0 -> link.lower();
                    case 1 -> link.upper();
                    default -> random.nextInt(link.lower(), link.upper() + 1);
                })
                .toArray();
    }

    public static String describe(Stnu network) {
        return network.links() + " " + network.edges() + " " + network.waits();
    }

    /**
     * A small network beside a long, controllable one, with a few edges across and within. It is too large for the shortcuts that
     * small networks get, and anything from none of its links to most are tight.
     */
    public static Stnu large(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int points = random.nextInt(66, 90);
        StnuBuilder builder = Stnu.builder();
        Stnu lanes = new NetworkGenerator(points, random.nextInt(6, points / 2), 3, true).generate(seed);
        copy(lanes, 1, builder);
        Stnu small = of(seed, 7, 12);
        copy(small, 1, builder);
        int all = points + small.pointCount();
        for (int edges = random.nextInt(3); edges > 0; edges--) {
            int from = random.nextInt(all);
            builder.edge(from, Math.floorMod(from + random.nextInt(-4, 5), all), random.nextInt(-5, 40));
        }
        int followers = random.nextInt(3) * lanes.links().size() / 3;
        for (Stnu.Link link : lanes.links().subList(0, followers)) {
            int follower = builder.point("after " + link.contingent());
            builder.edge(follower, link.contingent(), 0).edge(link.contingent(), follower, random.nextInt(3));
        }
        return builder.build();
    }

    /** Adds a network by its points' names, with every length multiplied. */
    public static StnuBuilder copy(Stnu network, int factor, StnuBuilder builder) {
        int[] point = network.names().stream().mapToInt(builder::point).toArray();
        int[] link = network.links().stream()
                .mapToInt(one -> builder.link(
                        point[one.activation()], point[one.contingent()], factor * one.lower(), factor * one.upper()))
                .toArray();
        network.edges().forEach(edge -> builder.edge(point[edge.from()], point[edge.to()], factor * edge.weight()));
        network.waits()
                .forEach(wait -> builder.waitFor(point[wait.point()], link[wait.link()], factor * wait.length()));
        return builder;
    }
}
