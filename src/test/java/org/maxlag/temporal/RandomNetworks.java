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
}
